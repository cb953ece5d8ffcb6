(** Whether a certificate is about a given game. No theorem rests on this: the one that is proved speaks of the given
    game itself. *)

From ExactNSE.checker Require Export Games.

Definition same_row (s s' : row) : bool := vanishes (entries s ++ map_entries Qopp (entries s')).
Definition same_edge (e e' : N * N) : bool := (fst e =? fst e')%N && (snd e =? snd e')%N.

Definition same_means (r r' : means) : bool :=
  match r, r' with
  | Table rows, Table rows' => all_pairs same_row rows rows'
  | Graph source sink edges, Graph source' sink' edges' =>
      all_pairs same_edge ((source, sink) :: edges) ((source', sink') :: edges')
  | _, _ => false
  end.

Definition same_player (p p' : player) : bool :=
  all_pairs N.eqb (order p) (order p') && same_means (plays p) (plays p').

Definition same_game (given stated : game) : bool :=
  match game_mode given, game_mode stated with Clearance, Clearance | SSAS, SSAS => true | _, _ => false end &&
  check_game stated && all_pairs same_player (players given) (players stated).
