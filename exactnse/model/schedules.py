"""Explicit schedules, held as integers over one denominator."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm
from operator import mul
from typing import Any

from .errors import InputError, at, quote
from .expressions import Parameters
from .names import Names, as_list
from .numbers import Vector, abridge, add_up, as_json, over_common, picker, ratio

MAX_ENTRIES = 50_000_000
MAX_TABLE_BITS = 2**33


@dataclass(frozen=True)
class PlacedRow:
    """A schedule that knows its file and line, for error messages."""

    entries: list[Any]
    place: str


@dataclass(frozen=True, repr=False)
class Schedules:
    """Schedule s covers target k by `rows[s][k] / scale`. A strategy is a distribution on the schedules."""

    rows: tuple[tuple[int, ...], ...]
    scale: int
    largest: Fraction
    entry = "schedule"  # what one number of a strategy belongs to

    @classmethod
    def build(cls, value: Any, targets: Names, parameters: Parameters) -> "Schedules":
        given = as_list(value, "schedules")
        cells = len(given) * len(targets.names)
        if not given:
            raise InputError("needs at least one schedule")
        if cells > MAX_ENTRIES:
            raise InputError(f"the schedules have more entries than the limit of {MAX_ENTRIES:,}")
        rows, scales = [], []
        known: dict[str, tuple[int, int]] = {}
        for s, entry in enumerate(given, 1):
            placed = entry if isinstance(entry, PlacedRow) else PlacedRow(entry, f"schedule {s}")
            with at(placed.place):
                row, scale = _integers(targets.spread(placed.entries, "a schedule"), targets, parameters, known, cells)
            rows.append(row)
            scales.append(scale)
        common = _common(set(scales), cells)
        for s, scale in enumerate(scales):
            if scale != common:
                factor = common // scale
                rows[s] = tuple(top * factor for top in rows[s])
        return cls(tuple(rows), common, Fraction(max(map(max, rows)), common))

    @property
    def size(self) -> int:
        """The length of a strategy."""
        return len(self.rows)

    def __repr__(self) -> str:
        return f"Schedules({self.size} x {len(self.rows[0])})"

    def row(self, s: int) -> dict[int, Fraction]:
        """The entries of schedule s that are not zero, by target."""
        return {k: Fraction(top, self.scale) for k, top in enumerate(self.rows[s]) if top}

    def coverage(self, strategy: Sequence[Fraction]) -> Vector:
        used = [s for s, weight in enumerate(strategy) if weight] or [0]
        weights, scale = over_common([strategy[s] for s in used])
        columns = zip(*(self.rows[s] for s in used), strict=True)
        return tuple(Fraction(sum(map(mul, weights, column)), scale * self.scale) for column in columns)

    def best(self, weights: Mapping[int, Fraction]) -> tuple[Fraction, Vector]:
        """The largest weighted coverage of any schedule, and the strategy that plays that schedule."""
        tops, scale = over_common(weights.values())
        pick = picker(list(weights))
        scores = [sum(map(mul, tops, pick(row))) for row in self.rows]
        strategy = [Fraction(0)] * self.size
        strategy[scores.index(top := max(scores))] = Fraction(1)
        return Fraction(top, scale * self.scale), tuple(strategy)

    def spread(self, most: int | None = None) -> Vector:
        """A strategy that plays every schedule evenly, or the first `most`."""
        count = min(most or self.size, self.size)
        return (Fraction(1, count),) * count + (Fraction(0),) * (self.size - count)

    def parts(self, strategy: Sequence[Fraction]) -> list[tuple[Fraction, list[int]]]:
        """A strategy as weighted pure strategies, each given by the entries that it sets to 1."""
        return [(weight, [s]) for s, weight in enumerate(strategy) if weight]

    def imbalance(self, strategy: Sequence[Fraction]) -> tuple[Fraction, str]:
        """How far the weights are from summing to 1, and that in words."""
        over = add_up(strategy) - 1
        return abs(over), f"the weights sum {'past' if over > 0 else 'short of'} 1 by {abridge(abs(over))}"

    def to_json(self) -> dict[str, Any]:
        if self.scale == 1 and self.largest < 2**53:
            return {"schedules": list(map(list, self.rows))}
        spelled = {top: as_json(top, self.scale) for top in set().union(*self.rows)}
        return {"schedules": [[spelled[top] for top in row] for row in self.rows]}


def _common(denominators: set[int], cells: int) -> int:
    common = 1
    for denominator in denominators:
        common = lcm(common, denominator)
        if common.bit_length() * cells > MAX_TABLE_BITS:
            raise InputError("over one common denominator the schedules are past the limit of 1 GiB")
    return common


def _integers(
    entries: list[Any], targets: Names, parameters: Parameters, known: dict[str, tuple[int, int]], cells: int
) -> tuple[tuple[int, ...], int]:
    """One schedule as integers and their least denominator. `known` remembers text that was read before."""
    if set(map(type, entries)) == {int} and min(entries) >= 0:
        return tuple(entries), 1
    if set(map(type, entries)) == {str} and all(entries) and max(map(len, entries)) < 600:
        text = "".join(entries)
        if text.isascii() and text.isdigit():  # a table's row of whole numbers
            return tuple(map(int, entries)), 1
    parts = []
    for name, entry in zip(targets.names, entries, strict=True):
        part = known.get(entry) if type(entry) is str else None
        if part is None:
            try:
                part = _entry(entry, parameters, cells)
            except InputError as error:
                raise InputError(f"target {quote(name)}: {error}") from None
            if type(entry) is str and len(known) < 100_000:
                known[entry] = part
        parts.append(part)
    scale = _common({bottom for _, bottom in parts}, cells)
    tops = [top if bottom == scale else top * (scale // bottom) for top, bottom in parts]
    shared = gcd(scale, *tops)
    return tuple(tops if shared == 1 else (top // shared for top in tops)), scale // shared


def _entry(entry: Any, parameters: Parameters, cells: int) -> tuple[int, int]:
    try:
        top, bottom = ratio(entry)
    except InputError:
        top, bottom = parameters.evaluate(entry).as_integer_ratio()
    if top < 0:
        raise InputError(f"the entry {abridge(Fraction(top, bottom))} is negative")
    if top.bit_length() * cells > MAX_TABLE_BITS:
        raise InputError("with entries this long the schedules are past the limit of 1 GiB")
    return top, bottom
