"""The z3 engine, for one part.

z3 proposes a game, and guesses the facts about it, such that no earlier run of the claim covers them. If the claim
returns True on those guesses, the run covers every game in which the same facts and comparisons come out the same
way. If not, it runs again on the kernel-checked truth: that is a counterexample, or it corrects a guess by a lemma.
When z3 has nothing left to propose, the claim holds throughout the part.
"""

import time
from collections.abc import Sequence
from contextlib import suppress
from math import inf
from typing import Any

import z3

from ..answers.results import equilibrium_of, trees_of
from ..lp.effort import Effort, OutOfTime
from ..model.errors import InputError
from ..model.game import Coverage
from ..model.numbers import exact
from .bounds import Part
from .claims import Claim
from .encoding import Term, UnknownGame
from .lemmas import Lemmas
from .shrink import Candidate, Outcome
from .traced import Path, Traced, constant
from .view import GameView, Number, Rows


class Explorer:
    def __init__(self, part: Part) -> None:
        self.part, self.unknown = part, UnknownGame(part)
        self.solver = z3.SimpleSolver(ctx=self.unknown.context)
        self.solver.add(self.unknown.family())
        self.lemmas = Lemmas(self.unknown, self.solver)
        self.profiles: list[list[list[Term]]] = []
        self.read_schedules = False


class NewUnknown(BaseException):
    """The claim asked for a profile that z3 has not chosen yet. It passes a claim's own `except Exception`."""


class GuessingView(GameView):
    """Answers with z3's guesses, and records in `_path` what the claim has been told.

    It must be in no reference cycle: z3 reuses the ids of freed terms, so the garbage collector's timing would
    change the search, and the same search would find another counterexample.
    """

    def __init__(self, explorer: Explorer, model: Any, effort: Effort) -> None:
        self._explorer, self._model, self._lemmas = explorer, model, explorer.lemmas
        self._tables = explorer.unknown.tables(model)
        self._path = Path()
        super().__init__(explorer.part.bounds.game(self._tables, explorer.part.orders), effort, None)

    def _guess(self, term: Term) -> Any:
        value = self._model.eval(term, True)
        return z3.is_true(value) if z3.is_bool(term) else exact(value.as_string())

    def _told(self, fact: Term, answer: bool) -> bool:
        self._path.append(fact if answer else z3.Not(fact))
        return answer

    def _attack(self, t: int | None) -> Term:
        return self._explorer.unknown.any(self._lemmas.attacked) if t is None else self._lemmas.attacked[t]

    def _exists(self, t: int | None) -> bool:
        return self._told(self._attack(t), self._guess(self._attack(t)))

    def _level(self, i: int, chosen: tuple[int, ...]) -> Number:
        term = self._lemmas.level(i, chosen)
        return Traced(self._guess(term), term, self._path)

    def _traced(self, terms: Sequence[Sequence[Term]]) -> Rows:
        return [[Traced(self._guess(term), term, self._path) for term in row] for row in terms]

    def schedules(self, i: int) -> Rows:
        u, self._explorer.read_schedules = self._explorer.unknown, True
        return self._traced([[u.entry[self._defender(i), s, k] for k in u.targets] for s in u.rows])

    def _chosen(self, number: int) -> Coverage:
        explorer = self._explorer
        if number == len(explorer.profiles):
            v, attainable = explorer.unknown.profile()
            explorer.profiles.append(v)
            explorer.solver.add(attainable)
            raise NewUnknown
        return tuple(tuple(map(self._guess, row)) for row in explorer.profiles[number])

    def profile(self) -> Rows:
        super().profile()
        return self._traced(self._explorer.profiles[len(self._profiles) - 1])

    def _terms(self, coverage: Rows) -> list[list[Term]]:
        context = self._explorer.unknown.context
        return [[x._term if isinstance(x, Traced) else constant(exact(x), context) for x in row] for row in coverage]

    def _holds(self, coverage: Rows, t: int) -> bool:
        fact = self._lemmas.judged(self._terms(coverage), t).holds
        return self._told(fact, self._guess(fact))


class CheckingView(GuessingView):
    """Answers with the truth, and corrects each wrong guess by a lemma."""

    def _exists(self, t: int | None) -> bool:
        fresh, answer = t not in self._answers, self._solution(t)
        found = equilibrium_of(answer)
        if fresh and found and not self._guess(self._lemmas.attacked[found.target]):
            self._lemmas.equilibrium(self._game, found)
        for k, tree in trees_of(answer).items():
            if fresh and self._guess(self._lemmas.attacked[k]):
                self._lemmas.exclusion(self._tables, k, tree)
        return self._told(self._attack(t), found is not None)

    def _level(self, i: int, chosen: tuple[int, ...]) -> Number:
        fresh, best, term = (i, chosen) not in self._answers, self._optimum(i, chosen), self._lemmas.level(i, chosen)
        if fresh and self._guess(term) != best.value:
            self._lemmas.optimum(i, chosen, best)
        return Traced(best.value, term, self._path)

    def _holds(self, coverage: Rows, t: int) -> bool:
        values = [[x._value if isinstance(x, Traced) else exact(x) for x in row] for row in coverage]
        answer, terms = self._certification(values, t), self._terms(coverage)
        guessed = values == [list(map(self._guess, row)) for row in terms]
        fact = self._lemmas.judged(terms, t)
        if guessed and self._guess(fact.holds) != bool(answer):
            self._lemmas.settle(fact, self._tables, answer.strategies)
        return self._told(fact.holds, bool(answer))


def _survives_guesses(claim: Claim, view: GuessingView) -> bool:
    try:
        return claim(view) and not view._path.pinned  # z3 has endless wrong values to guess, but few true ones
    except InputError:  # guesses may be impossible together, and a claim need not cope with that
        return False


def explore(claim: Claim, deadline: float, part: Part) -> Outcome:
    """`deadline` is on the wall clock, which other processes share."""
    explorer, tried = Explorer(part), 0
    effort = Effort.start(timeout=max(deadline - time.time(), 0))
    in_order = explorer.unknown.fresh(z3.Bool)
    explorer.solver.add(z3.Implies(in_order, explorer.unknown.sorted_rows()))
    try:
        while True:
            left = effort.remaining()
            if left < inf:
                explorer.solver.set("timeout", int(min(left, 10**6) * 1000) + 1)
            # A claim that reads the schedules themselves may depend on their order.
            answer = explorer.solver.check(*([in_order] if claim.symmetric or not explorer.read_schedules else []))
            if answer != z3.sat:  # never `if answer`: unsat and unknown are both truthy
                return Outcome("passed" if answer == z3.unsat else "undecided", tried)
            model = explorer.solver.model()
            with suppress(NewUnknown):
                view = GuessingView(explorer, model, effort)
                if not _survives_guesses(claim, view):
                    view, tried = CheckingView(explorer, model, effort), tried + 1
                    if not claim(view):
                        return Outcome(
                            "counterexample", tried, Candidate(view._tables, part.orders, tuple(view._profiles))
                        )
                explorer.solver.add(z3.Not(explorer.unknown.all(view._path)))
    except OutOfTime:
        return Outcome("undecided", tried)
