"""Numbers that remember how they follow from z3's unknowns, so that a claim can be plain Python."""

import operator
from collections.abc import Callable
from fractions import Fraction
from math import isinf
from typing import Any

import z3

from ..model.numbers import exact, spell


def constant(x: Fraction | int, context: Any) -> Any:
    return z3.RealVal(spell(x), context)


class Path(list[Any]):
    """The conditions under which a claim takes the same steps. `pinned` says that one of them fixes a value."""

    pinned = False


class Traced:
    """A value in the game at hand, with its term. Each comparison adds its outcome to `path`.

    Whatever is not linear (a product of two, a hash, a conversion) pins the term to the value. So every game that
    meets the path's conditions takes the claim along the same steps to the same answer.
    """

    def __init__(self, value: Fraction, term: Any, path: Path) -> None:
        self._value, self._term, self._path = value, term, path

    def _pin(self) -> Fraction:
        self._path.append(self._term == constant(self._value, self._term.ctx))
        self._path.pinned = True
        return self._value

    def _lift(self, other: Any) -> "Traced":
        return (
            other
            if isinstance(other, Traced)
            else Traced(exact(other), constant(exact(other), self._term.ctx), self._path)
        )

    def _combine(self, other: Any, operation: Callable[[Any, Any], Any]) -> Any:
        if isinstance(other, float) and isinf(other):
            return operation(self._pin(), other)
        other = self._lift(int(other) if isinstance(other, bool) else other)
        return Traced(operation(self._value, other._value), operation(self._term, other._term), self._path)

    def _compare(self, other: Any, relation: Callable[[Any, Any], Any]) -> bool:
        if isinstance(other, float) and isinf(other):
            return bool(relation(0, other))
        other = self._lift(int(other) if isinstance(other, bool) else other)
        outcome, condition = relation(self._value, other._value), relation(self._term, other._term)
        self._path.append(condition if outcome else z3.Not(condition))
        return bool(outcome)

    def __add__(self, other: Any) -> Any:
        return self._combine(other, operator.add)

    def __sub__(self, other: Any) -> Any:
        return self._combine(other, operator.sub)

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __mul__(self, other: Any) -> Any:
        return self._combine(other._pin() if isinstance(other, Traced) else other, operator.mul)

    def __truediv__(self, other: Any) -> Any:
        return self._combine(other._pin() if isinstance(other, Traced) else other, operator.truediv)

    def __rtruediv__(self, other: Any) -> Any:
        return other / self._pin()

    def __neg__(self) -> Any:
        return self * -1

    def __abs__(self) -> Any:
        return -self if self < 0 else self

    def __eq__(self, other: Any) -> bool:
        return self._compare(other, operator.eq) if isinstance(other, Traced | int | Fraction | float) else False

    def __lt__(self, other: Any) -> bool:
        return self._compare(other, operator.lt)

    def __le__(self, other: Any) -> bool:
        return self._compare(other, operator.le)

    def __gt__(self, other: Any) -> bool:
        return self._compare(other, operator.gt)

    def __ge__(self, other: Any) -> bool:
        return self._compare(other, operator.ge)

    def __bool__(self) -> bool:
        return not self == 0  # noqa: SIM201

    def __hash__(self) -> int:
        return hash(self._pin())

    def __getattr__(self, name: str) -> Any:
        if name not in ("numerator", "denominator", "as_integer_ratio", "limit_denominator"):
            raise AttributeError(name)
        return getattr(self._pin(), name)

    __radd__, __rmul__ = __add__, __mul__


def _pinned(name: str) -> Callable[..., Any]:
    def method(self: Traced, *others: Any) -> Any:
        return getattr(self._pin(), name)(*(x._pin() if isinstance(x, Traced) else x for x in others))

    return method


for _name in "pow rpow mod rmod floordiv rfloordiv int float round floor ceil trunc str repr format".split():  # noqa: SIM905
    setattr(Traced, f"__{_name}__", _pinned(f"__{_name}__"))
