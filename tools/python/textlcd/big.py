# SPDX-License-Identifier: GPL-2.0
"""Digits that are two or four rows tall, cell for cell as "lcdctl big" draws them."""
from __future__ import annotations

import functools
import pkgutil
import re
import unicodedata

from .fields import fit, trim

SHORT, TALL = 2, 4

# Where the gaps go, from the tightest setting to the widest
_NO_GAPS, _BETWEEN_DIGITS, _AROUND_SIGNS = range(3)

# A label, once each of its letters is an "a": words, perhaps an index, and a colon or an equals
# sign, as in "temp=" and "Core 0: ". The colon of a time, as in "Mon 12:45", ends no label.
_LABEL = re.compile("a[a_0-9]*(?: +[a_][a_0-9]*)* *(?:(?<= )[0-9]+)?(?:=|(?<![0-9]):|:(?![0-9]))")

# What programs print in place of a value. A word may also begin inside a name, as in
# "RuntimeError" and "read_error".
_DENIALS = (
    "n/a|nan|inf|infinity|null|nil|none|undefined|unknown|unavailable|offline|disconnected|"
    "invalid|fault|err|errno|error|exception|traceback|fail|failed|failure|timeout|timed out|"
    "cannot|can't|could not|couldn't|unable|retry|retrying|reconnecting|try again|refused|denied|"
    "unreachable|killed|terminated|exited|exit code|exit status|status code|http status|"
    "bad gateway|forbidden|unauthorized|not found|not available|not connected|not ready|"
    "not responding|no data|no device|no devices|no reply|no response|no sensor|no sensors|"
    "no signal|no such")
_LETTERS = "A-Z\xc0-\xd6\xd8-\u1fff"
_DENIAL = re.compile(f"(?:(?<![{_LETTERS}])|(?-i:(?=[A-Z][a-z])))(?:{_DENIALS})(?![{_LETTERS}_])",
                     re.ASCII | re.IGNORECASE)


def _read_arrays() -> dict[str, list[str]]:
    """Return the strings of each array in the header that lcdctl is compiled with."""
    header = (pkgutil.get_data(__name__, "big_digits.h") or b"").decode()
    header = re.sub(r"\\x([0-9a-f]+)", lambda escape: chr(int(escape[1], 16)), header)
    return {name: re.findall(r'L"(.*)"', strings)
            for name, strings in re.findall(r"(\w+)\[\] = (.*?);$", header, re.S | re.M)}


def _pairs(text: str) -> dict[str, str]:
    return dict(zip(text[0::3], text[1::3]))


@functools.lru_cache(maxsize=None)
def _drawings(height: int) -> dict[str, list[str]]:
    """Return the rows of each character that has a drawing."""
    arrays = _read_arrays()
    legend = str.maketrans(_pairs(arrays["legend"][0]))
    sheet = arrays["tall_rows" if height == TALL else "short_rows"]
    rows = [row.translate(legend) for row in sheet]
    drawings = {label[0][0]: [row[label.start():label.end()] for row in rows]
                for label in re.finditer("[^|]+", arrays["labels"][0])}
    for spelling, char in _pairs(arrays["spellings"][0]).items():
        drawings[spelling] = drawings[char]
    return drawings


def _is_letter(char: str) -> bool:
    """Outside ASCII, whatever has no drawing counts as a letter."""
    return char.isalpha() if char.isascii() else char not in _drawings(SHORT)


def _is_small(cells: str, index: int) -> bool:
    """Tell whether a character keeps its usual size. The C of "CPU" and the / of "km/h" do too."""
    char = cells[index]
    after_letter = index > 0 and _is_letter(cells[index - 1])
    before_letter = _is_letter(cells[index + 1:index + 2])
    if char not in _drawings(SHORT):
        return True
    if _is_letter(char):
        return after_letter or before_letter
    return after_letter and before_letter and char in "-+/.,:"


def _is_words(cells: str) -> bool:
    """Tell whether the text is only words, such as a sensor's "unavailable"."""
    return not re.search("[0-9]", cells) and any(char not in _drawings(SHORT) for char in cells)


def _compose(cells: str, height: int, spacing: int) -> list[str]:
    """Return the rows of the text's drawing. Small characters stand on the bottom row."""
    rows = [""] * height
    width_before, small_before = 0, False
    for index, char in enumerate(cells):
        small = _is_small(cells, index)
        drawing = [" "] * (height - 1) + [char] if small else _drawings(height)[char]
        width = len(drawing[0])
        by_sign = 1 in (width_before, width)
        has_gap = (index > 0 and spacing >= (_AROUND_SIGNS if by_sign else _BETWEEN_DIGITS) and
                   not (small and small_before) and char not in "Mm")
        rows = [row + (" " if has_gap else "") + part for row, part in zip(rows, drawing)]
        width_before, small_before = width, small
    return rows


def _draw_digits(cells: str, width: int, height: int) -> list[str] | None:
    """Return the rows with the widest gaps that fit, or None if they are too wide with none."""
    if len(cells) > width or len(_compose(cells, height, _NO_GAPS)[0]) > width:
        cells = trim(cells, 0)
    if len(cells) > width:
        return None
    widest = _AROUND_SIGNS if height == TALL else _BETWEEN_DIGITS
    for spacing in range(widest, _NO_GAPS - 1, -1):
        rows = _compose(cells, height, spacing)
        if len(rows[0]) <= width:
            return rows
    return None


def _is_name(char: str) -> bool:
    """A symbol is no part of a name, since an arrow or a triangle may stand for a sign."""
    return _is_letter(char) and not "\u2000" <= char < "\u3040"


def _can_stand_alone(reading: str, line: str) -> bool:
    """Tell whether what follows the label is true without it, unlike the 404 of "Error: 404"."""
    if not reading or _is_words(reading) or _is_name(reading[0]) or "=" in reading:
        return False
    return not _DENIAL.search(unicodedata.normalize("NFKC", line).replace("’", "'"))


def _draw_reading(cells: str, width: int, height: int) -> list[str] | None:
    """Return the rows of what follows the label, or None if that would mislead, or is too wide."""
    line = trim(cells, 0)
    label = _LABEL.match("".join("a" if _is_name(char) else char for char in line))
    reading = trim(line[label.end():], 0) if label else ""
    return _draw_digits(reading, width, height) if _can_stand_alone(reading, line) else None


def draw(cells: str, width: int, height: int, align: str) -> list[str]:
    """Return `height` rows of `width` cells."""
    cells = cells.replace("℃", "°C").replace("℉", "°F")
    rows = None
    if not _is_words(cells):
        rows = _draw_digits(cells, width, height) or _draw_reading(cells, width, height)
    if rows is None:
        # All of the text at the usual size is more use than a big part of it.
        rows = [trim(cells, 0) if row == height // 2 - 1 else "" for row in range(height)]
    return [fit(row, width, align) for row in rows]
