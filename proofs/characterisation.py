"""The deviations of Theorem 4 and of Lemmas 1 and 2, for any number of targets and any sets of strategies.

Each statement is about one side: a guard covers, and a pusher may deviate. G and B are the pusher's sets at the
attacked target t. A deviation gains when it puts all of B strictly above some target of G.

An empty G, attainability, and that a gain is what Definition 4 forbids are left to coq/theorems/.
"""

from z3 import And, BoolSort, Const, Consts, DeclareSort, Exists, ForAll, Function, If, Implies, Not, Reals, RealSort

from .theorem import Formula, Theorem

Target, Strategy = DeclareSort("Target"), DeclareSort("Strategy")
preferred = Function("preferred", Target, BoolSort())  # membership of G
guard, push = (Function(name, Strategy, Target, RealSort()) for name in ("guard", "push"))  # full coverage
w, d = (Function(name, Target, RealSort()) for name in ("w", "d"))  # the guard's coverage, and a deviation
k, t, j, least = Consts("k t j least", Target)
x, best_guard, best_push, used = Consts("x best_guard best_push used", Strategy)
h, g = Reals("h g")  # the guard's MaximinCov over G, and the pusher's over B


def gains(others: Formula, own: Formula) -> Formula:
    goal = Const("goal", Target)
    beaten = ForAll(k, Implies(Not(preferred(k)), own(k) + others(k) > own(goal) + others(goal)))
    return Exists(goal, And(preferred(goal), beaten))


def on_rest(coverage: Formula) -> Formula:
    """What SSAS allows: the same coverage of B, and none of G."""
    return lambda at: If(preferred(at), 0, coverage(at))


def theorems() -> list[Theorem]:
    levels = {
        "t-in-B": Not(preferred(t)),
        "h-reached": ForAll(k, Implies(preferred(k), guard(best_guard, k) >= h)),
        "h-largest": ForAll(x, Exists(k, And(preferred(k), guard(x, k) <= h))),
        "g-reached": ForAll(k, Implies(Not(preferred(k)), push(best_push, k) >= g)),
        "g-largest": ForAll(x, Exists(k, And(Not(preferred(k)), push(x, k) <= g))),
    }
    any_deviation = {"d-attainable": ForAll(k, And(d(k) >= 0, d(k) <= push(used, k)))}
    any_coverage = {"w-attainable": ForAll(k, And(w(k) >= 0, w(k) <= guard(used, k)))}
    signs = {
        "t-in-B": Not(preferred(t)),
        "w-not-negative": ForAll(k, w(k) >= 0),
        "d-not-negative": ForAll(k, d(k) >= 0),
    }
    lowest = {"least-in-G": And(preferred(least), ForAll(k, Implies(preferred(k), w(least) <= w(k))))}
    dropped = Reals("dropped")[0]

    def standard(level: Formula) -> Formula:
        return lambda at: If(preferred(at), level, 0)

    def lowered(at: Formula) -> Formula:  # any number of defenders: w is the others' sum, and one of them uncovers t
        return If(at == t, w(at) - dropped, w(at))

    return [
        Theorem(
            "theorem-4-if",
            levels | any_deviation | {"held": h >= g},
            Not(gains(standard(h), d)),
            preferred(j),
            ("held",),
        ),
        Theorem(
            "theorem-4-only-if",
            levels | any_coverage | {"not-held": h < g},
            gains(w, on_rest(lambda at: push(best_push, at))),
            preferred(j),
            ("not-held",),
        ),
        Theorem(
            "lemma-1",
            signs | {"less": dropped >= 0},
            Implies(gains(lowered, d), gains(w, d)),
            gains(lowered, d),
            ("t-in-B",),
        ),
        Theorem(
            "lemma-2",
            signs | lowest,
            Implies(gains(standard(w(least)), d), gains(w, on_rest(d))),
            gains(standard(w(least)), d),
            ("w-not-negative",),
        ),
    ]
