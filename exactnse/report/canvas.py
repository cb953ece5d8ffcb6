"""A matplotlib figure of panels, saved atomically. Names are drawn as plain text, never as markup."""

import io
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..files.text import Source, write_atomically
from ..model.errors import InputError
from ..model.names import printable

COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#F0E442", "#7F7F7F", "#8C564B", "#17BECF", "#000000")
ALERT = "#C1121F"
_STYLE: Any = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.hashsalt": "exactnse",
    "svg.fonttype": "none",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "font.size": 9,
}


def colour(i: int) -> str:
    return COLOURS[i % len(COLOURS)]


def short(name: str, most: int = 16) -> str:
    return printable(name if len(name) <= most else name[: most - 1] + "…")


def picture_format(path: Source) -> str:
    """Also fails early when matplotlib is missing."""
    suffix = os.path.splitext(path)[1].lower()[1:]
    if suffix not in ("png", "svg"):
        raise InputError(f"{path}: the name must end in .png or .svg")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise InputError("pictures need matplotlib: install exactnse with its 'plot' extra") from None
    return suffix


@contextmanager
def canvas(
    path: Source, count: int, columns: int, title: str, size: tuple[float, float] = (4.6, 3.9)
) -> Iterator[list[Any]]:
    suffix = picture_format(path)
    import matplotlib
    from matplotlib.figure import Figure

    columns = min(columns, count)
    rows = -(-count // columns)
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(max(size[0] * columns, 6), size[1] * rows + 0.3), layout="constrained")
        figure.suptitle(printable(title), fontweight="bold")
        yield [figure.add_subplot(rows, columns, place + 1) for place in range(count)]
        image = io.BytesIO()
        figure.savefig(image, format=suffix, dpi=110, metadata={"Date" if suffix == "svg" else "Software": None})
    write_atomically(path, image.getvalue())
