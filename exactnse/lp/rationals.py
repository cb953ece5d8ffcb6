"""Between flint's rationals and Python's."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from numbers import Rational
from typing import Any, NamedTuple

from flint import fmpq

from ..model.numbers import ZERO

LONG = 1000  # bits, from which Python's search for a common factor is worth avoiding


@Rational.register
class _Reduced(NamedTuple):
    """`Fraction` takes another rational's terms as they are."""

    numerator: int
    denominator: int


def fraction(x: fmpq) -> Fraction:
    if not x:
        return ZERO
    top, bottom = int(x.p), int(x.q)
    if bottom.bit_length() < LONG:
        return Fraction(top, bottom)
    reduced: Any = _Reduced(top, bottom)
    return Fraction(reduced)


def integers(values: Sequence[fmpq]) -> tuple[list[int], int]:
    """The numerators over the least common denominator, and that denominator."""
    scale = lcm(*{int(v.q) for v in values if v})
    return [int(v.p * (scale // v.q)) if v else 0 for v in values], scale
