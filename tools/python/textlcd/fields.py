# SPDX-License-Identifier: GPL-2.0
"""The layout of rows, bars and pages, cell for cell as lcdctl's tools/field/ has it.

Nothing here touches a display. The tests compare the results with lcdctl's.
"""
from __future__ import annotations

import math
import re
from typing import NamedTuple

from . import uapi
from .cells import GLYPHS, to_cells

ALIGNMENTS = ("left", "center", "right")

_SPACES = " \xa0\u2007\u202f\u3000"
_VOICING_MARKS = ("\u3099", "\u309a")
_BLOCKS = " ▏▍▋▊█"  # with 0 to 5 columns of dots
_GAP = 3  # between the end of scrolling text and its beginning

# An escape sequence of ECMA-48, such as a colour, or as much of one as there is
_ESCAPE = re.compile(r"""\x1b (?: [\]^_PX] [^\a\n\f\r\x18\x1a\x1b]* [\a\x18\x1a]?  # a string
                                | \[ [ -?]* [@-~]?  # a control sequence
                                | [ -/]* [0-~]? )""", re.VERBOSE)
_CURSOR_MOVE = re.compile(r"\x1b\[.*[A-H`df]")
# Carriage returns end as many lines, or only one if a newline follows.
_RETURNS = re.compile(r"\r[\b\x0b-\x1f\x7f]*\n?")

# Like every ASCII control, this fills no cell, but keeps two numbers apart.
DROPPED = "\b"


class Place(NamedTuple):
    """Where a field is in its first row."""

    row: int
    col: int
    width: int

    def overlaps(self, other: Place) -> bool:
        """Tell whether the two have a cell in common."""
        end = min(self.col + self.width, other.col + other.width)
        return self.row == other.row and max(self.col, other.col) < end


def lines_of(text: str) -> list[str]:
    """Return the cells of each line, without escape sequences or empty lines at the end."""
    text = _ESCAPE.sub(lambda escape: DROPPED if _CURSOR_MOVE.match(escape[0]) else "", text)
    text = text.translate(GLYPHS).replace("\t", " ")
    text = _RETURNS.sub(lambda ends: "\n" * (ends[0].count("\n") or ends[0].count("\r")), text)
    return "\n".join(map(to_cells, text.split("\n"))).rstrip("\n").split("\n")


def trim(cells: str, most: int) -> str:
    """If the text is too long, drop the spaces at its end, and enough of those at its beginning."""
    if len(cells) <= most:
        return cells
    cells = cells.rstrip(_SPACES)
    indent = len(cells) - len(cells.lstrip(_SPACES))
    return cells[min(indent, max(len(cells) - most, 0)):]


def _cut_position(cells: str, most: int) -> int:
    """Cut one cell earlier than `most` rather than part a kana from its voicing mark."""
    return most - 1 if most and cells[most] in _VOICING_MARKS else most


def fit(cells: str, width: int, align: str = "left") -> str:
    """Return exactly `width` cells. Short text is padded, and long text ends in an ellipsis."""
    if len(cells) > width:
        return (cells[:_cut_position(cells, width - 1)] + "…").ljust(width)
    room = width - len(cells)
    indent = {"left": 0, "center": room // 2, "right": room}[align]
    return (" " * indent + cells).ljust(width)


def ring_length(cells: str) -> int:
    """Return after how many steps scrolling text is back at its beginning."""
    return len(cells) + _GAP


def scrolled(cells: str, width: int, step: int) -> str:
    """Return what shows of text that is wider than `width`, after fewer steps than its ring has."""
    return (cells + " " * _GAP + cells[:width])[step:step + width]


def bar(value: float, width: int, least: float, most: float) -> str:
    """Return a bar that is empty at `least` and full at `most`."""
    if not math.isfinite(value):
        return fit("?", width)
    value = min(max(value, least), most)
    dots = int((value - least) * width * uapi.GLYPH_WIDTH / (most - least) + 0.5)
    full, rest = divmod(dots, uapi.GLYPH_WIDTH)
    return (_BLOCKS[-1] * full + _BLOCKS[rest]).ljust(width)[:width]


def _wrap(line: str, width: int) -> list[str]:
    """Break a line at spaces. Only a word that is longer than a row is broken."""
    words = line.lstrip(" ")
    # An indent is kept, unless it would break the first word.
    if len(line) - len(words) + len(words.partition(" ")[0]) > width:
        line = words

    rows = []
    while len(line) > width:
        whole_words = re.match(r".*[^ ](?= )", line[:width + 1])
        length = whole_words.end() if whole_words else max(_cut_position(line, width), 1)
        rows.append(line[:length])
        line = line[length:].lstrip(" ")
    return rows + [line] if line or not rows else rows


def pages(lines: list[str], width: int, height: int) -> list[list[str]]:
    """Wrap the lines into one or more pages of that size. No page begins with an empty row."""
    if not height:
        return [[]]
    rows: list[str] = []
    for line in lines:
        if line.strip(" ") or len(rows) % height:
            rows += _wrap(line, width)
    starts = range(0, max(len(rows), 1), height)
    rows += [""] * height
    return [[fit(row, width) for row in rows[start:start + height]] for start in starts]
