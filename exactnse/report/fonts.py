"""Fonts for names in any script. Matplotlib's own has Latin, Greek and Cyrillic, and draws the rest as boxes."""

from collections.abc import Iterator
from contextlib import suppress

from matplotlib import font_manager


def families_for(text: str) -> tuple[list[str], set[str]]:
    """The default font and as many installed ones as the text needs, and the characters that none of them has."""
    default = font_manager.findfont(font_manager.FontProperties())
    families = [font_manager.get_font(default).family_name]
    missing = _lacking(default, {character for character in text if not character.isspace()})
    for path in _installed() if missing else ():
        with suppress(OSError, RuntimeError, ValueError):  # a file that FreeType cannot read or scale
            name = font_manager.get_font(path).family_name
            left = _lacking(path, missing)
            if left != missing and not name.startswith("Last Resort"):  # that one is all boxes
                font_manager.fontManager.addfont(path)
                families.append(name)
                missing = left
        if not missing:
            break
    return families, missing


def _lacking(path: str, characters: set[str]) -> set[str]:
    font = font_manager.get_font(path)
    return {character for character in characters if not font.get_char_index(ord(character))}


def _installed() -> Iterator[str]:
    """The system is asked afresh, because matplotlib's list misses fonts installed after its first run."""
    yield from sorted(font_manager.findSystemFonts())
    yield from sorted(font.fname for font in font_manager.fontManager.ttflist)
