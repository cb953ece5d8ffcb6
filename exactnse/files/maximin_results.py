"""A float MaximinCov result: JSON, a solver's file, an array of weights, or scipy's OptimizeResult."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from numbers import Number
from typing import Any

from ..checks.float_maximin import Reported
from ..model.errors import InputError, at, quote
from ..model.game import Game, Moves
from ..model.names import Names, as_list
from ..model.numbers import add_up, exact
from . import lp_export
from .cells import PLAIN, Line, split, to_points
from .documents import keyed
from .entries import Entry, Text
from .profiles import ASIDES, by_target, numbers, strategy
from .solver_files import SolverOutput, gurobi_json, read_solution


def read_maximin(game: Game, i: int, targets: Sequence[int], entry: Entry) -> Reported:
    moves, content = game.defenders[i].moves, entry.content
    with at(entry.place):
        if isinstance(content, Text):
            said = _from_text(content.text, moves, targets)
        elif isinstance(content, Mapping) and "SolutionInfo" in content:
            said = _from_solver(gurobi_json(content), moves, targets)
        elif isinstance(content, Mapping) and {"x", "fun"} <= set(content):
            said = _from_scipy(content, moves, len(targets))
        elif isinstance(content, Mapping):
            said = _from_keys(game, i, targets, entry)
        elif isinstance(content, Number | str):
            said = Reported((exact(content),))
        else:
            said = _from_vector(as_list(content, "the result"), moves, None)
    if said.dual and add_up(said.dual) < 0:  # solvers differ on the sign of a dual
        return replace(said, dual=tuple(-weight for weight in said.dual))
    return said


def _from_keys(game: Game, i: int, targets: Sequence[int], entry: Entry) -> Reported:
    if any(str(key).strip().lower() in ("coverage", "strategies") for key in entry.content):
        raise InputError("is a profile, not a MaximinCov result: leave out --defender")
    found = keyed(entry.content, ("value", "strategy", "dual", "defender", "targets"), ASIDES, entry.place)
    if "value" not in found and "strategy" not in found:
        raise InputError("needs the key 'value' or 'strategy'")
    if "defender" in found and game.defender_names.find(found["defender"]) != i:
        raise InputError(f"is for defender {quote(found['defender'])}, not {quote(game.defenders[i].name)}")
    order = game.target_names.find_all(as_list(found["targets"], "'targets'")) if "targets" in found else targets
    if set(order) != set(targets):
        raise InputError("its 'targets' are not the ones asked for; name them with --targets")
    with at("value"):
        values = (exact(found["value"]),) if "value" in found else ()
    with at("strategy"):
        weights = strategy(game.defenders[i].moves, found["strategy"]) if "strategy" in found else None
    if "dual" not in found:
        return Reported(values, weights)
    with at("dual"):
        dual = dict(
            zip(order, by_target(Names("target", (game.targets[k] for k in order)), found["dual"]), strict=True)
        )
    return Reported(values, weights, tuple(dual[k] for k in targets))


def _from_vector(entries: list[Any], moves: Moves, value: Fraction | None) -> Reported:
    """The weights, with or without the level h as one more variable, last or first."""
    if len(entries) != moves.size + 1:
        return Reported(() if value is None else (value,), strategy(moves, entries))
    x = numbers(entries, [f"entry {s + 1}" for s in range(len(entries))])

    def misfit(level: Fraction, weights: Sequence[Fraction]) -> Fraction:
        return moves.imbalance(weights)[0] + (0 if value is None else abs(level - value))

    first = value is not None and misfit(x[0], x[1:]) < misfit(x[-1], x[:-1])
    level, weights = (x[0], x[1:]) if first else (x[-1], x[:-1])
    return Reported(_stated(level, value), weights)


def _stated(level: Fraction, objective: Fraction | None) -> tuple[Fraction, ...]:
    """One value if the variable h and the objective agree to the digits printed, and else both."""
    if objective is None:
        return (level,)
    if abs(level - objective) <= abs(level) / 10**5:
        return (max(level, objective, key=lambda x: x.denominator),)
    return level, objective


def _from_scipy(result: Mapping[str, Any], moves: Moves, count: int) -> Reported:
    if result["x"] is None or result["fun"] is None:
        raise InputError(f"holds no solution: {result.get('message', 'the solver failed')}")
    with at("fun"):
        value = abs(exact(result["fun"]))
    with at("x"):
        said = _from_vector(as_list(result["x"], "it"), moves, value)
    rows = result.get("ineqlin")
    marginals = as_list(rows["marginals"], "marginals") if isinstance(rows, Mapping) and "marginals" in rows else []
    if len(marginals) != count:
        return said
    return replace(said, dual=numbers(marginals, [f"marginal {k + 1}" for k in range(count)]))


def _from_text(text: str, moves: Moves, targets: Sequence[int]) -> Reported:
    lines, delimiter = split(text, 1, lambda cell: bool(PLAIN.fullmatch(cell)))
    cells = Line(1, [cell for line in lines if not line.comment for cell in line.cells])
    if cells.cells and all(map(PLAIN.fullmatch, cells.cells)):
        to_points([cells], delimiter)
        return _from_vector(cells.cells, moves, None)
    rows = [name for name, *_ in lp_export.rows(moves, targets)]
    return _from_solver(read_solution(text, lp_export.columns(moves), rows), moves, targets)


def _from_solver(output: SolverOutput, moves: Moves, targets: Sequence[int]) -> Reported:
    columns, rows = lp_export.columns(moves), [f"t{k + 1}" for k in targets]
    advice = "solve the file that `maximin --write-lp` writes for this defender and these targets"
    if strange := sorted(output.columns.keys() - set(columns)):
        raise InputError(f"unknown variable {quote(strange[0])}; {advice}")
    if missing := [] if output.sparse and output.columns else [x for x in columns if x not in output.columns]:
        raise InputError(f"has no value for the variable {quote(missing[0])}; {advice}")
    if output.rows and {name for name in output.rows if re.fullmatch(r"t\d+", name)} != set(rows):
        raise InputError(f"its rows are for other targets; {advice}")
    *weights, level = numbers([output.columns.get(x, 0) for x in columns], [f"variable {x}" for x in columns])
    with at("objective"):
        objective = None if output.objective is None else abs(exact(output.objective))
    dual = None
    if all(name in output.duals for name in rows):
        given = numbers([output.duals[name] for name in rows], [f"row {name}" for name in rows])
        dual = tuple(weight * lp_export.row_factor(moves) for weight in given)
    return Reported(_stated(level, objective), tuple(weights), dual, output.six_digits)
