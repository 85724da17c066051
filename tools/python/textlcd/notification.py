# SPDX-License-Identifier: GPL-2.0
"""A message on a named screen, which the driver takes away when its time is up."""
from __future__ import annotations

import contextlib
import fcntl
import math
import time
from typing import Iterator

from . import uapi
from .animation import Animation
from .device import Device, locked

_SHORTEST_PAGE_SECONDS = 1
_LONGEST_PAGE_SECONDS = 3

# How long to wait for another program to finish its redraw, and how often to look
_LOCK_WAIT_SECONDS = 0.1
_LOCK_POLL_SECONDS = 0.001

# The last message to each display and name
_latest: dict[tuple[str, str], _Notification] = {}


@contextlib.contextmanager
def _redraw_lock(device: Device) -> Iterator[None]:
    """Take the lock that lcdctl does, so that two programs' messages do not mix their rows.

    Its holder may have been stopped, which must not hold up an alarm, so the wait is limited.
    """
    deadline = time.monotonic() + _LOCK_WAIT_SECONDS
    while not device.set_lock(fcntl.F_WRLCK) and time.monotonic() < deadline:
        time.sleep(_LOCK_POLL_SECONDS)
    try:
        yield
    finally:
        device.set_lock(fcntl.F_UNLCK)


class _Notification(Animation):
    def __init__(self, device: Device, pages: list[list[str]], seconds: float) -> None:
        # The pages turn faster if they would not all be seen otherwise.
        share = seconds / len(pages) if seconds else math.inf
        super().__init__(min(max(share, _SHORTEST_PAGE_SECONDS), _LONGEST_PAGE_SECONDS))
        self._device = device
        self._pages = pages
        self._page = 0
        self._seconds = seconds
        self._ends_at: float | None = None
        self._text_drawn = ""

    def _lifetime_ms(self) -> int:
        """Return the time that is left, or 0 for ever. It runs from the first call."""
        if not self._seconds:
            return 0
        now = time.monotonic()
        if self._ends_at is None:
            self._ends_at = now + self._seconds
        return max(round((self._ends_at - now) * 1000), 1)

    def draw(self) -> None:
        """Replace the screen's text by the present page, in one step on the glass."""
        self._device.ask(uapi.DEFER, uapi.MAX_DEFER_MS)
        try:
            self._device.ask(uapi.CLEAR)
            for row, cells in enumerate(self._pages[self._page]):
                self._device.put(row, 0, cells)
        finally:
            # The lifetime counts from the last write, so it is set afterwards. Without one, a
            # message that Ctrl-C has interrupted would stay for ever.
            self._device.configure(self._lifetime_ms())
        self._text_drawn = self._device.read()
        self._device.ask(uapi.DEFER, 0)

    def advance(self) -> bool:
        """Turn the page, unless the time is up, or another program has replaced the message."""
        with _redraw_lock(self._device):
            if self._lifetime_ms() == 1 or self._device.read() != self._text_drawn:
                return False
            self._page = (self._page + 1) % len(self._pages)
            self.draw()
        return True

    def settle(self) -> None:
        """The present page stays for the rest of the time."""
        self._device.close()


def notify(path: str, name: str, priority: int, pages: list[list[str]], seconds: float) -> None:
    """Show the pages in turn on the screen of that name, for `seconds`; 0 is for ever."""
    # A file of its own gets a new screen if "lcdctl screen --close" has ended the last one.
    device = Device(path, name, priority)
    message = _Notification(device, pages, seconds)
    with locked():
        if (path, name) in _latest:
            _latest.pop((path, name)).finish()
        try:
            with _redraw_lock(device):
                message.draw()
            if len(pages) > 1:
                _latest[path, name] = message
                message.start()
        finally:
            if not message.running:
                device.close()
