(** The paper's Example 1 under clearance, for all real parameters in its range. *)

From ExactNSE Require Export Gains theorems.Notions.

(** The cases of a target, and of a defender. *)
Lemma four k : (k < 4 -> k = 0 \/ k = 1 \/ k = 2 \/ k = 3)%nat.
Proof. lia. Qed.
Lemma two i : (i < 2 -> i = 0 \/ i = 1)%nat.
Proof. lia. Qed.
Ltac each_target Hk := destruct (four _ Hk) as [-> | [-> | [-> | ->]]].
Ltac each_defender Hi := destruct (two _ Hi) as [-> | ->].

(** The strategy with weight a on the first schedule. *)
Definition mix (a : R) : vector := fun z => match z with O => a | _ => 1 - a end.

Lemma mix_strategy m eps k i a : 0 <= a <= 1 -> strategy (resources (example_1 m eps k) i) (mix a).
Proof. intros range. destruct i; (split; [intros [|]; simpl; lra | simpl; lra]). Qed.

Section Example1.
  Variables eps k : R.
  Hypotheses (eps_range : 0 <= eps) (k_range : 1 <= k) (small : k * eps < 1).

  Lemma example_1_well_formed m : well_formed (example_1 m eps k).
  Proof.
    assert (eps <= k * eps) by nra.
    split; [simpl; lia |]. split; [simpl; lia |]. intros i Hi. split; [| split; [| split]].
    - each_defender Hi; repeat constructor; simpl; lia.
    - unfold target. each_defender Hi; simpl; lia.
    - exists (mix 0). apply mix_strategy. lra.
    - each_defender Hi; intros [|] j _ Hj; each_target Hj; simpl; lra.
  Qed.

  Let g := example_1 Clearance eps k.
  Let wf : well_formed g := example_1_well_formed Clearance.

  Definition plays (i : nat) (a : R) : vector := coverage (resources g i) (mix a).

  Lemma plays_attainable i a : defender g i -> 0 <= a <= 1 -> attainable g i (plays i a).
  Proof. intros Hi range. now apply coverage_attainable, mix_strategy. Qed.

  Lemma attainable_plays i v : attainable g i v -> exists a, 0 <= a <= 1 /\ forall j, target g j -> v j = plays i a j.
  Proof.
    intros (x & Hx & covered).
    assert (strategy (two_schedules [] []) x) as [positive one] by now destruct i.
    pose proof (positive 0%nat ltac:(lia)). pose proof (positive 1%nat ltac:(lia)). simpl in one.
    exists (x O). split; [lra |]. intros j [_ ->]%covered.
    unfold plays. destruct i; simpl; replace (x 1%nat) with (1 - x O) by lra; reflexivity.
  Qed.

  Lemma others_is_rival v i j : defender g i -> others g v i j = v (rival i) j.
  Proof. intros Hi. unfold others, total, rival. each_defender Hi; simpl; lra. Qed.

  (** Against the rival's mix a, each pure deviation of i leaves some target of its B least covered. *)
  Definition pure_deviations_fail (i t : nat) (a : R) : Prop :=
    forall pure, pure = 0 \/ pure = 1 ->
      exists low, B g i t low /\ best_response g (fun j => plays i pure j + plays (rival i) a j) low.

  Lemma equilibrium_resists v t i : NSE g v t -> defender g i -> exists a, 0 <= a <= 1 /\ pure_deviations_fail i t a.
  Proof.
    intros ([attained Ht] & _ & stable) Hi.
    destruct (attainable_plays (rival i) (v (rival i))) as (a & range & same).
    { apply attained. unfold defender, rival. simpl defenders. lia. }
    exists a. split; [easy |]. intros pure ends. apply no_gain_least; [easy |]. intros gain.
    apply (proj1 (IC_iff_no_gain g i v t wf Hi) (stable i Hi) (plays i pure)); [apply plays_attainable; auto; lra |].
    revert gain. apply gains_ext. intros j Hj. now rewrite others_is_rival, same.
  Qed.

  (** The appendix's argument: try each pair of least covered targets, and compare them with all four. *)
  Ltac appendix equilibrium deviator :=
    destruct (equilibrium_resists _ _ deviator equilibrium) as (a & range & fail); [unfold defender; simpl; lia |];
    destruct (fail 0) as (low & in_B & Hlow & least); [now left |];
    destruct (fail 1) as (low' & in_B' & Hlow' & least'); [now right |];
    each_target Hlow; try (case in_B; unfold prefers; simpl; lia);
    each_target Hlow'; try (case in_B'; unfold prefers; simpl; lia);
    generalize (least 0%nat), (least 1%nat), (least 2%nat), (least 3%nat),
               (least' 0%nat), (least' 1%nat), (least' 2%nat), (least' 3%nat);
    unfold target, plays, rival; simpl; do 8 (let bound := fresh in intros bound; specialize (bound ltac:(lia))).

  (** At 21 and 22 a pure deviation always gains. At 11 and 12 they can both fail only if k * eps = eps. *)
  Lemma attacked_only_if t : attacked g t -> (t = 0 \/ t = 1)%nat /\ k * eps = eps.
  Proof.
    intros [v equilibrium]. assert (Ht : target g t) by apply equilibrium.
    assert (eps <= k * eps) by nra. each_target Ht.
    - split; [auto |]. appendix equilibrium 1%nat; nra.
    - split; [auto |]. appendix equilibrium 0%nat; nra.
    - exfalso. appendix equilibrium 0%nat; nra.
    - exfalso. appendix equilibrium 1%nat; nra.
  Qed.

  (** Then the even mixes cover all four targets alike, and no mix lifts all of B above a target of G. *)
  Lemma even_mixes t : (t = 0 \/ t = 1)%nat -> k * eps = eps -> NSE g (fun i => plays i (1 / 2)) t.
  Proof.
    intros first_row balanced. assert (Ht : target g t) by (unfold target; simpl; lia).
    split; [split; [intros; apply plays_attainable; auto; lra | easy] |]. split.
    - split; [easy |]. intros j Hj. unfold total, plays. destruct first_row as [-> | ->]; each_target Hj; simpl; lra.
    - intros i Hi. apply IC_iff_no_gain; auto. intros d (a & range & same)%attainable_plays (j & Hj & better & above).
      assert (lifted : forall low, (low < 4)%nat -> ~ prefers g i low t ->
                plays i a j + plays (rival i) (1 / 2) j < plays i a low + plays (rival i) (1 / 2) low).
      { intros low Hlow in_B. specialize (above low Hlow in_B). now rewrite !others_is_rival, !same in above. }
      clear above same. revert better.
      generalize (lifted 0%nat), (lifted 1%nat), (lifted 2%nat), (lifted 3%nat). unfold prefers, plays, rival.
      destruct first_row as [-> | ->]; each_defender Hi; each_target Hj; simpl; rewrite balanced;
        do 4 (let bound := fresh in intros bound; try specialize (bound ltac:(lia) ltac:(lia)));
        intros better; lia || nra.
  Qed.

  Theorem example_1_attacked t : attacked g t <-> (t = 0 \/ t = 1)%nat /\ (eps = 0 \/ k = 1).
  Proof.
    split.
    - intros [? ?]%attacked_only_if. split; [easy | nra].
    - intros [first_row edge]. eexists. apply even_mixes; [easy | nra].
  Qed.
End Example1.
