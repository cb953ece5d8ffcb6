"""One run of a claim on one game: every question passes through here, and is answered once."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..executors import halting
from ..model.errors import InputError
from .facts import Facts
from .trace import OPEN, Trace, look_back

Question = tuple[Any, ...]  # the name of a method of `Facts`, and its arguments


class ValueWanted(BaseException):
    """The claim reads the value of a number that is only a guess."""


class Run:
    """`told` and `trace` hold all that the claim has learnt of the game, beyond its mode and preference orders.

    A run on `guessed` facts ends before the claim sees a value: the claim might keep a guess in a cache under it.
    """

    def __init__(self, facts: Facts, *, followed: bool = False, guessed: bool = False) -> None:
        self.mode, self.orders = facts.mode, facts.orders
        self.trace = Trace(followed, self._refuse_value if guessed else None)
        self.told: dict[Question, Any] = {}
        self._facts: Facts | None = facts
        self._signal: BaseException | None = None
        self._lock, self._process, self._thread = threading.Lock(), os.getpid(), threading.get_ident()

    @contextmanager
    def going(self) -> Iterator[None]:
        """Whatever the engine raised through the claim is raised again here, even if the claim caught it."""
        OPEN.add(self.trace)
        try:
            yield
        finally:
            OPEN.discard(self.trace)
            with self._lock:  # the claim may keep its view and its numbers, and they must not keep z3's objects
                signal, self._signal, self._facts, self.trace.on_pin = self._signal, None, None, None
            if signal is not None:
                try:
                    raise signal from None
                finally:
                    del signal  # or its traceback would hold it in a cycle

    def ask(self, *question: Any) -> Any:
        if os.getpid() != self._process:
            raise InputError("only the process that runs the claim can ask about the game")
        with self._lock:
            return self._answer(question)

    def next_profile(self) -> tuple[int, Any]:
        """A further profile, and its number."""
        with self._lock:
            number = sum(question[0] == "profile" for question in self.told)
            return number, self._answer(("profile", number))

    def _answer(self, question: Question) -> Any:
        if self._facts is None:
            look_back()
            raise InputError("this view is of an earlier game; a claim must depend on the game alone")
        if question not in self.told:
            try:
                halting.check()
                self.told[question] = getattr(self._facts, question[0])(*question[1:])
            except BaseException as signal:
                self._signal = self._signal or signal
                raise
        return self.told[question]

    def _refuse_value(self) -> None:
        if self._signal is None:  # only once, and only in this thread, lest a claim wait or retry for ever
            self._signal = ValueWanted()
            if threading.get_ident() == self._thread:
                raise ValueWanted
