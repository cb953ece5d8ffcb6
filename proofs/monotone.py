"""Five steps of Theorem 2, for any number of targets and defenders, and any monotone strategies.

`reach(i, t)` is i's MaximinCov over B_i(t), known only by its definition. The construction attacks `star`, and has
`owner(t)` cover each other target at the level `strongest(star)`. The least and first elements are assumed.
coq/theorems/Monotone.v proves that they exist, and joins the steps.
"""

from z3 import And, BoolSort, Consts, DeclareSort, Exists, ForAll, Function, If, Implies, Not, RealSort

from .theorem import Formula, Theorem, at_most, total_order

Target, Defender, Strategy = DeclareSort("Target"), DeclareSort("Defender"), DeclareSort("Strategy")
prefers = Function("prefers", Defender, Target, Target, BoolSort())
cover = Function("cover", Defender, Strategy, Target, RealSort())
reach = Function("reach", Defender, Target, RealSort())
best = Function("best", Defender, Target, Strategy)
strongest = Function("strongest", Target, RealSort())  # the paper's F
owner = Function("owner", Target, Defender)
d = Function("d", Target, RealSort())
k, u, star, t, j, first = Consts("k u star t j first", Target)
i, me = Consts("i me", Defender)
x, used = Consts("x used", Strategy)


def tied(at: Formula) -> Formula:
    return strongest(at) == strongest(star)


def below(one: Formula, other: Formula) -> Formula:
    """The appendix's relation on tied targets."""
    return ForAll(i, Implies(reach(i, one) == strongest(one), prefers(i, one, other)))


def may_own(who: Formula, at: Formula) -> Formula:
    return And(reach(who, at) == strongest(at), prefers(who, star, at))


def theorems() -> list[Theorem]:
    orders = {"orders": total_order(prefers, Target, i)}
    reached = {"reached": ForAll([i, u, k], Implies(Not(prefers(i, k, u)), cover(i, best(i, u), k) >= reach(i, u)))}
    largest = {"largest": ForAll([i, u, x], Exists(k, And(Not(prefers(i, k, u)), cover(i, x, k) <= reach(i, u))))}
    # The first theorem proves this of any defender and targets, and the next two use it in place of the definition.
    rising = {"rising": ForAll([i, k, u], Implies(prefers(i, k, u), reach(i, k) <= reach(i, u)))}
    levels = {
        "strongest": ForAll([i, u], reach(i, u) <= strongest(u)),
        "star-is-weakest": ForAll(u, strongest(star) <= strongest(u)),
    }
    someone = {"someone-is-strongest": Exists(i, reach(i, t) == strongest(t))}
    tie_rule = {"tie-rule": ForAll(u, Implies(And(tied(u), u != star), Not(below(u, star))))}
    owners = {"owners": ForAll(u, Implies(u != star, may_own(owner(u), u)))}
    monotone = {"monotone-schedules": ForAll([i, x, k, u], Implies(prefers(i, k, u), cover(i, x, k) <= cover(i, x, u)))}
    deviation = {"d-attainable": ForAll(k, And(d(k) >= 0, d(k) <= cover(me, used, k)))}

    def mine(at: Formula) -> Formula:
        return And(at != star, owner(at) == me)

    def others(at: Formula) -> Formula:
        return If(And(at != star, owner(at) != me), strongest(star), 0)

    leading = {"first-of-mine": And(mine(first), ForAll(u, Implies(mine(u), Not(prefers(me, u, first)))))}
    chain = {"tied": And(tied(t), tied(j), tied(first)), "chain": And(below(t, j), below(j, first))}
    statements = [
        (
            "reach-rises",
            orders | reached | largest,
            Implies(prefers(me, j, t), reach(me, j) <= reach(me, t)),
            prefers(me, j, t),
            ("largest",),
        ),
        (  # a transitive, irreflexive relation on a finite set has a minimal element, so the tie rule can be met
            "tie-rule-is-an-order",
            orders | rising | levels | someone | chain,
            And(below(t, first), Not(below(t, t))),
            t != j,
            ("tied",),
        ),
        (
            "owners-exist",
            orders | rising | levels | someone | tie_rule,
            Implies(t != star, Exists(i, may_own(i, t))),
            And(t != star, tied(t)),
            ("tie-rule",),
        ),
        (
            "attainable",
            orders | reached | levels | owners | leading,
            Implies(mine(t), cover(me, best(me, first), t) >= strongest(star)),
            And(mine(t), t != first),
            ("star-is-weakest",),
        ),
        (
            "no-gain",
            orders | largest | levels | owners | monotone | deviation,
            Implies(prefers(me, j, star), d(star) + others(star) <= d(j) + others(j)),
            prefers(me, j, star),
            ("monotone-schedules", "owners"),
        ),
    ]
    small = at_most(3, Target), at_most(2, Defender), at_most(2, Strategy)
    return [
        Theorem(f"monotone-{name}", given, goal, example, needed, small)
        for name, given, goal, example, needed in statements
    ]
