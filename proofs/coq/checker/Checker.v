(** The checker of certificate format 1, and its one theorem. *)

From ExactNSE.checker Require Export Games Labels Maximin Objections Reports.

Inductive evidence :=
| Deterred (proof : deterrence)
| Objected (o : objection)
| Closed (trees : list (N * tree))
| Labelled (proof : labelling)
| Bounded (w : witness).

Definition check_claim (g : game) (c : claim) (e : evidence) : bool :=
  match c, e with
  | IsEquilibrium t v, Deterred proof => check_equilibrium g t v proof
  | NearEquilibrium t v around distance tolerance, Deterred proof =>
      check_equilibrium g t v proof && check_distance g v around distance && (distance <=? tolerance)
  | NotEquilibrium t v, Objected o => check_objection g t v o
  | NoEquilibrium only inside, Closed trees => check_trees g only inside trees
  | Labels labels, Labelled proof => check_labels g labels proof
  | Maximin i A h, Bounded (Witness x y) => check_maximin g i A h x y
  | MaximinResult i A h p tolerance verdict, Bounded (Witness x y) =>
      check_maximin g i A h x y && check_grade g i A h p tolerance verdict
  | _, _ => false
  end.

Definition check (g : game) (c : claim) (e : evidence) : bool := if check_game g then check_claim g c e else false.

(** What to tell the user, given the result of [check]. *)
Inductive outcome := Accepted | GameRefused | ProofRefused.
Definition outcome_of (g : game) (accepted : bool) : outcome :=
  if accepted then Accepted else if check_game g then ProofRefused else GameRefused.

(** If the checker returns true, the game is one of the paper's and the claim holds of it. *)
Theorem check_sound (g : game) (c : claim) (e : evidence) : check g c e = true -> well_formed g /\ holds g c.
Proof.
  unfold check. destruct (check_game g) eqn:wf; [apply check_game_sound in wf|easy]. intros H. split; [easy|].
  destruct c, e as [| | | |[x y]]; try discriminate H; cbn [check_claim] in H.
  - eapply check_equilibrium_sound; eauto.
  - apply both in H as [[? ?]%both ?%at_most_real]. cbn [holds].
    eauto using check_equilibrium_sound, check_distance_sound.
  - eapply check_objection_sound; eauto.
  - eapply check_trees_sound; eauto.
  - eapply check_labels_sound; eauto.
  - eapply check_maximin_sound; eauto.
  - apply both in H as [? ?]. split; eauto using check_maximin_sound, check_grade_sound.
Qed.
