(** The claim [targets]: which targets are attacked in an equilibrium, and which of those are efficient. *)

From ExactNSE.checker Require Export Cuts Equilibria Trees.

(** Whether every defender prefers some one target to t. *)
Definition is_inefficient (g : game) : N -> bool :=
  let each := map (likes g) (seq 0 (defenders g)) in
  let candidates := range (target_count g) in
  fun t => if find (fun j => forallb (fun better => better j t) each) candidates then true else false.

Lemma is_inefficient_iff g t : is_inefficient g t = true <-> inefficient g t.
Proof.
  assert (all_like : forall j, forallb (fun better => better j t) (map (likes g) (seq 0 (defenders g))) = true
                               <-> forall i, defender g i -> prefers g i j t).
  { intros j. rewrite forallb_forall, <- Forall_forall, Forall_map, Forall_forall.
    setoid_rewrite likes_true. setoid_rewrite in_seq. split; intros H i Hi; apply H; unfold defender in *; lia. }
  unfold is_inefficient. destruct (find _ _) as [j|] eqn:found; split; try easy.
  - apply find_some in found as [Hj%in_range H]. exists j. now rewrite <- all_like.
  - intros (j & Hj & H). as_binary j. apply all_like in H.
    now rewrite (find_none _ _ found j) in H by now apply in_range.
Qed.

Definition label_of (labels : list label) (t : N) : label := nth t labels Undecided.
Definition is_claimed (l : label) : bool := match l with Undecided => false | _ => true end.

(** The label is the right one for a target that is [attacked], or is not. *)
Definition fits (g : game) : N -> bool -> label -> bool :=
  let beaten := is_inefficient g in
  fun t attacked l =>
    match l, attacked with
    | Efficient, true => negb (beaten t)
    | Inefficient, true => beaten t
    | NotAttacked, false | Undecided, _ => true
    | _, _ => false
    end.

Lemma fits_true (g : game) (t : N) (attacked : bool) l : fits g t attacked l = true ->
  (if attacked then exists v, NSE g v t else forall v, ~ NSE g v t) -> deserves g t l.
Proof.
  unfold fits. destruct l, attacked; try easy; intros H; split; auto.
  - unfold efficient. rewrite <- is_inefficient_iff. now destruct (is_inefficient g t).
  - now apply is_inefficient_iff.
Qed.

Inductive finding := Attacked (v : list (list Q)) (proof : deterrence) | Refuted (steps : tree).

Inductive labelling := TargetByTarget (findings : list (N * finding)) | ByCuts (cuts : list cut).

Definition check_labels (g : game) (labels : list label) (proof : labelling) : bool :=
  let right := fits g in
  has_length (targets g) labels && existsb is_claimed labels &&
  match proof with
  | TargetByTarget findings =>
      one_for_each g (fun t => is_claimed (label_of labels t)) (fun t found =>
        match found with
        | Attacked v proof => right t true (label_of labels t) && check_equilibrium g t v proof
        | Refuted steps => right t false (label_of labels t) && check_tree g None t steps
        end) findings
  | ByCuts [first; second] =>
      let attacked := before_both g first second in
      check_cuts g first second && all_targets g (fun t => right t (attacked t) (label_of labels t))
  | ByCuts _ => false
  end.

Theorem check_labels_sound (g : game) labels proof :
  well_formed g -> check_labels g labels proof = true -> holds g (Labels labels).
Proof.
  intros wf [_ H]%both t Ht. as_binary t. fold (label_of labels t).
  destruct proof as [findings|[|first [|second [|]]]]; try easy.
  - destruct (is_claimed (label_of labels t)) eqn:claimed; [|now destruct (label_of labels t)].
    destruct (one_for_each_true _ _ _ _ H t Ht claimed) as [[v proof|steps] [right passed]%both].
    + apply (fits_true _ _ _ _ right). eauto using check_equilibrium_sound.
    + apply (fits_true _ _ _ _ right). intros v. now apply (check_tree_sound g None t steps).
  - apply both in H as [cuts right]. eapply fits_true; [apply (all_targets_true _ _ right), Ht|].
    now apply check_cuts_sound.
Qed.
