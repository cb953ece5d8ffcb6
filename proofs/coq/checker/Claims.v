(** The claims of certificate format 1, and what each says in the terms of the specification. It holds no proof. *)

From Coq Require Import Qminmax.
From ExactNSE.checker Require Export Data.

(** * Distances between profiles *)

Definition within (g : Game) (v c : profile) (r : R) : Prop :=
  forall i j, defender g i -> target g j -> Rabs (v i j - c i j) <= r.

Definition at_distance (g : Game) (v c : profile) (r : R) : Prop :=
  within g v c r /\ exists i j, defender g i /\ target g j /\ Rabs (v i j - c i j) = r.

(** * Labels of targets *)

Inductive label := Efficient | Inefficient | NotAttacked | Undecided.

Definition deserves (g : Game) (t : nat) (l : label) : Prop :=
  match l with
  | Efficient => (exists v, NSE g v t) /\ efficient g t
  | Inefficient => (exists v, NSE g v t) /\ inefficient g t
  | NotAttacked => forall v, ~ NSE g v t
  | Undecided => True
  end.

(** * The error of a reported MaximinCov *)

Definition among (A : list N) (j : nat) : Prop := In j (map N.to_nat A).

Record report := Report { reported_value : Q; reported_strategy : option (list Q); reported_dual : option (list Q) }.

(** How far x is from balancing at a node. A distribution over schedules has one balance, at node 0: its sum is 1. *)
Definition imbalance (r : Resources) (x : vector) (node : nat) : R :=
  match r with
  | Schedules count _ => delta 0 node * (sum count x - 1)
  | Network source sink edges from to =>
      delta source node - delta sink node + sum edges (fun e => x e * (delta (to e) node - delta (from e) node))
  end.

(** Errors in weights are measured in units of the largest entry: 1 for a network, or if all entries are 0. *)
Definition unit_of (r : means) : Q :=
  let entries s := match s with Full x => x | Sparse y => map snd y end in
  let largest := match r with Table rows => fold_right Qmax 0%Q (flat_map entries rows) | Graph _ _ _ => 1%Q end in
  if Qeq_bool largest 0 then 1%Q else largest.

Section Error.
  Variables (r : means) (A : list N) (e : R).
  Let u := Q2R (unit_of r).

  (** To within e, x is a strategy that covers A at the level h. *)
  Definition nearly_primal (h : R) (x : list Q) : Prop :=
    (forall j, In j A -> h - coverage r (real_list x) j <= e) /\
    (forall q, In q x -> u * - Q2R q <= e) /\
    forall node, u * Rabs (imbalance r (real_list x) node) <= e.

  (** To within e, y is a distribution on A under which no strategy is worth more than h. *)
  Definition nearly_dual (T : nat) (h : R) (y : list Q) : Prop :=
    (forall x, strategy r x -> sum T (fun j => real_sparse (combine A y) j * coverage r x j) - h <= e) /\
    (forall q, In q y -> u * - Q2R q <= e) /\
    u * Rabs (sum (length y) (real_list y) - 1) <= e.
End Error.

(** The report is off by at most e, if h is the true value. *)
Definition error_at_most (g : game) (i : nat) (A : list N) (h : Q) (p : report) (e : R) : Prop :=
  let h' := Q2R (reported_value p) in
  Rabs (h' - Q2R h) <= e /\
  match reported_strategy p with Some x => nearly_primal (means_of g i) A e h' x | None => True end /\
  match reported_dual p with Some y => nearly_dual (means_of g i) A e (targets g) h' y | None => True end.

Inductive grade := Exact | Near | Wrong.

Definition graded (off_by_at_most : R -> Prop) (tolerance : R) (verdict : grade) : Prop :=
  match verdict with
  | Exact => off_by_at_most 0
  | Near => ~ off_by_at_most 0 /\ off_by_at_most tolerance
  | Wrong => ~ off_by_at_most 0 /\ ~ off_by_at_most tolerance
  end.

(** * Claims *)

(** The profiles whose entries are all within [radius] of [centre]. *)
Record box := Box { centre : list (list Q); radius : Q }.

Inductive claim :=
| IsEquilibrium (t : N) (v : list (list Q))
| NearEquilibrium (t : N) (v around : list (list Q)) (distance tolerance : Q)
| NotEquilibrium (t : N) (v : list (list Q))
| NoEquilibrium (only : option N) (inside : option box)
| Labels (labels : list label)
| Maximin (i : nat) (A : list N) (h : Q)
| MaximinResult (i : nat) (A : list N) (h : Q) (p : report) (tolerance : Q) (verdict : grade).

Definition holds (g : game) (c : claim) : Prop :=
  match c with
  | IsEquilibrium t v => NSE g (real_profile v) t
  | NearEquilibrium t v c distance tolerance =>
      NSE g (real_profile v) t /\
      at_distance g (real_profile v) (real_profile c) (Q2R distance) /\ Q2R distance <= Q2R tolerance
  | NotEquilibrium t v => ~ NSE g (real_profile v) t
  | NoEquilibrium None None => forall v t, ~ NSE g v t
  | NoEquilibrium (Some t) None => forall v, ~ NSE g v t
  | NoEquilibrium None (Some (Box c r)) => forall v t, within g v (real_profile c) (Q2R r) -> ~ NSE g v t
  | NoEquilibrium (Some t) (Some (Box c r)) => forall v, within g v (real_profile c) (Q2R r) -> ~ NSE g v t
  | Labels labels => forall t, target g t -> deserves g t (nth t labels Undecided)
  | Maximin i A h => MaximinCov g i (among A) (Q2R h)
  | MaximinResult i A h p tolerance verdict =>
      MaximinCov g i (among A) (Q2R h) /\ graded (error_at_most g i A h p) (Q2R tolerance) verdict
  end.
