"""A certificate as two Coq files: Main.v, with the game and the theorem, and Evidence.v, which nobody need read."""

from dataclasses import dataclass
from typing import Any

from .claims import CoqClaim, translate_claim
from .evidence import translate_proof
from .games import CoqGame, translate_game
from .shapes import Malformed, comment, fields

OTHER_GAME = "the certificate is about a different game"
HEADING = "(** A theorem written by exactnse. `make` checks it, with nothing but Coq."

_MAIN = """\
{heading}

    Spec.v holds the definitions of Song, Ling and Fang (arXiv 2311.16392). checker/Data.v says how to read the game
    below, and checker/Claims.v has the other terms. Coq checks everything else. *)

From ExactNSE.checker Require Import Claims.
From ExactNSE.checker Require Checker SameGame.
From ExactNSE Require Evidence.
Open Scope exact_scope.

(** * The game. A player lists its targets from the one that it would most like attacked, then its resources. *)

{legend}
Definition data : game := {game}.

Definition g : Game := real_game data.
{definitions}
(** * The checker's run *)
{comparison}
Definition claimed : claim := {claim}.
Definition accepted : bool := Checker.check data claimed Evidence.proof.
Strategy expand [accepted].
Compute Checker.outcome_of data accepted.

(** * The theorem *)

{words}
Theorem certified :
  well_formed g /\\
  {theorem}.
Proof. exact (Checker.check_sound data claimed Evidence.proof (eq_refl true <: accepted = true)). Qed.
"""
_COMPARISON = """
Definition same : bool := SameGame.same_game data Evidence.its_game.
Compute same.
Example the_certificate_is_about_this_game : same = true := eq_refl true <: same = true.
"""
_EVIDENCE = """\
(** The certificate's proof, as data for the checker. The theorem in Main.v does not mention it. *)

From ExactNSE.checker Require Import Checker.
Open Scope exact_scope.

Definition proof : evidence := {proof}.
"""


@dataclass(frozen=True)
class Theorem:
    """The text of the two files, and what they prove if Coq accepts them."""

    main: str
    evidence: str
    words: str


def translate(certificate: Any) -> tuple[CoqGame, CoqClaim, str]:
    """The game, the claim and the proof. Raises `Malformed`."""
    version, game, claim, proof = fields(certificate, "certificate", "format", "game", "claim", "proof")
    if type(version) is not int or version != 1:
        raise Malformed("format: this checker reads format 1 only")
    stated = translate_game(game)
    return stated, translate_claim(claim, stated), translate_proof(proof, claim["kind"], stated)


def state(certificate: Any, expected: Any = None) -> Theorem:
    """Given an `expected` game, the theorem is about that one, and Coq compares its numbers with the certificate's."""
    stated, claim, proof = translate(certificate)
    game = stated if expected is None else translate_game(expected)
    if game.names() != stated.names():
        raise Malformed(OTHER_GAME)
    evidence, comparison = _EVIDENCE.format(proof=proof), ""
    if game.term != stated.term:
        evidence, comparison = f"{evidence}\nDefinition its_game : game := {stated.term}.\n", _COMPARISON
    main = _MAIN.format(
        heading=HEADING,
        legend="\n".join(comment(f"target {k} = {target}") for target, k in game.targets.items()),
        game=game.term,
        definitions="".join(f"\nDefinition {name} : {body}.\n" for name, body in claim.definitions.items()),
        comparison=comparison,
        claim=claim.term,
        words=comment(f"In this game, {claim.words}.".replace("'", "").replace("(s)", "s")),
        theorem=claim.theorem,
    )
    size = f"{len(game.defenders)} defender(s), {len(game.targets)} target(s)"
    return Theorem(main, evidence, f"In this {game.mode} game ({size}), {claim.words}.")
