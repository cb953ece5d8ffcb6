"""The paper's t-standard equilibrium, for any number of defenders under SSAS. It may find nothing.

The targets that no one prefers to t stay bare. Alone, a defender can lift them only to its MaximinCov, so it gains
nothing if the others hold each target that it prefers that high. One LP looks for strategies that do.
"""

from fractions import Fraction

from ..answers.evidence import ALL, Deterrent, Equilibrium
from ..lp.effort import Effort
from ..lp.program import optimize
from ..model.game import Coverage, Game
from ..model.numbers import ZERO
from ..responses.level import Level
from ..responses.space import StrategySpace


def guard(game: Game, t: int, effort: Effort) -> Equilibrium | None:
    bare = [k for k in range(len(game.targets)) if all(d.rank[k] >= d.rank[t] for d in game.defenders)]
    threats = {i: Level(d.moves, bare, effort) for i, d in enumerate(game.defenders) if d.rank[t]}
    heights = {i: level.cheap_bound() for i, level in threats.items()}
    strategies = _strategies(game, t, {i: height for i, height in heights.items() if height}, effort)
    if strategies is None:
        return None
    coverage = []
    for guardian, (defender, strategy) in enumerate(zip(game.defenders, strategies, strict=True)):
        full, own = defender.moves.coverage(strategy), [ZERO] * len(game.targets)
        for i in heights.keys() - {guardian}:
            for j in game.defenders[i].split(t)[0]:
                own[j] = max(own[j], min(full[j], heights[i]))
        coverage.append(tuple(own))
    deterrents: list[Deterrent] = [{ALL: threats[i].dual} if i in threats else {} for i in range(len(coverage))]
    return Equilibrium(t, tuple(coverage), strategies, tuple(deterrents))


def _strategies(game: Game, t: int, heights: dict[int, Fraction], effort: Effort) -> Coverage | None:
    """Strategies by which, for each i, the others together hold G_i(t) at i's height."""
    everyone = range(len(game.defenders))
    if not heights:
        return tuple(d.moves.best({})[1] for d in game.defenders)
    space = StrategySpace([d.moves for d in game.defenders])
    shortfall = space.program.add_variable()
    for i, height in heights.items():
        for j in game.defenders[i].split(t)[0]:
            effort.remaining()
            terms = {variable: a for other in everyone if other != i for variable, a in space.cover(other, j).items()}
            space.program.add_row({**terms, shortfall: space.coverage_unit}, height)
    found = optimize(space.program, {shortfall: 1}, False, effort)
    return None if found.x[shortfall] else tuple(space.strategy(i, found.x) for i in everyone)
