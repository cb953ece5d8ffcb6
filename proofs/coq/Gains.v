(** When a deviation gains. For defender i and attacked target t, G holds the targets that i prefers to t, and B the
    others, t among them. A tie goes against the deviator, so i gains exactly when it can put all of B strictly above
    one target of G. *)

From ExactNSE Require Export Sums.

(** * Preferences are strict total orders *)

Lemma prefers_irrefl g i j : ~ prefers g i j j.
Proof. unfold prefers. lia. Qed.

Lemma prefers_trans g i j k l : prefers g i j k -> prefers g i k l -> prefers g i j l.
Proof. unfold prefers. lia. Qed.

Lemma prefers_dec g i j k : {prefers g i j k} + {~ prefers g i j k}.
Proof. apply lt_dec. Qed.

Lemma position_injective order j k : In j order -> position j order = position k order -> j = k.
Proof.
  induction order as [|a order IH]; simpl; [easy|].
  destruct (Nat.eqb_spec a j), (Nat.eqb_spec a k); intros [|] [=]; auto; congruence.
Qed.

Lemma prefers_total g i j k :
  well_formed g -> defender g i -> target g j -> prefers g i j k \/ j = k \/ prefers g i k j.
Proof.
  intros (_ & _ & wf) Hi Hj. destruct (wf i Hi) as (_ & listed & _).
  pose proof (position_injective (preference g i) j k (proj2 (listed j) Hj)). unfold prefers. lia.
Qed.

(** * Attainable sets *)

Lemma attainable_nonneg g i v j : attainable g i v -> target g j -> 0 <= v j.
Proof. intros (x & _ & H) Hj. now apply H. Qed.

Lemma coverage_nonneg g i x j :
  well_formed g -> defender g i -> strategy (resources g i) x -> target g j -> 0 <= coverage (resources g i) x j.
Proof.
  intros (_ & _ & wf) Hi Hx Hj. destruct (wf i Hi) as (_ & _ & _ & entries).
  destruct (resources g i), Hx as [positive _]; simpl.
  - apply sum_nonneg. intros. apply Rmult_le_pos; auto.
  - apply Rplus_le_le_0_compat, sum_nonneg; intros; try apply Rmult_le_pos; auto using delta_nonneg.
Qed.

Lemma coverage_attainable g i x :
  well_formed g -> defender g i -> strategy (resources g i) x -> attainable g i (coverage (resources g i) x).
Proof. intros wf Hi Hx. exists x. split; [easy|]. split; [now apply coverage_nonneg|]. destruct (mode g); lra. Qed.

(** Under SSAS the attainable set is closed downward. *)
Lemma attainable_below g i v d :
  mode g = SSAS -> attainable g i v -> (forall j, target g j -> 0 <= d j <= v j) -> attainable g i d.
Proof.
  intros ssas (x & Hx & H) below. exists x. split; [easy|]. intros j Hj.
  specialize (H j Hj). specialize (below j Hj). rewrite ssas in *. lra.
Qed.

(** * The other defenders' coverage *)

Definition others (g : Game) (v : profile) (i : nat) : vector := fun j => total g v j - v i j.

Lemma total_deviate g v i d j : defender g i -> total g (deviate v i d) j = d j + others g v i j.
Proof.
  intros Hi. unfold others, total.
  rewrite (sum_ext _ _ (fun k => v k j + delta i k * (d j - v k j))), sum_plus, sum_delta; [lra|easy|].
  intros k _. unfold deviate, delta. rewrite Nat.eqb_sym. destruct (Nat.eqb i k); lra.
Qed.

Lemma others_nonneg g v i j :
  (forall k, defender g k -> attainable g k (v k)) -> defender g i -> target g j -> 0 <= others g v i j.
Proof.
  intros attained Hi Hj. unfold others, total.
  enough (v i j <= sum (defenders g) (fun k => v k j)) by lra.
  apply (term_le_sum _ (fun k => v k j)); [|easy]. intros k Hk. now apply (attainable_nonneg g k), Hj; apply attained.
Qed.

(** * Gains *)

(** The total coverage c has all of B strictly above one target of G. *)
Definition gains (g : Game) (i t : nat) (c : vector) : Prop :=
  exists j, target g j /\ prefers g i j t /\ forall k, target g k -> ~ prefers g i k t -> c j < c k.

Lemma gains_ext g i t c c' : (forall j, target g j -> c j = c' j) -> gains g i t c -> gains g i t c'.
Proof. intros same (j & Hj & better & above). exists j. repeat split; auto. intros k Hk. rewrite <- !same; auto. Qed.

Lemma best_response_exists g c t : target g t -> exists k, best_response g c k.
Proof.
  intros Ht. destruct (least_exists (targets g) (fun _ => True) c) as (k & Hk & _ & least); [now exists t|].
  exists k. split; auto.
Qed.

(** The attacker who breaks ties against i always has a choice. *)
Lemma WAIC_exists g i v : well_formed g -> defender g i -> exists t, WAIC g i v t.
Proof.
  intros wf Hi. destruct (best_response_exists g (total g v) O) as [k Hk]; [apply wf|].
  destruct (least_exists (targets g) (best_response g (total g v)) (fun j => - INR (position j (preference g i))))
    as (t & Ht & best & worst); [exists k; split; [apply Hk|easy]|].
  exists t. split; [easy|]. intros j Hj. specialize (worst j (proj1 Hj) Hj).
  destruct (prefers_total g i j t wf Hi (proj1 Hj)) as [|[|worse%lt_INR]]; auto. lra.
Qed.

Lemma WAIC_gains g i v t t' : WAIC g i v t' -> prefers g i t' t -> gains g i t (total g v).
Proof.
  intros [[Ht' least] worst] better. exists t'. repeat split; auto. intros k Hk not_better.
  apply Rnot_le_lt. intros tie. apply not_better.
  destruct (worst k) as [| ->]; eauto using prefers_trans.
  split; [easy|]. intros j Hj. specialize (least j Hj). lra.
Qed.

Lemma gains_WAIC g i v t t' : gains g i t (total g v) -> WAIC g i v t' -> prefers g i t' t.
Proof.
  intros (j & Hj & _ & above) [[Ht' least] _]. destruct (prefers_dec g i t' t) as [|worse]; [easy|].
  specialize (above t' Ht' worse). specialize (least j Hj). lra.
Qed.

Theorem IC_iff_no_gain g i v t : well_formed g -> defender g i ->
  IC g i v t <-> forall d, attainable g i d -> ~ gains g i t (fun j => d j + others g v i j).
Proof.
  intros wf Hi. split.
  - intros ic d Hd gain. apply ic. destruct (WAIC_exists g i (deviate v i d) wf Hi) as [t' waic].
    exists d, t'. split; [|split]; auto. eapply gains_WAIC, waic.
    revert gain. apply gains_ext. intros. now rewrite total_deviate.
  - intros no_gain (d & t' & Hd & better & waic). apply (no_gain d Hd).
    generalize (WAIC_gains _ _ _ _ _ waic better). apply gains_ext. intros. now apply total_deviate.
Qed.

(** The same read forward: after a deviation that gains nothing, some target of B is least covered. *)
Lemma no_gain_least g i t c :
  target g t -> ~ gains g i t c -> exists k, ~ prefers g i k t /\ best_response g c k.
Proof.
  intros Ht no_gain.
  destruct (least_exists (targets g) (fun k => ~ prefers g i k t) c) as (k & Hk & in_B & least).
  { exists t. split; [easy|apply prefers_irrefl]. }
  exists k. repeat split; auto. intros j Hj. destruct (prefers_dec g i j t); auto.
  apply Rnot_lt_le. intros lower. apply no_gain. exists j. repeat split; auto.
  intros m Hm Bm. specialize (least m Hm Bm). lra.
Qed.
