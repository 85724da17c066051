# SPDX-License-Identifier: GPL-2.0
"""The open /dev/lcdN: finding it, requests, errors with their remedies, and reopening."""
from __future__ import annotations

import contextlib
import errno
import fcntl
import glob
import io
import os
import re
import struct
import sys
import threading
from typing import Callable, ContextManager, NamedTuple, TypeVar

from . import uapi

_Result = TypeVar("_Result")

# One lock guards all the package's state; no request that is made under it waits for the glass.
# It is reentrant so that a signal handler can draw, and is taken across fork() so that a child
# never inherits it from a thread that it does not have.
_lock = threading.RLock()
os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release,
                    after_in_child=_lock.release)

_REMEDIES = {
    errno.ENOENT: "Is the overlay loaded? 'lcdctl doctor' finds out",
    errno.ENODEV: "The driver was unbound from the display; try again once it is back",
    errno.EACCES: "Run 'sudo usermod -aG video $USER', and log in again",
    errno.ENOTTY: "This is not a textlcd display, or its driver is too old: see 'lcdctl doctor'",
    errno.ENOSPC: "The display has all the screens that it can; 'lcdctl screen' lists them",
    errno.EOPNOTSUPP: "The display has no such part; 'lcdctl info' says what is wired",
}


class Info(NamedTuple):
    """The first fields of struct textlcd_info."""

    abi_version: int
    cols: int
    rows: int
    rom: int
    bus_width: int
    wired: int


def locked() -> ContextManager[object]:
    """Return the package's lock, for a `with`.

    At its very end, Python stops daemon threads wherever they are, even with the lock held, and
    then calls __del__ methods, which may draw. No other thread runs by then, so those go without.
    """
    if sys.is_finalizing():
        return contextlib.nullcontext()
    return _lock


def find_path(address: object, port: object) -> str:
    """Return the display at that I2C address, on bus `port` if several have it; or the default."""
    by_bus = {}
    for display in sorted(glob.glob("/sys/class/textlcd/lcd*")):
        parent = os.path.basename(os.path.realpath(f"{display}/device"))
        client = re.fullmatch(r"(\d+)-([0-9a-f]{4})", parent)
        if client and int(client[2], 16) == address:
            by_bus[client[1]] = f"/dev/{os.path.basename(display)}"
    if by_bus:
        return by_bus.get(str(port), next(iter(by_bus.values())))
    return os.environ.get("TEXTLCD_DEVICE") or "/dev/lcd0"


def check_name(name: object) -> None:
    """Raise ValueError unless a screen can have that name."""
    if not isinstance(name, str) or not re.fullmatch(r"[A-Za-z0-9_.-]{1,15}", name):
        raise ValueError("a screen's name has 1 to 15 letters, digits, '-', '_' or '.', "
                         f"as in 'radio', not {name!r}")


def _open_above_streams(path: str, flags: int) -> int:
    """With a standard stream closed, the device would get what is written there."""
    fd = os.open(path, flags)
    try:
        return fcntl.fcntl(fd, fcntl.F_DUPFD_CLOEXEC, 3)
    finally:
        os.close(fd)


def _request(fd: int, request: uapi.Request, *fields: int | bytes) -> tuple[int, ...]:
    data = bytearray(request.layout.pack(*fields) if fields else request.layout.size)
    fcntl.ioctl(fd, request.code, data)
    return request.layout.unpack(data)


class Device:
    """One screen of a display. Its file is opened when needed, so also after close().

    With a `name` it is the screen of that name, to which configure() gives the `priority`. With
    only a `priority` it is a screen of the file's own, which close() ends for good. With neither
    it is the shared screen.
    """

    def __init__(self, path: str, name: str = "", priority: int | None = None) -> None:
        self.path = path
        self._name = name
        self._priority = priority
        self._file: io.FileIO | None = None
        self._creator = os.getpid()
        self._ended = False
        self._glyphs: dict[int, bytes] = {}
        self._was_unbound = False

    def _use_named(self, fd: int, mask: int = 0, lifetime_ms: int = 0) -> None:
        _request(fd, uapi.USE_SCREEN, self._name.encode(), mask, self._priority or 0, 0,
                 lifetime_ms, 0)

    def _choose_screen(self, fd: int) -> None:
        if self._name:
            # The priority must not apply to the screen's old text. But if the display is full,
            # it is what may let a new screen in.
            try:
                self._use_named(fd)
            except OSError as error:
                if error.errno != errno.ENOSPC:
                    raise
                self._use_named(fd, uapi.NAMED_PRIORITY)
        elif self._priority is not None:
            _request(fd, uapi.OPEN_SCREEN, self._priority)

    def _open(self) -> int:
        if self._ended:
            raise ValueError("this pop-up has ended: draw on it inside its 'with' block")
        if self._file:
            return self._file.fileno()

        file = io.FileIO(self.path, "r+", opener=_open_above_streams)
        try:
            self._choose_screen(file.fileno())
            # A program defines its glyphs once, and an unbind has lost them.
            if self._was_unbound:
                for slot, rows in self._glyphs.items():
                    _request(file.fileno(), uapi.SET_GLYPH, slot, uapi.GLYPH_HEIGHT, rows)
        except BaseException:
            file.close()
            raise
        self._file, self._was_unbound = file, False
        return file.fileno()

    def _close_file(self) -> None:
        file, self._file = self._file, None
        if file:
            file.close()

    def _call_or_reopen(self, function: Callable[[int], _Result]) -> _Result:
        try:
            return function(self._open())
        except OSError as error:
            if error.errno != errno.ENODEV:
                raise
            self._close_file()
            self._was_unbound = True
            if not os.path.exists(self.path):
                raise
        return function(self._open())

    def _call(self, function: Callable[[int], _Result]) -> _Result:
        """Call `function` with the descriptor, and add the remedy to an error."""
        try:
            with locked():
                return self._call_or_reopen(function)
        except OSError as error:
            if error.errno not in _REMEDIES:
                raise
            raise OSError(error.errno, f"{error.strerror}. {_REMEDIES[error.errno]}",
                          self.path) from None

    def close(self) -> None:
        """Close the file."""
        with locked():
            self._ended = not self._name and self._priority is not None
            # Forked children may keep the file open. A screen whose last hold has been closed
            # leaves the glass all the same, and what they write to it stays unseen.
            if self._ended and self._file and os.getpid() == self._creator:
                with contextlib.suppress(OSError):  # unbound, or a driver older than ABI 4
                    os.close(fcntl.ioctl(self._file, uapi.HOLD_SCREEN.code))
            self._close_file()

    def ask(self, request: uapi.Request, *fields: int | bytes) -> tuple[int, ...]:
        """Make a request with these fields in its structure, and return those that come back."""
        return self._call(lambda fd: _request(fd, request, *fields))

    def info(self) -> Info:
        """Describe the display as it is now; another program may change its size at any time."""
        return Info(*self.ask(uapi.GET_INFO)[:len(Info._fields)])

    def fileno(self) -> int:
        """Return the descriptor. The request replaces one that an unbind has made useless."""
        self.info()
        return self._call(lambda fd: fd)

    def read(self) -> str:
        """Return the screen's text, a full-width line for each row."""
        return self._call(lambda fd: os.pread(fd, 4096, 0)).decode().removesuffix("\n")

    def put(self, row: int, col: int, cells: str) -> None:
        """Put a character in each cell from there on, and drop those that are off the screen."""
        info = self.info()
        cells = cells[max(-col, 0):max(info.cols - col, 0)]
        if cells and 0 <= row < info.rows:
            self.ask(uapi.PUT_CELLS, row, max(col, 0), len(cells),
                     struct.pack(f"{len(cells)}I", *map(ord, cells)))

    def set_glyph(self, slot: int, rows: bytes) -> None:
        """Define a glyph."""
        with locked():
            self.ask(uapi.SET_GLYPH, slot, uapi.GLYPH_HEIGHT, rows)
            self._glyphs[slot] = rows

    def copy_glyphs_to(self, other: Device) -> None:
        """Give `other` the glyphs that were set here. Every screen has the shared one's already."""
        with locked():
            if self._name or self._priority is not None:
                for slot, rows in self._glyphs.items():
                    other.set_glyph(slot, rows)
            elif self._glyphs:
                self.info()  # after an unbind, any request defines them again

    def has_glyph(self, slot: int) -> bool:
        """Tell whether that glyph is defined."""
        try:
            self.ask(uapi.GET_GLYPH, slot, uapi.GLYPH_HEIGHT)
        except OSError as error:
            if error.errno != errno.ENODATA:
                raise
            return False
        return True

    def switch_backlight(self, on: bool) -> None:
        """Switch the backlight, if it has a switch."""
        switch = self.ask(uapi.GET_MODES)[0] & uapi.MODE_BACKLIGHT
        self.ask(uapi.SET_MODES, switch, switch if on else 0)

    def set_lock(self, kind: int) -> bool:
        """Set this file's lock to F_WRLCK or F_UNLCK. Return False if another file has it."""
        whole_file = struct.pack("h30x", kind)  # a struct flock
        try:
            self._call(lambda fd: fcntl.fcntl(fd, fcntl.F_OFD_SETLK, whole_file))
        except BlockingIOError:
            return False
        return True

    def configure(self, lifetime_ms: int) -> None:
        """Give this named screen its priority, and a lifetime after the last write; 0 for ever."""
        mask = uapi.NAMED_PRIORITY | uapi.NAMED_LIFETIME
        self._call(lambda fd: self._use_named(fd, mask, lifetime_ms))
