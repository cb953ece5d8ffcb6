(** Filling all targets to a common height, one defender after another. This is the heart of the existence theorem,
    and docs/theorem.md tells it in prose.

    The defenders serve a demand in turn. Each starts at the target that it least wants attacked, and leaves the rest
    to those after it. At the edge of what they can serve, some target t is short, so each of them has run out at or
    before t. The idea of topping targets up in turn is from Gan, Elkind and Wooldridge (2018). *)

From ExactNSE Require Export theorems.Compact.

Section Filling.
  Variable g : Game.
  Hypotheses (wf : well_formed g) (ssas : mode g = SSAS).

  (** * Serving in turn *)

  (** Defender i covers nothing that it prefers to a target on which it passes something on. *)
  Definition in_order (i : nat) (own passed : vector) : Prop :=
    forall t j, target g t -> target g j -> prefers g i j t -> 0 < passed t -> own j = 0.

  (** Defenders m - 1, ..., 0 can serve the demand in turn. *)
  Fixpoint served (m : nat) (demand : vector) : Prop :=
    match m with
    | O => forall k, target g k -> demand k <= 0
    | S i => exists own passed, attainable g i own /\ in_order i own passed /\ served i passed /\
               forall k, target g k -> 0 <= passed k /\ demand k <= own k + passed k
    end.

  Lemma served_below m demand less : served m demand -> (forall k, target g k -> less k <= demand k) -> served m less.
  Proof.
    destruct m; simpl.
    - eauto using Rle_trans.
    - intros (own & passed & ? & ? & ? & enough) below. exists own, passed. do 3 (split; [easy |]).
      intros k Hk. specialize (enough k Hk). specialize (below k Hk). lra.
  Qed.

  Lemma served_nothing m demand : (m <= defenders g)%nat -> (forall k, target g k -> demand k <= 0) -> served m demand.
  Proof.
    revert demand. induction m as [|i IH]; intros demand Hm none; [exact none |].
    exists (fun _ => 0), (fun _ => 0). split; [now apply zero_attainable |]. split; [easy |].
    split; [apply IH; [lia | intros; lra] |]. intros k ?%none. lra.
  Qed.

  Lemma served_bounded : exists bound, forall demand k, served (defenders g) demand -> target g k -> demand k <= bound.
  Proof.
    destruct (attainable_bounded g wf) as [bound bounded]. exists (INR (defenders g) * bound).
    enough (forall m, (m <= defenders g)%nat -> forall d k, served m d -> target g k -> d k <= INR m * bound) by auto.
    induction m as [|i IH]; intros Hm demand k can Hk.
    - specialize (can k Hk). simpl. lra.
    - destruct can as (own & passed & Hown & _ & rest & enough). rewrite S_INR.
      specialize (IH ltac:(lia) passed k rest Hk). specialize (bounded i Hm k Hk own Hown). destruct (enough k Hk). lra.
  Qed.

  (** * One defender's sweep through a demand *)

  Section Sweep.
    Variables (i : nat) (demand : vector) (step spacing : R).
    Hypothesis step_positive : 0 < step.
    Hypothesis room : forall k, target g k -> 0 <= demand k <= spacing - step.

    (** What i has taken on by time s. Each target has a stretch of time to itself, the least preferred first, and the
        stretches are a step apart. So one step works on one target only. *)
    Definition start (k : nat) : R := - (INR (position k (preference g i)) * spacing).
    Definition taken (s : R) : vector := fun k => Rmax 0 (Rmin (s - start k) (demand k)).

    Ltac by_cases := unfold taken, Rmax, Rmin; repeat destruct Rle_dec; lra.

    Lemma taken_range s k : target g k -> 0 <= taken s k <= demand k.
    Proof. intros ?%room. by_cases. Qed.

    Lemma taken_step s k : taken s k <= taken (s + step) k <= taken s k + step.
    Proof. by_cases. Qed.

    Lemma taken_in_order s t j : target g t -> prefers g i j t -> taken s t < demand t ->
      taken s j = 0 /\ taken (s + step) j = 0.
    Proof.
      intros ?%room better%le_INR short. rewrite S_INR in better.
      assert (start t + spacing <= start j) by (unfold start; nra).
      assert (s - start t < demand t) by (revert short; by_cases). split; by_cases.
    Qed.

    Lemma taken_at_first : exists s, forall k, target g k -> taken s k = 0.
    Proof.
      destruct (finite_bound (targets g) (fun k => - start k)) as [early before].
      exists (- early). intros k ?%before. by_cases.
    Qed.

    Lemma taken_at_last s k : spacing <= s -> target g k -> taken s k = demand k.
    Proof.
      intros ? ?%room. pose proof (pos_INR (position k (preference g i))).
      assert (start k <= 0) by (unfold start; nra). by_cases.
    Qed.

    Definition untaken (s : R) : vector := fun k => demand k - taken s k.

    Lemma served_by_sweep s : attainable g i (taken s) -> served i (untaken s) -> served (S i) demand.
    Proof.
      intros. exists (taken s), (untaken s). unfold untaken. split; [easy |]. split; [| split; [easy |]].
      - intros t j Ht _ better ?. apply (taken_in_order s t j Ht better). lra.
      - intros k ?%(taken_range s). lra.
    Qed.

    (** Once the sweep is well past a way of nearly serving the demand, it leaves hardly more than that way does. *)
    Lemma past_a_plan own passed error s k :
      in_order i own passed -> (forall j, target g j -> 0 <= passed j /\ demand j - error <= own j + passed j) ->
      defender g i -> 0 <= error -> target g k -> 0 <= own k -> own k + error < taken s k ->
      forall j, target g j -> untaken s j - error <= passed j.
    Proof.
      intros ordered enough Hi ? Hk ? past j Hj. unfold untaken.
      destruct (enough j Hj), (enough k Hk), (taken_range s j Hj), (taken_range s k Hk).
      destruct (prefers_total g i j k wf Hi Hj) as [better | [-> | worse]].
      - rewrite (ordered k j) in * by (auto; lra). lra.
      - lra.
      - destruct (Rlt_or_le (taken s j) (demand j)) as [short |]; [| lra].
        destruct (taken_in_order s j k Hj worse short). lra.
    Qed.
  End Sweep.

  (** * Running out *)

  (** To within the error e, the coverage v is attainable for i, lies in B(t), and cannot be raised on all of B(t). *)
  Record spent (e : R) (i t : nat) (v : vector) : Prop := {
    spent_nonneg : forall k, target g k -> 0 <= v k;
    spent_attainable : exists u, attainable g i u /\ forall k, target g k -> v k <= u k + e;
    spent_on_B : forall k, target g k -> prefers g i k t -> v k = 0;
    spent_tight : forall u, attainable g i u -> exists k, target g k /\ ~ prefers g i k t /\ u k <= v k + e }.

  Lemma spent_loosen e e' i t v : e <= e' -> spent e i t v -> spent e' i t v.
  Proof.
    intros larger [nonneg (u & Hu & close) on_B tight]. split; auto.
    - exists u. split; [easy |]. intros k ?%close. lra.
    - intros w (k & ? & ? & ?)%tight. exists k. repeat split; auto. lra.
  Qed.

  (** The defenders below m cannot serve the demand, but can serve it less the error. *)
  Definition at_the_edge (m : nat) (error : R) (demand : vector) : Prop :=
    (forall k, target g k -> 0 <= demand k) /\ ~ served m demand /\ served m (fun k => demand k - error).

  (** The first defender can take a share that keeps the others at their edge, and that leaves it spent wherever the
      others then fall short. It sweeps on while the others fail and its own share stays nearly attainable. *)
  Lemma first_share i step error demand :
    defender g i -> 0 < step <= error -> at_the_edge (S i) error demand ->
    exists share, at_the_edge i (error + step) (fun k => demand k - share k) /\
      forall t, target g t -> share t < demand t -> spent error i t share /\ 0 <= share t.
  Proof.
    intros Hi [positive small] (nonneg & too_much & own & passed & Hown & ordered & rest & enough).
    destruct (finite_bound (targets g) demand) as [top below_top].
    assert (room : forall k, target g k -> 0 <= demand k <= top + step - step).
    { intros k Hk. specialize (below_top k Hk). split; [auto | lra]. }
    set (share := taken i demand (top + step)). set (remainder := untaken i demand (top + step)).
    pose proof (taken_range i _ _ _ room) as range. pose proof (taken_step i demand _ (top + step) positive) as slow.
    pose proof (taken_in_order i _ _ _ positive room) as sweep_order. fold share in range, slow, sweep_order.
    set (going s := ~ served i (remainder s) /\
      exists u, attainable g i u /\ forall k, target g k -> share s k <= u k + error).
    assert (affordable_goes : forall s, attainable g i (share s) -> going s).
    { intros s affordable. split.
      - intros others_can. eapply too_much, served_by_sweep; eauto.
      - exists (share s). split; [easy | intros; lra]. }
    destruct (taken_at_first i demand (top + step)) as [first nothing].
    destruct (crossing going first (top + step) step) as (s & _ & [others_fail nearly] & stopped);
      [easy | now apply affordable_goes, zero_attainable | |].
    { intros s late [others_fail _]. apply others_fail, served_nothing; [now apply Nat.lt_le_incl |].
      intros k Hk. unfold remainder, untaken. rewrite (taken_at_last i _ _ _ positive room) by easy. lra. }
    exists (share s). split; [split; [| split] |].
    - intros k ?%(range s). lra.
    - exact others_fail.
    - (* The sweep stopped because the others could serve the rest, or because it was well past [own]. *)
      destruct (classic (served i (remainder (s + step)))) as [others_can | still_fail].
      + apply (served_below _ _ _ others_can). intros k _. unfold remainder, untaken. fold share.
        specialize (slow s k). lra.
      + assert (exists k, target g k /\ own k + error < share (s + step) k) as (k & Hk & past).
        { apply NNPP. intros none. apply stopped. split; [easy |]. exists own. split; [easy |].
          intros k Hk. apply Rnot_lt_le. eauto. }
        apply (served_below _ _ _ rest). intros j Hj. specialize (slow s j).
        enough (demand j - share (s + step) j - error <= passed j) by lra.
        apply (past_a_plan i _ _ _ positive room own passed error (s + step) k); eauto using attainable_nonneg. lra.
    - intros t Ht short. split; [| now apply range]. split; [now apply range | exact nearly | |].
      + intros k _ better. now apply (sweep_order s t k).
      + (* A point above the share on all of B would make the next step affordable. *)
        intros u Hu. apply NNPP. intros above. apply stopped, affordable_goes, (attainable_below g i u); auto.
        intros k Hk. split; [now apply range |]. destruct (prefers_dec g i k t) as [better | in_B].
        * rewrite (proj2 (sweep_order s t k Ht better short)). eapply attainable_nonneg; eauto.
        * apply Rnot_lt_le. intros ?. apply above. exists k. specialize (slow s k). repeat split; auto. lra.
  Qed.

  (** So at their edge the defenders nearly meet the demand, and all are spent at one target. *)
  Lemma all_spent step e m : forall error demand,
    (m <= defenders g)%nat -> 0 < step <= error -> error + INR m * step <= e -> at_the_edge m error demand ->
    exists t (v : profile), target g t /\ 0 < demand t /\ (forall i, (i < m)%nat -> spent e i t (v i)) /\
      forall k, target g k -> 0 <= demand k - sum m (fun i => v i k) <= e.
  Proof.
    induction m as [|i IH]; intros error demand Hm steps budget edge.
    - destruct edge as (nonneg & too_much & nearly). simpl in *.
      assert (exists t, target g t /\ 0 < demand t) as (t & ? & ?).
      { apply NNPP. intros none. apply too_much. intros k Hk. apply Rnot_lt_le. eauto. }
      exists t, (fun _ _ => 0). do 3 (split; [easy |]).
      intros k Hk. specialize (nonneg k Hk). specialize (nearly k Hk). lra.
    - rewrite S_INR in budget. destruct (first_share i step error demand Hm steps edge) as (share & rest & spends).
      apply IH in rest as (t & v & Ht & short & others_spent & met); [| lia | lra | lra].
      destruct (spends t Ht) as [share_spent ?]; [lra |].
      exists t, (deviate v i share). unfold deviate. split; [easy |]. split; [lra |]. split.
      + intros j ?. destruct (Nat.eqb_spec j i) as [-> |]; [| apply others_spent; lia].
        apply (spent_loosen error); [pose proof (pos_INR i); nra | easy].
      + intros k ?%met. simpl. rewrite Nat.eqb_refl, (sum_ext _ _ (fun j => v j k)); [lra |].
        intros j ?. destruct (Nat.eqb_spec j i); [lia | easy].
  Qed.

  (** * The common height *)

  Definition nearly_full (e : R) (t : nat) (v : profile) : Prop :=
    (forall i, defender g i -> spent e i t (v i)) /\ forall k, target g k -> within e (total g v k) (total g v t).

  Lemma nearly_full_loosen e e' t v : e <= e' -> nearly_full e t v -> nearly_full e' t v.
  Proof.
    intros larger [spends level]. split; [eauto using spent_loosen |]. intros k ?%level. unfold within in *. lra.
  Qed.

  (** Raise the demand on all targets together until it is no longer served. *)
  Theorem nearly_full_exists e : 0 < e -> exists t, target g t /\ exists v, nearly_full e t v.
  Proof.
    intros positive. pose proof (pos_INR (defenders g)). set (step := e / (INR (defenders g) + 1)).
    assert (0 < step) by (apply Rdiv_lt_0_compat; lra).
    assert (step + INR (defenders g) * step = e) by (unfold step; field; lra).
    destruct served_bounded as [bound bounded].
    destruct (crossing (fun h => served (defenders g) (fun _ => h)) 0 (bound + 1) step) as (h & ? & can & cannot).
    - easy.
    - apply served_nothing; [easy | intros; lra].
    - intros h ? can. specialize (bounded _ O can (proj1 wf)). simpl in bounded. lra.
    - destruct (all_spent step e (defenders g) step (fun _ => h + step)) as (t & v & Ht & _ & spends & met);
        [easy | lra | lra | |].
      + split; [intros; lra |]. split; [easy |]. apply (served_below _ _ _ can). intros. lra.
      + exists t. split; [easy |]. exists v. split; [exact spends |].
        intros k ?%met. apply met in Ht. unfold within, total. lra.
  Qed.
End Filling.
