(** Under SSAS, taking coverage off a target that is to be attacked keeps an equilibrium. The paper's Lemma 1 and the
    efficiency lemma are the two uses of that, here for any number of defenders. *)

From ExactNSE Require Export Gains theorems.Notions.

Lemma total_nonneg g v j : (forall i, defender g i -> attainable g i (v i)) -> target g j -> 0 <= total g v j.
Proof. intros attained Hj. apply sum_nonneg. intros i Hi. eapply attainable_nonneg; eauto. Qed.

Lemma bare_target_AIC g v t : strategy_profile g v t -> (forall i, defender g i -> v i t = 0) -> AIC g v t.
Proof.
  intros [attained Ht] bare. split; [easy |]. intros j Hj. unfold total at 1. rewrite sum_zero by easy.
  now apply total_nonneg.
Qed.

Lemma others_le g v w i j : defender g i -> (forall k, defender g k -> w k j <= v k j) ->
  others g w i j <= others g v i j.
Proof.
  intros Hi less. unfold others, total.
  pose proof (term_le_sum (defenders g) (fun k => v k j - w k j) i) as part. rewrite sum_minus in part.
  lapply part; [intros bound; specialize (bound Hi); lra |]. intros k ?%less. lra.
Qed.

Section Efficiency.
  Variable g : Game.
  Hypotheses (wf : well_formed g) (ssas : mode g = SSAS).

  (** Let j be t, or preferred to t by all, and lower the coverage of j alone until j is least covered. A gain at j
      would lift B(j), which holds B(t), above a target of G(j), whose coverage is as it was. So it gained at t too. *)
  Lemma lowering_keeps_equilibrium v w t j :
    NSE g v t -> (j = t \/ forall i, defender g i -> prefers g i j t) ->
    (forall i k, defender g i -> target g k -> 0 <= w i k <= v i k /\ (k <> j -> w i k = v i k)) ->
    AIC g w j -> NSE g w j.
  Proof.
    intros ([attained _] & _ & stable) agreed lowered least. split; [split | split]; [| apply least | easy |].
    - intros i Hi. apply (attainable_below g i (v i)); auto. intros. now apply lowered.
    - intros i Hi. apply IC_iff_no_gain; auto. intros d Hd (goal & Hgoal & better & above).
      apply (proj1 (IC_iff_no_gain g i v t wf Hi) (stable i Hi) d Hd).
      assert (G_grows : forall k, prefers g i k j -> prefers g i k t).
      { destruct agreed as [-> |]; eauto using prefers_trans. }
      exists goal. split; [easy |]. split; [auto |]. intros k Hk in_B. specialize (above k Hk ltac:(auto)).
      assert (goal <> j) by (intros ->; now apply prefers_irrefl in better).
      assert (others g w i k <= others g v i k) by (apply others_le; auto; intros; now apply lowered).
      enough (others g v i goal <= others g w i goal) by lra.
      apply others_le; auto. intros. now apply Req_le_sym, lowered.
  Qed.

  Lemma uncover_lowers v t j i k : NSE g v t -> defender g i -> target g k ->
    0 <= uncover v j i k <= v i k /\ (k <> j -> uncover v j i k = v i k).
  Proof.
    intros [[attained _] _] Hi Hk. pose proof (attainable_nonneg g i _ k (attained i Hi) Hk).
    unfold uncover. destruct (Nat.eqb_spec k j); split; easy || lra.
  Qed.

  Theorem one_uncovers_attacked v t i : NSE g v t -> NSE g (deviate v i (uncover v t i)) t.
  Proof.
    intros equilibrium. pose proof equilibrium as ([attained Ht] & [_ least] & _). set (w := deviate _ _ _).
    assert (lowered : forall d k, defender g d -> target g k -> 0 <= w d k <= v d k /\ (k <> t -> w d k = v d k)).
    { intros d k Hd Hk. unfold w, deviate. destruct (Nat.eqb_spec d i) as [-> |]; [eauto using uncover_lowers |].
      pose proof (attainable_nonneg g d _ k (attained d Hd) Hk). split; [lra | easy]. }
    apply (lowering_keeps_equilibrium v w t t); auto. split; [easy |]. intros k Hk.
    destruct (Nat.eq_dec k t) as [-> |]; [lra |]. specialize (least k Hk).
    assert (total g w t <= total g v t) by (apply sum_le; intros; now apply lowered).
    assert (total g w k = total g v k) by (apply sum_ext; intros; now apply lowered). lra.
  Qed.

  Theorem all_uncover_preferred v t j :
    NSE g v t -> target g j -> (forall i, defender g i -> prefers g i j t) -> NSE g (uncover v j) j.
  Proof.
    intros equilibrium Hj agreed. apply (lowering_keeps_equilibrium v _ t); eauto using uncover_lowers.
    apply bare_target_AIC; [split; [| easy] |].
    - intros i Hi. apply (attainable_below g i (v i)); [easy | now apply equilibrium |].
      intros. now apply (uncover_lowers v t).
    - intros. unfold uncover. now rewrite Nat.eqb_refl.
  Qed.

  (** Of t and the targets that all prefer to it, take the first defender's favourite. *)
  Theorem efficient_improvement t : attacked g t ->
    exists j, attacked g j /\ efficient g j /\ (j = t \/ forall i, defender g i -> prefers g i j t).
  Proof.
    intros [v equilibrium]. assert (first : defender g 0) by apply wf.
    destruct (least_exists (targets g) (fun j => j = t \/ forall i, defender g i -> prefers g i j t)
                (fun j => INR (position j (preference g 0)))) as (j & Hj & agreed & favourite).
    { exists t. split; [apply equilibrium | auto]. }
    exists j. split; [| split; [| easy]].
    - destruct agreed as [-> |]; eexists; eauto using all_uncover_preferred.
    - intros (k & Hk & better). apply (Rlt_not_le _ _ (lt_INR _ _ (better O first))), (favourite k Hk).
      right. destruct agreed as [<- |]; eauto using prefers_trans.
  Qed.
End Efficiency.
