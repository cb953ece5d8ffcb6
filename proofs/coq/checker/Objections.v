(** The claim [not-equilibrium]. Each objection contradicts one part of the definition. *)

From ExactNSE.checker Require Export Preferences Profiles Support.

Inductive objection :=
| LessCovered (j : N)
| Unattainable (i : nat) (y : sparse)
| Deviation (i : nat) (x d : list Q) (j : N).

(** Among the least covered targets of c, defender i likes j least. *)
Definition breaks_tie (g : game) (i : nat) (c : N -> Q) (j : N) : bool :=
  let better := likes g i in
  is_target g j && all_targets g (fun k => if better k j || (k =? j)%N then c j <=? c k else c j <? c k).

Lemma breaks_tie_true (g : game) i c v j : represents c (total g v) -> breaks_tie g i c j = true -> WAIC g i v j.
Proof.
  intros Hc [Hj%is_target_true H]%both. split; [split; [easy|]|].
  - intros k Hk. as_binary k. apply (all_targets_true _ _ H) in Hk. rewrite <- !Hc.
    destruct (_ || _); compare_reals; lra.
  - intros k [Hk least]. as_binary k. apply (all_targets_true _ _ H) in Hk. destruct (_ || _) eqn:allowed.
    + apply orb_prop in allowed as [better%likes_true| ->%N.eqb_eq]; auto.
    + specialize (least j Hj). rewrite <- !Hc in least. compare_reals. lra.
Qed.

Definition check_objection (g : game) (t : N) (v : list (list Q)) (o : objection) : bool :=
  let total := totals v in
  is_target g t && is_profile g v &&
  match o with
  | LessCovered j => is_target g j && (total j <? total t)
  | Unattainable i y => is_defender g i && with_sup g i y (fun s => s <? dot (target_count g) (entry (nth i v [])) y)
  | Deviation i x d j =>
      let own := entry d in
      let w := without total v i in
      is_defender g i && attains g i x d && likes g i j t && breaks_tie g i (fun k => add (own k) (w k)) j
  end.

Theorem check_objection_sound g t v o : check_objection g t v o = true -> ~ NSE g (real_profile v) t.
Proof.
  intros [[_ shape]%both H]%both ((attained & _) & (_ & least) & ic). destruct o as [j|i y|i x d j].
  - apply both in H as [Hj%is_target_true less]. specialize (least j Hj).
    rewrite <- !(real_totals g v shape) in least. compare_reals. lra.
  - apply both in H as [Hi%is_defender_true (s & beyond%below_real & bound)%with_sup_true].
    rewrite (real_dot _ _ (real_profile v i)) in beyond by (intros k; apply real_entry).
    specialize (bound _ (attained i Hi)). simpl in bound. lra.
  - apply both in H as [[[Hi%is_defender_true Hd%attains_true]%both better%likes_true]%both tie].
    apply (ic i Hi). exists (real_list d), j. do 2 (split; [easy|]). revert tie. apply breaks_tie_true.
    intros k. now rewrite total_deviate, real_add, real_entry, (real_without g).
Qed.
