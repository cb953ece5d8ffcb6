(** The claim [no-equilibrium]. An equilibrium would meet all the assumptions of some open branch. A deviation keeps
    that so, and a leaf shows that no attainable profile meets those of its branch. At the end no branch is open. *)

From ExactNSE.checker Require Export Deviations Profiles.

Inductive step :=
| Deviate (how : rule) (i : nat) (x : list Q)
| Leaf (multipliers : list sparse) (box_weights : option (list sparse)).

Definition tree := list step.

(** The assumptions from the root down. *)
Definition branch := list assumption.

Definition in_box (g : game) (inside : option box) (v : profile) : Prop :=
  match inside with Some (Box c r) => within g v (real_profile c) (Q2R r) | None => True end.

(** * Leaves *)

(** y(j) (high(j) - low) for each weight. *)
Definition weighted (a : assumption) (y : sparse) : form :=
  let opposite := times (-1) (low a) in plus_all (map (fun '(j, q) => times q (plus (high a j) opposite)) y).

Lemma weighted_nonneg g v a y : meets g v a -> weights_on g (fun _ => true) y = true -> 0 <= value g v (weighted a y).
Proof.
  intros met H. apply plus_all_nonneg. intros f ([j q] & <- & listed)%in_map_iff.
  apply (all_true _ _ H), both in listed as [[Hj%is_target_true _]%both positive]. compare_reals.
  rewrite value_times, value_plus, value_times, real_minus_1. specialize (met j Hj). nra.
Qed.

(** u(j) (v_i(j) - c_i(j)) + r |u(j)| for each weight. *)
Definition boxed (b : box) (i : nat) (u : sparse) : form :=
  let c := entry (nth i (centre b) []) in
  plus_all (map (fun '(j, q) => of_own i (sub (mul (radius b) (Qabs q)) (mul q (c j))) [(j, q)]) u).

Lemma boxed_nonneg g v b i u : in_box g (Some b) v -> defender g i ->
  forallb (fun e => is_target g (fst e)) u = true -> 0 <= value g v (boxed b i u).
Proof.
  destruct b as [c r]. intros close Hi H. apply plus_all_nonneg. intros f ([j q] & <- & listed)%in_map_iff.
  apply (all_true _ _ H), is_target_true in listed. specialize (close i j Hi listed).
  rewrite value_of_own, inner_cons, inner_nil by easy. autorewrite with reals. unfold real_profile in close.
  cbn [centre radius]. revert close. unfold Rabs. do 2 destruct (Rcase_abs _); nra.
Qed.

Definition box_term (g : game) (inside : option box) (weights : option (list sparse)) : option form :=
  match inside, weights with
  | None, None => Some (fixed 0)
  | Some b, Some us =>
      if has_length (defenders g) us && all_defenders g (fun i => forallb (fun e => is_target g (fst e)) (nth i us []))
      then Some (plus_all (map (fun i => boxed b i (nth i us [])) (seq 0 (defenders g)))) else None
  | _, _ => None
  end.

Lemma box_term_nonneg g v inside weights f :
  in_box g inside v -> box_term g inside weights = Some f -> 0 <= value g v f.
Proof.
  intros close. unfold box_term. destruct inside as [b|], weights as [us|]; try easy.
  - destruct (_ && _) eqn:H; intros [= <-]. apply both in H as [_ named].
    apply plus_all_nonneg. intros f (i & <- & [_ Hi]%in_seq)%in_map_iff.
    now apply boxed_nonneg, (all_defenders_true _ _ named).
  - intros [= <-]. rewrite value_fixed, real_0. lra.
Qed.

Definition closes (g : game) (inside : option box) (path : branch) (ys : list sparse) (us : option (list sparse))
  : bool :=
  match box_term g inside us with
  | Some extra =>
      has_length (length path) ys && forallb (weights_on g (fun _ => true)) ys &&
      always_negative g (plus_all (extra :: map (fun '(a, y) => weighted a y) (combine path ys)))
  | None => false
  end.

Lemma closes_sound (g : game) inside path ys us v : (forall i, defender g i -> attainable g i (v i)) ->
  in_box g inside v -> closes g inside path ys us = true -> ~ Forall (meets g v) path.
Proof.
  unfold closes. intros attained close H met. destruct (box_term g inside us) as [extra|] eqn:term; [|easy].
  apply both in H as [[_ named]%both negative%(always_negative_true _ _ v attained)].
  revert negative. apply Rle_not_lt, plus_all_nonneg. intros f [<-|([a y] & <- & listed)%in_map_iff].
  - eapply box_term_nonneg; eauto.
  - apply weighted_nonneg.
    + eapply Forall_forall, in_combine_l; eauto.
    + eapply (all_true _ _ named), in_combine_r; eauto.
Qed.

(** * Trees *)

(** Each step takes the first open branch. *)
Fixpoint close_all (g : game) (inside : option box) (t : N) (steps : tree) (open : list branch) : bool :=
  match steps, open with
  | [], [] => true
  | Leaf ys us :: steps, path :: open => if closes g inside path ys us then close_all g inside t steps open else false
  | Deviate how i x :: steps, path :: open =>
      match children g t how i x with
      | Some new => close_all g inside t steps (map (fun a => path ++ [a]) new ++ open)
      | None => false
      end
  | _, _ => false
  end.

Lemma close_all_sound (g : game) inside (t : N) v : well_formed g -> in_box g inside v -> NSE g v t ->
  forall steps open, close_all g inside t steps open = true -> ~ Exists (Forall (meets g v)) open.
Proof.
  intros wf close equilibrium. induction steps as [|[how i x|ys us] steps IH]; intros [|path open]; try easy; simpl.
  - destruct (children g t how i x) as [new|] eqn:H; [|easy]. intros rest%IH met. apply rest, Exists_app.
    apply Exists_cons in met as [met|]; [left|now right].
    apply Exists_map. generalize (children_met _ _ _ _ _ _ _ wf equilibrium H). apply Exists_impl.
    intros a Ha. apply Forall_app. auto.
  - destruct (closes _ _ _ _ _) eqn:H; [|easy]. intros rest%IH [met|]%Exists_cons; [|easy].
    revert met. eapply closes_sound; eauto. apply equilibrium.
Qed.

(** total(j) - total(t) >= 0. *)
Definition least_covered (t : N) : assumption := Assumption (fun j => of_total 0 [(j, 1%Q)]) (of_total 0 [(t, 1%Q)]).

Definition check_tree (g : game) (inside : option box) (t : N) (steps : tree) : bool :=
  close_all g inside t steps [[least_covered t]].

Theorem check_tree_sound (g : game) inside t steps v :
  well_formed g -> check_tree g inside t steps = true -> in_box g inside v -> ~ NSE g v t.
Proof.
  intros wf H close equilibrium. apply (close_all_sound g inside t v wf close equilibrium _ _ H).
  apply Exists_cons_hd, Forall_cons, Forall_nil. destruct equilibrium as (_ & [Ht least] & _). intros j Hj.
  cbn [least_covered high low].
  rewrite !value_of_total, !inner_cons, real_1 by easy. specialize (least j Hj). lra.
Qed.

(** * A tree for each target concerned *)

Definition check_trees (g : game) (only : option N) (inside : option box) (trees : list (N * tree)) : bool :=
  match only with Some t => is_target g t | None => true end &&
  match inside with Some b => is_profile g (centre b) && (0 <=? radius b) | None => true end &&
  one_for_each g (fun j => match only with Some t => (j =? t)%N | None => true end) (check_tree g inside) trees.

Theorem check_trees_sound (g : game) only inside trees :
  well_formed g -> check_trees g only inside trees = true -> holds g (NoEquilibrium only inside).
Proof.
  intros wf [_ H]%both.
  assert (none : forall v t, match only with Some u => t = N.to_nat u | None => True end ->
                 in_box g inside v -> ~ NSE g v t).
  { intros v t concerned close equilibrium. as_binary t.
    destruct (one_for_each_true _ _ _ _ H t) as [steps passed];
      [apply equilibrium|destruct only; [apply N.eqb_eq; lia|easy]|].
    revert equilibrium. eapply check_tree_sound; eauto. }
  destruct only, inside as [[c r]|]; cbn [holds]; intros; now apply none.
Qed.
