"""Example 1 under clearance, for all 0 <= eps < 1 and k >= 1 with k*eps < 1, in sympy.

Targets 11 and 12 are attacked in an equilibrium exactly when eps = 0 or k = 1, and 21 and 22 never are. So there is
no equilibrium exactly when eps > 0 and k > 1.

Each part of the range is written in variables that are only known to be positive, or non-negative. A sign is then
read off the coefficients of a quotient of polynomials; nothing is sampled.
"""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

import sympy

from exactnse.experiments import example1

Expression = Any
eps, k, alpha = sympy.symbols("eps k alpha")
GAME = example1()
TARGETS: list[str] = GAME["targets"]
_ENTRIES = {"1-eps": 1 - eps, "k*eps": k * eps, 0: sympy.S.Zero, 1: sympy.S.One}
SCHEDULES = [
    [dict(zip(TARGETS, map(_ENTRIES.__getitem__, row), strict=True)) for row in d["schedules"]]
    for d in GAME["defenders"]
]

a, b = sympy.symbols("a b", positive=True)
c = sympy.Symbol("c", nonnegative=True)
INSIDE = {k: 1 + b, eps: 1 / ((1 + a) * (1 + b))}  # eps > 0, k > 1, k*eps < 1: take b = k - 1 and a = 1/(k*eps) - 1
EDGES = {"eps = 0": {eps: 0}, "k = 1": {k: 1, eps: c / (1 + c)}}  # on the second, c = eps/(1 - eps)


def sign(value: Expression, region: dict[Expression, Expression]) -> int | None:
    """The sign that `value` has all over the region, or None if its coefficients do not show one."""
    top, bottom = map(sympy.expand, sympy.fraction(sympy.cancel(sympy.S(value).subs(region, simultaneous=True))))
    quotient = top * bottom if top.is_number or bottom.is_number else sympy.Mul(top, bottom, evaluate=False)
    return 0 if top == 0 else 1 if quotient.is_positive else -1 if quotient.is_negative else None


def split(i: int, t: str) -> tuple[list[str], list[str]]:
    order = GAME["defenders"][i]["preference"]
    return order[: order.index(t)], order[order.index(t) :]


def mixed(i: int, weight: Expression) -> dict[str, Expression]:
    first, second = SCHEDULES[i]
    return {t: weight * first[t] + (1 - weight) * second[t] for t in TARGETS}


def stays_low(i: int, schedule: int, low: str, goal: str) -> Expression:
    """At most 0 when `low` is covered no more than `goal`, after i plays the schedule against the other's alpha."""
    own, other = SCHEDULES[i][schedule], mixed(1 - i, alpha)
    return sympy.expand(own[low] + other[low] - own[goal] - other[goal])


def bound(inequality: Expression, region: dict[Expression, Expression]) -> tuple[str, Expression] | None:
    """The inequality as "alpha <= value" or "alpha >= value"."""
    slope, constant = inequality.coeff(alpha, 1), inequality.coeff(alpha, 0)
    direction = sign(slope, region)
    return ("<=" if direction > 0 else ">=", sympy.factor(-constant / slope)) if direction else None


def appendix_inequalities() -> list[tuple[str, Expression] | None]:
    """The appendix's four ways for defender 2's two pure deviations to fail at target 11, in its order."""
    cases = (0, "11", "12"), (0, "22", "12"), (1, "22", "21"), (1, "11", "21")
    return [bound(stays_low(1, *case), INSIDE) for case in cases]


def impossible(inequalities: list[Expression], region: dict[Expression, Expression]) -> bool:
    """Whether no alpha in [0, 1] meets them all."""
    if any(all(sign(one.subs(alpha, end), region) == 1 for end in (0, 1)) for one in inequalities):
        return True
    for first, second in combinations(filter(None, (bound(one, region) for one in inequalities)), 2):
        (_, upper), (_, lower) = sorted((first, second), key=lambda pair: pair[0])
        if first[0] != second[0] and sign(lower - upper, region) == 1:
            return True
    return False


def never_attacked(t: str, region: dict[Expression, Expression]) -> bool:
    """Whatever the other plays, one of some defender's two pure deviations gains."""
    for i in (0, 1):
        better, rest = split(i, t)
        for goals in product(better, repeat=2):
            failures = ([stays_low(i, s, lows[s], goals[s]) for s in (0, 1)] for lows in product(rest, repeat=2))
            if all(impossible(failure, region) for failure in failures):
                return True
    return False


def always_attacked(t: str, region: dict[Expression, Expression]) -> bool:
    """The even mixes are an equilibrium: for each goal, a target not preferred stays no higher under both schedules."""
    half = sympy.Rational(1, 2)
    total = {name: mixed(0, half)[name] + mixed(1, half)[name] for name in TARGETS}

    def blocked(i: int, low: str, goal: str) -> bool:
        return all(sign(stays_low(i, s, low, goal).subs(alpha, half), region) in (0, -1) for s in (0, 1))

    least = all(sign(total[t] - other, region) in (0, -1) for other in total.values())
    return least and all(
        any(blocked(i, low, goal) for low in split(i, t)[1]) for i in (0, 1) for goal in split(i, t)[0]
    )


def checks() -> Iterator[tuple[str, bool]]:
    printed = ("<=", "-9.0909"), (">=", "0.5261"), (">=", "10.0909"), ("<=", "0.4739")
    for found, wanted in zip(appendix_inequalities(), printed, strict=True):
        relation, value = found or ("?", sympy.S.Zero)
        at_paper = value.subs({eps: sympy.Rational(1, 1000), k: 100})
        close = abs(at_paper - sympy.Rational(wanted[1])) <= sympy.Rational(1, 20000)
        yield f"alpha {relation} {value}, which is {at_paper} ({wanted[1]})", relation == wanted[0] and bool(close)
    for t in TARGETS:
        yield f"eps > 0 and k > 1: no equilibrium attacks {t}", never_attacked(t, INSIDE)
    for name, region in EDGES.items():
        yield from ((f"{name}: an equilibrium attacks {t}", always_attacked(t, region)) for t in ("11", "12"))
        yield from ((f"{name}: no equilibrium attacks {t}", never_attacked(t, region)) for t in ("21", "22"))
