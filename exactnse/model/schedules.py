"""Explicit schedules: a table with a row for each schedule and a column for each target."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from .errors import InputError
from .expressions import Parameters
from .names import Names, as_list
from .numbers import ONE, ZERO, Vector, abridge, add_up, as_json, over_common
from .row_reader import MAX_ENTRIES, PlacedRow, RowReader
from .table import Row, Table

__all__ = ["MAX_ENTRIES", "PlacedRow", "Schedules"]


@dataclass(frozen=True, repr=False, eq=False)
class Schedules(Table):
    """A strategy is a distribution on the schedules."""

    targets: tuple[str, ...]
    entry = "schedule"  # what one number of a strategy belongs to

    @classmethod
    def build(cls, value: Any, targets: Names, parameters: Parameters) -> "Schedules":
        """From a numpy array in the game's order of targets, or from rows: lists, maps by name, or `PlacedRow`s."""
        rows = None
        if type(value).__name__ == "ndarray":
            from .array_reader import read_array

            rows = read_array(value, len(targets.names))
        if rows is None:
            rows = RowReader(targets, parameters).read(as_list(value, "schedules"))
        if not rows:
            raise InputError("needs at least one schedule")
        return cls(tuple(rows), len(targets.names), targets.names)

    @property
    def size(self) -> int:
        """The length of a strategy."""
        return len(self.rows)

    @cached_property
    def largest(self) -> Fraction:
        peaks: dict[int, int] = {}
        for row in self.rows:
            peaks[row.scale] = max(peaks.get(row.scale, 0), max(row.values(), default=0))
        return max(Fraction(top, scale) for scale, top in peaks.items())

    def __repr__(self) -> str:
        return f"Schedules({self.size} x {self.width})"

    def row(self, s: int) -> dict[int, Fraction]:
        """The entries of schedule s that are not zero, by target."""
        return {k: Fraction(top, self.rows[s].scale) for k, top in self.rows[s].entries()}

    def coverage(self, strategy: Sequence[Fraction]) -> Vector:
        used = {s: weight for s, weight in enumerate(strategy) if weight}
        weights, total = over_common(used.values())
        tops, scale = self.mix(dict(zip(used, weights, strict=True)))
        scale *= total
        return tuple(Fraction(top, scale) if top else ZERO for top in tops)

    def best(self, weights: Mapping[int, Fraction]) -> tuple[Fraction, Vector]:
        """The largest weighted coverage of any schedule, and the strategy that plays that schedule."""
        tops, scale = over_common(weights.values())
        score, s = self.best_row(dict(zip(weights, tops, strict=True)))
        return score / scale, (ZERO,) * s + (ONE,) + (ZERO,) * (self.size - s - 1)

    def spread(self, most: int | None = None) -> Vector:
        """A strategy that plays every schedule evenly, or the first `most`."""
        count = min(most or self.size, self.size)
        return (Fraction(1, count),) * count + (ZERO,) * (self.size - count)

    def parts(self, strategy: Sequence[Fraction]) -> list[tuple[Fraction, list[int]]]:
        """A strategy as weighted pure strategies, each given by the entries that it sets to 1."""
        return [(weight, [s]) for s, weight in enumerate(strategy) if weight]

    def imbalance(self, strategy: Sequence[Fraction]) -> tuple[Fraction, str]:
        """How far the weights are from summing to 1, and that in words."""
        over = add_up(strategy) - 1
        return abs(over), f"the weights sum {'past' if over > 0 else 'short of'} 1 by {abridge(abs(over))}"

    def to_json(self, most_cells: int = MAX_ENTRIES) -> dict[str, Any]:
        """Full rows, unless they would make more than `most_cells` numbers: then sparse rows name their targets."""
        compact = self.size * self.width > most_cells
        return {"schedules": [self._spelled(row, compact) for row in self.rows]}

    def _spelled(self, row: Row, compact: bool) -> list[int | str] | dict[str, int | str]:
        tops, scale = row
        if not isinstance(tops, dict):
            if scale == 1 and (isinstance(tops, bytes) or max(tops) < 2**53):
                return list(tops)
            spellings = {top: as_json(top, scale) for top in set(tops)}
            return [spellings[top] for top in tops]
        if compact:
            return {self.targets[k]: as_json(top, scale) for k, top in tops.items()}
        full: list[int | str] = [0] * self.width
        for k, top in tops.items():
            full[k] = as_json(top, scale)
        return full
