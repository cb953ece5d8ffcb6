"""The paper's Definitions 1 to 5 in z3, word for word. It shares nothing with the solvers or the kernel."""

from fractions import Fraction
from itertools import count

import z3

_serial = count()


def real(x):
    return z3.RealVal(str(Fraction(x)))


def schedules(game, defender):
    """The defender's schedules; for a network, every path."""
    if "schedules" in defender:
        return defender["schedules"]
    network = defender["network"]

    def paths(node):
        if node == network["sink"]:
            return [[node]]
        return [[node, *rest] for tail, head in network["edges"] if tail == node for rest in paths(head)]

    return [[int(name in path) for name in game["targets"]] for path in paths(network["source"])]


def attainable(game, defender):
    """Fresh variables, a coverage, and the condition that puts it in the defender's attainable set."""
    rows = schedules(game, defender)
    x = [z3.Real(f"x{next(_serial)}") for _ in rows]
    full = [z3.Sum([real(row[k]) * w for row, w in zip(rows, x, strict=True)]) for k in range(len(game["targets"]))]
    valid = [z3.Sum(x) == 1, *(w >= 0 for w in x)]
    if game["mode"] == "clearance":
        return x, full, z3.And(valid)
    v = [z3.Real(f"v{next(_serial)}") for _ in full]
    return x + v, v, z3.And(*valid, *(z3.And(a >= 0, a <= b) for a, b in zip(v, full, strict=True)))


def best_response(profile, t):
    total = [z3.Sum(list(column)) for column in zip(*profile, strict=True)]
    return z3.And([total[t] <= other for other in total])


def waic(game, i, profile, t):
    order = [game["targets"].index(name) for name in game["defenders"][i]["preference"]]
    worse = order[order.index(t) + 1 :]
    return z3.And(best_response(profile, t), *(z3.Not(best_response(profile, k)) for k in worse))


def equilibrium_formula(game, t):
    parts = [attainable(game, defender) for defender in game["defenders"]]
    profile = [v for _, v, _ in parts]
    conditions = [*(valid for _, _, valid in parts), best_response(profile, t)]
    for i, defender in enumerate(game["defenders"]):
        variables, moved, valid = attainable(game, defender)
        preferred = defender["preference"][: defender["preference"].index(game["targets"][t])]
        after = [*profile[:i], moved, *profile[i + 1 :]]
        gains = [waic(game, i, after, game["targets"].index(name)) for name in preferred]
        conditions.append(z3.ForAll(variables, z3.Not(z3.And(valid, z3.Or(gains)))))
    return profile, conditions


def satisfiable(conditions):
    solver = z3.Then("simplify", "qsat").solver()
    solver.set("timeout", 60_000)
    solver.add(conditions)
    answer = solver.check()
    assert answer != z3.unknown
    return answer == z3.sat


def attacked(game, name, around=None, tolerance=0):
    """Whether an equilibrium attacks the target, within the tolerance of `around` if that is given."""
    profile, conditions = equilibrium_formula(game, game["targets"].index(name))
    for row, centre in zip(profile, around, strict=True) if around else ():
        for v, middle in zip(row, centre, strict=True):
            conditions += [v >= real(middle) - real(tolerance), v <= real(middle) + real(tolerance)]
    return satisfiable(conditions)


def labels(game):
    def label(name):
        if not attacked(game, name):
            return "none"
        ahead = [set(d["preference"][: d["preference"].index(name)]) for d in game["defenders"]]
        return "inefficient" if set.intersection(*ahead) else "efficient"

    return {name: label(name) for name in game["targets"]}


def is_maximin(game, who, names, value):
    _, v, valid = attainable(game, next(d for d in game["defenders"] if d["name"] == who))
    chosen = [v[game["targets"].index(name)] for name in names]
    reached = satisfiable([valid, *(a >= real(value) for a in chosen)])
    return reached and not satisfiable([valid, *(a > real(value) for a in chosen)])


def is_true(certificate):
    """Whether a certificate's claim is true of its game."""
    game, claim = certificate["game"], certificate["claim"]
    kind = claim["kind"]
    if kind in ("equilibrium", "not-equilibrium"):
        return attacked(game, claim["target"], claim["coverage"]) == (kind == "equilibrium")
    if kind == "near":
        pairs = (
            pair for rows in zip(claim["coverage"], claim["around"], strict=True) for pair in zip(*rows, strict=True)
        )
        distance = max(abs(Fraction(a) - Fraction(b)) for a, b in pairs)
        close = distance == Fraction(claim["distance"]) <= Fraction(claim["tolerance"])
        return close and attacked(game, claim["target"], claim["coverage"])
    if kind == "no-equilibrium":
        names = [claim["target"]] if "target" in claim else game["targets"]
        return not any(attacked(game, name, claim.get("around"), claim.get("tolerance", 0)) for name in names)
    if kind == "targets":
        return all(claim["targets"][name] in (label, "undecided") for name, label in labels(game).items())
    return is_maximin(game, claim["defender"], claim["targets"], claim["value"])
