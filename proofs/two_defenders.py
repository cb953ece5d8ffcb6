"""The efficiency lemma and existence for two defenders under SSAS, for any number of targets.

Targets and sets of targets are uninterpreted sorts, and MaximinCov is any set function that falls as the set grows.
So the proofs hold for all real schedules, and for networks. "Attacked" is Theorem 4's test, which coq/theorems/
proves equal to the definition. Each proof assumes monotonicity only for the pairs of sets that it needs,
which keeps the solvers' search finite; that one set lies within the other is still theirs to prove.
"""

from z3 import And, BoolSort, Consts, DeclareSort, Exists, ForAll, Function, Implies, Not, Or, RealSort

from .theorem import Formula, Theorem, at_most, total_order

Target, Group = DeclareSort("Target"), DeclareSort("Group")
member = Function("member", Target, Group, BoolSort())
prefers = [Function(f"prefers{i}", Target, Target, BoolSort()) for i in (1, 2)]
better = [Function(f"better{i}", Target, Group) for i in (1, 2)]
rest = [Function(f"rest{i}", Target, Group) for i in (1, 2)]
maximin = [Function(f"maximin{i}", Group, RealSort()) for i in (1, 2)]
k, u = Consts("k u", Target)
t, j, *cut = Consts("t j cut1 cut2", Target)


def held(i: int, at: Formula) -> Formula:
    """The other can cover G_i as high as i can cover B_i. Over the empty set MaximinCov is infinite."""
    return Or(ForAll(k, Not(prefers[i](k, at))), maximin[1 - i](better[i](at)) >= maximin[i](rest[i](at)))


def attacked(at: Formula) -> Formula:
    return And(held(0, at), held(1, at))


def _sets(
    places: list[tuple[int, Formula]], pairs: list[tuple[int, Formula, Formula]]
) -> tuple[dict[str, Formula], tuple[Formula, ...]]:
    """Assumptions on G_i(at) and B_i(at) for the places, and on M_i for the pairs; and what keeps a model honest."""

    def inside(small: Formula, large: Formula) -> Formula:
        return And(Exists(k, member(k, small)), ForAll(k, Implies(member(k, small), member(k, large))))

    assumptions = {
        "orders": And([total_order(order, Target) for order in prefers]),
        "G": And([ForAll(k, member(k, better[i](at)) == prefers[i](k, at)) for i, at in places]),
        "B": And([ForAll(k, member(k, rest[i](at)) == Not(prefers[i](k, at))) for i, at in places]),
        "monotone-maximin": And([Implies(inside(a, b), maximin[i](a) >= maximin[i](b)) for i, a, b in pairs]),
    }
    same_members_same_set = And([Or(a == b, Exists(k, member(k, a) != member(k, b))) for _, a, b in pairs])
    return assumptions, (at_most(3, Target), same_members_same_set)


def theorems() -> list[Theorem]:
    nested = [pair for i in (0, 1) for pair in ((1 - i, better[i](j), better[i](t)), (i, rest[i](t), rest[i](j)))]
    model, small = _sets([(i, at) for i in (0, 1) for at in (t, j)], nested)
    premises = {"t-attacked": attacked(t), "first-prefers-j": prefers[0](j, t), "second-prefers-j": prefers[1](j, t)}
    needed = "monotone-maximin", "second-prefers-j"
    efficiency = Theorem("efficiency-lemma", model | premises, attacked(j), t != j, needed, small)

    # The one use of finiteness: if some target is not held, there is a most preferred one.
    model, small = _sets(list(enumerate(cut)), [(1 - i, better[i](cut[i]), rest[1 - i](cut[1 - i])) for i in (0, 1)])
    first = [And(Not(held(i, cut[i])), ForAll(u, Implies(prefers[i](u, cut[i]), held(i, u)))) for i in (0, 1)]
    finite = {"finite": And([Or(ForAll(u, held(i, u)), first[i]) for i in (0, 1)])}
    goal = Exists(u, attacked(u))
    return [efficiency, Theorem("two-defender-existence", model | finite, goal, And(first), needed[:1], small)]
