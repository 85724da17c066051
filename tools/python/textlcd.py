# SPDX-License-Identifier: GPL-2.0
"""A character LCD of the textlcd driver, with the interface of RPLCD.

    from textlcd import CharLCD

    lcd = CharLCD()
    lcd.write_string("21°C")
"""
from __future__ import annotations

import contextlib
import copy
import errno
import fcntl
import io
import operator
import os
import re
import struct
import unicodedata
from typing import Any, Iterator, NamedTuple, Sequence

__all__ = ["CharLCD"]


class _Request(NamedTuple):
    """A request of <linux/textlcd.h>, with its structure's layout."""

    number: int
    direction: int
    layout: str = ""

    @property
    def code(self) -> int:
        return self.direction << 30 | struct.calcsize(self.layout) << 16 | 0xBC00 | self.number


# Each of these has its name in the header, after TEXTLCD.
_GET_INFO = _Request(0x00, 2, "10I24x")
_SET_CURSOR = _Request(0x04, 1, "4I16x")
_SET_GLYPH = _Request(0x06, 1, "2I16s8x")
_CLEAR = _Request(0x08, 0)
_HOME = _Request(0x09, 0)
_GET_MODES = _Request(0x0A, 2, "2I8x")
_SET_MODES = _Request(0x0B, 1, "2I8x")
_GET_BACKLIGHT = _Request(0x0C, 2, "i12x")
_SET_BACKLIGHT = _Request(0x0D, 1, "i12x")
_SHIFT = _Request(0x0F, 1, "i12x")
_PUT_CELLS = _Request(0x10, 1, "3I320s20x")
_GET_COLOR = _Request(0x16, 2, "i12x")
_SET_COLOR = _Request(0x17, 1, "i12x")
_GET_CONTRAST = _Request(0x18, 2, "i12x")
_SET_CONTRAST = _Request(0x19, 1, "i12x")
_OPEN_SCREEN = _Request(0x1A, 1, "i12x")
_MAX_PRIORITY = 255
_ROM_A00 = 0
_MODE_DISPLAY = 1
_MODE_BACKLIGHT = 2
_CURSOR_UNDERLINE = 1
_CURSOR_BLINK = 2
_CURSOR_KEEP_POSITION = 1
_DIRECT_BASE = 0xF000

# RPLCD's two constructors
_module = ("cols", "rows", "dotsize", "charmap", "auto_linebreaks")
_i2c = ("i2c_expander", "address", "expander_params", "port", *_module, "backlight_enabled")
_gpio = ("numbering_mode", "pin_rs", "pin_rw", "pin_e", "pins_data", "pin_backlight",
         "backlight_mode", "backlight_enabled", *_module, "compat_mode")

_cursor_styles = {"hide": 0, "line": _CURSOR_UNDERLINE, "blink": _CURSOR_BLINK}
_remedies = {
    errno.ENOENT: "Is the overlay loaded? 'lcdctl doctor' finds out",
    errno.EACCES: "Run 'sudo usermod -aG video $USER', and log in again",
    errno.ENOTTY: "This is not a textlcd display, or its driver is too old: see 'lcdctl doctor'",
    errno.ENOSPC: "The display has all the screens that it can; 'lcdctl info' says whose",
    errno.EOPNOTSUPP: "The display has no such part; 'lcdctl info' says what is wired",
}

# An emoji is one cell, with a flag's other half, a skin tone, or whatever is joined to it.
_emoji = re.compile("([\U0001f1e6-\U0001f1ff])[\U0001f1e6-\U0001f1ff]|({0})"
                    "(?:[\ufe0f\U0001f3fb-\U0001f3ff]|\u200d{0})+"
                    .format("[\u2190-\u2bff\U0001f000-\U0001faff]"))

# Ligatures, numerals and units that take several cells. The driver knows the others as they are.
_compound = re.compile("[\u01c4-\u01cc\u01f1-\u01f3\u20a8\u2100\u2101\u2105\u2106\u2121\u213b"
                       "\u2160-\u217f\u2460-\u24ff\u2776-\u2793\u3251-\u325f\u32b1-\u32cb"
                       "\u3371-\u337a\u3380-\u33ff\ufb00-\ufb06\U0001f110-\U0001f129]")


class _Size(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def _spell_out(match: re.Match[str]) -> str:
    """Go one step only, since a second would make m2 of a square metre."""
    parts = unicodedata.decomposition(match[0]).split()[1:]
    return "".join(chr(int(part, 16)) for part in parts) or f"{unicodedata.numeric(match[0]):g}"


def _cells(text: str) -> str:
    """Give a character for each cell that the driver would fill, and keep CR and LF."""
    cells = []
    text = _compound.sub(_spell_out, _emoji.sub(r"\1\2", text))
    for char in unicodedata.normalize("NFC", text):
        kind = unicodedata.category(char)
        if char < "\x08":
            cells.append(chr(_DIRECT_BASE + ord(char)))
        elif kind == "Cc":
            cells.append(char if char in "\r\n" else " ")
        elif kind == "Cs":
            cells.append("?")
        elif char == "\u0338":
            cells[-1:] = ["\ufffd"]
        elif "\u3040" <= char <= "\u30ff":
            cells.append(unicodedata.normalize("NFD", char))
        elif kind not in ("Mn", "Me", "Cf", "Zl", "Zp") or "\u2062" <= char <= "\u2064":
            cells.append(char)
    return "".join(cells)


def _open_above_streams(path: str, flags: int) -> int:
    """With a standard stream closed, the device would get what is written there."""
    fd = os.open(path, flags)
    try:
        return fcntl.fcntl(fd, fcntl.F_DUPFD_CLOEXEC, 3)
    finally:
        os.close(fd)


def _check(name: str, value: Any, choices: Sequence[Any], error: type[Exception]) -> None:
    if value not in choices:
        raise error(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def _bind(args: Sequence[Any], kwargs: dict[str, Any]) -> dict[str, Any]:
    """Name the constructor's arguments, and check them as RPLCD does."""
    names = _gpio if args and not isinstance(args[0], str) else _i2c
    given = dict(zip(names, args), **kwargs)
    for name in kwargs.keys() - {*_i2c, *_gpio}:
        raise TypeError(f"CharLCD() got an unexpected keyword argument {name!r}")
    if len(given) < len(args) + len(kwargs):
        raise TypeError("CharLCD() got too many arguments, or one of them twice")

    _check("i2c_expander", given.get("i2c_expander", "PCF8574"),
           ("PCF8574", "MCP23008", "MCP23017"), NotImplementedError)
    _check("the number of pins_data", len(given.get("pins_data", range(4))), (4, 8), ValueError)
    _check("dotsize", given.get("dotsize", 8), (8, 10), AssertionError)
    _check("charmap", given.get("charmap", "A02"), ("A00", "A02", "ST0B"), ValueError)
    return given


class CharLCD:
    """A display, cleared.

    RPLCD's arguments for I2C or GPIO are taken, but the wiring is the overlay's. With any
    wiring argument the size is `cols` by `rows`, or 20x4; with none, it is the display's.
    Cells beyond the glass are dropped.
    """

    def __init__(self, *args: Any, device: str = "/dev/lcd0", **kwargs: Any) -> None:
        given = _bind(args, kwargs)
        wired = bool(given.keys() - {*_module, "backlight_enabled"})
        self._device = device
        self._file: io.FileIO | None = None
        self._is_popup = False
        _, cols, rows, rom, *_ = self._ask(_GET_INFO)

        self.lcd = _Size(given.get("rows", 4 if wired else rows),
                         given.get("cols", 20 if wired else cols), given.get("dotsize", 8))
        self.auto_linebreaks = given.get("auto_linebreaks", True)
        # RPLCD's default table takes these to the codes that have those signs in this ROM.
        accident = wired and rom == _ROM_A00 and given.get("charmap", "A02") == "A02"
        self._accidents = {223: "°", 255: "█"} if accident else {}
        self._lit = True

        self._start()
        if wired or "backlight_enabled" in given:
            self.backlight_enabled = given.get("backlight_enabled", True)

    def _start(self) -> None:
        self._position = (0, 0)
        self._step, self._shifts = 1, False
        self.recent_auto_linebreak = False
        self.cursor_mode = "hide"
        self.clear()
        self.display_enabled = True

    def __enter__(self) -> CharLCD:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self, clear: bool = False) -> None:
        """Close the device. As with RPLCD on I2C, the object can still be used afterwards."""
        if clear:
            self.clear()
        if self._file:
            self._file.close()
        self._file = None

    @contextlib.contextmanager
    def popup(self, priority: int = 128) -> Iterator[CharLCD]:
        """Give a CharLCD on a blank screen of its own, for as long as the `with` lasts.

        The screen of the highest priority shows, from 0 to 255; the newest among equals.
        """
        popup = copy.copy(self)
        popup._file, popup._is_popup = None, False
        with popup:
            popup._set_value(_OPEN_SCREEN, "priority", priority, 0, _MAX_PRIORITY)
            popup._is_popup = True
            popup._start()
            yield popup

    @contextlib.contextmanager
    def _opened(self) -> Iterator[int]:
        """Give the device's descriptor, and add the remedy to an error."""
        if self._is_popup and not self._file:
            raise ValueError("this pop-up has ended")
        try:
            self._file = self._file or io.FileIO(self._device, "r+", opener=_open_above_streams)
            yield self._file.fileno()
        except OSError as error:
            if error.errno == errno.ENODEV:
                self.close()
            if error.errno not in _remedies:
                raise
            raise OSError(error.errno, f"{error.strerror}. {_remedies[error.errno]}",
                          self._device) from None

    def _ask(self, request: _Request, *fields: int | bytes) -> tuple[int, ...]:
        data = bytearray(struct.pack(request.layout, *fields) if fields else
                         bytes(struct.calcsize(request.layout)))
        with self._opened() as fd:
            fcntl.ioctl(fd, request.code, data)
        return struct.unpack(request.layout, data)

    # Text

    def write_string(self, value: str) -> None:
        """Write Unicode text at the cursor. CR and LF move the cursor, and erase nothing."""
        text = _cells("".join(value).translate(self._accidents))
        for piece in re.findall(r"\r\n|\n\r|[\r\n]|[^\r\n]+", text):
            if piece[0] not in "\r\n":
                self._write_cells(piece)
            elif len(piece) == 1 or not self.recent_auto_linebreak:
                row, col = self._position
                self._move(self._row_after(row) if "\n" in piece else row,
                           self._first_col() if "\r" in piece else col)

    def write(self, value: int) -> None:
        """Write the character that has this code in the ROM; 0 to 7 are your own."""
        char = chr(value & 0xFF)
        in_every_rom = " " <= char <= "z" and char not in "\\`"
        self._write_cells(char if in_every_rom else chr(_DIRECT_BASE + ord(char)))

    def cr(self) -> None:
        """Go to the start of the row."""
        self.write_string("\r")

    def lf(self) -> None:
        """Go down a row, or from the last to the first."""
        self.write_string("\n")

    def crlf(self) -> None:
        """Go to the start of the next row."""
        self.write_string("\r\n")

    def _first_col(self) -> int:
        return 0 if self._step > 0 else self.lcd.cols - 1

    def _row_after(self, row: int) -> int:
        return row + 1 if row < self.lcd.rows - 1 else 0

    def _write_cells(self, cells: str) -> None:
        if self._shifts:
            self._ask(_SHIFT, self._step * len(cells))
        while cells:
            row, col = self._position
            room = max(self.lcd.cols - col if self._step > 0 else col + 1, 1)
            count = min(room, len(cells)) if self.auto_linebreaks else len(cells)
            self._put(row, col if self._step > 0 else col - count + 1, cells[:count][::self._step])
            cells = cells[count:]
            self.recent_auto_linebreak = bool(self.auto_linebreaks) and count == room
            if self.recent_auto_linebreak:
                self._move(self._row_after(row), self._first_col())
            else:
                self._move(row, col + self._step * count)

    def _put(self, row: int, col: int, cells: str) -> None:
        _, cols, rows, *_ = self._ask(_GET_INFO)
        cells = cells[max(-col, 0):max(cols - col, 0)]
        if cells and 0 <= row < rows:
            self._ask(_PUT_CELLS, row, max(col, 0), len(cells),
                      struct.pack(f"{len(cells)}I", *map(ord, cells)))

    def clear(self) -> None:
        """Blank the screen, and go home. What is written again at once does not flicker."""
        self._ask(_CLEAR)
        self._move(0, 0)

    def home(self) -> None:
        """Move the cursor to the start, and undo a shift."""
        self._ask(_HOME)
        self._move(0, 0)

    def shift_display(self, amount: int) -> None:
        """Move the text that many cells to the right; to the left if negative."""
        self._ask(_SHIFT, -operator.index(amount) % 80)

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Define the character of code `location`, 0 to 7, from eight rows of five bits."""
        _check("location", operator.index(location), range(8), AssertionError)
        _check("the number of rows", len(bitmap), (8,), AssertionError)
        self._ask(_SET_GLYPH, location, 8, bytes(row & 0x1F for row in bitmap))

    def command(self, value: int) -> None:
        """Obey an HD44780's clear, home, display control, shift or DDRAM address."""
        if value == 0x01:
            self.clear()
        elif value >> 1 == 1:
            self.home()
        elif value >> 3 == 1:
            self.display_enabled = bool(value & 4)
            self._set_style((_CURSOR_UNDERLINE if value & 2 else 0) |
                            (_CURSOR_BLINK if value & 1 else 0))
        elif value >> 3 == 2:
            self._move(self._position[0], self._position[1] + (1 if value & 4 else -1))
        elif value >> 3 == 3:
            self.shift_display(1 if value & 4 else -1)
        elif value >> 7 == 1:
            row, col = value >> 6 & 1, value & 0x3F
            lower = self.lcd.rows > 2 and col >= self.lcd.cols
            self._move(row + 2 * lower, col - self.lcd.cols * lower)
        else:
            raise ValueError(f"command({value:#04x}) is not supported: use create_char(), "
                             "text_align_mode or write_shift_mode")

    @property
    def text(self) -> str:
        """What the screen holds, a full-width line for each row. Setting it replaces all."""
        with self._opened() as fd:
            return os.pread(fd, 4096, 0).decode().removesuffix("\n")

    @text.setter
    def text(self, value: str) -> None:
        rows = _cells("".join(value)).splitlines()
        self.clear()
        for row, cells in enumerate(rows):
            self._put(row, 0, cells)

    # The cursor and the modes

    def _move(self, row: int, col: int) -> None:
        """A hidden cursor is only this object's, and leaves other programs' alone."""
        self._position = (row, col)
        if self._style:
            self._set_style(self._style)

    def _set_style(self, style: int) -> None:
        _, cols, rows, *_ = self._ask(_GET_INFO)
        row, col = self._position
        self._style = style
        if style and 0 <= row < rows and 0 <= col < cols:
            self._ask(_SET_CURSOR, row, col, style, 0)
        else:
            self._ask(_SET_CURSOR, 0, 0, 0, _CURSOR_KEEP_POSITION)

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """Where the next character goes, as (row, column) from 0."""
        return self._position

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError(f"cursor_pos must be (row, column), not {value!r}")
        if self.auto_linebreaks and not (value[0] in range(self.lcd.rows) and
                                         value[1] in range(self.lcd.cols)):
            raise ValueError(f"cursor_pos {value!r} is off the "
                             f"{self.lcd.cols}x{self.lcd.rows} screen")
        self._move(range(4)[value[0]], operator.index(value[1]))

    @property
    def cursor_mode(self) -> str:
        """How the cursor looks: "hide", "line" or "blink"."""
        return "blink" if self._style & _CURSOR_BLINK else "line" if self._style else "hide"

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        _check("cursor_mode", value, list(_cursor_styles), ValueError)
        self._set_style(_cursor_styles[value])

    @property
    def text_align_mode(self) -> str:
        """Where a row begins: at the "left" or the "right"."""
        return "left" if self._step > 0 else "right"

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        _check("text_align_mode", value, ("left", "right"), ValueError)
        self._step = 1 if value == "left" else -1

    @property
    def write_shift_mode(self) -> str:
        """What moves after each character: the "cursor" or the "display"."""
        return "display" if self._shifts else "cursor"

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        _check("write_shift_mode", value, ("cursor", "display"), ValueError)
        self._shifts = value == "display"

    @property
    def display_enabled(self) -> bool:
        """Whether the text shows."""
        return bool(self._ask(_GET_MODES)[1] & _MODE_DISPLAY)

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._ask(_SET_MODES, _MODE_DISPLAY, _MODE_DISPLAY if value else 0)

    # The light

    @property
    def backlight_enabled(self) -> bool:
        """Whether the backlight is on. If it has no switch, this is only remembered."""
        known, bits = self._ask(_GET_MODES)
        return bool(bits & _MODE_BACKLIGHT) if known & _MODE_BACKLIGHT else self._lit

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        switch = self._ask(_GET_MODES)[0] & _MODE_BACKLIGHT
        self._ask(_SET_MODES, switch, switch if value else 0)
        self._lit = bool(value)

    def _set_value(self, request: _Request, name: str, value: int, least: int, most: int) -> None:
        if not least <= value <= most:
            raise ValueError(f"{name} must be from {least} to {most}, not {value!r}")
        self._ask(request, round(value))

    @property
    def brightness(self) -> int:
        """The backlight's level in percent. Without a dimmer it is 0 or 100."""
        return self._ask(_GET_BACKLIGHT)[0]

    @brightness.setter
    def brightness(self, value: int) -> None:
        self._set_value(_SET_BACKLIGHT, "brightness", value, 0, 100)

    @property
    def color(self) -> int:
        """The backlight's colour, as 0xRRGGBB, and not black."""
        return self._ask(_GET_COLOR)[0]

    @color.setter
    def color(self, value: int) -> None:
        self._set_value(_SET_COLOR, "color", value, 1, 0xFFFFFF)

    @property
    def contrast(self) -> int:
        """The contrast in percent."""
        return self._ask(_GET_CONTRAST)[0]

    @contrast.setter
    def contrast(self, value: int) -> None:
        self._set_value(_SET_CONTRAST, "contrast", value, 0, 100)

    # Private in RPLCD, but programs call them.

    def _set_backlight_enabled(self, value: bool) -> None:
        self.backlight_enabled = value

    def _set_cursor_mode(self, value: str) -> None:
        self.cursor_mode = value

    def _set_cursor_pos(self, value: tuple[int, int]) -> None:
        self.cursor_pos = value

    def _set_display_enabled(self, value: bool) -> None:
        self.display_enabled = value
