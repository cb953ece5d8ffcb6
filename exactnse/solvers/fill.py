"""Filling: an efficient equilibrium of any SSAS game, in polynomial time (docs/theorem.md).

Every target demands a height h. The defenders serve in turn, each from its least preferred target up, for as long as
it can come within a small allowance of what is asked. Bisection finds the height at which a target is first left
short. There the duals of the servings are frozen, and one LP looks for an equilibrium that they prove.

Topping targets up to a common height is the idea of Gan, Elkind and Wooldridge, "Stackelberg Security Games with
Multiple Uncoordinated Defenders" (2018).
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from ..answers.evidence import ALL, Equilibrium, Weights
from ..lp.effort import Effort
from ..lp.program import optimize
from ..model.game import Defender, Game
from ..model.numbers import ONE, ZERO, add_up
from ..responses.space import StrategySpace
from .efficiency import made_efficient

Demand = list[Fraction]  # for each target, in the game's units


def construct(game: Game, effort: Effort) -> Equilibrium:
    unit, tried = game.largest or ONE, set[object]()
    servers = [Server(defender, effort) for defender in game.defenders]
    schedule = _precisions(len(servers), len(game.targets))
    while True:
        allowance, closeness = next(schedule)
        low, high = ZERO, 2 * len(servers) * unit  # nothing is left at `low`, and something at `high`
        while high - low > closeness * unit:
            effort.report("filling", len(tried), 0)
            height = (low + high) / 2
            short = _fill(servers, [height] * len(game.targets), allowance * unit)
            if short is None:
                low = height
                continue
            high, (t, duals) = height, short
            key = t, *(tuple(sorted(y.items())) for y in duals)
            if key not in tried and (found := _full_profile(game, t, duals, effort)):
                return made_efficient(game, found)
            tried.add(key)


def _precisions(defenders: int, targets: int) -> Iterator[tuple[Fraction, Fraction]]:
    """Each round's allowance, and how closely it brackets the height. The first, short round settles most games."""
    yield Fraction(1, 2**16 * targets), Fraction(1, 2**26 * targets)
    for round_number in count():
        allowance = Fraction(1, 64 * targets) ** 2**round_number
        yield allowance, (allowance / targets) ** (defenders + 1)


def _fill(servers: list["Server"], demand: Demand, allowance: Fraction) -> tuple[int, list[Weights]] | None:
    """A target that all leave short, with each one's dual, or None if the whole demand is served."""
    duals = []
    for server in servers:
        stop = server.serve(demand, allowance)
        if stop is None:
            return None
        for k in server.order[: stop.place]:
            demand[k] = ZERO
        demand[server.order[stop.place]] *= 1 - stop.share
        duals.append(stop.dual)
    left = [k for k, amount in enumerate(demand) if amount]
    return (max(left, key=demand.__getitem__), duals) if left else None


@dataclass(frozen=True)
class Stop:
    """A defender serves its first `place` targets and a `share` of the next. `dual` shows that it can do no more."""

    place: int
    share: Fraction
    dual: Weights


class Server:
    def __init__(self, defender: Defender, effort: Effort) -> None:
        self.order, self.effort = defender.order[::-1], effort  # the least preferred target first
        self.space = StrategySpace([defender.moves])
        self._last = len(self.order) // 2  # the stop moves little from one height to the next

    def serve(self, demand: Demand, allowance: Fraction) -> Stop | None:
        """Where it stops, or None if it serves everything. Steps double from the last stop, and then halve."""
        low, high, step = 0, len(self.order) - 1, 1
        place = self._last
        while low <= high:
            stop = self._at(place, demand, allowance)
            self._last = place
            if 0 <= stop.share < 1:
                return stop
            if stop.share < 0:
                high = place - 1
                place = max(place - step, (low + high) // 2)
            else:
                low = place + 1
                place = min(place + step, (low + high) // 2)
            step *= 2
        return None

    def _at(self, place: int, demand: Demand, allowance: Fraction) -> Stop:
        """The largest share, of any size or sign, that it can serve at this place.

        Each target may fall short by the allowance times the number of targets that stay unserved.
        """
        program, spare = self.space.program.copy(), allowance * (len(self.order) - place)
        share, rows = program.add_variable(None), {}
        for k in self.order[:place]:
            if demand[k]:
                rows[k] = program.add_row({**self.space.cover(0, k), share: -allowance}, demand[k] - spare)
        k = self.order[place]
        rows[k] = program.add_row({**self.space.cover(0, k), share: -demand[k] - allowance}, -spare)
        found = optimize(program, {share: 1}, True, self.effort)
        total = add_up(found.dual[row] for row in rows.values())
        return Stop(place, found.x[share], {k: found.dual[row] / total for k, row in rows.items() if found.dual[row]})


def _full_profile(game: Game, t: int, duals: list[Weights], effort: Effort) -> Equilibrium | None:
    """All totals are equal, no one covers a target that it prefers to t, and each does its utmost against its dual."""
    space = StrategySpace([defender.moves for defender in game.defenders])
    program, unit, every = space.program, space.coverage_unit, range(len(game.targets))
    height, own = program.add_variable(), []
    shortfall = program.add_variable()  # minimised, because floats suggest an optimum better than infeasibility
    for i, (defender, y) in enumerate(zip(game.defenders, duals, strict=True)):
        own.append({k: program.add_variable() for k in defender.split(t)[1]})
        for k, variable in own[i].items():
            program.add_row({**space.cover(i, k), variable: -unit}, 0)
        weighted = {own[i][k]: weight for k, weight in y.items()}
        program.add_row({**weighted, shortfall: 1}, defender.moves.best(y)[0] / unit)
    for k in every:
        program.add_row({**{variables[k]: 1 for variables in own if k in variables}, height: -1}, 0, 0)
    found = optimize(program, {shortfall: 1}, False, effort)
    if found.x[shortfall]:
        return None
    coverage = tuple(tuple(found.x[row[k]] * unit if k in row else ZERO for k in every) for row in own)
    strategies = tuple(space.strategy(i, found.x) for i in range(len(own)))
    deterrents = tuple({ALL: y} if d.rank[t] else {} for d, y in zip(game.defenders, duals, strict=True))
    return Equilibrium(t, coverage, strategies, deterrents)
