"""A claim about games, and where it comes from."""

import os
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ..files.text import decode, read_bytes
from ..model.errors import InputError, InternalError, at, quote, unknown
from .view import GameView

Test = Callable[[GameView], bool]


@dataclass(frozen=True)
class Claim:
    name: str
    test: Test
    statement: str = ""
    symmetric: bool = False
    defenders: int | None = None
    monotone: bool = False

    def __call__(self, view: GameView) -> bool:
        """Run the test. What goes wrong in a user's code is that user's input error."""
        try:
            with redirect_stdout(sys.stderr):  # a claim's prints must not spoil --json
                answer = self.test(view)
        except (InternalError, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            raise InputError(f"claim {quote(self.name)}: {_describe(error)}") from error
        if type(answer).__name__ != "bool":  # numpy's has the same name
            raise InputError(f"claim {quote(self.name)}: must return True or False, but returned {quote(answer)}")
        return bool(answer)


def _describe(error: BaseException) -> str:
    home = str(Path(__file__).parent.parent) + os.sep
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not frame.filename.startswith(home)]
    place = f"{frames[0].filename}: line {frames[0].lineno}: " if frames else ""
    return place + (str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}")


def claim(
    test: Test | None = None, *, symmetric: bool = False, defenders: int | None = None, monotone: bool = False
) -> Any:
    """Mark a function as a claim. A plain function is a claim too, with these defaults.

    `symmetric` promises that renumbering the targets, the defenders or the schedules never changes the answer, so
    that the search may skip such copies. `defenders` is the only number of defenders that the claim is about, and
    `monotone` restricts it to monotone schedules.
    """

    def mark(function: Test) -> Claim:
        statement = " ".join((function.__doc__ or "").split())
        name = getattr(function, "__name__", "claim").replace("_", "-")
        return Claim(name, function, statement, symmetric, defenders, monotone)

    return mark if test is None else mark(test)


@dataclass(frozen=True)
class FromFile:
    """A user's test, carried as source text so that it reaches other processes and machines."""

    path: str
    source: str
    name: str

    def __call__(self, view: GameView) -> bool:
        return _compile(self).test(view)


@cache
def _compile(origin: FromFile) -> Claim:
    space: dict[str, Any] = {"__name__": __name__, "__file__": origin.path}
    try:
        with redirect_stdout(sys.stderr):  # a claim file is a program, run at the user's word
            exec(compile(origin.source, origin.path, "exec"), space)
    except (Exception, SystemExit) as error:
        raise InputError(_describe(error).removeprefix(f"{origin.path}: ")) from error
    if not callable(space.get(origin.name)):
        raise unknown("claim", origin.name, [name for name, value in space.items() if callable(value)])
    found = space[origin.name]
    return found if isinstance(found, Claim) else claim(found)


def from_file(path: str, name: str) -> Claim:
    with at(path):
        origin = FromFile(path, decode(read_bytes(path), path), name)
        found = _compile(origin)
    return Claim(f"{path}:{name}", origin, found.statement, found.symmetric, found.defenders, found.monotone)
