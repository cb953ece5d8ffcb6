"""Exact arithmetic on named parameters, such as "1 - k*eps". Nothing is ever passed to `eval`.

Python's own parser is no use here: it reads 0.1 as a float and refuses long integers.
"""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction

from .errors import InputError, at, quote, unknown
from .numbers import DECIMAL, MAX_DIGITS, exact

MAX_DEPTH = 50
MAX_TOKENS = 1000
_MAX_BITS = MAX_DIGITS * 3322 // 1000
NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(rf"(?:{DECIMAL})|{NAME.pattern}|\*\*|\S")


class Parameters:
    """Named values. One may be defined by others, in any order."""

    def __init__(self, definitions: Mapping[str, object]) -> None:
        self._definitions = definitions
        self._open: list[str] = []
        self._depth = 0
        self.values: dict[str, Fraction] = {}
        for name in definitions:
            if not NAME.fullmatch(name):
                raise InputError(f"parameter name {quote(name)} must be letters, digits and _, not led by a digit")
            self._lookup(name)

    def evaluate(self, value: object) -> Fraction:
        """A number, or the value of an expression."""
        if not isinstance(value, str):
            return exact(value)
        tokens = [match.group() for match in _TOKEN.finditer(value.replace("\u2212", "-"))]
        if len(tokens) > MAX_TOKENS:
            raise InputError(f"{quote(value)} has more terms than the limit of {MAX_TOKENS}")
        if len(tokens) == 1 and NAME.fullmatch(tokens[0]) and tokens[0].lower() in ("nan", "inf", "infinity"):
            return self._lookup(tokens[0])
        if len(tokens) == 1 and not NAME.fullmatch(tokens[0]):
            return exact(value)
        tokens = ["", *reversed(tokens)]
        with at(f"in {quote(value)}"):
            result = self._sum(tokens)
            if tokens[-1]:
                hint = " (write decimals with a point)" if tokens[-1] == "," else ""
                raise InputError(f"unexpected {quote(tokens[-1])}{hint}")
        return result

    def _lookup(self, name: str) -> Fraction:
        if name not in self.values:
            if name.lower() in ("nan", "inf", "infinity") and name not in self._definitions:
                return exact(name)
            if name not in self._definitions:
                raise unknown("parameter", name, self._definitions)
            if name in self._open:
                raise InputError(f"parameter {quote(name)} is defined by itself")
            self._open.append(name)
            with at(f"parameter {quote(name)}"):
                self.values[name] = self.evaluate(self._definitions[name])
            self._open.pop()
        return self.values[name]

    def _sum(self, tokens: list[str]) -> Fraction:
        result = self._product(tokens)
        while tokens[-1] in ("+", "-"):
            sign = 1 if tokens.pop() == "+" else -1
            result = _bounded(result + sign * self._product(tokens))
        return result

    def _product(self, tokens: list[str]) -> Fraction:
        result = self._nested(self._power, tokens)
        while tokens[-1] in ("*", "/"):
            exponent = 1 if tokens.pop() == "*" else -1
            result = _bounded(result * _raise(self._nested(self._power, tokens), Fraction(exponent)))
        return result

    def _nested(self, rule: Callable[[list[str]], Fraction], tokens: list[str]) -> Fraction:
        self._depth += 1
        try:
            if self._depth > MAX_DEPTH:
                raise InputError(f"nested deeper than the limit of {MAX_DEPTH}")
            return rule(tokens)
        finally:
            self._depth -= 1

    def _power(self, tokens: list[str]) -> Fraction:
        if tokens[-1] in ("+", "-"):
            return (1 if tokens.pop() == "+" else -1) * self._nested(self._power, tokens)
        base = self._atom(tokens)
        if tokens[-1] not in ("**", "^"):
            return base
        tokens.pop()
        return _raise(base, self._nested(self._power, tokens))

    def _atom(self, tokens: list[str]) -> Fraction:
        if not tokens[-1]:
            raise InputError("a number is missing")
        token = tokens.pop()
        if token != "(":
            return self._lookup(token) if NAME.fullmatch(token) else exact(token)
        result = self._sum(tokens)
        if tokens[-1] != ")":
            raise InputError("a closing bracket is missing")
        tokens.pop()
        return result


def _bits(x: Fraction) -> int:
    return max(x.numerator.bit_length(), x.denominator.bit_length())


def _bounded(x: Fraction) -> Fraction:
    if _bits(x) > _MAX_BITS:
        raise InputError(f"the result has more digits than the limit of {MAX_DIGITS:,}")
    return x


def _raise(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator != 1:
        raise InputError("an exponent must be a whole number")
    if base == 0 and exponent < 0:
        raise InputError("division by zero")
    if max(_bits(base) - 1, 1) * abs(exponent) > _MAX_BITS:
        raise InputError(f"the power has more digits than the limit of {MAX_DIGITS:,}")
    return _bounded(base**exponent.numerator)
