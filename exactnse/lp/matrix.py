"""The dense LP behind every maximin: mix the rows of an integer matrix so that the least column is largest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from operator import add, mul
from typing import TYPE_CHECKING, Any

from flint import fmpq, fmpq_mat, fmpz_mat

from ..model.numbers import ONE, ZERO, Vector, add_up, over_common, picker
from .effort import Effort
from .program import LinearProgram, optimize
from .simplex import Basis

if TYPE_CHECKING:
    from .matrix_guide import MatrixGuide

UNGUIDED_ENTRIES = 25  # up to this many entries, pivoting exactly from nothing is as quick as asking HiGHS
ROUGH = 400  # from this many entries, rough bounds are much cheaper than the optimum


@dataclass(frozen=True)
class Bounds:
    """`x` lifts every column to at least `low`, and `y` shows that no mix lifts them all above `high`."""

    low: Fraction
    x: Vector
    high: Fraction
    y: Vector


class MatrixProgram:
    """Maximise, over distributions x on the rows, the least of (x rows)[k] + offsets[k]."""

    def __init__(self, rows: Sequence[Sequence[int]], offsets: Sequence[Fraction], effort: Effort) -> None:
        self.rows, self.offsets, self.effort = rows, offsets, effort
        self.height, self.width = len(rows), len(offsets)

    @cached_property
    def _guide(self) -> "MatrixGuide":
        from .matrix_guide import MatrixGuide

        return MatrixGuide(self.rows, self.offsets)

    def even(self) -> Bounds:
        """The bounds that the best row against the even distribution on the columns gives."""
        sums = list(map(sum, self.rows))
        best, share = sums.index(max(sums)), Fraction(1, self.width)
        row = self.rows[best]
        low = min(map(add, row, self.offsets)) if any(self.offsets) else Fraction(min(row))
        x = (ZERO,) * best + (ONE,) + (ZERO,) * (self.height - best - 1)
        return Bounds(low, x, (sums[best] + add_up(self.offsets)) * share, (share,) * self.width)

    def estimates(self) -> Iterator[Bounds]:
        """Exact bounds from rounded float guesses, each dearer and tighter than the last."""
        if self.effort.use_float and self.height * self.width >= ROUGH:
            for rounds in (25, 150):
                self.effort.remaining()
                x, y = ([int(p * 2**20) for p in side.tolist()] for side in self._guide.play(rounds))
                yield self._bounds(x, y)

    def _bounds(self, x: list[int], y: list[int]) -> Bounds:
        """What two vectors of non-negative weights prove."""
        used, tight = [r for r, a in enumerate(x) if a], [k for k, a in enumerate(y) if a]
        row_weights, column_weights, pick = [x[r] for r in used], [y[k] for k in tight], picker(tight)
        x_total, y_total = sum(row_weights), sum(column_weights)
        offsets, scale = over_common(self.offsets)
        earned = (sum(map(mul, row_weights, column)) for column in zip(*(self.rows[r] for r in used), strict=True))
        low = Fraction(min(a * scale + b * x_total for a, b in zip(earned, offsets, strict=True)), scale * x_total)
        paid = max(sum(map(mul, column_weights, pick(row))) for row in self.rows)
        high = Fraction(paid * scale + sum(map(mul, y, offsets)), scale * y_total)
        return Bounds(low, _shares(x, x_total), high, _shares(y, y_total))

    def solve(self) -> Bounds:
        """The optimum: `low` equals `high`."""
        guess = None
        if self.effort.use_float and self.height * self.width > UNGUIDED_ENTRIES:
            guess = self._guide.supports(self.effort)
        if guess is not None and 0 < len(guess[0]) == len(guess[1]):
            found = self._square(*guess)
            if found is not None and found.low == found.high:
                return found
            return self._pivot(*guess)
        row = max(range(self.height), key=lambda r: sum(self.rows[r]))
        return self._pivot([row], [min(range(self.width), key=lambda k: self.rows[row][k] + self.offsets[k])])

    def _square(self, used: list[int], tight: list[int]) -> Bounds | None:
        """The distributions that level a square block, if both are non-negative."""
        size, pick = len(used) + 1, picker(tight)
        block = fmpq_mat(fmpz_mat([*([*pick(self.rows[r]), 1] for r in used), [1] * len(used) + [0]]))
        right: list[Any] = [fmpq(*(-self.offsets[k]).as_integer_ratio()) for k in tight]
        try:
            primal = block.transpose().solve(fmpq_mat(size, 1, [*right, 1]))
            dual = block.solve(fmpq_mat(size, 1, [0] * len(used) + [1]))
        except ZeroDivisionError:
            return None
        x, y = [0] * self.height, [0] * self.width
        for weights, places, solution in ((x, used, primal), (y, tight, dual)):
            for place, top in zip(places, solution.numer_denom()[0].entries()[:-1], strict=True):
                weights[place] = int(top)
        return self._bounds(x, y) if min(x) >= 0 and min(y) >= 0 else None

    def _pivot(self, used: list[int], tight: list[int]) -> Bounds:
        program = LinearProgram()
        mix = [program.add_variable() for _ in self.rows]
        level = program.add_variable(None)
        for column, offset in zip(zip(*self.rows, strict=True), self.offsets, strict=True):
            program.add_row(dict(enumerate((*column, -1))), lower=-offset)
        program.add_row(dict.fromkeys(mix, 1), 1, 1)
        loose = {level + 1 + k for k in set(range(self.width)) - set(tight)}
        found = optimize(program, {level: 1}, True, self.effort, Basis({*used, level, *loose}))
        return Bounds(found.x[level], found.x[:level], found.x[level], tuple(-y for y in found.dual[:-1]))


def _shares(weights: list[int], total: int) -> Vector:
    return tuple(Fraction(a, total) if a else ZERO for a in weights)
