"""Defenders' strategies as the variables of a linear program."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from ..lp.program import LinearProgram
from ..model.game import Moves
from ..model.network import Network
from ..model.numbers import ZERO, Vector
from ..model.schedules import Schedules


class StrategySpace:
    """A program with a mix of schedules, or a unit flow, for each defender.

    Coverage is measured in units of `coverage_unit`, about the largest entry, so that the float guide sees numbers
    near 1 at any scale. `cover(i, k)` has integer coefficients: it is `row_scale` times i's coverage of k in units.
    """

    def __init__(self, moves: Sequence[Moves]) -> None:
        self.moves, self.program = moves, LinearProgram()
        self._scale = lcm(*(m.scale for m in moves if isinstance(m, Schedules)))
        self.row_scale = int(max(m.largest for m in moves) * self._scale) or 1
        self.coverage_unit = Fraction(self.row_scale, self._scale)
        self._variables = [self._flow(m) if isinstance(m, Network) else self._mix(m) for m in moves]

    def _mix(self, schedules: Schedules) -> dict[int, int]:
        variables = {s: self.program.add_variable() for s in range(schedules.size)}
        self.program.add_row(dict.fromkeys(variables.values(), 1), 1, 1)
        return variables

    def _flow(self, network: Network) -> dict[int, int]:
        variables = {e: self.program.add_variable() for edges in network.entering.values() for e in edges}
        balance = {node: {variables[e]: 1 for e in edges} for node, edges in network.entering.items()}
        for e, variable in variables.items():
            balance[network.edges[e][0]][variable] = -1
        for node, row in balance.items():
            if node != network.source:
                self.program.add_row(row, int(node == network.sink), int(node == network.sink))
        return variables

    def cover(self, i: int, k: int) -> dict[int, int]:
        moves, variables = self.moves[i], self._variables[i]
        if isinstance(moves, Schedules):
            factor = self._scale // moves.scale
            return {variables[s]: row[k] * factor for s, row in enumerate(moves.rows) if row[k]}
        node = moves.sink if moves.targets[k] == moves.source else moves.targets[k]  # both carry the whole flow
        return {variables[e]: self._scale for e in moves.entering.get(node, [])}

    def strategy(self, i: int, x: Sequence[Fraction]) -> Vector:
        variables = self._variables[i]
        return tuple(x[variables[s]] if s in variables else ZERO for s in range(self.moves[i].size))
