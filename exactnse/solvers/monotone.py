"""Monotone schedules under SSAS, any number of defenders (the paper's Theorem 2, with the appendix's tie rule).

A monotone schedule covers B_i(t) least at t, so MaximinCov over B_i(t) is the largest entry of column t: no LP.
"""

from fractions import Fraction
from itertools import pairwise

from ..model.game import Defender, Game
from ..model.numbers import ONE, ZERO, picker
from ..model.schedules import Schedules
from .evidence import ALL, Equilibrium


def applies(game: Game) -> bool:
    return game.ssas and all(map(is_monotone, game.defenders))


def is_monotone(defender: Defender) -> bool:
    """Whether every schedule covers a less preferred target at least as much."""
    moves = defender.moves
    if isinstance(moves, Schedules):
        return all(row == tuple(sorted(row)) for row in map(picker(defender.order), moves.rows))
    return all(moves.best({j: ONE, k: -ONE})[0] <= 0 for j, k in pairwise(defender.order))


def _reach(defender: Defender) -> list[Fraction] | list[int]:
    moves = defender.moves
    if not isinstance(moves, Schedules):
        return [int(name in moves.entering) for name in moves.targets]
    peaks = [max(set(column)) for column in zip(*moves.rows, strict=True)]  # `set` is the quicker pass
    return peaks if moves.scale == 1 else [Fraction(top, moves.scale) for top in peaks]


def construct(game: Game) -> Equilibrium:
    defenders, every = game.defenders, range(len(game.targets))
    reach = [_reach(defender) for defender in defenders]
    strongest = [max(row[t] for row in reach) for t in every]  # the paper's F
    level = min(strongest)

    def cover(t: int, star: int) -> int | None:
        """A defender that is strongest on t and would rather see `star` attacked."""
        fits = (i for i, d in enumerate(defenders) if reach[i][t] == strongest[t] and d.rank[star] < d.rank[t])
        return next(fits, None)

    star = strongest.index(level)
    for t in every:  # "no one can cover t for star" is transitive, so one pass ends at a minimal target
        if strongest[t] == level and cover(t, star) is None:
            star = t
    owners = [cover(t, star) for t in every]
    coverage, strategies, height = [], [], Fraction(level)
    for i, defender in enumerate(defenders):
        coverage.append(tuple(height if owner == i else ZERO for owner in owners))
        first = next((t for t in defender.order if owners[t] == i), star)
        strategies.append(defender.moves.best({first: ONE})[1])
    deterrents = tuple({ALL: {star: ONE}} if defender.rank[star] else {} for defender in defenders)
    return Equilibrium(star, tuple(coverage), tuple(strategies), deterrents)
