(** The rules [cases], [floor] and [slide]. In an equilibrium a deviation gains nothing, so some target of B is least
    covered after it. Each rule turns that into a list of assumptions, one of which the equilibrium meets. *)

From ExactNSE.checker Require Export Forms Preferences.

(** high(j) - low >= 0 for every target j. *)
Record assumption := Assumption { high : N -> form; low : form }.

Definition meets (g : game) (v : profile) (a : assumption) : Prop :=
  forall j : N, target g j -> value g v (low a) <= value g v (high a j).

(** * Strategies that slide with w: x(w) = x + sum_m w(m) L_m *)

Definition shifts := list (N * list Q).

(** sum_m w(m) F(L_m). A key m that is no target counts for nothing. *)
Fixpoint shifted (T : nat) (w : vector) (Ls : shifts) (F : list Q -> R) : R :=
  match Ls with [] => 0 | (m, L) :: rest => F L * inner T (delta m) w + shifted T w rest F end.

Definition slid (T : nat) (w : vector) (x : list Q) (Ls : shifts) : vector :=
  fun z => real_list x z + shifted T w Ls (fun L => real_list L z).

Lemma shifted_zero T w Ls F : (forall m L, In (m, L) Ls -> F L = 0) -> shifted T w Ls F = 0.
Proof.
  induction Ls as [|[m L] Ls IH]; simpl; intros H; [easy|]. rewrite (H m L), IH by eauto. lra.
Qed.

Lemma mixed_slid T w cols x Ls j :
  mixed cols (slid T w x Ls) j = mixed cols (real_list x) j + shifted T w Ls (fun L => mixed cols (real_list L) j).
Proof.
  unfold mixed, slid. induction Ls as [|[m L] Ls IH]; simpl.
  - rewrite Rplus_0_r. apply sum_ext. intros. lra.
  - rewrite (Rplus_comm (_ * _)), <- Rplus_assoc, <- IH, <- sum_scale_r, <- sum_plus. apply sum_ext. intros. lra.
Qed.

(** The coefficients of w in entry k of a quantity f that is linear in the strategy. *)
Definition rates (f : list Q -> N -> Q) (Ls : shifts) : N -> sparse :=
  let each := map (fun '(m, L) => (m, f L)) Ls in fun k => map (fun '(m, h) => (m, h k)) each.

Lemma inner_rates T w f F Ls (k : N) :
  (forall L, Q2R (f L k) = F L) -> inner T (real_sparse (rates f Ls k)) w = shifted T w Ls F.
Proof.
  intros H. unfold rates. induction Ls as [|[m L] Ls IH]; [apply inner_nil|]. cbn [map].
  now rewrite inner_cons_any, H, IH.
Qed.

Section Deviation.
  Variables (g : game) (t : N) (i : nat) (x : list Q) (Ls : shifts).

  (** Under SSAS the deviator leaves G bare. *)
  Definition left_bare : N -> bool := match game_mode g with SSAS => in_G g i t | Clearance => fun _ => false end.

  (** after(j) = d(j) + w(j). *)
  Definition after : N -> form :=
    let bare := left_bare in
    let d := cov (means_of g i) x in
    let rate := rates (mixture (columns (means_of g i))) Ls in
    fun j => if bare j then of_others i 0 [(j, 1%Q)] else of_others i (d j) ((j, 1%Q) :: rate j).

  Definition B_in_order : list N := filter (in_B g i t) (order (player_of g i)).

  Definition by_cases : list assumption := let high := after in map (fun k => Assumption high (high k)) B_in_order.

  Definition by_floor : assumption :=
    let d := cov (means_of g i) x in Assumption after (fixed (fold_right (fun k => smaller (d k)) (d t) B_in_order)).

  (** For each doubtful entry z, the assumption that x(w) is not positive there. *)
  Definition by_doubt : list assumption :=
    let start := entry x in
    let rate := rates entry Ls in
    let doubtful z := (start z <? 0) || negb (forallb (fun e => is_zero (snd e)) (rate z)) in
    map (fun z => Assumption (fun _ => fixed 0) (of_others i (start z) (rate z)))
        (filter doubtful (range (N.of_nat (size (means_of g i))))).

  (** x balances, and no shift changes that. *)
  Definition stays_balanced : bool :=
    let r := means_of g i in
    balanced r x && forallb (fun '(m, L) => is_target g m && has_length (size r) L && vanishes (mix (balances r) L)) Ls.

  Variable v : profile.
  Hypotheses (wf : well_formed g) (Hi : defender g i) (equilibrium : NSE g v t).
  Let w := others g v i.
  Let xw := slid (targets g) w x Ls.
  Let d (j : nat) := if left_bare (N.of_nat j) then 0 else coverage (means_of g i) xw j.

  Lemma value_after (j : N) : target g j -> value g v (after j) = d j + w j.
  Proof.
    intros Hj. unfold after, d. rewrite N2Nat.id.
    destruct (left_bare j); rewrite value_of_others, inner_cons by easy; autorewrite with reals; fold w.
    - rewrite inner_nil. lra.
    - unfold xw. rewrite !coverage_mixed, mixed_slid. erewrite inner_rates by (intros; apply real_mixture). lra.
  Qed.

  Lemma deviation_attainable : strategy (means_of g i) xw -> attainable g i d.
  Proof.
    intros Hx. exists xw. split; [easy|]. intros j Hj. pose proof (coverage_nonneg g i xw j wf Hi Hx Hj).
    unfold d, left_bare. simpl in *. destruct (game_mode g); [|destruct (in_G _ _ _ _)]; lra.
  Qed.

  Lemma some_of_B_is_least : strategy (means_of g i) xw ->
    exists k : N, In k B_in_order /\ best_response g (fun j => d j + w j) k.
  Proof.
    intros Hd%deviation_attainable. destruct equilibrium as ([_ Ht] & _ & ic).
    destruct (no_gain_least g i t (fun j => d j + w j) Ht) as (k & Bk & least); [apply IC_iff_no_gain; auto|].
    destruct wf as (_ & _ & each), (each i Hi) as (_ & listed & _).
    destruct (proj1 (in_map_iff _ _ _) (proj2 (listed k) (proj1 least))) as (b & <- & Hb).
    exists b. split; [|easy]. apply filter_In. split; [easy|]. now apply likes_not.
  Qed.

  Lemma by_cases_met : strategy (means_of g i) xw -> Exists (meets g v) by_cases.
  Proof.
    intros (k & listed & Hk & least)%some_of_B_is_least. apply Exists_map, Exists_exists. exists k. split; [easy|].
    intros j Hj. cbn [high low]. rewrite !value_after; auto.
  Qed.

  (** after(j) >= after(k) >= d(k) for the least covered k of B, since w is not negative. *)
  Lemma by_floor_met : Ls = [] -> strategy (means_of g i) xw -> meets g v by_floor.
  Proof.
    intros still (k & listed & Hk & least)%some_of_B_is_least j Hj. cbn [by_floor high low].
    rewrite value_fixed, value_after by easy. specialize (least j Hj). apply Rle_trans with (d k).
    - replace (d k) with (Q2R (cov (means_of g i) x k)).
      + revert listed. induction B_in_order as [|a B IH]; [easy|]. cbn [fold_right]. rewrite real_smaller.
        intros [->|later]; [apply Rmin_l|]. eapply Rle_trans; [apply Rmin_r|auto].
      + apply filter_In, proj2, negb_true_iff in listed. unfold d, left_bare, in_G, xw.
        rewrite N2Nat.id, real_cov, !coverage_mixed, mixed_slid, still.
        destruct (game_mode g); rewrite ?listed; simpl; lra.
    - assert (0 <= w k) by (apply others_nonneg; [apply equilibrium|easy..]). lra.
  Qed.

  (** Either x(w) is a strategy, or one of its doubtful entries is negative. *)
  Lemma strategy_or_doubt : stays_balanced = true -> strategy (means_of g i) xw \/ Exists (meets g v) by_doubt.
  Proof.
    intros [start shifts_balance]%both.
    destruct (Classical_Prop.classic (exists z, (z < size (means_of g i))%nat /\ xw z < 0))
      as [(z & Hz & negative)|none].
    - right. as_binary z. apply Exists_map, Exists_exists. exists z. split.
      + apply filter_In. split; [apply in_range; lia|].
        destruct (forallb _ (rates entry Ls z)) eqn:unmoved; [|apply orb_true_r].
        rewrite orb_false_r. apply below_real. autorewrite with reals. unfold xw, slid in negative.
        rewrite shifted_zero in negative; [lra|]. intros m L listed. rewrite <- real_entry.
        apply is_zero_real, (all_true _ _ unmoved (m, entry L z)). unfold rates. rewrite map_map.
        apply in_map_iff. now exists (m, L).
      + intros j _. cbn [high low]. rewrite value_fixed, value_of_others, real_0, real_entry by easy.
        erewrite inner_rates by (intros; apply real_entry). now apply Rlt_le.
    - left. apply strategy_iff. split; [intros z Hz; apply Rnot_lt_le; eauto|]. intros node.
      rewrite <- (balanced_true _ _ start node), !imbalance_mixed. unfold xw. rewrite mixed_slid, shifted_zero; [lra|].
      intros m L [_ H]%(all_true _ _ shifts_balance)%both. rewrite <- real_mix. now apply vanishes_true.
  Qed.
End Deviation.

Lemma unshifted_strategy T w r x : is_strategy r x = true -> strategy r (slid T w x []).
Proof.
  intros [positive balance]%is_strategy_true%strategy_iff. apply strategy_iff. split.
  - intros z Hz%positive. unfold slid. simpl. lra.
  - intros node. rewrite <- (balance node), !imbalance_mixed, mixed_slid. simpl. lra.
Qed.

(** * The three rules *)

Inductive rule := Cases | Floor | Slide (Ls : shifts).

(** The new assumption of each child, or [None] if the deviation is not allowed. *)
Definition children (g : game) (t : N) (how : rule) (i : nat) (x : list Q) : option (list assumption) :=
  if negb (is_defender g i) then None else
  match how with
  | Cases => if is_strategy (means_of g i) x then Some (by_cases g t i x []) else None
  | Floor => if is_strategy (means_of g i) x then Some [by_floor g t i x []] else None
  | Slide Ls => if stays_balanced g i x Ls then Some (by_cases g t i x Ls ++ by_doubt g i x Ls) else None
  end.

Theorem children_met (g : game) (t : N) v how i x new :
  well_formed g -> NSE g v t -> children g t how i x = Some new -> Exists (meets g v) new.
Proof.
  intros wf equilibrium. unfold children. destruct (is_defender g i) eqn:Hi; [apply is_defender_true in Hi|easy].
  destruct how as [| |Ls]; cbn [negb].
  - destruct (is_strategy _ x) eqn:Hx; intros [= <-]. now apply by_cases_met, unshifted_strategy.
  - destruct (is_strategy _ x) eqn:Hx; intros [= <-]. now apply Exists_cons_hd, by_floor_met, unshifted_strategy.
  - destruct (stays_balanced _ _ _ _) eqn:Hx; intros [= <-]. apply Exists_app.
    edestruct (strategy_or_doubt g i x Ls v); auto using by_cases_met.
Qed.
