"""Stop work that cannot be killed: on Ctrl-C in this process, and on a Dask worker.

An exception is not enough. Python drops one that is raised in a `__del__`, a claim may catch it, and none is raised
while z3 is at work. So a halt is a flag that stays up, which the work reads with `check`.
"""

import os
import signal
import socket
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from types import FrameType

POLL = 0.05  # seconds


class Halted(BaseException):
    """Nobody wants this work any more."""


class _Halt:
    def __init__(self, wanted: Callable[[], bool]) -> None:
        self._wanted, self.asked = wanted, False
        self.interrupt: Callable[[], None] | None = None
        self.finished = threading.Event()

    def poll(self) -> bool:
        if not self.asked and self._wanted():
            self.asked = True
        return self.asked

    def watch(self) -> None:
        while not self.finished.wait(POLL):
            if self.poll() and (interrupt := self.interrupt):
                interrupt()  # again and again, since the long call may not have begun yet


_CURRENT: ContextVar[_Halt | None] = ContextVar("halt", default=None)


def check() -> None:
    if (halt := _CURRENT.get()) is not None and halt.asked:
        raise Halted


@contextmanager
def when(wanted: Callable[[], bool]) -> Iterator[None]:
    """Once `wanted()` is true, the block ends in `Halted`, whatever else it returns or raises."""
    halt = _Halt(wanted)
    watcher = threading.Thread(target=halt.watch, daemon=True)
    token = _CURRENT.set(halt)
    try:
        watcher.start()
        if not halt.poll():
            yield
    finally:
        _CURRENT.reset(token)
        halt.finished.set()
        with suppress(RuntimeError):  # Ctrl-C came before it started
            watcher.join()
        if halt.poll():
            raise Halted from None


@contextmanager
def interrupting(interrupt: Callable[[], None]) -> Iterator[None]:
    """On a halt, another thread calls `interrupt` to end a long call into C."""
    halt = _CURRENT.get() or _Halt(lambda: False)
    halt.interrupt = interrupt
    try:
        yield
    finally:
        halt.interrupt = None


@contextmanager
def on_ctrl_c() -> Iterator[None]:
    """Ctrl-C always ends the block with `KeyboardInterrupt`. A program with a handler of its own keeps it."""
    ours = threading.current_thread() is threading.main_thread()
    if not ours or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    pressed = False

    def handle(_: int, frame: FrameType | None) -> None:
        nonlocal pressed
        pressed = True
        modules = (str(caller.f_globals.get("__name__")) for caller, _ in traceback.walk_stack(frame))
        if not any(module.partition(".")[0] == "z3" for module in modules):  # it would leave half-made objects there
            raise KeyboardInterrupt

    try:
        signal.signal(signal.SIGINT, handle)
        with _signals() as arrived, when(lambda: pressed or signal.SIGINT in arrived()):
            yield
    except Halted:
        raise KeyboardInterrupt from None
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def _signals() -> Iterator[Callable[[], bytes]]:
    """A function that gives the signals since its last call. Unlike a handler, it hears them during a call into C."""
    reader, writer = socket.socketpair()
    with reader, writer:
        reader.setblocking(False)
        writer.setblocking(False)
        previous = signal.set_wakeup_fd(writer.fileno(), warn_on_full_buffer=False)

        def arrived() -> bytes:
            numbers = b""
            with suppress(OSError):
                numbers = reader.recv(64)
                if previous != -1:  # asyncio listens in the same way
                    os.write(previous, numbers)
            return numbers

        try:
            yield arrived
        finally:
            signal.set_wakeup_fd(previous)
