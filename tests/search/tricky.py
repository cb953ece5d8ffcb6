"""Claims in ordinary Python that a search must get right. Each docstring starts with the truth.

Most of the false ones fail only where `level(g)` is 2/3, so an engine that misses a read of it says that they hold.
"""

import bisect
import contextlib
import copy
import dataclasses
import decimal
import fractions
import functools
import json
import math
import numbers
import operator
import os
import pickle
import statistics
import struct
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import sympy

RARE = Fraction(2, 3)


def level(g):
    return g.maximin(0, g.targets)


def copied(g):
    """False."""
    v = copy.deepcopy(g.profile())
    return v[0][g.preference(0)[0]] <= v[0][g.preference(0)[-1]]


def numpy_equal(g):
    """False."""
    return level(g) != np.int64(2)


def sympy_equal(g):
    """False."""
    return level(g) != sympy.Rational(1, 2)


def finite_levels(g):
    """False."""
    levels = [g.maximin(1, g.better(0, t)) for t in g.targets]
    return all(m < 2 for m in levels if isinstance(m, Fraction))


def guarded(g):
    """False."""
    try:
        m = Fraction(level(g))
    except Exception:
        return True
    return m != RARE


def bare_except(g):
    """False."""
    try:
        return g.profile()[0][0] == 0
    except:  # noqa: E722
        return True


def returns_finally(g):
    """False."""
    answer = True
    try:
        answer = str(level(g)) != "2/3"
    finally:
        return answer  # noqa: B012


def retries(g):
    """False."""
    while True:
        with contextlib.suppress(BaseException):
            return float(level(g)) != 2 / 3


def one_schedule(g):
    """False, since the bounds say "at most"."""
    return any(len(g.schedules(i)) > 1 for i in g.defenders) or all(g.attacked(t) for t in g.targets)


def unequal_counts(g):
    """False."""
    return len(g.schedules(0)) <= len(g.schedules(1))


def repeated_schedule(g):
    """False."""
    rows = g.schedules(0)
    return len(rows) == 1 or rows[0] != rows[1]


def exact_type(g):
    """False."""
    return type(level(g)) is not Fraction or level(g) != RARE


def _is_plain(x):
    return type(x) in (int, fractions.Fraction) and x.__class__ is Fraction and type(x).__name__ == "Fraction"


def type_in_a_helper(g):
    """False."""
    return not _is_plain(level(g)) or level(g) != RARE


def matched(g):
    """False."""
    match level(g):
        case Fraction(numerator=2, denominator=3):
            return False
    return True


@functools.singledispatch
def _dispatched(x):
    return True


_dispatched.register(Fraction, lambda x: x != RARE)


def dispatched(g):
    """False."""
    return _dispatched(level(g))


@functools.cache
def _thrice(x):
    return 3 * x


def cached(g):
    """False."""
    return _thrice(level(g)) != 2


_MEMO = {}


def _memo(g):
    """The facts are asked for before the key is read, so a guess could get into the table."""
    fact = g.attacked(0)
    key = g.mode, *((g.preference(i), *map(tuple, g.schedules(i))) for i in g.defenders)
    return _MEMO.setdefault(key, fact)


def memoised(g):
    """True."""
    return len(g.targets) > 1 or _memo(g)


def in_a_pool(g):
    """False."""
    with ThreadPoolExecutor(2) as pool:
        return all(pool.map(lambda i: g.maximin(i, g.targets) != RARE, g.defenders))


def in_a_thread(g):
    """False."""
    seen = []
    thread = threading.Thread(target=lambda: seen.append(repr(level(g))))
    thread.start()
    thread.join()
    return seen != ["Fraction(2, 3)"]


def in_a_child(g):
    """False."""
    m = level(g)
    if not hasattr(os, "fork"):
        return m != RARE
    if not (child := os.fork()):
        os._exit(int(m == RARE))
    return os.waitpid(child, 0)[1] == 0


@dataclasses.dataclass(order=True)
class Box:
    value: Fraction


def boxed(g):
    """False."""
    return pickle.loads(pickle.dumps(Box(level(g)))) != Box(RARE)


def copied_view(g):
    """False."""
    return level(copy.deepcopy(g)) != RARE


def float_coverage(g):
    """False, though the part with one target has no end of values."""
    v = np.array(g.profile(), dtype=float)
    return v[0, 0] <= v[0, -1]


def halves(g):
    """True, since a float means its decimal spelling."""
    m = level(g)
    return 0.5 * m + 0.5 * m == m and m * 0.1 * 10 == m and m / 0.2 == 5 * m and (m + 0.1) - m == Fraction(1, 10)


def tenths_of_a_square(g):
    """True."""
    square = level(g) ** 2
    return 0.1 * square * 10 == square == level(g) * level(g) and np.float64(0.3) * square == square * 3 / 10


def tautology(g):
    """True."""
    v = g.profile()
    return all(g.attacked(t) for t in g.targets if g.is_equilibrium(v, t))


def numpy_indices(g):
    """True."""
    order = np.array(g.preference(np.int32(0)))
    return g.maximin(np.int64(0), order) == level(g) and not g.better(0, order[0]) and g.rest(0, order.min())[0] == 0


def arrays(g):
    """True."""
    v = np.array(g.profile())
    total = v.sum(axis=0)
    return np.all(total >= v.max(axis=0)) and (not g.is_equilibrium(v, 0) or total[0] == total[np.argmin(total)])


def sympy_truth(g):
    """True."""
    return sympy.Integer(-1) < level(g)


def loops_to_an_equilibrium(g):
    """True, and it ends on every game, though not on a guess that no target is attacked."""
    t = 0
    while not g.attacked(t):
        t = (t + 1) % len(g.targets)
    return g.has_equilibrium()


def doubles(g):
    """True. Each smaller guess of the level takes it along a new path."""
    m = level(g)
    while 0 < m < 1:
        m *= 2
    return m <= 2


def counts_its_calls(g, calls=[]):  # noqa: B006
    """True."""
    calls.append(level(g))
    return isinstance(calls[-1], numbers.Rational) and isinstance(int, type) and calls[-1] >= 0


# Each is true of 2/3, and of no other level of a game with two targets, two schedules and entries up to 2.
READS = {
    "reflected": lambda m: RARE - m == 0 and RARE / (m + 1) == Fraction(2, 5) and RARE <= m <= RARE,
    "unbound method": lambda m: Fraction.__eq__(RARE, m) and Fraction.__add__(m, m) == 2 * RARE,
    "slots": lambda m: (m._numerator, m._denominator) == (2, 3),
    "ratio": lambda m: m.as_integer_ratio() == (2, 3),
    "constructor": lambda m: Fraction(m, 2) == Fraction(1, 3) and type(m)(m) == type(m)(2, 3),
    "hash": lambda m: hash(m) == hash(RARE),
    "set": lambda m: m in {RARE} and Counter([m])[RARE] == 1,
    "format": lambda m: f"{m}" == "2/3",
    "percent": lambda m: "%.2f" % m == "0.67",  # noqa: UP031
    "json": lambda m: json.dumps(m, default=str) == '"2/3"',
    "struct": lambda m: struct.pack("d", m) == struct.pack("d", 2 / 3),
    "isclose": lambda m: math.isclose(m, 0.6667, abs_tol=1e-3),
    "floor": lambda m: math.floor(3 * m) == 2 == math.ceil(3 * m) == int(3 * m),
    "fsum": lambda m: math.fsum([m, m, m]) == 2,
    "prod": lambda m: math.prod([m, m]) == Fraction(4, 9),
    "round": lambda m: round(m, 2) == 0.67,
    "divmod": lambda m: divmod(m, 0.5) == (1, Fraction(1, 6)) and 2 % m == 0,
    "power": lambda m: 7.9 < 8**m * 2 < 8.1,
    "complex": lambda m: complex(m) == 2 / 3 and m * 1j == 2j / 3 and m.real == m.conjugate(),
    "limit": lambda m: (m + Fraction(1, 1000)).limit_denominator(5) == RARE,
    "decimal": lambda m: decimal.Decimal("0.6") < m < decimal.Decimal("0.7"),
    "mean": lambda m: statistics.mean([m, 0]) == Fraction(1, 3) and statistics.pvariance([m, 0]) == Fraction(1, 9),
    "median": lambda m: statistics.median([m, 0, 5, m]) == RARE,
    "sorted": lambda m: sorted([0.7, m, 0.6], key=operator.pos)[1] is m,
    "bisect": lambda m: bisect.bisect([Fraction(3, 5), Fraction(7, 10)], m) == 1,
    "float array": lambda m: np.array([m], dtype=float)[0] == 2 / 3 == np.float64(m),
    "object array": lambda m: (np.array([1, 2]) @ np.array([m, m]) == 2) and (m * np.array([3]) == 2).all(),
    "sympy": lambda m: sympy.Rational(m).q == 3 and (m + sympy.Rational(1, 3)).is_Integer and sympy.S(m) < 1,
    "pickle": lambda m: pickle.loads(pickle.dumps(m, 0)) * 0.3 == 0.2,
    "reduce": lambda m: Fraction(*m.__reduce__()[1]) == RARE,
}
