"""Tables with a column for each target: schedules, or the coverage of a result."""

import io
import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from typing import Any

from ..model.errors import InputError, at, quote, unknown
from ..model.names import Names, as_list, fold
from ..model.numbers import exact
from ..model.schedules import PlacedRow
from .cells import PLAIN, Line, split, to_points
from .text import decode

NPY = b"\x93NUMPY"
_SUMMARIES = ("total", "totals", "sum", "mean", "average")


@dataclass
class Table:
    """`rows` are in the order of the game's targets. `extras` holds other columns, by heading; "" is the index."""

    rows: list[list[Any]]
    places: list[str]
    extras: dict[str, list[str]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)  # the lines that are not part of the table

    def placed(self, name: str) -> list[PlacedRow]:
        return [PlacedRow(row, f"{name}: {place}") for row, place in zip(self.rows, self.places, strict=True)]


def read_array(data: bytes) -> Any:
    import numpy as np

    try:
        array = np.load(io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # numpy's header parser raises many kinds
        cause = "it holds pickled objects, which are never loaded" if "pickle" in str(error) else error
        raise InputError(f"is not a usable .npy file: {cause}") from None
    if array.dtype.kind not in "biufU" or array.ndim not in (1, 2) or not array.size:
        raise InputError(f"must hold a table of real numbers, not an array of {array.dtype} with shape {array.shape}")
    return array


@dataclass
class TableReader:
    """`evaluate` raises InputError on a cell that is no number. `height` is the number of rows, where known."""

    targets: Names
    evaluate: Callable[[str], object] = exact
    height: int | None = None
    headings: Collection[str] = ()  # other columns that may stand anywhere
    remark: re.Pattern[str] | None = None  # other lines that may stand anywhere

    def read(self, data: bytes, name: str, encoding: str | None, expected: Iterable[str] = ()) -> Table:
        if not data.startswith(NPY):
            return self.parse(decode(data, name, encoding, (*self.targets.names, *expected)))
        array = read_array(data)
        rows = as_list(array.reshape(-1, array.shape[-1]), "the array")
        return Table(rows, [f"row {r + 1}" for r in range(len(rows))])

    def is_number(self, cell: str) -> bool:
        if PLAIN.fullmatch(cell):
            return True
        try:
            self.evaluate(cell.replace(",", "."))
        except InputError:
            return False
        return True

    def parse(self, text: str) -> Table:
        raw, width = text.split("\n"), len(self.targets.names)
        lines, delimiter = split(text, width, self.is_number)
        for line in lines:  # "#DIV/0!,1,0" and "#2,1,0" are rows, not comments
            glued = line.comment and raw[line.number - 1].lstrip()[1:2].strip("# \t")
            if glued and width > 1 and sum(map(self.is_number, line.cells)) >= width - 1 and not self._names_all(line):
                line.comment, line.cells[0] = False, "#" + line.cells[0]
        top = next((p for p, line in enumerate(lines[:30]) if self._names_all(line)), None)
        if top is not None and any(not line.comment and self._is_data(line) for line in lines[:top]):
            top = None
        header = None if top is None else lines[top]
        if header and header.comment:  # numpy writes its header as given, with any delimiter
            header.cells = self._names_all(header) or header.cells
        remarks = [raw[line.number - 1] for line in lines[: top or 0]]
        body: list[Line] = []
        for line in lines[0 if top is None else top + 1 :]:
            aside = self.remark and self.remark.match(raw[line.number - 1]) and len(line.cells) <= 3
            if line.comment or aside or (not body and header is None and self._is_title(line)):
                remarks.append(raw[line.number - 1])
            else:
                body.append(line)
        if header and not header.comment and self._could_be_data(header, body):
            body.insert(0, header)
            header = None
        if not body:
            raise InputError("has no rows of numbers")
        table = self._by_position(body) if header is None else self._by_heading(header, body)
        rows = [Line(line.number, row) for line, row in zip(body[-len(table.rows) :], table.rows, strict=True)]
        to_points(rows, delimiter)
        for line in rows:
            if "" in line.cells:
                name = self.targets.names[line.cells.index("")]
                raise InputError(
                    f"line {line.number}, target {quote(name)}: the cell is empty; write 0 if that is meant"
                )
        for place, name in zip(table.places, table.extras.get("", []), strict=False):
            if fold(name) in _SUMMARIES:
                raise InputError(f"{place}: the row {quote(name)} looks like a summary; remove or rename it")
        table.remarks = remarks
        return table

    def _names_all(self, line: Line) -> list[str] | None:
        """The line's cells, if they name every target."""
        for cells in [line.cells] + ([re.split(r"[\s,;]+", " ".join(line.cells))] if line.comment else []):
            if len(cells) >= len(self.targets.names):
                named = {self.targets.get(cell) for cell in cells if cell}
                if len(named - {None}) == len(self.targets.names):
                    return cells
        return None

    def _is_data(self, line: Line) -> bool:
        return 2 * sum(map(self.is_number, line.cells[:50])) >= len(line.cells[:50]) >= min(len(self.targets.names), 50)

    def _is_title(self, line: Line) -> bool:
        """Words above a table with no header. A line that might be a row or a header is never passed over."""
        cells = [cell for cell in line.cells if cell]
        if self.is_number(cells[0]) or 2 * sum(map(self.is_number, cells)) > len(cells):
            return False
        named = sum(self.targets.get(cell) is not None for cell in cells)
        return len(cells) == 1 < len(self.targets.names) or (
            not named and len(cells) - len(self.targets.names) not in (0, 1)
        )

    def _could_be_data(self, header: Line, body: list[Line]) -> bool:
        """With numbers for names, a first row that spells them all may be a header or a row."""
        if not all(PLAIN.fullmatch(cell) for cell in header.cells):
            return False
        if self.height is not None:
            return len(body) + 1 == self.height
        if not body:
            return True
        if len(body[0].cells) > len(header.cells):
            return False
        with at(f"line {header.number}"):
            largest = max(exact(cell) for cell in header.cells)
        for cell in {cell for line in body for cell in line.cells}:
            try:
                if 2 * exact(self.evaluate(cell.replace(",", "."))) >= largest:
                    break
            except InputError:
                continue
        else:
            return False  # far larger than any entry
        raise InputError(
            f"line {header.number} is ambiguous: it may be a header of target names, or a schedule. Start it with "
            "'#' if it is the header; if not, put a line of '#' and the target names above it"
        )

    def _by_heading(self, header: Line, body: list[Line]) -> Table:
        cells = header.cells
        if all(len(line.cells) == len(cells) + 1 for line in body) and self.targets.get(cells[0] or "?") is not None:
            self._need_index(body, f"the header has {len(cells)}")
            cells = ["", *cells]  # R leaves out the corner
        columns: dict[int, int] = {}
        extras: dict[str, int] = {}
        with at(f"line {header.number}"):
            for c, cell in enumerate(cells):
                k = self.targets.get(cell) if cell else None
                if k in columns:
                    raise InputError(f"target {quote(cell)} is repeated")
                if k is not None:
                    columns[k] = c
                elif fold(cell) in self.headings:
                    extras[fold(cell)] = c
                elif not columns or not any(self.is_number(line.cells[c]) for line in body if c < len(line.cells)):
                    extras[""] = c if not columns else extras.get("", c)  # an index, or a column of words
                else:
                    raise unknown("target", cell, self.targets.names)
        needed = max(columns.values()) + 1
        for line in body:
            if not needed <= len(line.cells) <= len(cells):
                raise InputError(
                    f"line {line.number}: a ragged row: has {len(line.cells)} cells, but the header has {len(cells)}"
                )
            line.cells += [""] * (len(cells) - len(line.cells))
        order = [columns[k] for k in range(len(columns))]
        others = {name: [line.cells[c] for line in body] for name, c in extras.items()}
        return Table([[line.cells[c] for c in order] for line in body], [f"line {b.number}" for b in body], others)

    def _need_index(self, body: list[Line], width: str) -> None:
        """An extra first column must be labels, or count the rows."""
        first = [line.cells[0] for line in body]
        counts = (len(body) > 1 or self.height == 1) and any(
            first == [str(n + r) for r in range(len(body))] for n in (0, 1)
        )
        if not counts and any(map(self.is_number, first)):
            raise InputError(f"line {body[0].number}: a ragged row: has {len(body[0].cells)} cells, but {width}")

    def _by_position(self, body: list[Line]) -> Table:
        width, first = len(self.targets.names), body[0]
        words = [cell for cell in first.cells if cell and not self.is_number(cell)]
        if {
            self.targets.get(line.cells[0]) for line in body if line.cells[0] and not self.is_number(line.cells[0])
        } >= set(range(width)):
            raise InputError("has a row for each target, but needs a column for each: transpose it")
        counted = first.cells[-width:] == [str(k) for k in range(width)] and len(body) > 1
        if counted and (first.cells[0] == "" or len(body) - 1 == self.height):
            body = body[1:]  # pandas numbers the columns that have no names
        elif counted and self.height is None and all("." in cell for line in body[1:] for cell in line.cells):
            raise InputError(
                f"line {first.number} is ambiguous: it may number the columns; remove it, or name the targets"
            )
        elif (
            len(words) > 1
            and len(words) >= len(first.cells) - 1
            or any(self.targets.get(w) is not None for w in words[1:])
        ):
            with at(f"line {first.number}"):
                named = [c for c in first.cells[len(first.cells) > width :] if c and fold(c) not in self.headings]
                missing = set(range(width)) - set(self.targets.find_all(named))
                raise InputError(f"the header lacks target {quote(self.targets.names[min(missing, default=0)])}")
        while all(line.cells[0] == "" for line in body):
            body = [Line(line.number, line.cells[1:]) for line in body]
        indexed = 2 * sum(len(line.cells) == width + 1 for line in body) > len(body)
        for line in body:
            if len(line.cells) != width + indexed:
                count = len(line.cells) - indexed
                raise InputError(
                    f"line {line.number}: a ragged row: has {count} entries, but the game has {width} targets"
                )
        if indexed:
            self._need_index(body, f"the game has {width} targets")
        extras = {"": [line.cells[0] for line in body]} if indexed else {}
        return Table([line.cells[indexed:] for line in body], [f"line {line.number}" for line in body], extras)
