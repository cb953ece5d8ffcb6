(** The claim [maximin-result]: the grade of a reported MaximinCov. A grade may say that the error is small or that it
    is not, so each test here is proved in both directions. *)

From ExactNSE.checker Require Export Support.

Lemma forallb_iff {A} (p : A -> bool) (P : A -> Prop) l :
  (forall a, p a = true <-> P a) -> forallb p l = true <-> forall a, In a l -> P a.
Proof. intros H. rewrite forallb_forall. now setoid_rewrite H. Qed.

Lemma both_iff a b (A B : Prop) : (a = true <-> A) -> (b = true <-> B) -> a && b = true <-> A /\ B.
Proof. rewrite andb_true_iff. tauto. Qed.

Lemma and_iff_given (A B C : Prop) : (A -> B <-> C) -> A /\ B <-> A /\ C.
Proof. tauto. Qed.

(** The most that a strategy is worth under y: a bound that the best reply attains. *)
Definition best_worth (T : N) (r : means) (y : sparse) : option Q :=
  let f := lookup y in
  let x := best_reply r (worths T r f) in
  match support T r f with
  | Some b => if is_strategy r x && (dot T (cov r x) y =? b) then Some b else None
  | None => None
  end.

Lemma best_worth_iff T r y b e : best_worth T r y = Some b ->
  Q2R b <= e <-> forall x, strategy r x -> inner T (real_sparse y) (coverage r x) <= e.
Proof.
  unfold best_worth. destruct (support _ _ _) as [c|] eqn:bound; [|easy]. destruct (_ && _) eqn:H; intros [= ->]. split.
  - intros low x Hx. eapply Rle_trans, low. apply (support_bounds _ _ _ _ _ _ (real_lookup y) bound Hx).
  - apply both in H as [Hx%is_strategy_true attained%equal_real]. intros all.
    rewrite <- attained, (real_dot _ _ _ _ (real_cov r _)). auto.
Qed.

Section Tests.
  Variables (r : means) (A : list N) (h e : Q).

  Definition signs_within (u : Q) (x : list Q) : bool := forallb (fun q => mul u (- q) <=? e) x.

  Definition primal_within (x : list Q) : bool :=
    let u := unit_of r in
    let c := cov r x in
    forallb (fun j => sub h (c j) <=? e) A &&
    (signs_within u x && all_entries (fun q => mul u (Qabs q) <=? e) (imbalances r x)).

  Definition dual_within (best : Q) (y : list Q) : bool :=
    let u := unit_of r in (sub best h <=? e) && (signs_within u y && (mul u (Qabs (sub (add_up y) 1)) <=? e)).

  Ltac same_comparison := intros; rewrite at_most_real; now autorewrite with reals.

  Lemma primal_within_iff x : 0 <= Q2R e -> primal_within x = true <-> nearly_primal r A (Q2R e) (Q2R h) x.
  Proof.
    intros He. apply both_iff; [|apply both_iff]; try (apply forallb_iff; same_comparison).
    setoid_rewrite <- real_imbalances.
    apply (all_entries_iff _ (fun a => Q2R (unit_of r) * Rabs a <= Q2R e)); [same_comparison|]. rewrite Rabs_R0. lra.
  Qed.

  Lemma dual_within_iff T best y :
    best_worth T r (combine A y) = Some best -> dual_within best y = true <-> nearly_dual r A (Q2R e) T (Q2R h) y.
  Proof.
    intros [bounded attained]%(best_worth_iff _ _ _ _ (Q2R e + Q2R h)). unfold inner in *.
    apply both_iff; [|apply both_iff; [apply forallb_iff|]; same_comparison].
    rewrite at_most_real, real_sub. split.
    - intros low x Hx. apply bounded in Hx; lra.
    - intros all. enough (Q2R best <= Q2R e + Q2R h) by lra. apply attained. intros x Hx%all. lra.
  Qed.
End Tests.

(** A test of [error_at_most], or [None] if the report has a row of the wrong length. *)
Definition error_test (g : game) (i : nat) (A : list N) (h : Q) (p : report) : option (Q -> bool) :=
  let r := means_of g i in
  let h' := reported_value p in
  let primal := match reported_strategy p with
                | None => Some (fun _ => true)
                | Some x => if has_length (size r) x then Some (fun e => primal_within r A h' e x) else None
                end in
  let dual := match reported_dual p with
              | None => Some (fun _ => true)
              | Some y => if has_length (length A) y
                          then option_map (fun best e => dual_within r h' e best y)
                                          (best_worth (target_count g) r (combine A y))
                          else None
              end in
  match primal, dual with
  | Some primal, Some dual => Some (fun e => (Qabs (sub h' h) <=? e) && (primal e && dual e))
  | _, _ => None
  end.

Lemma error_test_iff g i A h p test e :
  error_test g i A h p = Some test -> test e = true <-> error_at_most g i A h p (Q2R e).
Proof.
  unfold error_test, error_at_most.
  destruct (match reported_strategy p with Some _ => _ | None => _ end) as [primal|] eqn:Hx; [|easy].
  destruct (match reported_dual p with Some _ => _ | None => Some _ end) as [dual|] eqn:Hy; intros [= <-].
  rewrite andb_true_iff, at_most_real, real_abs, real_sub. apply and_iff_given. intros He.
  apply (Rle_trans _ _ _ (Rabs_pos _)) in He. apply both_iff.
  - destruct (reported_strategy p); [destruct (has_length _ _); [|easy]|]; injection Hx as <-; [|easy].
    now apply primal_within_iff.
  - destruct (reported_dual p);
      [destruct (has_length (length A) _); [destruct (best_worth _ _ _) eqn:best|]; try easy|];
      injection Hy as <-; [|easy].
    now apply dual_within_iff.
Qed.

Definition check_grade (g : game) (i : nat) (A : list N) (h : Q) (p : report) (tolerance : Q) (verdict : grade)
  : bool :=
  match error_test g i A h p with
  | Some at_most =>
      match verdict with
      | Exact => at_most 0%Q
      | Near => negb (at_most 0%Q) && at_most tolerance
      | Wrong => negb (at_most 0%Q) && negb (at_most tolerance)
      end
  | None => false
  end.

Theorem check_grade_sound g i A h p tolerance verdict :
  check_grade g i A h p tolerance verdict = true -> graded (error_at_most g i A h p) (Q2R tolerance) verdict.
Proof.
  unfold check_grade, graded. destruct (error_test g i A h p) as [test|] eqn:H; [|easy].
  rewrite <- real_0.
  destruct verdict; rewrite <- !(error_test_iff _ _ _ _ _ _ _ H); now destruct (test 0%Q), (test tolerance).
Qed.
