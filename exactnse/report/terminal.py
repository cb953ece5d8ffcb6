"""A report as text for a terminal."""

from collections.abc import Iterable

from ..model.names import printable
from .explain import Table


def render(report: Iterable[str | Table]) -> str:
    return "".join(_table(block) if isinstance(block, Table) else printable(block) + "\n" for block in report)


def _table(table: Table) -> str:
    """Aligned columns that are never wrapped or cut. Only the width of a character comes from rich."""
    from rich.cells import cell_len

    rows = [[printable(cell) for cell in row] for row in (table.header, *table.rows)]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width if title else "" for title, width in zip(table.header, widths, strict=True)])
    lines = ("  ".join(cell + " " * (w - cell_len(cell)) for cell, w in zip(row, widths, strict=True)) for row in rows)
    return "\n" + "".join(f"  {line.rstrip()}\n" for line in lines) + "\n"
