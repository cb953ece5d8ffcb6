"""A certificate's proof as a term of checker/Checker.v. It is not trusted: a slip here proves nothing false."""

from collections.abc import Callable
from typing import Any

from .games import CoqGame
from .shapes import choice, fields, items, lines, listed, mapping, optional, row, rows, weights


def translate_proof(proof: Any, kind: str, game: CoqGame) -> str:
    if kind in ("equilibrium", "near"):
        return f"Deterred ({_deterrence(proof, game)})"
    if kind == "not-equilibrium":
        return f"Objected ({_objection(proof, game)})"
    if kind == "no-equilibrium":
        return f"Closed {_by_target(proof, 'proof', game, _tree)}"
    if kind == "targets" and isinstance(proof, list):
        return f"Labelled (ByCuts {lines(_cut(cut, game) for cut in proof)})"
    if kind == "targets":
        return f"Labelled (TargetByTarget {_by_target(proof, 'proof', game, _finding)})"
    return f"Bounded ({_witness(proof, game)})"


def _by_target(value: Any, what: str, game: CoqGame, part: Callable[[Any, CoqGame], str]) -> str:
    return lines(f"({game.target(key)}%N, {part(one, game)})" for key, one in mapping(value, what).items())


def _weights(value: Any, game: CoqGame) -> str:
    return weights(value, "weights", game.targets)


def _all_weights(values: Any, what: str, game: CoqGame) -> str:
    return listed(_weights(one, game) for one in items(values, what))


def _witness(proof: Any, game: CoqGame) -> str:
    strategy, dual = fields(proof, "witness", "strategy", "dual")
    return f"Witness {row(strategy, 'strategy')} {_weights(dual, game)}"


def _deterrence(proof: Any, game: CoqGame) -> str:
    strategies, deterrents = fields(proof, "proof", "strategies", "deterrents")
    each = (
        f"ForAll {_weights(one, game)}"
        if game.mode == "ssas"
        else f"ForEach {_by_target(one, 'deterrent', game, _weights)}"
        for one in items(deterrents, "deterrents")
    )
    return f"Deterrence {rows(strategies, 'strategies')} {lines(each)}"


def _objection(proof: Any, game: CoqGame) -> str:
    reason = choice(mapping(proof, "proof").get("reason"), "reason", ("less-covered", "unattainable", "deviation"))
    if reason == "less-covered":
        _, target = fields(proof, "proof", "reason", "target")
        return f"LessCovered {game.target(target)}"
    if reason == "unattainable":
        _, defender, separating = fields(proof, "proof", "reason", "defender", "weights")
        return f"Unattainable {game.defender(defender)} {_weights(separating, game)}"
    _, defender, x, d, target = fields(proof, "proof", "reason", "defender", "strategy", "coverage", "target")
    return f"Deviation {game.defender(defender)} {row(x, 'strategy')} {row(d, 'coverage')} {game.target(target)}"


def _tree(steps: Any, game: CoqGame) -> str:
    return lines(
        _deviation(step, game) if "rule" in mapping(step, "step") else _leaf(step, game)
        for step in items(steps, "tree")
    )


def _deviation(step: dict[str, Any], game: CoqGame) -> str:
    if choice(step["rule"], "rule", ("cases", "floor", "slide")) == "slide":
        _, defender, strategy, shifts = fields(step, "step", "rule", "defender", "strategy", "shifts")
        rule = f"(Slide {_by_target(shifts, 'shifts', game, lambda shift, _: row(shift, 'shift'))})"
    else:
        _, defender, strategy = fields(step, "step", "rule", "defender", "strategy")
        rule = "Cases" if step["rule"] == "cases" else "Floor"
    return f"Deviate {rule} {game.defender(defender)} {row(strategy, 'strategy')}"


def _leaf(step: dict[str, Any], game: CoqGame) -> str:
    fields(step, "leaf", "multipliers", *(["box"] if "box" in step else []))
    box = _all_weights(step["box"], "box", game) if "box" in step else None
    return f"Leaf {_all_weights(step['multipliers'], 'multipliers', game)} {optional(box)}"


def _finding(found: Any, game: CoqGame) -> str:
    if isinstance(found, list):
        return f"Refuted {_tree(found, game)}"
    coverage, proof = fields(found, "an attacked target", "coverage", "proof")
    return f"Attacked {rows(coverage, 'coverage')} ({_deterrence(proof, game)})"


def _cut(cut: Any, game: CoqGame) -> str:
    last, *sides = fields(cut, "cut", "last", "held", "broken")
    held, broken = (optional(None if side is None else _witness(side, game)) for side in sides)
    return f"Cut {game.target(last)} {held} {broken}"
