(** The specification is not vacuous: one profile is an equilibrium and another is not. These proofs unfold the
    definitions of Spec.v, and use no lemma of ours. *)

From Coq Require Import Lia Lra.
From ExactNSE Require Import Spec.

Definition row (entries : list R) : vector := fun j => nth j entries 0.
Definition rows (entries : list (list R)) : nat -> vector := fun i => row (nth i entries []).

(** The paper's Example 1 with epsilon = 0. Its targets 11, 12, 21 and 22 are 0, 1, 2 and 3. *)
Definition example : Game := {|
  mode := Clearance;
  targets := 4;
  defenders := 2;
  preference i := match i with O => [3; 0; 1; 2] | _ => [2; 1; 0; 3] end%nat;
  resources i := Schedules 2 (rows match i with
                                   | O => [[1; 1; 0; 0]; [0; 0; 1; 1]]
                                   | _ => [[1; 0; 1; 0]; [0; 1; 0; 1]]
                                   end) |}.

(** Go through the numbers below a bound, one by one. *)
Ltac each k := unfold target, defender in *; cbn in *; do 4 (try destruct k as [|k]); try lia.
Ltac arithmetic := unfold total, deviate, rows, row, delta in *; cbn in *; lra.

Lemma two_weights s a b : 0 <= a -> 0 <= b -> a + b = 1 -> strategy (Schedules 2 s) (row [a; b]).
Proof. split; [intros z Hz; each z|]; arithmetic. Qed.

(** The weights a and b attain the coverage in the goal. *)
Ltac play a b := exists (row [a; b]); split; [apply two_weights; lra|]; intros j Hj; each j; arithmetic.

Theorem example_well_formed : well_formed example.
Proof.
  split; [|split]; [cbn; lia..|]. intros i Hi. split; [|split; [|split]].
  - each i; repeat constructor; cbn; lia.
  - intros j. each i; cbn; lia.
  - exists (row [1; 0]). apply two_weights; lra.
  - intros z j Hz Hj. each i; each z; each j; arithmetic.
Qed.

(** * An equilibrium *)

Definition uniform : profile := fun _ _ => 1 / 2.

(** Whatever a defender does, each target that it prefers stays tied with one that it does not, its [twin]. *)
Theorem uniform_is_an_equilibrium : NSE example uniform 0.
Proof.
  split; [split|split].
  - intros i Hi. unfold uniform. each i; play (1 / 2) (1 / 2).
  - unfold target. cbn. lia.
  - split; [unfold target; cbn; lia|]. intros j _. apply Rle_refl.
  - intros i Hi (d & t & (x & _ & covered) & better & [Ht least] & worst).
    pose (twin := match i, t with O, _ => 2 | _, 2 => 0 | _, _ => 3 end%nat).
    assert (Htwin : target example twin) by (subst twin; clear - t; each i; each t).
    assert (tie : d twin = d t).
    { rewrite (proj2 (covered _ Htwin)), (proj2 (covered _ Ht)). clear - Hi Ht better. subst twin.
      unfold prefers in better. each i; each t; arithmetic. }
    assert (also_best : best_response example (total example (deviate uniform i d)) twin).
    { split; [easy|]. intros j Hj%least. clear - Hi Hj tie. unfold uniform in *. clearbody twin. each i; arithmetic. }
    apply worst in also_best. clear - Hi Ht better also_best. subst twin. unfold prefers in *. each i; each t.
Qed.

Theorem it_is_efficient : efficient example 0.
Proof.
  intros (j & Hj & all). assert (prefers example 0 j 0 /\ prefers example 1 j 0) as [first second].
  { split; apply all; unfold defender; cbn; lia. }
  unfold prefers in first, second. each j.
Qed.

(** * A profile that fails only by a deviation *)

Definition first_schedules : profile := rows [[1; 1; 0; 0]; [1; 0; 1; 0]].

Theorem first_schedules_is_AIC : strategy_profile example first_schedules 3 /\ AIC example first_schedules 3.
Proof.
  unfold first_schedules. repeat split; try (unfold target; cbn; lia).
  - intros i Hi. each i; play 1 0.
  - intros j Hj. each j; arithmetic.
Qed.

(** The second defender plays its other schedule, which leaves only its favourite target bare. *)
Theorem first_schedules_is_no_equilibrium : ~ NSE example first_schedules 3.
Proof.
  unfold first_schedules. intros (_ & _ & ic). apply (ic 1%nat); [unfold defender; cbn; lia|].
  exists (row [0; 1; 0; 1]), 2%nat. split; [play 0 1|]. split; [unfold prefers; cbn; lia|]. split.
  - split; [unfold target; cbn; lia|]. intros j Hj. each j; arithmetic.
  - intros j [Hj least]. specialize (least 2%nat ltac:(unfold target; cbn; lia)). each j; exfalso; arithmetic.
Qed.

(** * A network under SSAS *)

(** From the source 2 to the sink 3, through target 0 or through target 1. *)
Definition fork : Game := {|
  mode := SSAS;
  targets := 2;
  defenders := 1;
  preference _ := [0; 1]%nat;
  resources _ := Network 2 3 4 (fun e => nth e [2; 2; 0; 1] 0)%nat (fun e => nth e [0; 1; 3; 3] 0)%nat |}.

Theorem fork_maximin : MaximinCov fork 0 (fun _ => True) (1 / 2).
Proof.
  split.
  - exists (fun _ => 1 / 2). split; [|intros; lra]. exists (fun _ => 1 / 2). split; [split|].
    + intros. lra.
    + intros node. each node; arithmetic.
    + intros j Hj. each j; arithmetic.
  - intros h (v & (x & [_ balance] & covered) & high). specialize (balance 2%nat).
    assert (target fork 0 /\ target fork 1) as [H0 H1] by (unfold target; cbn; lia).
    pose proof (covered _ H0). pose proof (covered _ H1). pose proof (high _ H0 I). pose proof (high _ H1 I).
    arithmetic.
Qed.
