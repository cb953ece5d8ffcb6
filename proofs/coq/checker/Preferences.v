(** Preferences, read from a table of positions. *)

From ExactNSE Require Export Gains.
From ExactNSE.checker Require Export Tables.

Fixpoint positions_from (start : N) (l : list N) : table N :=
  match l with [] => empty | k :: rest => set k start (positions_from (N.succ start) rest) end.
Definition rank (l : list N) : N -> N := get (N.of_nat (length l)) (positions_from 0 l).

Lemma rank_position l (j : N) : N.to_nat (rank l j) = position j (map N.to_nat l).
Proof.
  enough (H : forall start last : N, N.to_nat last = (start + length l)%nat ->
              N.to_nat (get last (positions_from start l) j) = (start + position j (map N.to_nat l))%nat).
  { apply (H 0%N). lia. }
  induction l as [|k l IH]; intros start last Hlast; simpl in *; [now rewrite get_empty|].
  rewrite get_set. destruct (Nat.eqb k j); [|rewrite IH]; lia.
Qed.

Lemma position_listed j l : (position j l < length l)%nat -> In j l.
Proof. induction l as [|k l IH]; simpl; [lia|]. destruct (Nat.eqb_spec k j); [auto|]. right. apply IH. lia. Qed.

(** [likes g i j k] decides whether i prefers j to k. *)
Definition likes (g : game) (i : nat) : N -> N -> bool :=
  let place := rank (order (player_of g i)) in fun j k => (place j <? place k)%N.

Lemma likes_true g i j k : likes g i j k = true <-> prefers g i j k.
Proof. unfold likes. now rewrite less_binary, !rank_position. Qed.

Lemma likes_not g i j k : negb (likes g i j k) = true <-> ~ prefers g i j k.
Proof. now rewrite negb_true_iff, <- not_true_iff_false, likes_true. Qed.

(** The sets G and B of defender i, when t is attacked. *)
Definition in_G (g : game) (i : nat) (t : N) : N -> bool := let better := likes g i in fun j => better j t.
Definition in_B (g : game) (i : nat) (t : N) : N -> bool := let better := likes g i in fun j => negb (better j t).

Definition no_target (g : game) (A : N -> bool) : bool := all_targets g (fun j => negb (A j)).

Lemma no_target_true g A : no_target g A = true -> forall j : N, target g j -> A j <> true.
Proof. intros H j Hj. now apply not_true_iff_false, negb_true_iff, (all_targets_true _ _ H). Qed.
