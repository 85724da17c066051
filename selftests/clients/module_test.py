# SPDX-License-Identifier: GPL-2.0
"""The Python module, on a 16x2 display with a00 and a switched light, as /dev/lcd0"""
import errno
import os
import subprocess
import unittest

from textlcd import CharLCD

I2C = ("PCF8574", 0x27)
GPIO = dict(numbering_mode=11, pin_rs=15, pin_e=16, pins_data=[21, 22, 23, 24])


def shown(lcd):
    return "/".join(row.rstrip() for row in lcd.text.split("\n"))


class Module(unittest.TestCase):
    def writes(self, due, text, *args, **kwargs):
        with self.subTest(text), CharLCD(*args, **kwargs) as lcd:
            lcd.write_string(text)
            self.assertEqual(due, shown(lcd))

    def test_rows(self):
        self.writes("ab/  c", "ab\nc")
        self.writes("db/c", "ab\r\nc\n\rd")
        self.writes("a" * 16 + "/b", "a" * 16 + "\r\nb")
        self.writes("b" + "a" * 15 + "/", "a" * 16 + "\nb")
        self.writes("c" + "a" * 15 + "/" + "b" * 16, "a" * 16 + "b" * 16 + "c")
        self.writes("a" * 16 + "/", "a" * 40, auto_linebreaks=False)

    def test_size(self):
        self.writes("a" * 16 + "/b", "a" * 20 + "b\r\nlost", *I2C)
        self.writes("aaaa/b", "aaaab", cols=4, rows=2, **GPIO)
        self.writes("aaaa/b", "aaaab", 11, 15, None, 16, [1, 2, 3, 4], None, "", True, 4, 2)

    def test_text_stays_text(self):
        self.writes("21°C [2J \uf001?/", "21°C\x1b[2J\f\1\ud800")
        self.writes("°█/", chr(223) + chr(255), *I2C)
        self.writes("ßÿ/", chr(223) + chr(255), *I2C, charmap="A00")
        self.writes("ßÿ/", chr(223) + chr(255))

    def test_cells_are_the_drivers(self):
        for text in ("a\u0308o\u200b\ufe0fx", "アガイ", "ﬁⅣ㎍㎡⑫⓫", "5\u0338\u1112\u1161\u11ab",
                     "👨‍👩‍👧👍🏽🇩🇪🇫🇷x"):
            with CharLCD() as lcd, open("/dev/lcd0", "wb", buffering=0) as device:
                device.write(text.encode() + b"|")
                self.writes(shown(lcd), text + "|")

    def test_modes_and_commands(self):
        with CharLCD() as lcd:
            lcd.command(0xC3)
            lcd.write(ord("a"))
            lcd.write(0xDF)
            self.assertEqual(("/   a\uf0df", (1, 5)), (shown(lcd), lcd.cursor_pos))
            lcd.shift_display(2)
            lcd.command(0x18)
            self.assertEqual("/    a\uf0df", shown(lcd))
            lcd.text = "x\ny"
            lcd.text_align_mode = "right"
            lcd.write_string("\rab")
            self.assertEqual("x" + " " * 13 + "ba/y", shown(lcd))
            lcd.command(0x09)
            lcd._set_backlight_enabled(False)
            self.assertEqual((False, "blink", False, 0), (
                lcd.display_enabled, lcd.cursor_mode, lcd.backlight_enabled, lcd.brightness))
        with CharLCD(*I2C) as lcd:
            self.assertEqual((True, "hide", 100),
                             (lcd.display_enabled, lcd.cursor_mode, lcd.brightness))
            lcd.close(clear=True)
            lcd.cursor_pos = (0, 5)
            lcd.write_shift_mode = "display"
            lcd.write_string("ab")
            self.assertEqual("   ab/", shown(lcd))

    def test_wrong_arguments(self):
        with CharLCD() as lcd:
            for error, call in (
                    (NotImplementedError, lambda: CharLCD("PCF8575", 0x27)),
                    (AssertionError, lambda: CharLCD(dotsize=9)),
                    (ValueError, lambda: CharLCD(charmap="A01")),
                    (ValueError, lambda: CharLCD(pins_data=[1])),
                    (TypeError, lambda: CharLCD(columns=16)),
                    (TypeError, lambda: CharLCD(*I2C, address=1)),
                    (TypeError, lambda: lcd.write_string(21)),
                    (AssertionError, lambda: lcd.create_char(8, [0] * 8)),
                    (AssertionError, lambda: lcd.create_char(0, [0] * 7)),
                    (ValueError, lambda: lcd.command(0x28))):
                self.assertRaises(error, call)
            for name, value in (("cursor_pos", (2, 0)), ("cursor_pos", 1), ("cursor_mode", "on"),
                                ("text_align_mode", "up"), ("write_shift_mode", ""),
                                ("brightness", 101), ("color", 0)):
                self.assertRaises(ValueError, setattr, lcd, name, value)
            with self.assertRaisesRegex(OSError, "lcdctl info") as raised:
                lcd.contrast = 50
            self.assertEqual(errno.EOPNOTSUPP, raised.exception.errno)

    def test_popup(self):
        def top():
            return subprocess.check_output(["lcdctl", "show"], text=True).split()

        with CharLCD() as lcd:
            lcd.write_string("Song")
            with lcd.popup(200) as alarm, lcd.popup() as volume:
                volume.write_string("Volume")
                alarm.write_string("Alarm")
                lcd.write_string("s")
                self.assertEqual((["Alarm"], "Volume/"), (top(), shown(volume)))
            self.assertEqual(["Songs"], top())
            self.assertRaises(ValueError, alarm.write_string, "late")
            self.assertRaises(ValueError, lcd.popup(256).__enter__)

    def test_a_closed_stream_is_not_the_device(self):
        os.close(0)
        with CharLCD():
            self.assertRaises(OSError, os.fstat, 0)
        os.open("/dev/null", os.O_RDONLY)

    def test_no_device(self):
        self.assertRaisesRegex(FileNotFoundError, "lcdctl doctor", CharLCD, device="/dev/lcd7")
        self.assertFalse(os.path.exists("/dev/lcd7"))
        self.assertRaisesRegex(OSError, "not a textlcd", CharLCD, device="/dev/null")
        os.seteuid(1001)
        self.addCleanup(os.seteuid, 0)
        self.assertRaisesRegex(PermissionError, "usermod", CharLCD)


unittest.main()
