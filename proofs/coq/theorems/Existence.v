(** Every SSAS game has an efficient equilibrium: nearly full profiles have a full limit, which is an equilibrium. *)

From ExactNSE Require Export theorems.Filling theorems.Efficiency.

(** The others hold all of G at the common height, and no deviation lifts all of B past it. *)
Theorem full_is_equilibrium g v t : well_formed g -> full g v t -> NSE g v t.
Proof.
  intros wf ([attained Ht] & level & spends). split; [easy |]. split.
  - split; [easy |]. intros j ->%level. lra.
  - intros i Hi. destruct (spends i Hi) as [on_B tight]. apply IC_iff_no_gain; auto.
    intros d Hd (j & Hj & better & above). destruct (tight d Hd) as (k & Hk & in_B & no_higher).
    specialize (above k Hk in_B). unfold others in above. rewrite (level j), (level k), (on_B j) in above by easy.
    pose proof (attainable_nonneg g i d j Hd Hj). lra.
Qed.

Section Existence.
  Variable g : Game.
  Hypotheses (wf : well_formed g) (ssas : mode g = SSAS).

  Lemma spent_nearby e i t u v : spent g e i t u -> (forall k, target g k -> within e (u k) (v k)) ->
    (exists w, attainable g i w /\ forall k, target g k -> v k <= w k + 2 * e) /\
    forall w, attainable g i w -> exists k, target g k /\ B g i t k /\ w k <= v k + 2 * e.
  Proof.
    intros [_ (w & Hw & covered) _ tight] close. split.
    - exists w. split; [easy |]. intros k Hk. specialize (covered k Hk). destruct (close k Hk). lra.
    - intros d (k & Hk & ? & ?)%tight. exists k. destruct (close k Hk). repeat split; auto. lra.
  Qed.

  (** Each part of being spent survives a limit. *)
  Lemma spent_limit i t v : defender g i ->
    (forall e, 0 < e -> exists u, spent g e i t u /\ forall k, target g k -> within e (u k) (v k)) ->
    attainable g i v /\ (forall j, target g j -> G g i t j -> v j = 0) /\
    forall w, attainable g i w -> exists k, target g k /\ B g i t k /\ w k <= v k.
  Proof.
    intros Hi approached. split; [| split].
    - destruct (covered_in_the_limit g i (fun _ => True) v wf Hi) as (w & Hw & covered).
      { intros e positive. destruct (approached (e / 2)) as (u & Hu & close); [lra |].
        destruct (spent_nearby _ _ _ _ _ Hu close) as [(w & Hw & covered) _].
        exists w. split; [easy |]. intros k ?%covered _. lra. }
      apply (attainable_below g i w); auto. intros k Hk. split; [| auto].
      apply le_of_small_errors with 1. intros e (u & [nonneg _ _ _] & close)%approached.
      specialize (nonneg k Hk). destruct (close k Hk). lra.
    - intros j Hj better. symmetry. apply eq_of_small_errors with 1. intros e (u & [_ _ on_B _] & close)%approached.
      rewrite Rmult_1_l, <- (on_B j); auto.
    - intros w Hw.
      destruct (one_for_all_errors (targets g) (fun e k => B g i t k /\ w k <= v k + 2 * e)) as (k & Hk & always).
      + intros e e' k ? [? ?]. split; [easy | lra].
      + intros e (u & Hu & close)%approached. now apply (spent_nearby _ _ _ _ _ Hu close).
      + exists k. split; [easy |]. split; [apply (always 1); lra |]. apply le_of_small_errors with 2, always.
  Qed.

  (** One target t serves for all errors, and the nearly full profiles at t are bounded. Take a cluster point. *)
  Theorem full_exists : exists v t, full g v t.
  Proof.
    destruct (one_for_all_errors (targets g) (fun e t => exists v, nearly_full g e t v)) as (t & Ht & nearly).
    { intros e e' t [_ ?] [v ?]. eauto using nearly_full_loosen. }
    { now apply nearly_full_exists. }
    destruct (attainable_bounded g wf) as [bound bounded].
    destruct (cluster_matrix (defenders g) (targets g) (fun e => nearly_full g e t) (fun v => v) 0 (bound + 1))
      as [v approached].
    { split; [easy |]. intros e e' v [_ ?]. now apply nearly_full_loosen. }
    { intros v i k [spends _] Hi Hk. destruct (spends i Hi) as [nonneg (u & Hu & covered) _ _].
      specialize (bounded i Hi k Hk u Hu). specialize (covered k Hk). split; [auto | lra]. }
    assert (each : forall i, defender g i -> forall e, 0 < e ->
              exists u, spent g e i t u /\ forall k, target g k -> within e (u k) (v i k)).
    { intros i Hi e (u & [spends _] & close)%approached. exists (u i). auto. }
    exists v, t. split; [split; [| easy] | split]; try (intros i Hi; now apply (spent_limit i t), each).
    intros j Hj. apply eq_of_small_errors with (2 * INR (defenders g) + 1). intros e (u & [_ level] & close)%approached.
    destruct (sum_within (defenders g) (fun i => u i j) (fun i => v i j) e); [auto |].
    destruct (sum_within (defenders g) (fun i => u i t) (fun i => v i t) e); [auto |].
    specialize (level j Hj). unfold within, total in *. lra.
  Qed.

  Theorem efficient_equilibrium_exists : exists v t, NSE g v t /\ efficient g t.
  Proof.
    destruct full_exists as (v & t & equilibrium%full_is_equilibrium); [| easy].
    destruct (efficient_improvement g wf ssas t) as (j & [w ?] & ? & _); [now exists v | eauto].
  Qed.
End Existence.
