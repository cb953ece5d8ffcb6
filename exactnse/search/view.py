"""What a claim sees of a game. Every fact it is told has passed the kernel."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import inf
from typing import Any

from ..answers.certificates import Certificate
from ..answers.results import Certification, Maximin, Solution
from ..checks import certify
from ..lp.effort import Effort, OutOfTime
from ..model.errors import InputError, InternalError, quote
from ..model.game import Coverage, Game, Profile
from ..model.numbers import exact
from ..model.schedules import Schedules
from ..solvers import decide
from ..solvers.maximin_cov import maximin_cov

Number = Any  # a Fraction, or a traced number that adds, scales and compares like one
Rows = list[list[Number]]


class GameView:
    """Targets and defenders are numbered from 0. A claim is a function of this view that returns True or False."""

    def __init__(self, game: Game, effort: Effort, draw: Callable[[int], Coverage] | None) -> None:
        self.mode = game.mode
        self.targets, self.defenders = range(len(game.targets)), range(len(game.defenders))
        self._game, self._effort, self._draw = game, effort, draw
        self._profiles: list[Coverage] = []
        self._answers: dict[object, Any] = {}

    def preference(self, i: int) -> tuple[int, ...]:
        """The targets, starting with the one that defender i would most like attacked."""
        return self._game.defenders[self._defender(i)].order

    def prefers(self, i: int, j: int, t: int) -> bool:
        """Whether defender i would rather see j attacked than t."""
        return self._target(j) in self.better(i, t)

    def better(self, i: int, t: int) -> tuple[int, ...]:
        """G_i(t): the targets that i prefers to t."""
        return self._game.defenders[self._defender(i)].split(self._target(t))[0]

    def rest(self, i: int, t: int) -> tuple[int, ...]:
        """B_i(t): t and the targets that i likes less."""
        return self.preference(i)[len(self.better(i, t)) :]

    def efficient(self, t: int) -> bool:
        """Whether no target is preferred to t by every defender."""
        return self._game.efficient(self._target(t))

    def has_equilibrium(self) -> bool:
        return self._exists(None)

    def attacked(self, t: int) -> bool:
        """Whether some equilibrium attacks t."""
        return self._exists(self._target(t))

    def maximin(self, i: int, targets: Iterable[int]) -> Number:
        """MaximinCov of defender i; infinity over no targets."""
        chosen = tuple(sorted(set(map(self._target, targets))))
        return self._level(self._defender(i), chosen) if chosen else inf

    def schedules(self, i: int) -> Rows:
        moves = self._game.defenders[self._defender(i)].moves
        if not isinstance(moves, Schedules):
            raise InputError("a defender on a network has no list of schedules")
        rows = map(moves.row, range(moves.size))
        return [[row.get(k, Fraction(0)) for k in range(len(self._game.targets))] for row in rows]

    def profile(self) -> Rows:
        """An arbitrary attainable coverage, a row for each defender. The claim must hold for every one."""
        self._profiles.append(self._chosen(len(self._profiles)))
        return [list(row) for row in self._profiles[-1]]

    def is_equilibrium(self, coverage: Sequence[Sequence[Number]], t: int) -> bool:
        """Whether this coverage, a row for each defender, is an equilibrium with t attacked."""
        if [len(row) for row in coverage] != [len(self.targets)] * len(self.defenders):
            raise InputError("a coverage needs a row for each defender, with an entry for each target")
        return self._holds([list(row) for row in coverage], self._target(t))

    def _chosen(self, number: int) -> Coverage:
        if self._draw is None:
            raise InternalError("this view has no source of profiles")
        return self._draw(number)

    def _exists(self, t: int | None) -> bool:
        return self._solution(t).verdict == "equilibrium"

    def _holds(self, coverage: Rows, t: int) -> bool:
        return bool(self._certification([[exact(x) for x in row] for row in coverage], t))

    def _target(self, t: int) -> int:
        if type(t) is not int or t not in self.targets:
            raise InputError(f"{quote(t)} is not one of g.targets")
        return t

    def _defender(self, i: int) -> int:
        if type(i) is not int or i not in self.defenders:
            raise InputError(f"{quote(i)} is not one of g.defenders")
        return i

    def _solution(self, t: int | None) -> Solution:
        if t not in self._answers:
            self._answers[t] = decide.solve(self._game, t, "auto", self._effort)
        if self._answers[t].verdict == "undecided":
            raise OutOfTime
        return self._answers[t]

    def _optimum(self, i: int, chosen: tuple[int, ...]) -> Maximin:
        if (i, chosen) not in self._answers:
            self._answers[i, chosen] = maximin_cov(self._game, i, chosen, self._effort)
        return self._answers[i, chosen]

    def _level(self, i: int, chosen: tuple[int, ...]) -> Number:
        return self._optimum(i, chosen).value

    def _certification(self, rows: list[list[Fraction]], t: int) -> Certification:
        profile = Profile(t, tuple(map(tuple, rows)))
        if profile not in self._answers:
            self._answers[profile] = certify.certify(self._game, profile, self._effort)
        if self._answers[profile].verdict == "undecided":
            raise OutOfTime
        return self._answers[profile]

    def _certificates(self) -> tuple[Certificate, ...]:
        return tuple(answer.certificate for answer in self._answers.values())
