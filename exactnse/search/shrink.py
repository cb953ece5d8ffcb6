"""Confirm a counterexample with the exact solvers alone, and make it as small as single steps can."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ..answers.evidence import Unattainable
from ..checks.judge import attain
from ..lp.effort import Effort, OutOfTime
from ..model.errors import InputError
from ..model.game import Coverage
from ..solvers.monotone import reach_of
from .bounds import Bounds, Orders, Tables
from .claims import Claim
from .view import GameView


@dataclass(frozen=True)
class Candidate:
    """A game, and the profiles that the claim's calls of `profile` return."""

    tables: Tables
    orders: Orders
    profiles: tuple[Coverage, ...]


@dataclass(frozen=True)
class Outcome:
    """What an engine found in one part."""

    verdict: str  # passed, counterexample or undecided
    tried: int
    candidate: Candidate | None = None


def refutation(claim: Claim, bounds: Bounds, candidate: Candidate, effort: Effort) -> GameView | None:
    """The view in which the claim came out false, or None if the candidate is no counterexample."""
    game = bounds.game(candidate.tables, candidate.orders)
    if bounds.monotone and not all(map(reach_of, game.defenders)):
        return None
    rows = ((i, row) for profile in candidate.profiles for i, row in enumerate(profile))
    if any(isinstance(attain(game, i, row, None, effort), Unattainable) for i, row in rows):
        return None

    def given(number: int) -> Coverage:
        if number >= len(candidate.profiles):
            raise InputError("it asked for more profiles than before")
        return candidate.profiles[number]

    view = GameView(game, effort, given)
    return None if claim(view) else view


def shrink(claim: Claim, bounds: Bounds, candidate: Candidate, view: GameView, effort: Effort) -> GameView:
    with suppress(OutOfTime):
        improved = not bounds.identity
        while improved:
            improved = False
            for smaller in _smaller(candidate):
                effort.remaining()
                with suppress(InputError):  # a claim need not make sense of every smaller game
                    if found := refutation(claim, bounds, smaller, effort):
                        candidate, view, improved = smaller, found, True
                        break
    return view


def _drop(entries: Sequence[Any], position: int) -> tuple[Any, ...]:
    return *entries[:position], *entries[position + 1 :]


def _put(entries: Sequence[Any], position: int, value: Any) -> tuple[Any, ...]:
    return *entries[:position], value, *entries[position + 1 :]


def _smaller(candidate: Candidate) -> Iterator[Candidate]:
    tables, size = candidate.tables, len(candidate.orders[0])
    for k in range(size) if size > 1 else ():
        orders = tuple(tuple(j - (j > k) for j in order if j != k) for order in candidate.orders)
        profiles = tuple(tuple(_drop(row, k) for row in profile) for profile in candidate.profiles)
        yield Candidate([[_drop(row, k) for row in table] for table in tables], orders, profiles)
    rows = [(i, table, s) for i, table in enumerate(tables) for s in range(len(table))]
    for i, table, s in rows:
        if len(table) > 1:
            yield replace(candidate, tables=_put(tables, i, _drop(table, s)))
    for i, table, s in rows:
        for k, entry in enumerate(table[s]):
            for lower in sorted({0, entry // 2, entry - 1}) if entry else ():
                yield replace(candidate, tables=_put(tables, i, _put(table, s, _put(table[s], k, lower))))
