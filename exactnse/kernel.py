"""The verifier: the only code that a verdict's truth rests on.

Run it alone as ``python kernel.py CERT [--game GAME] [--json]``. It uses the standard library and nothing else.
Each rule takes its obligations from the game and the claim, never from the proof, and either raises `Invalid`
or returns what it proved, in words. docs/certificates.md gives the format and why each rule is sound.
"""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Collection, Iterable
from decimal import Decimal
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from math import lcm
from operator import countOf, itemgetter, mul
from typing import Any

FORMAT = 1
MAX_BYTES, MAX_DIGITS, MAX_EXPONENT, MAX_BITS, MAX_ENTRIES = 2**30, 1_000_000, 20_000, 2**33, 50_000_000
NUMBER = re.compile(r"(-?)([0-9]+)(?:/([0-9]+)|(?:\.([0-9]+))?(?:[eE]([-+]?[0-9]+))?)")
PLAIN = re.compile(r"([0-9]{1,500})/([1-9][0-9]{0,500})")
ZERO, ONE = Fraction(0), Fraction(1)
Row = list[Fraction]  # one number for every target, schedule or edge
Weights = dict[int, Fraction]  # target index -> weight; the others weigh 0
CONSTANT = -1  # with this key too, Weights are an affine function of w, the coverage of everyone but a defender i
Assumption = tuple[int | None, Weights, list[Weights]]  # (i, low, high): low(w) <= high[j](w) for every target j


class Invalid(Exception):
    """The certificate does not prove its claim."""


class TooLarge(Invalid):
    """A number or table is past the format's limits."""


def verify(certificate: Any, game: Any = None) -> str:
    """Say what the certificate proves, or raise `Invalid`. Given a game, the certificate must be about it."""
    version, own, claim, proof = fields(certificate, "certificate", "format", "game", "claim", "proof")
    need(type(version) is int and version == FORMAT, f"format: this kernel reads format {FORMAT} only")
    g = Game(own)
    need(game is None or g.same(Game(game)), "game: the certificate is about a different game")
    kind = claim.get("kind") if type(claim) is dict else None
    need(type(kind) is str and kind in RULES, "claim: unknown kind")
    words = RULES[str(kind)](g, {key: value for key, value in claim.items() if key != "kind"}, proof)
    return f"In this {g.mode} game ({len(g.defenders)} defender(s), {len(g.targets)} target(s)), {words}."


def read(data: bytes) -> Any:
    """Strict JSON: UTF-8, no repeated key, no float. Raises ValueError on what is not JSON at all."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        need(len(dict(pairs)) == len(pairs), "json: an object repeats a key")
        return dict(pairs)

    if len(data) > MAX_BYTES:
        raise ValueError(f"larger than the limit of {MAX_BYTES} bytes")
    try:
        text = data.decode("utf-8")
        return json.loads(text, object_pairs_hook=unique, parse_float=str, parse_int=literal)
    except RecursionError:
        raise ValueError("nested too deeply") from None


# Reading. Every shape is checked, and a key that no rule reads is refused.


def need(condition: bool, failure: str, kind: type[Invalid] = Invalid) -> None:
    if not condition:
        raise kind(failure)


def fields(value: Any, rule: str, *keys: str) -> list[Any]:
    need(type(value) is dict and set(value) == set(keys), f"{rule}: needs exactly the keys {list(keys)}")
    return [value[key] for key in keys]


def items(value: Any, rule: str, count: int | None = None) -> list[Any]:
    need(type(value) is list and len(value) > 0, f"{rule}: needs a list that is not empty")
    need(count is None or len(value) == count, f"{rule}: needs {count} entries, has {len(value)}")
    return value


def names(value: Any, rule: str) -> dict[str, int]:
    need(set(map(type, items(value, rule))) == {str} and len(set(value)) == len(value), f"{rule}: bad names")
    return {name: position for position, name in enumerate(value)}


def find(index: dict[str, int], name: Any) -> int:
    need(type(name) is str and name in index, "name: not a target or defender of this game")
    return index[name]


def literal(digits: str) -> int | str:
    return int(digits) if len(digits) < 20 else digits


def integer(digits: str) -> int:
    half = len(digits) // 2  # by halves, because int() may refuse long text
    return int(digits) if half < 300 else integer(digits[:-half]) * 10**half + integer(digits[-half:])


def ratio(value: Any) -> tuple[int, int]:
    if type(value) is int:
        return value, 1
    if type(value) is str and (plain := PLAIN.fullmatch(value)):  # most numbers, the quick way
        return int(plain[1]), int(plain[2])
    if type(value) is not str or (match := NUMBER.fullmatch(value)) is None:
        raise Invalid("number: needs an integer, a decimal or a fraction")
    need(len(value) <= MAX_DIGITS, "number: past the limit of a million characters", TooLarge)
    sign, whole, under, decimals, exponent = match.groups("")
    shift, top, bottom = int(exponent[:12] or 0), integer(whole + decimals), integer(under or "1")
    need(len(exponent) < 12 and abs(shift) <= MAX_EXPONENT, "number: exponent past the limit of 20000", TooLarge)
    need(bottom > 0, "number: divides by zero")
    return (-top if sign else top) * 10 ** max(shift, 0), bottom * 10 ** (len(decimals) - min(shift, 0))


def number(value: Any) -> Fraction:
    return ZERO if value == "0" else Fraction(*ratio(value))


def row(value: Any, rule: str, count: int) -> Row:
    return [number(entry) for entry in items(value, rule, count)]


def scaled(values: Collection[Fraction]) -> tuple[list[int], int]:
    """The same numbers as integers over one denominator."""
    scale = lcm(*{v.denominator for v in values})
    return [v.numerator * (scale // v.denominator) for v in values], scale


def total(values: Iterable[Fraction]) -> Fraction:
    tops, scale = scaled([v for v in values if v])
    return Fraction(sum(tops), scale)


def show(x: Fraction) -> str:
    short = max(abs(x.numerator), x.denominator) < 10**30
    return str(x) if short else f"the stated fraction near {Decimal(x.numerator) / Decimal(x.denominator):.6g}"


# The game. Moves offer `coverage`, `support`, and a would-be strategy's two `faults`: imbalance and negativity.


class Schedules:
    def __init__(self, value: Any, index: dict[str, int]) -> None:
        rows = list(items(value, "schedules"))
        need(len(rows) * len(index) <= MAX_ENTRIES, "table: past the limit of 50 million entries", TooLarge)
        for s, entry in enumerate(rows):
            if type(entry) is dict:
                need(set(entry) <= set(index), "schedule: names an unknown target")
                entry = [entry.get(name, 0) for name in index]
            rows[s] = items(entry, "schedule", len(index))
        self.size, self.scale = len(rows), 1
        whole = all(countOf(map(type, entries), int) == len(index) for entries in rows)
        need(whole or all({*map(type, entries)} <= {int, str} for entries in rows), "schedule: needs exact numbers")
        parts = {entry: ratio(entry) for entry in set().union(*rows)}
        need(min(parts.values())[0] >= 0, "schedule: has a negative entry")
        if not whole:
            for bottom in {bottom for _, bottom in parts.values()}:
                self.scale = lcm(self.scale, bottom)
                need(self.scale.bit_length() * len(rows) * len(index) <= MAX_BITS, "table: past 1 GiB", TooLarge)
            tops = {entry: top * (self.scale // bottom) for entry, (top, bottom) in parts.items()}
            rows = [[tops[entry] for entry in entries] for entries in rows]
        self.rows: list[list[int]] = rows  # over self.scale

    def described(self) -> Any:
        return [[Fraction(e, self.scale) for e in r] for r in self.rows] if self.scale > 1 else self.rows

    def faults(self, x: Row) -> Row:
        return [abs(total(x) - 1), -min(x)]

    def coverage(self, x: Row) -> Row:
        used = [s for s in range(self.size) if x[s]] or [0]
        tops, scale = scaled([x[s] for s in used])
        columns = zip(*(self.rows[s] for s in used), strict=True)
        return [Fraction(sum(map(mul, tops, column)), scale * self.scale) for column in columns]

    def support(self, y: Weights) -> Fraction:
        tops, scale = scaled(y.values())
        pick = itemgetter(*y, 0, 0)  # the padding keeps the result a tuple; `map` stops at the end of `tops`
        return Fraction(max(sum(map(mul, tops, pick(entries))) for entries in self.rows), scale * self.scale)


class Network:
    def __init__(self, value: Any, index: dict[str, int]) -> None:
        self.source, self.sink, edges = fields(value, "network", "source", "sink", "edges")
        names([self.source, self.sink], "network ends")
        self.edges = [list(names(items(edge, "edge", 2), "edge")) for edge in items(edges, "edges")]
        self.size, self.index = len(self.edges), index
        self.before: dict[str, list[str]] = {}
        for tail, head in self.edges:
            self.before.setdefault(head, []).append(tail)
        try:
            self.order = list(TopologicalSorter(self.before).static_order())
        except CycleError:
            raise Invalid("network: has a cycle") from None
        self.support({})

    def described(self) -> Any:
        return self.source, self.sink, self.edges

    def faults(self, x: Row) -> Row:
        tops, scale = scaled(x)
        excess = dict.fromkeys(self.order, 0) | {self.source: scale, self.sink: -scale}
        for (tail, head), flow in zip(self.edges, tops, strict=True):
            excess[tail] -= flow
            excess[head] += flow
        return [Fraction(max(map(abs, excess.values())), scale), Fraction(-min(tops), scale)]

    def coverage(self, x: Row) -> Row:
        tops, scale = scaled(x)
        through = dict.fromkeys([*self.order, *self.index], 0) | {self.source: scale}
        for (_, head), flow in zip(self.edges, tops, strict=True):
            through[head] += flow
        return [Fraction(through[name], scale) for name in self.index]

    def support(self, y: Weights) -> Fraction:
        tops, scale = scaled(y.values())
        weight, longest = dict(zip(y, tops, strict=True)), dict[str, int]()
        for node in self.order:
            ways = [0] if node == self.source else [longest[u] for u in self.before.get(node, []) if u in longest]
            if ways:
                longest[node] = max(ways) + weight.get(self.index.get(node, -1), 0)
        need(self.sink in longest, "network: the sink is out of reach")
        return Fraction(longest[self.sink], scale)


class Game:
    def __init__(self, value: Any) -> None:
        self.mode, self.targets, defenders = fields(value, "game", "mode", "targets", "defenders")
        need(self.mode in ("ssas", "clearance"), "game: unknown mode")
        self.index = names(self.targets, "targets")
        self.orders: list[list[int]] = []
        self.moves: list[Schedules | Network] = []
        for entry in items(defenders, "defenders"):
            key = "network" if type(entry) is dict and "network" in entry else "schedules"
            _, preference, moves = fields(entry, "defender", "name", "preference", key)
            need(names(preference, "preference").keys() == self.index.keys(), "preference: needs every target")
            self.orders.append([self.index[name] for name in preference])
            self.moves.append((Network if key == "network" else Schedules)(moves, self.index))
        self.defenders = names([entry["name"] for entry in defenders], "defenders")

    def same(self, other: Game) -> bool:
        a, b = ([g.mode, g.index, g.defenders, g.orders, [m.described() for m in g.moves]] for g in (self, other))
        return a == b

    def split(self, i: int, t: int) -> tuple[list[int], list[int]]:
        """The targets that i would rather see attacked than t, and the others, t first."""
        position = self.orders[i].index(t)
        return self.orders[i][:position], self.orders[i][position:]

    def profile(self, value: Any) -> list[Row]:
        return [row(entry, "coverage", len(self.targets)) for entry in items(value, "coverage", len(self.moves))]

    def weights(self, value: Any) -> Weights:
        need(type(value) is dict, "weights: need a map from targets to numbers")
        return {find(self.index, name): number(weight) for name, weight in value.items()}

    def distribution(self, value: Any, over: list[int]) -> Weights:
        y = self.weights(value)
        need(set(y) <= set(over), "distribution: weighs a target outside its set")
        need(total(y.values()) == 1 and min(y.values()) >= 0, "distribution: must be non-negative and sum to 1")
        return y

    def coverage(self, i: int, strategy: Any) -> Row:
        x = row(strategy, "strategy", self.moves[i].size)
        need(max(self.moves[i].faults(x)) <= 0, "strategy: not a distribution on schedules or a unit flow")
        return self.moves[i].coverage(x)

    def attains(self, i: int, strategy: Any, v: Row) -> None:
        full = self.coverage(i, strategy)
        below = self.mode == "ssas" and all(0 < a <= b for a, b in zip(v, full, strict=True) if a)
        need(below or v == full, f"attainable: the strategy of defender {i + 1} does not give this coverage")

    def support(self, i: int, y: Weights) -> Fraction:
        """The largest y.v over all that defender i can attain."""
        return self.moves[i].support({k: w for k, w in y.items() if w > 0 or self.mode == "clearance"})


def dot(y: Weights, v: Row) -> Fraction:
    return total(weight * v[k] for k, weight in y.items())


def summed(profile: list[Row]) -> Row:
    return [total(column) if any(column) else ZERO for column in zip(*profile, strict=True)]


def minus(a: Row, b: Row) -> Row:
    return [p if q is ZERO else p - q for p, q in zip(a, b, strict=True)]


# The rules, one for each kind of claim.


def equilibrium(g: Game, claim: Any, proof: Any) -> str:
    name, coverage = fields(claim, "equilibrium", "target", "coverage")
    t, v, n = find(g.index, name), g.profile(coverage), len(g.moves)
    strategies, deterrents = (items(p, "proof", n) for p in fields(proof, "proof", "strategies", "deterrents"))
    everyone = summed(v)
    need(everyone[t] == min(everyone), "least-covered: another target has less coverage")
    for who, i in g.defenders.items():
        g.attains(i, strategies[i], v[i])
        (better, rest), w = g.split(i, t), minus(everyone, v[i])
        if g.mode == "ssas" and better:
            y = g.distribution(deterrents[i], rest)
            need(g.support(i, y) + dot(y, w) <= min(w[j] for j in better), f"deterrent: {who!r} may gain")
            continue
        for j, entry in zip(better, fields(deterrents[i], "deterrent", *(g.targets[j] for j in better)), strict=True):
            y = g.distribution(entry, rest) | {j: -ONE}
            need(g.support(i, y) + dot(y, w) <= 0, f"deterrent: {who!r} may gain at {g.targets[j]!r}")
    return f"the stated coverage with target {name!r} attacked is a Nash-Stackelberg equilibrium"


def not_equilibrium(g: Game, claim: Any, proof: Any) -> str:
    name, coverage = fields(claim, "not-equilibrium", "target", "coverage")
    t, v = find(g.index, name), g.profile(coverage)
    everyone, reason = summed(v), proof.get("reason") if type(proof) is dict else None
    if reason == "less-covered":
        _, other = fields(proof, reason, "reason", "target")
        need(everyone[find(g.index, other)] < everyone[t], "less-covered: it is not")
        why = f"target {other!r} is less covered"
    elif reason == "unattainable":
        _, who, weights = fields(proof, reason, "reason", "defender", "weights")
        i, y = find(g.defenders, who), g.weights(weights)
        need(dot(y, v[i]) > g.support(i, y), "unattainable: the weights do not separate")
        why = f"{who!r} cannot attain its coverage"
    else:
        _, who, x, moved, other = fields(proof, "deviation", "reason", "defender", "strategy", "coverage", "target")
        i, j, d = find(g.defenders, who), find(g.index, other), row(moved, "deviation", len(g.targets))
        g.attains(i, x, d)
        after = summed([minus(everyone, v[i]), d])
        attacked = min(reversed(g.orders[i]), key=after.__getitem__)  # a tie goes against the deviator
        need(reason == "deviation" and attacked == j and j in g.split(i, t)[0], "deviation: gains nothing")
        why = f"{who!r} can move the attack to {other!r}, which it prefers"
    return f"the stated coverage with target {name!r} attacked is not an equilibrium: {why}"


def branches(g: Game, t: int, step: Any) -> list[Assumption]:
    """One of these assumptions holds in every equilibrium that attacks t, for the step's deviation gains nothing."""
    sliding = ["shifts"] if step["rule"] == "slide" else []
    rule, who, strategy, *shifts = fields(step, "tree", "rule", "defender", "strategy", *sliding)
    need(rule in ("cases", "floor", "slide") and all(type(s) is dict for s in shifts), "tree: unknown rule")
    i = find(g.defenders, who)
    (_, rest), moves = g.split(i, t), g.moves[i]
    x = row(strategy, "strategy", moves.size)
    d = moves.coverage(x) if shifts else g.coverage(i, strategy)
    kept = rest if g.mode == "ssas" else g.orders[i]  # under SSAS the deviator leaves its preferred targets bare
    after: list[Weights] = [{j: ONE} for j in range(len(d))]
    entries: list[Weights] = [{CONSTANT: weight} for weight in x]
    for j in kept:
        after[j][CONSTANT] = d[j]
    for name, value in shifts[0].items() if shifts else []:  # the strategy is x plus the sum of w(m) times shift m
        m, shift = find(g.index, name), row(value, "shift", moves.size)
        moved = moves.coverage(corner := summed([x, shift]))
        need(moves.faults(corner)[0] == 0, "slide: a shift breaks the sum of 1 or the flow's balance")
        for form, change in [*((after[j], moved[j] - d[j]) for j in kept), *zip(entries, shift, strict=True)]:
            form[m] = form.get(m, 0) + change
    need(moves.faults(x)[0] == 0, "slide: the strategy breaks the sum of 1 or the flow's balance")
    if rule == "floor":
        return [(i, {CONSTANT: min(d[k] for k in rest)}, after)]
    doubtful = [form for form in entries if form[CONSTANT] < 0 or any(form[m] for m in form if m != CONSTANT)]
    cases: list[Assumption] = [(i, after[k], after) for k in rest]
    return cases + [(i, form, [{}] * len(d)) for form in doubtful]


def exclude(g: Game, t: int, steps: Any, centre: list[Row] | None = None, radius: Fraction = ZERO) -> None:
    """No equilibrium attacks t (within `radius` of `centre`, if given). The steps are a tree, in preorder."""
    n, plain = len(g.moves), [{j: ONE} for j in range(len(g.targets))]
    paths: list[list[Assumption]] = [[(None, plain[t], plain)]]  # t is least covered
    for place, step in enumerate(items(steps, "tree"), 1):
        need(bool(paths), "tree: has steps after its last branch")
        path = paths.pop()
        if type(step) is dict and "rule" in step:
            paths += [[*path, assumption] for assumption in reversed(branches(g, t, step))]
            continue
        multipliers, *box = fields(step, "leaf", "multipliers", *(["box"] if centre else []))
        terms: list[tuple[int | None, int, Fraction]] = []  # (whose coverage is left out, target, coefficient)
        for (i, low, high), entry in zip(path, items(multipliers, "leaf", len(path)), strict=True):
            for j, m in g.weights(entry).items():
                need(m >= 0, "leaf: a multiplier is negative")
                terms += [(i, k, m * c) for k, c in high[j].items()] + [(i, k, -m * c) for k, c in low.items()]
        most = total(c for _, k, c in terms if k == CONSTANT)  # becomes the most they sum to; assumed to be >= 0
        for o in range(n):
            y = g.weights(items(box[0], "box", n)[o]) if centre else {}
            most += radius * total(map(abs, y.values())) - dot(y, centre[o]) if centre else 0
            for k, c in ((k, c) for i, k, c in terms if i != o and k != CONSTANT):
                y[k] = y.get(k, 0) + c
            most += g.support(o, y)
        need(most < 0, f"leaf: step {place} for {g.targets[t]!r} does not close")
    need(not paths, "tree: a branch is left open")


def no_equilibrium(g: Game, claim: Any, proof: Any) -> str:
    need(set(claim) <= {"target", "around", "tolerance"}, "no-equilibrium: unknown key")
    which, centre, radius, where = [claim["target"]] if "target" in claim else g.targets, None, ZERO, ""
    if set(claim) - {"target"}:
        centre, radius = g.profile(claim.get("around")), number(claim.get("tolerance"))
        need(radius >= 0, "tolerance: is negative")
        where = f" within {show(radius)} of the stated coverage"
    indices = [find(g.index, name) for name in which]
    for t, steps in zip(indices, fields(proof, "no-equilibrium", *which), strict=True):
        exclude(g, t, steps, centre, radius)
    return f"no equilibrium{where} " + (f"attacks target {which[0]!r}" if "target" in claim else "exists")


def near(g: Game, claim: Any, proof: Any) -> str:
    name, v, around, limit, distance = fields(claim, "near", "target", "coverage", "around", "tolerance", "distance")
    gaps = [abs(gap) for a, b in zip(g.profile(v), g.profile(around), strict=True) for gap in minus(a, b)]
    need(max(gaps) == number(distance) <= number(limit), "near: the distance is wrong or past the tolerance")
    words = equilibrium(g, {"target": name, "coverage": v}, proof)
    return f"{words}, at distance {show(max(gaps))} from the reported coverage"


def cuts(g: Game, proof: Any) -> set[int]:
    """The attacked targets of a two-defender SSAS game: those at or before the cut in both preference orders."""
    need(g.mode == "ssas" and len(g.moves) == 2, "cuts: apply to two defenders under SSAS only")
    attacked = set(g.index.values())
    for i, entry in enumerate(items(proof, "cuts", 2)):
        last, held, broken = fields(entry, "cut", "last", "held", "broken")
        better, rest = g.split(i, find(g.index, last))
        attacked -= set(rest[1:])
        need((held is None) == (not better) and (broken is None) == (not rest[1:]), "cut: wrong witnesses")
        if better:
            x, y = fields(held, "cut", "strategy", "dual")
            v = g.coverage(1 - i, x)
            need(min(v[j] for j in better) >= g.support(i, g.distribution(y, rest)), "cut: the last is not held")
        if rest[1:]:
            x, y = fields(broken, "cut", "strategy", "dual")
            d, most = g.coverage(i, x), g.support(1 - i, g.distribution(y, better + rest[:1]))
            need(min(d[k] for k in rest[1:]) > most, "cut: the next is not broken")
    return attacked


def targets(g: Game, claim: Any, proof: Any) -> str:
    labels = fields(*fields(claim, "targets", "targets"), "labels", *g.targets)
    settled = [t for t, label in enumerate(labels) if label != "undecided"]
    need(bool(settled), "targets: nothing is claimed")
    if type(proof) is list:
        attacked = cuts(g, proof)
    else:
        attacked = {t for t in settled if labels[t] != "none"}
        for t, part in zip(settled, fields(proof, "targets", *(g.targets[t] for t in settled)), strict=True):
            if t in attacked:
                v, rest = fields(part, "targets", "coverage", "proof")
                equilibrium(g, {"target": g.targets[t], "coverage": v}, rest)
            else:
                exclude(g, t, part)
    for t in settled:
        beaten = t in attacked and set.intersection(*(set(g.split(i, t)[0]) for i in range(len(g.moves))))
        truth = "none" if t not in attacked else "inefficient" if beaten else "efficient"
        need(labels[t] == truth, f"targets: {g.targets[t]!r} has the wrong label")
    return "the targets are as labelled: " + ", ".join(f"{labels.count(w)} {w}" for w in sorted(set(labels)))


def maximin(g: Game, claim: Any, proof: Any) -> str:
    who, over, value = fields(claim, "maximin", "defender", "targets", "value")
    x, y = fields(proof, "maximin", "strategy", "dual")
    i, h, chosen = find(g.defenders, who), number(value), [find(g.index, name) for name in names(over, "targets")]
    v = g.coverage(i, x)
    need(min(v[k] for k in chosen) >= h, "maximin: the strategy falls short of the value")
    need(h >= g.support(i, g.distribution(y, chosen)), "maximin: the dual does not bound the value")
    return f"the MaximinCov of {who!r} over the {len(chosen)} stated target(s) is exactly {show(h)}"


def maximin_result(g: Game, claim: Any, proof: Any) -> str:
    keys = ("defender", "targets", "value", "reported", "tolerance", "verdict")
    who, over, value, reported, tolerance, verdict = fields(claim, "maximin-result", *keys)
    words = maximin(g, {"defender": who, "targets": over, "value": value}, proof)
    said, strategy, dual = fields(reported, "reported", "value", "strategy", "dual")
    moves, h, chosen = g.moves[g.defenders[who]], number(said), [g.index[name] for name in over]
    unit = Fraction(max(map(max, moves.rows)), moves.scale) or 1 if isinstance(moves, Schedules) else 1
    errors = [abs(h - number(value))]  # in units of coverage: a fault in weights counts times the largest entry
    if strategy is not None:
        x = row(strategy, "strategy", moves.size)
        v = moves.coverage(x)
        errors += [h - min(v[k] for k in chosen), unit * max(moves.faults(x))]
    if dual is not None:
        weights = row(dual, "dual", len(chosen))
        errors += [moves.support(dict(zip(chosen, weights, strict=True))) - h]
        errors += [unit * abs(total(weights) - 1), -unit * min(weights)]
    truth = "exact" if max(errors) == 0 else "near" if max(errors) <= number(tolerance) else "wrong"
    need(verdict == truth, "maximin-result: the verdict does not follow")
    return f"{words}, and the reported result is {truth} at tolerance {show(number(tolerance))}"


RULES = {
    rule.__name__.replace("_", "-"): rule
    for rule in (equilibrium, not_equilibrium, no_equilibrium, near, targets, maximin, maximin_result)
}


def main() -> int:
    import argparse

    parser = argparse.ArgumentParser(description="Check an exactnse certificate.")
    parser.add_argument("certificate")
    parser.add_argument("--game", help="a game file, without parameters or tables, that it must be about")
    parser.add_argument("--json", action="store_true")
    options, documents = parser.parse_args(), []
    try:
        for path in [options.certificate, *([] if options.game is None else [options.game])]:
            try:
                with open(sys.stdin.fileno() if path == "-" else path, "rb") as file:
                    documents.append(read(file.read(MAX_BYTES + 1)))
                need(documents[-1] is not None, "json: the file holds null")
            except (OSError, ValueError) as error:
                parser.error(f"{path}: {error}")
        status, verdict, reason = 0, "valid", verify(*documents)
    except Invalid as error:
        status, verdict, reason = 1, "invalid", str(error)
    except Exception as error:  # a crash must not look like a verdict
        parser.exit(4, f"kernel fault: {type(error).__name__}: {error}\n")
    line = json.dumps({"verdict": verdict, "reason": reason}) if options.json else f"{verdict}: {reason}"
    print(line.encode(sys.stdout.encoding, "backslashreplace").decode(sys.stdout.encoding))
    return status


if __name__ == "__main__":
    sys.exit(main())
