"""A statement for an SMT solver, with the checks that keep its proof honest."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import z3

Formula = Any


@dataclass(frozen=True)
class Query:
    name: str
    formulas: tuple[Formula, ...]
    expected: str  # sat or unsat

    def answer(self) -> str:
        """z3's answer to the exported text. Its search over quantifiers can stray, so it restarts with new seeds."""
        for seed in range(12):
            solver = z3.Solver(ctx=z3.Context())
            solver.set(timeout=1000 * (seed + 1), random_seed=seed)
            solver.from_string(self.smtlib())
            if (found := solver.check()) != z3.unknown:
                break
        return str(found)

    def smtlib(self) -> str:
        solver = z3.Solver()
        solver.add(*self.formulas)
        return f"; {self.name}: expected {self.expected}\n(set-logic ALL)\n{solver.sexpr()}(check-sat)\n"


@dataclass(frozen=True)
class Theorem:
    """The assumptions imply the goal. They can hold together with `example`, and each of `needed` is needed.

    `small` narrows the search for those models to a few elements. The proof itself never sees it.
    """

    name: str
    assumptions: dict[str, Formula]
    goal: Formula
    example: Formula
    needed: tuple[str, ...]
    small: tuple[Formula, ...] = ()

    def queries(self) -> Iterator[Query]:
        given = tuple(self.assumptions.values())
        yield Query(self.name, (*given, z3.Not(self.goal)), "unsat")
        yield Query(f"{self.name}.assumptions", (*given, self.example, *self.small), "sat")
        for dropped in self.needed:
            rest = [formula for name, formula in self.assumptions.items() if name != dropped]
            yield Query(f"{self.name}.without-{dropped}", (*rest, z3.Not(self.goal), *self.small), "sat")


def at_most(count: int, sort: Any) -> Formula:
    any_one = z3.Const("any_one", sort)
    return z3.ForAll(any_one, z3.Or([any_one == z3.Const(f"{sort}{n}", sort) for n in range(count)]))


def total_order(before: Any, sort: Any, *outer: Any) -> Formula:
    """`before` is a strict total order on the sort, for all values of the `outer` variables."""
    a, b, c = z3.Consts("a b c", sort)
    return z3.And(
        z3.ForAll([*outer, a, b], z3.Or(a == b, before(*outer, a, b), before(*outer, b, a))),
        z3.ForAll([*outer, a], z3.Not(before(*outer, a, a))),
        z3.ForAll(
            [*outer, a, b, c], z3.Implies(z3.And(before(*outer, a, b), before(*outer, b, c)), before(*outer, a, c))
        ),
    )
