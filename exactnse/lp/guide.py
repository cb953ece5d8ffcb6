"""The float guide: HiGHS suggests a basis. Nothing here is trusted, and any failure is just no suggestion."""

from math import ldexp
from typing import Any

import highspy
import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from .effort import Effort
from .simplex import Basis, Problem

Floats = NDArray[np.float64]
Status = highspy.HighsBasisStatus
HUGE = 1e18  # HiGHS takes 1e20 for infinity


def suggest(problem: Problem, effort: Effort) -> Basis | None:
    """Scale each row and the bounds by powers of two, so that entries like 1e400 fit, and ask HiGHS."""
    n = len(problem.cost)
    shifts = [0] * n + [max(map(abs, row.values()), default=1).bit_length() - 1 for row in problem.rows]
    values: list[float] = []
    for row, shift in zip(problem.rows, shifts[n:], strict=True):
        unit = 1 << shift
        values += [a / unit for a in row.values()]
    starts = np.cumsum([0, *map(len, problem.rows)])
    columns = np.fromiter((j for row in problem.rows for j in row), np.int32, len(values))
    sizes = [
        b.p.bit_length() - b.q.bit_length() - shift
        for side in (problem.lower, problem.upper)
        for b, shift in zip(side, shifts, strict=True)
        if b
    ]
    common = top if abs(top := max(sizes, default=0)) > 20 else 0
    lower, upper = (
        np.array([edge if b is None else _float(b, shift + common) for b, shift in zip(side, shifts, strict=True)])
        for side, edge in ((problem.lower, -np.inf), (problem.upper, np.inf))
    )
    largest = max(map(abs, problem.cost)) or 1
    cost = np.array([c / largest for c in problem.cost])
    return run(load(cost, starts, columns, np.array(values), lower, upper), effort)


def _float(x: fmpq, shift: int) -> float:
    """x / 2**shift, kept within what HiGHS reads as finite."""
    top, bottom = int(x.p), int(x.q)
    size = top.bit_length() - bottom.bit_length()
    leading = top / (bottom << size) if size > 0 else (top << -size) / bottom
    return max(-HUGE, min(HUGE, ldexp(leading, max(-1000, min(1000, size - shift)))))


def load(cost: Floats, starts: Any, columns: Any, values: Floats, lower: Floats, upper: Floats) -> Any:
    """A quiet HiGHS holding: minimise cost.x, rows in compressed form, bounds on the columns and then the rows."""
    n, m = len(cost), len(starts) - 1
    highs: Any = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")
    highs.setOptionValue("solver", "simplex")
    rowwise, minimise, continuous = 2, 1, np.zeros(n, np.int32)
    bounds = lower[:n], upper[:n], lower[n:], upper[n:]
    matrix = np.asarray(starts, np.int32), np.asarray(columns, np.int32), values
    highs.passModel(n, m, len(values), rowwise, minimise, 0.0, cost, *bounds, *matrix, continuous)
    return highs


def run(highs: Any, effort: Effort, start: Basis | None = None) -> Basis | None:
    n, size = highs.getNumCol(), highs.getNumCol() + highs.getNumRow()
    highs.setOptionValue("time_limit", highs.getRunTime() + min(effort.remaining(), 1e9))
    highs.setOptionValue("simplex_iteration_limit", 50 * size + 1000)
    highs.setOptionValue("primal_feasibility_tolerance", 1e-9)
    highs.setOptionValue("dual_feasibility_tolerance", 1e-9)
    if start is not None:
        given = highspy.HighsBasis()
        marks = [Status.kBasic if j in start.basic else Status.kLower for j in range(size)]
        given.col_status, given.row_status = marks[:n], marks[n:]
        highs.setBasis(given)
    highs.run()
    found = highs.getBasis()  # getBasicVariables is quicker, but crashes the process when there is no basis
    if not found.valid:
        return None
    codes = [status.value for status in (*found.col_status, *found.row_status)]
    basic, upper = Status.kBasic.value, Status.kUpper.value
    return Basis({j for j, c in enumerate(codes) if c == basic}, {j for j, c in enumerate(codes) if c == upper})
