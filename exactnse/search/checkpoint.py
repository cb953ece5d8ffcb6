"""The parts of a search that are finished, kept in a file so that a killed search can go on."""

import os
import time
from typing import Any

from ..files.documents import dump, parse
from ..files.text import Source, decode, read_bytes, write_atomically
from ..model.errors import InputError, at

FORMAT = 1


class Checkpoint:
    """`done` maps the key of each part without a counterexample to the number of games tried in it."""

    def __init__(self, path: Source | None, search: dict[str, Any]) -> None:
        self.path, self.search, self._next = path, search, 0.0
        self.done: dict[str, int] = {}
        if path is not None and os.path.exists(path) and os.path.getsize(path):
            with at(os.fspath(path)):
                self.done = self._read(parse(decode(read_bytes(path), os.fspath(path))))
        self.save()

    def _read(self, saved: Any) -> dict[str, int]:
        done = saved.get("done") if isinstance(saved, dict) and saved.get("checkpoint") == FORMAT else None
        if not isinstance(done, dict) or not all(type(count) is int for count in done.values()):
            raise InputError("is not a search checkpoint; name another file")
        if saved.get("search") != self.search:
            raise InputError(
                "is the checkpoint of another search (its claim, engine, mode or family differs); name another file"
            )
        return done

    def record(self, key: str, tried: int) -> None:
        self.done[key] = tried
        if time.monotonic() >= self._next:
            self.save()

    def save(self) -> None:
        if self.path is not None:
            start = time.monotonic()
            write_atomically(self.path, dump({"checkpoint": FORMAT, "search": self.search, "done": self.done}))
            self._next = start + 20 * (time.monotonic() - start)  # saving takes a twentieth of the time at most
