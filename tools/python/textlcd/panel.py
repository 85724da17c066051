# SPDX-License-Identifier: GPL-2.0
"""CharLCD: RPLCD's interface, and what a front panel needs besides."""
from __future__ import annotations

import contextlib
import copy
from typing import Any, ContextManager, Iterable, Iterator, TypeVar

from . import arguments, big, fields, notification, uapi
from .arguments import MAX_SECONDS, check_choice, check_number
from .device import Device, check_name, locked
from .lcd import BaseCharLCD, cells_and_line_ends
from .screen import Screen

_Self = TypeVar("_Self", bound="CharLCD")

# The methods that came after version 1.2.0
_NEWER_METHODS = ("row", "bar", "big", "notify", "fileno", "light_for")


def _lines_of(screen: Screen, value: object) -> list[str]:
    text = arguments.to_text(value)
    # A null character is only padding, as in a fixed-size tag, unless glyph 0 is defined.
    if "\0" in text and not screen.has_glyph(0):
        # A screen shows the shared screen's glyph where it has none of its own.
        with contextlib.closing(Device(screen.path)) as shared:
            if not shared.has_glyph(0):
                text = text.replace("\0", fields.DROPPED)
    return fields.lines_of(text)


class CharLCD(BaseCharLCD):
    """A display. `CharLCD()` is /dev/lcd0, cleared.

    device: the display's path. By default it is the display that has the I2C `address`, if one
        is given and there is such a display; otherwise $TEXTLCD_DEVICE, or else /dev/lcd0.
    screen: draw on the screen of this name, which takes turns with other named screens and stays
        after the program has ended. The default is $TEXTLCD_SCREEN; "" is the shared screen.
    clear: with False, the text, the cursor and the light stay as they are.

    RPLCD's arguments for I2C or GPIO are taken too, but the wiring is the overlay's. With any
    wiring argument, write_string() wraps at `cols` by `rows`, or 20x4; with none, at the
    display's size. Cells beyond the glass are dropped.

    The attributes `cols` and `rows` are those arguments, or else the display's size. Changing
    them has no effect. Methods do not wait for the glass, and any thread may call them.
    """

    cols: int
    rows: int

    def __init_subclass__(cls, **kwargs: Any) -> None:
        """In `class Panel(CharLCD, Mixin)`, let Mixin keep the names that were free in 1.2.0."""
        super().__init_subclass__(**kwargs)
        for name in _NEWER_METHODS:
            owners = [base for base in cls.__mro__ if name in vars(base)]
            if owners[0] is CharLCD and len(owners) > 1:
                setattr(cls, name, vars(owners[1])[name])

    # Fields

    def row(self, row: int, text: object, col: int = 0, width: int | None = None,
            align: str = "left", scroll: bool = False) -> None:
        """Fill a field with text, and leave the other cells and the cursor alone.

        The field begins at `row` and `col`, and is `width` cells wide, or reaches the right edge.
        Short text is put at the "left", "center" or "right", and the rest is blanked. Long text
        ends in an ellipsis, or with `scroll` moves by a cell every 0.4 s.

        Scrolling goes on until this object writes over the field, clears or is closed, or the
        program ends. The same text again does not restart it, nor does a change of its digits.
        """
        check_choice("align", align, fields.ALIGNMENTS)
        place = arguments.to_place(self._device.info(), row, col, width)
        cells = fields.trim(" ".join(_lines_of(self._device, text)), place.width)
        if scroll and len(cells) > place.width:
            self._device.scroll(place, cells)
        else:
            self._device.write(place.row, place.col, fields.fit(cells, place.width, align))

    def bar(self, row: int, value: float | None, col: int = 0, width: int | None = None,
            range: tuple[float, float] = (0, 100)) -> None:
        """Fill a field, placed as for row(), with a bar that has five steps to a cell.

        It is empty at the first number of `range` or below, and full at the second or above.
        A value of None, NaN or infinity shows as "?".
        """
        place = arguments.to_place(self._device.info(), row, col, width)
        cells = fields.bar(arguments.to_bar_value(value), place.width, *arguments.to_range(range))
        self._device.write(place.row, place.col, cells)

    def big(self, text: object, row: int = 0, col: int = 0, width: int | None = None,
            rows: int | None = None, align: str = "left") -> None:
        """Fill a field, placed as for row(), with digits that are 2 or 4 `rows` tall.

        By default they are as tall as fits. A digit is three cells wide, and : . - + / % ° C F
        are big too. Other characters stand beside them at their usual size. Text that is too wide
        for the field loses its label, such as "temp=", unless it reports a failure. Words with no
        digit, and text that is still too wide, are shown small.
        """
        check_choice("align", align, fields.ALIGNMENTS)
        check_choice("rows", rows, (big.SHORT, big.TALL, None))
        info = self._device.info()
        place = arguments.to_place(info, row, col, width)
        room = info.rows - place.row
        height = int(rows or (big.TALL if room >= big.TALL else big.SHORT))
        if height > room:
            raise ValueError(f"big() needs {height} rows, but from row {row} the "
                             f"{info.cols}x{info.rows} screen has room for {room}")
        drawing = big.draw(" ".join(_lines_of(self._device, text)), place.width, height, align)
        with locked():
            for screen_row, cells in enumerate(drawing, place.row):
                self._device.write(screen_row, place.col, cells)

    @property
    def text(self) -> str:
        """What the screen holds, a full-width line for each row.

        Set it to a string, or to a list with a string for each row, to replace everything.
        """
        return self._device.read()

    @text.setter
    def text(self, value: str | Iterable[str]) -> None:
        if isinstance(value, (str, bytes, bytearray)) or not isinstance(value, Iterable):
            text = arguments.join_text(value)
        else:
            items = [arguments.to_text(item) for item in value]
            # Single characters that are too many to be rows are one text, as from reversed().
            are_characters = len(items) > self.lcd.rows and all(len(item) == 1 for item in items)
            text = "".join(items) if are_characters else \
                "\n".join(item.removesuffix("\n") for item in items)
        rows = cells_and_line_ends(text).splitlines()
        # Not under the lock: a subclass's clear() may wait for a thread that is drawing.
        self.clear()
        with locked():
            for row, cells in enumerate(rows):
                self._device.write(row, 0, cells)

    # Covering the screen

    def notify(self, text: object, seconds: float = 3, priority: int = 128,
               bar: float | None = None, name: str = "notify") -> None:
        """Cover the screen with a message for `seconds`, even if the program ends meanwhile.

        The text is wrapped at spaces. If it needs several pages, they turn while the program
        runs. `bar`, from 0 to 100, adds a bar in the last row; NaN shows as "?" there.

        The message is on the screen called `name`, and replaces the one before it there. With
        `seconds=0` it stays until then; notify("") takes it away. The screen of the highest
        `priority` shows, from 0 to 255.
        """
        check_number("seconds", seconds, 0, MAX_SECONDS)
        check_number("priority", priority, 0, uapi.MAX_PRIORITY)
        check_name(name)
        info = self._device.info()
        last_rows = [] if bar is None else \
            [fields.bar(arguments.to_bar_value(bar), info.cols, 0, 100)]
        pages = fields.pages(_lines_of(self._device, text), info.cols, info.rows - len(last_rows))
        notification.notify(self._device.path, name, round(priority),
                            [page + last_rows for page in pages], float(seconds))

    def popup(self: _Self, priority: int = 128) -> ContextManager[_Self]:
        """Give a CharLCD on a blank screen of its own, for as long as the `with` lasts.

            with lcd.popup() as menu:
                menu.row(0, "> Jazz")

        The screen of the highest priority shows, from 0 to 255; the newest among equals.
        """
        if isinstance(priority, str):
            raise TypeError(f"popup() takes a priority, not text. Write notify({priority!r}) for a "
                            "message, or 'with lcd.popup() as screen:' to draw on one")
        return self.__own_screen(priority)

    @contextlib.contextmanager
    def __own_screen(self: _Self, priority: int) -> Iterator[_Self]:
        check_number("priority", priority, 0, uapi.MAX_PRIORITY)
        popup = copy.copy(self)
        popup._device = Screen(self._device.path, priority=round(priority))
        with popup:
            popup._start()
            self._device.copy_glyphs_to(popup._device)
            yield popup

    # The light and the contrast

    def light_for(self, seconds: float) -> None:
        """Switch the backlight on, and off after that time, even if the program ends meanwhile.

        Another call starts the time again, and any other switching of the light ends it.
        """
        check_number("seconds", seconds, 0.001, MAX_SECONDS)
        self._device.ask(uapi.BACKLIGHT_FOR, round(seconds * 1000))

    @property
    def brightness(self) -> int:
        """The backlight's level in percent. Without a dimmer it is 0 or 100."""
        return self._device.ask(uapi.GET_BACKLIGHT)[0]

    @brightness.setter
    def brightness(self, value: int) -> None:
        check_number("brightness", value, 0, 100)
        self._device.ask(uapi.SET_BACKLIGHT, round(value))

    @property
    def color(self) -> int:
        """The backlight's colour, as 0xRRGGBB, and not black.

        It can also be set to "#RRGGBB", to (red, green, blue) from 0 to 255, or to "red", "green",
        "blue", "yellow", "cyan", "magenta", "white", "orange" or "purple".
        """
        return self._device.ask(uapi.GET_COLOR)[0]

    @color.setter
    def color(self, value: int | str | tuple[int, int, int]) -> None:
        self._device.ask(uapi.SET_COLOR, arguments.to_color(value))

    @property
    def contrast(self) -> float:
        """The contrast in percent."""
        return self._device.ask(uapi.GET_CONTRAST)[0]

    @contrast.setter
    def contrast(self, value: float) -> None:
        check_number("contrast", value, 0, 100)
        self._device.ask(uapi.SET_CONTRAST, round(value))

    def fileno(self) -> int:
        """Return the descriptor of this object's screen. os.fsync(lcd) waits for the glass."""
        return self._device.fileno()
