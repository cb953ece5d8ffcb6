(** sup_i(y), the largest y.v that defender i can attain. It is bounded by weak duality: if no schedule or edge is worth
    more than the prices charge for it, then no strategy is worth more than the price of the unit that it sends. *)

From ExactNSE.checker Require Export Replies.

Definition worths (T : N) (r : means) (y : N -> Q) : list Q := map (dot T y) (columns r).

(** The bound, or [None] if the prices fail their check. *)
Definition support (T : N) (r : means) (y : N -> Q) : option Q :=
  let worth := worths T r y in
  let charge := dot (node_count r) (prices r worth) in
  if all_pairs (fun q balance => q <=? charge balance) worth (balances r)
  then Some (sub (dot T y (base r)) (charge (supply r))) else None.

Lemma inner_mixed n (y : vector) cols x :
  inner n y (mixed cols x) = sum (length cols) (fun z => x z * inner n (real_sparse (nth z cols [])) y).
Proof.
  unfold inner, mixed. erewrite sum_ext by (intros; symmetry; apply sum_scale_l). rewrite sum_swap.
  apply sum_ext. intros z _. rewrite <- sum_scale_l. apply sum_ext. intros. lra.
Qed.

Lemma support_bounds T r y Y b x :
  represents y Y -> support T r y = Some b -> strategy r x -> inner T Y (coverage r x) <= Q2R b.
Proof.
  unfold support. set (price := prices r _). set (K := node_count r). intros HY H [positive balance]%strategy_iff.
  destruct (all_pairs _ _ _) eqn:charged; [injection H as <-|easy].
  pose (P j := Q2R (price (N.of_nat j))).
  assert (HP : represents price P) by (intros k; unfold P; now rewrite N2Nat.id).
  assert (paid : inner K P (real_sparse (supply r)) + inner K P (mixed (balances r) x) = 0).
  { rewrite <- inner_plus. apply sum_zero. intros node _. rewrite <- imbalance_mixed, balance. lra. }
  assert (cheaper : inner T Y (mixed (columns r) x) <= inner K P (mixed (balances r) x)).
  { rewrite !inner_mixed, columns_length, balances_length. apply sum_le. intros z Hz.
    apply Rmult_le_compat_l; [auto|]. rewrite <- (real_dot _ _ _ _ HY), <- (real_dot _ _ _ _ HP).
    rewrite <- (nth_map (dot T y) _ 0%Q) by now rewrite columns_length.
    apply at_most_real, (all_pairs_true _ 0%Q [] _ _ charged). now rewrite balances_length. }
  rewrite real_sub, (real_dot _ _ _ _ HY), (real_dot _ _ _ _ HP), !(inner_comm _ (real_sparse _)).
  erewrite (inner_ext _ Y Y), inner_plus by (intros; try apply coverage_mixed; easy). lra.
Qed.

(** Under SSAS the defender leaves targets of negative weight bare, so those weights count as 0. *)
Definition sup (g : game) (i : nat) (y : sparse) : option Q :=
  let D := common_denominator (map snd y) in
  let whole := lookup (map_entries (scale_up D) y) in
  let counted j := match game_mode g with Clearance => whole j | SSAS => larger 0 (whole j) end in
  option_map (scale_down D) (support (target_count g) (means_of g i) counted).

Lemma sup_bounds g i y b v : sup g i y = Some b -> attainable g i v -> inner (targets g) (real_sparse y) v <= Q2R b.
Proof.
  unfold sup. set (D := common_denominator _). destruct (support _ _ _) as [c|] eqn:H; [|easy].
  intros [= <-] (x & Hx & attained). apply (Rmult_le_reg_l _ _ _ (denominator_positive D)). rewrite real_scale_down.
  pose (whole j := IZR (Zpos D) * real_sparse y j).
  eapply Rle_trans, (support_bounds _ _ _ (fun j => if game_mode g then whole j else Rmax 0 (whole j))); eauto.
  - unfold inner. rewrite <- sum_scale_l. apply sum_le. intros j Hj. rewrite <- Rmult_assoc. fold (whole j).
    specialize (attained j Hj). simpl in attained. pose proof (Rmax_l 0 (whole j)). pose proof (Rmax_r 0 (whole j)).
    destruct (game_mode g), attained; nra.
  - intros j. destruct (game_mode g); autorewrite with reals; now rewrite (real_map_entries _ _ _ _ (real_scale_up D)).
Qed.

(** [with_sup g i y p]: sup_i(y) passes the test p. *)
Definition with_sup (g : game) (i : nat) (y : sparse) (p : Q -> bool) : bool :=
  match sup g i y with Some b => p b | None => false end.

Lemma with_sup_true g i y p : with_sup g i y p = true ->
  exists b, p b = true /\ forall v, attainable g i v -> inner (targets g) (real_sparse y) v <= Q2R b.
Proof. unfold with_sup. destruct (sup g i y) as [b|] eqn:H; [|easy]. exists b. eauto using sup_bounds. Qed.
