"""The random engine: hypothesis draws games, and the same claim runs on them. It can refute, never confirm."""

import time

import hypothesis
from hypothesis import strategies as st

from ..lp.effort import Effort, OutOfTime
from ..model.errors import InputError
from ..model.game import Coverage, Game
from ..solvers import decide
from . import strategies
from .bounds import Batch
from .claims import Claim
from .shrink import Candidate, Outcome
from .view import GameView


class Stop(BaseException):
    """Ends the run at once with a candidate or an error. Hypothesis would replay an ordinary exception."""


def sample(claim: Claim, deadline: float, batch: Batch) -> Outcome:
    bounds, effort, tried = batch.bounds, Effort.start(timeout=max(deadline - time.time(), 0)), 0
    games = strategies.games(
        mode=bounds.mode,
        defenders=bounds.defenders,
        targets=((bounds.targets + 1) // 2, bounds.targets),
        schedules=((bounds.schedules + 1) // 2, bounds.schedules),
        max_entry=bounds.max_entry,
        monotone=bounds.monotone,
        identity=bounds.identity,
    )

    @hypothesis.seed(batch.key)
    @hypothesis.settings(
        max_examples=batch.size,
        database=None,
        deadline=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(games, st.data())
    def run(game: Game, data: st.DataObject) -> None:
        nonlocal tried

        def draw(_: int) -> Coverage:  # an arbitrary profile is seldom an equilibrium, so start from one where it can
            found = decide.solve(game, data.draw(st.integers(0, len(game.targets) - 1)), "auto", effort)
            return data.draw(strategies.profiles(game, found.coverage, found.strategies))

        effort.remaining()
        view = GameView(game, effort, draw)
        try:
            survived = claim(view)
        except InputError as error:
            raise Stop(error) from None
        tried += 1
        if not survived:
            tables = [[list(map(int, row)) for row in view.schedules(i)] for i in view.defenders]
            raise Stop(Candidate(tables, tuple(d.order for d in game.defenders), tuple(view._profiles)))

    try:
        run()
    except OutOfTime:
        return Outcome("undecided", tried)
    except Stop as stop:
        if isinstance(stop.args[0], InputError):
            raise stop.args[0] from None
        return Outcome("counterexample", tried, stop.args[0])
    return Outcome("passed", tried)
