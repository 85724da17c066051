# SPDX-License-Identifier: GPL-2.0
"""The Python package against lcdctl and the driver's code, on the host. $SEED varies the cases."""
import errno
import fcntl
import os
import random
import re
import struct
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path
from unittest import mock

import driver_tables
from driver_tables import BUILD, CHARACTERS, driver_cells
from textlcd import CharLCD, animation, big, cell_tables, cells, device, fields, uapi

CASES = 500
SIZES = [(8, 1), (16, 1), (8, 2), (16, 2), (40, 2), (16, 4), (20, 4), (40, 4), (80, 1), (1, 2)]

MARKS = [chr(code) for code in range(0x300, 0x346)] + list("\u0301\u0302\u0308\u0323\u031b" * 9)
JOINING = [*"aeouAOUcsиα=êơạǖ", *MARKS, *"\u200d\u200d\ufe0f👨👩🏽🇩🇪⌚─█ⅣⒶ①🅰ガカ\u3099\u200b\x01",
           *"\u1112\u1161\u11ab하한112\b\xad\x81\x96"]
WORDS = ["a", "of", "Song", "Größe", "12:45", "Supercalifragilistic", "ガイド", "パ" * 9, "ﬁ㎡Ⅳ",
         "e\u0301", "\u0301", "👨‍👩‍👧", "🇩🇪", "น้ำ", "שָׁלוֹם",
         "\1", "\7", "--", "\x7f", "\b", "\x96", "\x85",
         "\x1b[1;31m", "\x1b[", "\x1b]0;title\a", "\x1b]2;x\x1b\\", "\x1b(B", "\x1b", "\x1bPq",
         "7", "8", "9", "\x1b[2C", "\x1b]x\x18", "\u200b"]
GAPS = ["", " ", " ", " ", " ", "  ", " " * 9, "\xa0", "\u3000", "\t", "\n", "\n\n", "\r\n", "\r",
        "\r\r", "\f"]
BIG = "01234567890123456789  ::..,-+/%°CF$€£APMapm−–º˚cf\xa0\u202f'VhkΩ℃℉|"


def lcdctl(size, *arguments, frames=1, **options):
    """Return (milliseconds until the next, cells) for each of the command's first frames."""
    environment = dict(LD_PRELOAD=BUILD / "mock_display.so", MOCK_COLUMNS=str(size[0]),
                       MOCK_ROWS=str(size[1]), MOCK_FRAMES=str(frames), **options.pop("env", {}))
    output = subprocess.run([BUILD / "lcdctl", "-d", "/dev/null", *map(str, arguments)],
                            env=environment, capture_output=True, timeout=60, **options).stdout
    return [(wait, text.decode("utf-32"))
            for wait, text in struct.iter_unpack(f"I{4 * size[0] * size[1]}s", output)]


class Display:
    """The same display for the package as mock_display.c is for lcdctl"""

    def __init__(self, size, has_glyphs):
        self.cols, self.rows = size
        self.has_glyphs = has_glyphs
        self.cells = ["."] * self.cols * self.rows
        self.priority = 0

    def ioctl(self, fd, code, data):
        if code == uapi.GET_INFO.code:
            struct.pack_into("3I", data, 0, 4, self.cols, self.rows)
        elif code == uapi.CLEAR.code:
            self.cells = [" "] * len(self.cells)
        elif code == uapi.GET_GLYPH.code and not self.has_glyphs:
            raise OSError(errno.ENODATA, "no such glyph")
        elif code == uapi.USE_SCREEN.code:
            _, mask, priority, *_ = uapi.USE_SCREEN.layout.unpack(data)
            self.priority = priority if mask & uapi.NAMED_PRIORITY else self.priority
        elif code == uapi.PUT_CELLS.code:
            row, col, count, text = uapi.PUT_CELLS.layout.unpack(data)
            start = row * self.cols + col
            self.cells[start:start + count] = text[:4 * count].decode("utf-32-le")


def package(size, draw, frames=1, has_glyphs=False):
    """Return what lcdctl() does, for a function that draws on a CharLCD."""
    display = Display(size, has_glyphs)
    # With the lock held, only this thread moves the text.
    with mock.patch("fcntl.ioctl", display.ioctl), device.locked(), \
            CharLCD(device="/dev/null", screen="", clear=False) as lcd:
        draw(lcd)
        if not animation._running:
            return [(0, "".join(display.cells))]
        moving, = animation._running
        result = []
        for _ in range(frames):
            result.append((moving._interval * 1000, "".join(display.cells)))
            moving.advance()
        moving.finish()
        return result


class Seeded(unittest.TestCase):
    def setUp(self):
        self.random = random.Random(os.environ.get("SEED", "1"))


class Cells(Seeded):
    def expect_the_drivers_cells(self, texts):
        together = "|".join(texts)
        if cells.to_cells(together) != driver_cells(together):
            for text in texts:
                self.assertEqual(driver_cells(text), cells.to_cells(text), ascii(text))
            self.fail("the texts differ only when they are joined")

    def test_the_tables_are_up_to_date(self):
        self.assertTrue("\n".join(driver_tables.source()) + "\n" ==
                        Path(cell_tables.__file__).read_text("utf-8"), cell_tables.__doc__)

    def test_every_code_point_as_lcdctl(self):
        for start in range(1, len(CHARACTERS), 8000):
            text = "|".join(CHARACTERS[start:start + 8000])
            frames = lcdctl((80, 2), "page", "--once", "--", text, frames=-1)
            pages = fields.pages(fields.lines_of(text), 80, 2)
            self.assertEqual(len(frames), len(pages))
            for (_, frame), page in zip(frames, pages):
                self.assertEqual(frame, "".join(page))

    def test_beside_characters_that_combine(self):
        characters = [char for char in CHARACTERS if char < "\u3400" or
                      "\uabff" <= char <= "\uac40" or "\ud780" <= char <= "\ud7ff" or
                      "\U0001ef00" <= char <= "\U0001fc00"]
        for before, after in (("1", "2"), ("⌚\u200d", ""), ("🇩", ""), ("\u1112", ""), ("하", ""),
                              ("", "🏽"), ("", "🇩"), ("", "\u0301"), ("", "\u0323"), ("", "\u0338"),
                              ("ê", ""), ("", "\u1161"), ("", "\u11ab")):
            self.expect_the_drivers_cells([before + char + after for char in characters])

    def test_seeded_sequences(self):
        self.expect_the_drivers_cells(["".join(self.random.choices(JOINING, k=6))
                                       for _ in range(20000)])
        self.expect_the_drivers_cells([self.random.choice("aeouêơ") +
                                       "".join(self.random.choices(MARKS, k=4))
                                       for _ in range(20000)])


class Fields(Seeded):
    def text(self, most_words):
        return "".join(self.random.choice(kind) for _ in range(self.random.randint(0, most_words))
                       for kind in (GAPS, WORDS, GAPS))

    def places(self, height=1):
        """Yield a screen's size, a row, and the field's col and width, if any, as a dictionary."""
        for _ in range(CASES):
            size = self.random.choice([size for size in SIZES if size[1] >= height])
            place = {"col": self.random.choice([0, self.random.randrange(size[0])])}
            if self.random.random() < 0.5:
                place["width"] = self.random.randint(1, size[0] - place["col"])
            yield size, self.random.randint(0, size[1] - height), place

    def options(self, **given):
        """Return lcdctl's options for those arguments of a method."""
        options = [f"--{given['align']}"] if given.get("align", "left") != "left" else []
        for name in ("width", "rows"):
            options += [f"--{name}", given[name]] if given.get(name) else []
        return options

    def test_row(self):
        for size, row, place in self.places():
            text, scroll = self.text(5), self.random.random() < 0.5
            place["align"] = self.random.choice(fields.ALIGNMENTS)
            self.assertEqual(
                lcdctl(size, "row", f"{row},{place['col']}", *self.options(**place),
                       *["--scroll"] * scroll, "--", text, frames=70),
                package(size, lambda lcd: lcd.row(row, text, scroll=scroll, **place), frames=70),
                (size, place, text))

    def test_glyph_0_shows_only_if_it_is_defined(self):
        text = "I \0 Pi 1\0002"
        for environment in ({}, {"MOCK_HAS_GLYPHS": "1"}):
            self.assertEqual(
                lcdctl((16, 2), "row", 0, input=text.encode(), env=environment),
                package((16, 2), lambda lcd: lcd.row(0, text), has_glyphs=bool(environment)))

    def test_a_bar_with_no_value(self):
        for value in ("nan", "inf", "-inf"):
            self.assertEqual(lcdctl((16, 2), "bar", 1, input=f"80\n{value}\n".encode()),
                             package((16, 2), lambda lcd: lcd.bar(1, float(value))), value)
            self.assertEqual(lcdctl((16, 2), "popup", "--bar", value, "Volume")[0][1],
                             package((16, 2), lambda lcd: lcd.notify("Volume", bar=value))[0][1])

    def test_bar(self):
        for size, row, place in self.places():
            least, most = self.random.choice([(0, 100), (-10, 37.5), (0, 1), (0, 215), (-3, -1)])
            value = round(least + (most - least) * self.random.uniform(-0.1, 1.1),
                          self.random.randrange(4))
            self.assertEqual(
                lcdctl(size, "bar", f"{row},{place['col']}", *self.options(**place),
                       "--range", f"{least},{most}", "--", value),
                package(size, lambda lcd: lcd.bar(row, value, range=(least, most), **place)),
                (size, place, value, least, most))

    def test_big(self):
        for size, row, place in self.places(height=2):
            text = "".join(self.random.choices(BIG, k=self.random.randrange(8)))
            place["align"] = self.random.choice(fields.ALIGNMENTS)
            place["rows"] = self.random.choice([None, 2, 4 if row + 4 <= size[1] else 2])
            self.assertEqual(
                lcdctl(size, "big", "--at", f"{row},{place['col']}", *self.options(**place),
                       "--", text),
                package(size, lambda lcd: lcd.big(text, row, **place)), (size, row, place, text))

    def test_each_big_character_between_digits(self):
        for char in sorted(set(BIG)):
            for size in ((40, 2), (40, 4)):
                self.assertEqual(lcdctl(size, "big", f"1{char}2{char}{char}"),
                                 package(size, lambda lcd: lcd.big(f"1{char}2{char}{char}")), char)

    def big(self, text):
        """Return the cells that both draw on a 16x2."""
        frames = lcdctl((16, 2), "big", "--", text)
        self.assertEqual(frames, package((16, 2), lambda lcd: lcd.big(text)), text)
        return frames[0][1]

    def test_big_drops_a_label_that_does_not_fit_and_nothing_else(self):
        for label in ("temp=", "temp1:  ", " Core 0: ", "DS18B20 = ", "Außen:", "cpu_temp=",
                      "Terrasse: ", "Inflow: "):
            for reading in ("48.3'C", "-12.5", "−12.5", "- 12.5", "12:45", ".1250", "1013"):
                self.assertEqual(self.big(reading), self.big(label + reading), label + reading)
        self.assertIn("T=", self.big("T=48"))
        for text in ("12:45:30", "Mon 12:45:30", "Mon 12:45", "T12:45:30", "-temp=48.3",
                     "Up 5 min: 48.3", "Out -5: 48.3", "temp=21 H=45", "Error: code 505",
                     "temp=123456", "▼ ACME: 48.3"):
            self.assertEqual(text.ljust(32), self.big(text))

    def test_big_keeps_the_label_of_what_is_no_reading(self):
        for text in ("Error code: 404", "HTTP status: 404", "ValueError: 85.0", "Offline: 12:45",
                     "TIMEOUT: 30.0 s", "Retry no: 3/5", "Sensor: 85 fault", "Ｅｒｒｏｒ: 12:45",
                     "read_error=-110", "Err×2 xx: 12:45", "Pump: 12 can’t"):
            self.assertEqual(cells.to_cells(text).ljust(32), self.big(text))

    def test_big_knows_lcdctls_words_for_no_value(self):
        source = (Path(__file__).parents[2] / "tools/field/number.c").read_text("utf-8")
        words = re.search(r"words\[\] = {(.*?)}", source, re.S)[1]
        self.assertEqual(re.findall('"(.*?)"', words), big._DENIALS.split("|"))

    def test_big_with_labels(self):
        parts = ["temp", "é", "C", " ", " ", "\xa0", "=", ":", ":", "-", "▼", "_", "1", "48.3",
                 "Err", "err", "V"]
        for size, row, place in self.places(height=2):
            text = "".join(self.random.choices(parts, k=self.random.randrange(9)))
            self.assertEqual(
                lcdctl(size, "big", "--at", f"{row},{place['col']}", *self.options(**place),
                       "--", text),
                package(size, lambda lcd: lcd.big(text, row, **place)), (size, row, place, text))

    def test_notify_gives_its_screen_the_whole_time(self):
        for seconds, milliseconds in ((3, 3000), (1.1, 1100), (0.0001, 1), (0, 0)):
            with mock.patch("time.monotonic", side_effect=range(1000)), \
                    mock.patch.object(device.Device, "configure") as configure:
                package((16, 2), lambda lcd: lcd.notify("Door", seconds))
            configure.assert_called_once_with(milliseconds)

    def test_notify(self):
        for size, _, _ in self.places():
            text, seconds = self.text(12), self.random.choice([0, 9, 20])
            bar = self.random.choice([None, self.random.randint(0, 100)])
            ours = package(size, lambda lcd: lcd.notify(text, seconds, bar=bar), frames=3)
            theirs = lcdctl(size, "popup", "--for", seconds, *["--bar", bar] * (bar is not None),
                            "--", text, frames=len(ours))
            self.assertEqual([frame for _, frame in theirs], [frame for _, frame in ours],
                             (size, text))
            # With one page, lcdctl waits for the end, which here is left to the driver.
            self.assertAlmostEqual(theirs[0][0], ours[0][0] or seconds * 1000, delta=1)


class RedrawLock(unittest.TestCase):
    """A plain file has the same locks as the display, and `other` is lcdctl's open file."""

    def setUp(self):
        self.other = tempfile.NamedTemporaryFile()
        self.addCleanup(self.other.close)
        self.display = Display((16, 2), False)
        self.was_free = []

    def set_lock(self, kind):
        fcntl.fcntl(self.other, fcntl.F_OFD_SETLK, struct.pack("h30x", kind))

    def is_free(self):
        try:
            self.set_lock(fcntl.F_RDLCK)
        except BlockingIOError:
            return False
        self.set_lock(fcntl.F_UNLCK)
        return True

    def notify(self, text):
        """Show a message, and turn its page if it has another."""
        with mock.patch("fcntl.ioctl", self.display.ioctl), device.locked(), \
                CharLCD(device=self.other.name, screen="", clear=False) as lcd:
            lcd.notify(text)
            for moving in list(animation._running):
                self.assertTrue(self.is_free())
                moving.advance()
                moving.finish()

    def test_each_page_is_drawn_under_it(self):
        def put(*_):
            # Any thread may open and close the display meanwhile.
            open(self.other.name).close()
            self.was_free.append(self.is_free())

        with mock.patch.object(device.Device, "put", put):
            self.notify("1\n2\n3\n4")
        self.assertEqual([False] * 4, self.was_free)

    def test_a_holder_is_waited_for(self):
        def finish_redraw(_):
            self.assertEqual(0, self.display.priority)
            self.display.cells, self.display.priority = ["x"] * 32, 10
            self.set_lock(fcntl.F_UNLCK)

        self.set_lock(fcntl.F_WRLCK)
        with mock.patch("time.sleep", side_effect=finish_redraw) as sleep, \
                mock.patch("time.monotonic", return_value=0):
            self.notify("Fire")
        sleep.assert_called_once()
        self.assertEqual(128, self.display.priority)
        self.assertEqual("Fire".ljust(32), "".join(self.display.cells))

    def test_a_stopped_holder_holds_up_no_alarm(self):
        slept = []
        self.set_lock(fcntl.F_WRLCK)
        with mock.patch("time.sleep", slept.append), \
                mock.patch("time.monotonic", lambda: sum(slept)):
            self.notify("Fire")
        self.assertAlmostEqual(0.1, sum(slept), delta=0.002)
        self.assertEqual("Fire".ljust(32), "".join(self.display.cells))


class Scrolling(unittest.TestCase):
    def test_a_text_that_loses_digits_goes_on_within_its_new_length(self):
        def draw(lcd):
            lcd.row(0, "abcde 1234567890", width=4, scroll=True)
            moving, = animation._running
            for _ in range(12):
                moving.advance()
            lcd.row(0, "abcde 1", width=4, scroll=True)

        self.assertEqual([(400, "cde ....")], package((8, 1), draw))

    def test_a_child_needs_a_thread_of_its_own_for_its_parents_field(self):
        def draw(lcd):
            lcd.row(0, "parent", width=4, scroll=True)
            child = os.fork()
            if not child:
                try:
                    lcd.row(0, "child", width=4, scroll=True)
                finally:
                    os._exit(threading.active_count())
            self.assertEqual(2, os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))

        package((8, 1), draw)


unittest.main()
