(** Choices among finitely many things, which need no axiom of choice. *)

From Coq Require Export Classical.
From ExactNSE Require Export Sums.

Lemma finite_choice {A} n (P : nat -> A -> Prop) (default : A) :
  (forall k, (k < n)%nat -> exists a, P k a) -> exists f, forall k, (k < n)%nat -> P k (f k).
Proof.
  induction n as [|last IH]; intros each; [now exists (fun _ => default) |].
  destruct IH as [f earlier], (each last) as [a ?]; auto.
  exists (fun k => if Nat.eqb k last then a else f k). intros k ?.
  destruct (Nat.eqb_spec k last) as [-> |]; [easy | apply earlier; lia].
Qed.

Lemma finite_bound n (f : nat -> R) : exists bound, forall k, (k < n)%nat -> f k <= bound.
Proof.
  exists (sum n (fun k => Rabs (f k))). intros k Hk.
  apply Rle_trans with (1 := Rle_abs _), (term_le_sum _ (fun k => Rabs (f k))); auto using Rabs_pos.
Qed.

Lemma common_bound n (P : nat -> R -> Prop) :
  (forall k a b, a <= b -> P k a -> P k b) -> (forall k, (k < n)%nat -> exists a, P k a) ->
  exists bound, forall k, (k < n)%nat -> P k bound.
Proof.
  intros larger [f bounds]%(finite_choice n P 0). destruct (finite_bound n f) as [bound ?]. exists bound. eauto.
Qed.

(** A strict partial order on a finite set that is not empty has a minimal element. *)
Lemma minimal_exists n (P : nat -> Prop) (below : nat -> nat -> Prop) :
  (forall a, P a -> ~ below a a) -> (forall a b c, P a -> P b -> P c -> below a b -> below b c -> below a c) ->
  (exists k, P k) -> exists k, P k /\ forall j, (j < n)%nat -> P j -> ~ below j k.
Proof.
  intros irreflexive transitive [start inhabited].
  induction n as [|last (k & Pk & minimal)]; [now exists start |].
  assert (split_last : forall j, (j < S last)%nat -> (j < last)%nat \/ j = last) by lia.
  destruct (classic (P last /\ below last k)) as [[? ?] | not_lower].
  - exists last. split; [easy |]. intros j [Hj | ->]%split_last Pj; [| auto]. intros ?. apply (minimal j); eauto.
  - exists k. split; [easy |]. intros j [Hj | ->]%split_last Pj; auto.
Qed.
