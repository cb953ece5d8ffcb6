"""Profiles and float results: JSON, a table with a row for each defender, or Python values."""

import re
from collections.abc import Mapping
from typing import Any

from ..model.errors import InputError, at, quote
from ..model.game import Coverage, Game, Moves, Profile
from ..model.names import Names, as_list
from ..model.numbers import Vector, exact
from .documents import keyed
from .entries import Entry, Text
from .tables import Table, TableReader

# What our own output and most scripts put beside a result.
ASIDES = (
    "verdict",
    "reason",
    "method",
    "efficient",
    "routes",
    "witness",
    "faults",
    "tolerance",
    "distance",
    "id",
    "name",
    "solver",
    "status",
    "seed",
    "time",
    "seconds",
)
_TARGET_HEADINGS = ("target", "attacked", "attacked target", "attacked_target")
_TARGET_LINE = re.compile(r'[#\s"]*(?:attacked[ _]target|attacked|target)"?\s*[:=,;\t ]\s*"?([^"]+?)["\s,;]*$', re.I)


def read_profile(game: Game, entry: Entry, target: object = None) -> Profile:
    """`target` stands in for the profile's own."""
    with at(entry.place):
        if _is_maximin(entry.content):
            raise InputError("is a MaximinCov result, not a profile: judge it with check-float --defender NAME")
        if isinstance(entry.content, Text):
            headings = ("defender", *_TARGET_HEADINGS)
            reader = TableReader(game.target_names, exact, len(game.defenders), headings, _TARGET_LINE)
            found = _from_table(game, reader.parse(entry.content.text))
        elif isinstance(entry.content, Mapping):
            found = keyed(entry.content, ("target", "coverage", "strategies"), ASIDES, entry.place)
        else:
            found = {"coverage": entry.content}
        named = found.get("target") if target is None else target
        t = None if named is None else game.target_names.find(named)
        strategies = None
        if "strategies" in found:
            with at("strategies"):
                strategies = _rows(game, found["strategies"], True)
        if "coverage" in found:
            with at("coverage"):
                return Profile(t, _rows(game, found["coverage"], False), strategies)
        if strategies is None:
            raise InputError("needs the key 'coverage' or 'strategies'")
        derived = tuple(d.moves.coverage(x) for d, x in zip(game.defenders, strategies, strict=True))
        return Profile(t, derived, strategies, derived=True)


def _is_maximin(content: Any) -> bool:
    if isinstance(content, Text):
        return bool(re.search(r"^(c )?(# Objective value =|Model status|Problem: )", content.text, re.M))
    keys = set(content) if isinstance(content, Mapping) else set()
    return "coverage" not in keys and ({"x", "fun"} <= keys or {"value", "strategy"} <= keys)


def _from_table(game: Game, table: Table) -> dict[str, Any]:
    rows = []
    for place, row in zip(table.places, table.rows, strict=True):
        with at(place):
            rows.append(numbers(row, [f"target {quote(name)}" for name in game.targets]))
    said = {cell for heading in _TARGET_HEADINGS for cell in table.extras.get(heading, []) if cell}
    said |= {match[1] for line in table.remarks if (match := _TARGET_LINE.match(line))}
    if len(said) > 1:
        raise InputError(f"names more than one attacked target: {', '.join(map(quote, sorted(said)))}")
    found: dict[str, Any] = {"coverage": rows, "target": next(iter(said), None)}
    labels = table.extras.get("defender") or table.extras.get("")
    if labels and len(labels) == len(rows) and all(labels):
        known = [game.defender_names.get(name) is not None for name in labels]
        counting = any(labels == [str(first + r) for r in range(len(rows))] for first in (0, 1))
        if all(known) or not counting:
            game.defender_names.find_all(labels)
            found["coverage"] = dict(zip(labels, rows, strict=True))
    return found


def _rows(game: Game, value: Any, strategies: bool) -> Coverage:
    names = game.defender_names
    if isinstance(value, Mapping):
        given = dict(zip(names.find_all(value), value.values(), strict=True))
        for i, name in enumerate(names.names):
            if i not in given:
                raise InputError(f"defender {quote(name)} is missing")
        value = [given[i] for i in range(len(given))]
    rows = as_list(value, "it")
    if len(rows) != len(names.names):
        raise InputError(f"has {len(rows)} rows, but needs one for each of the {len(names.names)} defenders")
    read = []
    for defender, row in zip(game.defenders, rows, strict=True):
        with at(f"defender {quote(defender.name)}"):
            read.append(strategy(defender.moves, row) if strategies else by_target(game.target_names, row))
    return tuple(read)


def numbers(entries: list[Any], places: list[str]) -> Vector:
    read = []
    for entry, place in zip(entries, places, strict=True):
        try:
            read.append(exact(entry))
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
    return tuple(read)


def by_target(targets: Names, row: Any) -> Vector:
    return numbers(targets.spread(row, "a row"), [f"target {quote(name)}" for name in targets.names])


def strategy(moves: Moves, row: Any) -> Vector:
    """Schedule weights, or edge flows in the order of the edges."""
    entries = as_list(row, "a strategy")
    if len(entries) != moves.size:
        raise InputError(f"has {len(entries)} entries, but needs one for each of the {moves.size} {moves.entry}s")
    return numbers(entries, [f"{moves.entry} {s + 1}" for s in range(moves.size)])
