"""What one run of a claim has learnt about its numbers. It is plain data, so any thread may add to it or keep it."""

import os
import traceback
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from .user_code import is_users

Unknown = tuple[Any, ...]  # ("maximin", i, targets), ("entry", i, s, k) or ("coverage", profile, i, k)
Terms = dict[Unknown, Fraction]


class Form(NamedTuple):
    """A sum of multiples of unknowns, and a constant."""

    terms: tuple[tuple[Unknown, Fraction], ...]
    constant: Fraction


class Condition(NamedTuple):
    """Whether `form <relation> 0` came out true. The relation is a name in the module `operator`."""

    form: Form
    relation: str
    outcome: bool


class Trace:
    """In any game that gives the same facts and meets `conditions`, the claim takes the same steps.

    Unless `followed`, no conditions are kept. `on_pin` is called before the claim gets to read a value.
    """

    def __init__(self, followed: bool, on_pin: Callable[[], None] | None = None) -> None:
        self.followed, self.on_pin = followed, on_pin
        self.values: Terms = {}
        self.conditions: dict[Condition, None] = {}
        self.pins: list[tuple[Terms, Fraction]] = []
        self.pinned_at = ""  # where the claim first read a value
        self.looked_back = False  # whether the claim used something that it kept from another run

    def form(self, terms: Terms, value: Fraction) -> Form:
        constant = value - sum(factor * self.values[unknown] for unknown, factor in terms.items())
        return Form(tuple(sorted(terms.items())), constant)

    def compared(self, terms: Terms, value: Fraction, relation: str, outcome: bool) -> None:
        if terms:
            self.conditions[Condition(self.form(terms, value), relation, outcome)] = None

    def pin(self, terms: Terms, value: Fraction) -> None:
        """The claim reads this value, so the run speaks only for games that give the same one."""
        self.compared(terms, Fraction(0), "eq", True)
        self.pins.append((terms, value))
        self.pinned_at = self.pinned_at or _place()
        if self.on_pin is not None:
            self.on_pin()


OPEN: set[Trace] = set()  # the runs that are going on


def look_back() -> None:
    for trace in list(OPEN):
        trace.looked_back = True


def _place() -> str:
    for frame, line in traceback.walk_stack(None):
        if is_users(frame.f_code.co_filename):
            return f"{frame.f_code.co_filename}: line {line}"
    return "the claim"


def _pin_everything() -> None:
    """A forked child has a copy of every number, and what it reads is never heard of here."""
    for trace in list(OPEN):
        trace.on_pin = None
        for unknown, value in list(trace.values.items()):
            trace.pin({unknown: Fraction(1)} if trace.followed else {}, value)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_pin_everything)
