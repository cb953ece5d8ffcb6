"""Float guesses for max over x of min over columns of x A, with x a distribution on the rows.

Predictive regret matching (Farina, Kroer and Sandholm, 2021) finds nearly optimal distributions for the price of a
few matrix-vector products. They show which rows and columns matter, so HiGHS solves a small part from a warm start.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from . import guide
from .effort import Effort
from .simplex import Basis

WHOLE = 5000  # up to this many entries, unless it is very thin, HiGHS takes the whole matrix at once
SLACK = 1e-10


class MatrixGuide:
    def __init__(self, rows: Sequence[Sequence[int]], offsets: Sequence[Fraction]) -> None:
        shift = 0
        try:
            matrix = np.frombuffer(b"".join(map(bytes, rows)), np.uint8).reshape(len(rows), -1).astype(float)
        except ValueError:  # some entry is not in 0..255
            shift = max(0, max(max(map(max, rows)), -min(map(min, rows))).bit_length() - 60)
            matrix = np.array([[a >> shift for a in row] for row in rows] if shift else rows, dtype=float)
        if any(offsets):
            lowest = min(offsets)
            useless = Fraction(int(np.ptp(matrix)) + 1)  # a column raised by this much is never the least
            matrix += [float(min((offset - lowest) / (1 << shift), useless)) for offset in offsets]
        self.matrix = matrix / (np.abs(matrix).max() or 1.0)
        self._rounds = 0
        self._state: list[Any] = []

    def play(self, rounds: int) -> tuple[guide.Floats, guide.Floats]:
        """Distributions on the rows and the columns, after this many rounds in all."""
        if not self._state:
            zeros = [np.zeros(size, np.float32) for _ in range(2) for size in self.matrix.shape]
            start = np.full(self.matrix.shape[1], 1 / self.matrix.shape[1], np.float32)
            first = np.full(self.matrix.shape[0], 1 / self.matrix.shape[0], np.float32)
            self._state = [(self.matrix - self.matrix.mean()).astype(np.float32), first, start, *zeros]
        matrix, x, y, regret_x, regret_y, mean_x, mean_y = self._state
        while self._rounds < rounds:
            self._rounds += 1
            x = _respond(x, matrix @ y, regret_x)
            y = _respond(y, -(x @ matrix), regret_y)
            mean_x += self._rounds**2 * x
            mean_y += self._rounds**2 * y
        self._state[1:3] = x, y
        return (mean_x / mean_x.sum()).astype(float), (mean_y / mean_y.sum()).astype(float)

    def supports(self, effort: Effort) -> tuple[list[int], list[int]] | None:
        """The rows in use and the tight columns of a basis that looks optimal."""
        height, width = self.matrix.shape
        if height * width <= WHOLE and max(height, width) <= 10 * min(height, width) + 30:
            rows, columns, basic = np.arange(height), np.arange(width), None
        else:
            x, y = self.play(20 + min(height, width) * 3 // 5)
            row_scores, column_scores = _promise(x, self.matrix @ y), _promise(y, -(x @ self.matrix))
            count = max(1, min(int((row_scores > 0).sum() + (column_scores > 0).sum()) // 2, height, width))
            kept = count + count // 5 + 10
            rows, columns = np.argsort(-row_scores)[:kept], np.argsort(-column_scores)[:kept]
            basic = rows[:count], columns[:count]
        for _ in range(40):
            found = self._restricted(rows, columns, basic, effort)
            if found is None:
                break
            basic, x, y = found
            paid, earned = self.matrix[:, columns] @ y, x @ self.matrix[rows]
            more_rows = np.flatnonzero(paid > paid[rows].max() + SLACK)
            more_columns = np.flatnonzero(earned < earned[columns].min() - SLACK)
            if not len(more_rows) and not len(more_columns):
                break
            rows, columns = np.union1d(rows, more_rows), np.union1d(columns, more_columns)
        return None if basic is None else (sorted(basic[0].tolist()), sorted(basic[1].tolist()))

    def _restricted(self, rows: Any, columns: Any, basic: Any, effort: Effort) -> Any:
        n, m = len(rows), len(columns)
        table = np.zeros((m + 1, n + 1))  # variables: x, then the level; rows: the columns, then the sum of x
        table[:m, :n], table[:m, n], table[m, :n] = self.matrix[np.ix_(rows, columns)].T, -1, 1
        r, c = np.nonzero(table)
        cost, lower, upper = np.zeros(n + 1), np.zeros(n + m + 2), np.full(n + m + 2, np.inf)
        cost[n], lower[n], lower[-1], upper[-1] = -1, -np.inf, 1, 1
        highs = guide.load(cost, np.searchsorted(r, np.arange(m + 2)), c, table[r, c], lower, upper)
        start = None
        if basic is not None:
            loose = n + 1 + np.flatnonzero(~np.isin(columns, basic[1]))
            start = Basis({*np.flatnonzero(np.isin(rows, basic[0])).tolist(), n, *loose.tolist()})
        basis = guide.run(highs, effort, start)
        if basis is None:
            return None
        used, tight = [j for j in basis.basic if j < n], [k for k in range(m) if n + 1 + k not in basis.basic]
        solution = highs.getSolution()
        return (rows[used], columns[tight]), np.array(solution.col_value[:n]), np.abs(solution.row_dual[:m])


def _respond(current: Any, payoffs: Any, regret: Any) -> Any:
    payoffs -= payoffs @ current
    np.maximum(regret + payoffs, 0, out=regret)
    wanted = np.maximum(regret + payoffs, 0)
    total = wanted.sum()
    return wanted / total if total > 0 else current


def _promise(weights: guide.Floats, payoffs: guide.Floats) -> guide.Floats:
    """Positive where an option looks to be in the support: much weight, and little behind the best."""
    return weights / weights.max() - (payoffs.max() - payoffs) / (np.ptp(payoffs) or 1.0)
