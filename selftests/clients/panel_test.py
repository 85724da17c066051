# SPDX-License-Identifier: GPL-2.0
"""What the Python package has beyond RPLCD's interface, on a 16x2 with a00, as /dev/lcd0

python/compare_test.py has the layout of the fields. This has what needs the real driver.
"""
import errno
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
import unittest
from unittest import mock

from textlcd import CharLCD, cleared, cursor, gpio, i2c, pigpio

LONG = "abcdefghijklmnopqrstuvwxyz"
PAGES = "one one one one two two two two three"


def rows_of(text):
    return "/".join(row.rstrip() for row in text.splitlines())


def lcdctl(*arguments):
    return rows_of(subprocess.check_output(["lcdctl", *arguments], text=True))


def on_show():
    """After a clear, and when a named screen gets or loses its text, the glass waits 50 ms."""
    time.sleep(0.06)
    return lcdctl("show")


def start(program):
    return subprocess.Popen([sys.executable, "-c", "from textlcd import CharLCD\n" + program],
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


class WithDisplay(unittest.TestCase):
    def setUp(self):
        self.lcd = CharLCD()
        self.errors = []
        threading.excepthook = self.errors.append

    def tearDown(self):
        self.lcd.close()
        lcdctl("screen", "--close-all")
        self.soon(1, threading.active_count)
        self.assertEqual([], self.errors)

    def shown(self):
        return rows_of(self.lcd.text)

    def soon(self, due, look):
        end = time.monotonic() + 10
        while look() != due and time.monotonic() < end:
            time.sleep(0.1)
        self.assertEqual(due, look())


class Scrolling(WithDisplay):
    def test_moves_beside_other_fields_and_the_same_text_does_not_restart_it(self):
        self.lcd.row(0, LONG + " 1", col=2, width=4, scroll=True)
        self.lcd.row(0, "|", col=6)
        self.lcd.row(0, "|", col=1, width=1)
        self.soon(" |cdef|/", self.shown)
        self.lcd.row(0, LONG + " 1", col=2, width=4, scroll=True)
        self.lcd.row(0, LONG + " 22", col=2, width=4, scroll=True)
        self.assertNotIn("b", self.shown())
        self.lcd.row(0, LONG.upper(), col=2, width=4, scroll=True)
        self.assertEqual((" |ABCD|/", 2), (self.shown(), threading.active_count()))

    def test_stops_when_written_over(self):
        lcd = self.lcd
        for write in (lcd.clear, lambda: lcd.write_string("x"), lambda: lcd.bar(0, 9, col=15),
                      lambda: lcd.big("1"), lambda: lcd.row(0, "short", scroll=True),
                      lambda: setattr(lcd, "text", "\nx")):
            lcd.row(0, LONG, scroll=True)
            write()
            text = self.shown()
            time.sleep(0.5)
            self.assertEqual((text, 1), (self.shown(), threading.active_count()))

    def test_close_leaves_the_beginning_unless_another_has_written(self):
        self.lcd.row(0, LONG, width=4, scroll=True)
        self.lcd.row(1, LONG, width=4, scroll=True)
        self.soon("bcde/bcde", self.shown)
        CharLCD(clear=False).row(1, "mine")
        self.lcd.close()
        self.assertEqual("abc…/mine", self.shown())

    def test_ctrl_c_ends_the_program(self):
        program = start(f"import signal; CharLCD().row(0, {LONG!r}, width=4, scroll=True)\n"
                        "try: print(flush=True); signal.pause()\nexcept KeyboardInterrupt: pass")
        program.stdout.readline()
        self.soon("bcde/", self.shown)
        program.send_signal(signal.SIGINT)
        self.assertEqual((("", ""), 0), (program.communicate(timeout=10), program.returncode))
        self.assertEqual("abc…/", self.shown())

    def test_ctrl_c_while_the_thread_starts(self):
        program = start(f"""import threading
def interrupt(*_, **__): raise KeyboardInterrupt
threading._start_new_thread = threading._start_joinable_thread = interrupt
try: CharLCD().row(0, {LONG!r}, scroll=True)
except KeyboardInterrupt: print("interrupted")""")
        self.assertEqual(("interrupted\n", ""), program.communicate(timeout=30))

    def test_a_destructor_draws_at_exit_though_a_daemon_thread_was_drawing(self):
        # The thread takes the lock after the package's own exit handler, and never runs again.
        program = subprocess.Popen([sys.executable, "-c", f"""
import atexit, sys, threading, time, types
exiting = threading.Event()
atexit.register(lambda: (exiting.set(), time.sleep(1)))
import textlcd
def hold_the_lock():
    exiting.wait()
    with textlcd.device.locked(): time.sleep(99)
threading.Thread(target=hold_the_lock, daemon=True).start()

sys.modules["app"] = types.ModuleType("app")
exec('''from textlcd import CharLCD
class Panel(CharLCD):
    def __del__(self):
        self.clear()
        self.row(0, {LONG!r}, width=4, scroll=True)
        print("done", flush=True)
panel = Panel()''', vars(sys.modules["app"]))"""], stdout=subprocess.PIPE, text=True)
        self.addCleanup(program.kill)
        self.assertEqual("done\n", program.communicate(timeout=20)[0])

    def test_threads_forks_and_signal_handlers(self):
        def draw():
            while not done:
                self.lcd.row(0, LONG + "xy"[time.monotonic_ns() % 2], scroll=True)
                self.lcd.row(0, "still")

        done = False
        threads = [threading.Thread(target=draw) for _ in range(2)]
        for thread in threads:
            thread.start()
        signal.signal(signal.SIGALRM, lambda *_: self.lcd.row(1, LONG, col=8, scroll=True))
        signal.setitimer(signal.ITIMER_REAL, 0.02, 0.02)
        for number in range(5):
            child = multiprocessing.get_context("fork").Process(
                target=self.lcd.row, args=(1, number), kwargs={"width": 1}, daemon=True)
            child.start()
            child.join(10)
            self.assertEqual((0, str(number)), (child.exitcode, self.lcd.text[17]))
        signal.setitimer(signal.ITIMER_REAL, 0)
        done = True
        for thread in threads:
            thread.join()
        self.assertRegex(self.shown(), "^still/4")

    def test_a_signal_handler_writes_over_a_field_that_is_just_starting(self):
        def signal_and_start(thread):
            signal.raise_signal(signal.SIGUSR1)
            start_thread(thread)

        start_thread = threading.Thread.start
        signal.signal(signal.SIGUSR1, lambda *_: self.lcd.row(0, "handler"))
        with mock.patch("threading.Thread.start", signal_and_start):
            self.lcd.row(0, LONG, scroll=True)
        time.sleep(0.6)
        self.assertEqual("handler/", self.shown())

    def test_a_child_scrolls_its_own_text_and_leaves_its_parents(self):
        program = start(f"""import os, time
lcd = CharLCD()
lcd.row(0, {LONG!r}, width=4, scroll=True)
time.sleep(0.5)
if not os.fork():
    lcd.row(1, {LONG!r}, width=4, scroll=True)
    time.sleep(0.5)
    print(lcd.text.split()[1])
else:
    lcd.row(0, "mine")
    os.wait()""")
        output, errors = program.communicate(timeout=30)
        self.assertEqual(("bcde\n", "mine/abc…"), (output, self.shown()))
        self.assertNotIn("Traceback", errors)


class Screens(WithDisplay):
    def test_a_notification_outlasts_its_program_and_then_goes(self):
        self.lcd.text = "Song"
        program = start("CharLCD(clear=False).notify('Volume', bar=50, seconds=2)")
        self.assertEqual(("", ""), program.communicate(timeout=30))
        self.assertEqual("Volume/" + "█" * 8, on_show())
        self.soon("Song/", on_show)

    def test_names_and_priorities(self):
        self.lcd.notify("Door", seconds=0, priority=255, name="door")
        for level in range(70):
            self.lcd.notify(f"Volume {level}", seconds=60)
        self.assertEqual("Door/", on_show())
        self.lcd.notify("", name="door")
        self.assertEqual("Volume 69/", on_show())
        lcdctl("screen", "--close-all")
        self.lcd.notify("Again")
        self.assertEqual("Again/", on_show())

    def test_an_alarm_gets_a_screen_although_all_names_are_taken(self):
        for page in range(64):
            self.lcd.notify("Page", seconds=0, name=f"page{page}")
        with self.assertRaisesRegex(OSError, "all the screens"):
            self.lcd.notify("No room")
        self.lcd.notify("Fire", priority=129)
        self.assertEqual("Fire/", on_show())

    def test_pages_turn_within_the_time(self):
        self.lcd.notify(PAGES, seconds=2)
        began = time.monotonic()
        self.soon("three/", on_show)
        self.soon("/", on_show)
        self.assertLess(time.monotonic() - began, 2.6)

    def test_pages_stop_when_another_program_takes_over(self):
        self.lcd.notify(PAGES, seconds=0)
        lcdctl("-s", "notify", "clear")
        self.soon(1, threading.active_count)
        self.assertEqual("/", on_show())

    def test_a_named_screen(self):
        self.lcd.text = "shared"
        with mock.patch.dict(os.environ, TEXTLCD_SCREEN="radio"), CharLCD() as radio:
            radio.row(0, "Jazz")
            radio.create_char(0, [31] * 8)
            with radio.popup() as menu:
                menu.row(0, "\0")
                self.assertEqual("\uf000/", rows_of(menu.text))
                menu.row(0, LONG, width=4, scroll=True)
                self.soon("bcde/", lambda: rows_of(menu.text))
            self.assertEqual("shared/", rows_of(CharLCD(screen="", clear=False).text))
        self.assertEqual("Jazz/", on_show())
        self.assertEqual("Jazz/", rows_of(CharLCD(screen="radio", clear=False).text))
        with mock.patch.dict(os.environ, TEXTLCD_DEVICE="/dev/lcd7"):
            self.assertRaisesRegex(FileNotFoundError, "lcd7", CharLCD)

    def test_a_popup_ends_with_its_block_though_a_worker_lives_on(self):
        def work():
            workers_end.recv()
            popup.row(0, "late")

        context = multiprocessing.get_context("fork")
        workers_end, our_end = context.Pipe()
        self.lcd.text = "below"
        with self.lcd.popup() as popup:
            popup.row(0, "above")
            worker = context.Process(target=work, daemon=True)
            worker.start()
            if not os.fork():
                popup.close()
                os._exit(0)
            os.wait()
            self.assertEqual("above/", on_show())
        self.assertEqual("below/", on_show())
        our_end.send(None)
        worker.join()
        self.assertEqual((0, "below/"), (worker.exitcode, on_show()))

    def test_clear_false_changes_nothing(self):
        self.lcd.text = "kept"
        self.lcd.cursor_mode = "blink"
        self.lcd.display_enabled = self.lcd.backlight_enabled = False
        before = lcdctl("cursor")
        CharLCD("PCF8574", 0x27, clear=False).close()
        self.assertEqual(("kept/", False, False, before), (
            self.shown(), self.lcd.display_enabled, self.lcd.backlight_enabled, lcdctl("cursor")))

    def test_light_for_and_fileno(self):
        self.lcd.backlight_enabled = False
        self.lcd.light_for(0.5)
        self.assertTrue(self.lcd.backlight_enabled)
        self.soon(False, lambda: self.lcd.backlight_enabled)
        with self.lcd.popup() as popup:
            os.write(popup.fileno(), b"mine")
            os.fsync(popup)
            self.assertEqual(("mine/", "/"), (on_show(), self.shown()))


class Programs(WithDisplay):
    def test_letters_and_the_signs_of_the_rom(self):
        for due, text in (("Größe: 21°C", "Größe: 21\xdfC"), ("Fuß 5° (°F) t°C", "Fuß 5ß (ßF) tßC"),
                          ("ße GRÖßE Mode°C", "ße GRÖßE ModeßC"), ("1 2  PM", "1\xfe2\xfe\xfePM"),
                          ("það Alþingi", "það Alþingi"), ("Volume█ a██b", "Volume\xff a\xff\xffb"),
                          ("L'Haÿ-les", "L'Haÿ-les")):
            with CharLCD("PCF8574", 0x27, cols=16, rows=2) as lcd:
                lcd.write_string(text)
                self.assertEqual(due + "/", self.shown())
        with CharLCD("PCF8574", 0x27) as lcd:
            for char in "Größe 2\xdfC":
                lcd.write_string(char)
        self.assertEqual("Größe 2°C/", self.shown())

    def test_every_form_of_import(self):
        self.assertIs(i2c.CharLCD, gpio.CharLCD)
        lcd = pigpio.CharLCD(object(), 15, 18, 16, pins_data=[1, 2, 3, 4], pin_backlight=5,
                             backlight_pwm=True, backlight_enabled=0.4, pin_contrast=6,
                             contrast=0.7, cols=16, rows=2)
        lcd.write_string("gone")
        with cleared(lcd), cursor(lcd, 1, 2):
            lcd.write_string("x")
        self.assertEqual(("/  x", 0.4, 100, 0.7),
                         (self.shown(), lcd.backlight_enabled, lcd.brightness, lcd.contrast))
        lcd.backlight_enabled = 0
        self.assertFalse(self.lcd.backlight_enabled)

    def test_cols_and_rows_are_the_displays_unless_given(self):
        for lcd in (CharLCD("PCF8574", 0x27), pigpio.CharLCD(object())):
            self.assertEqual((16, 2, 20, 4), (lcd.cols, lcd.rows, lcd.lcd.cols, lcd.lcd.rows))
        lcd = pigpio.CharLCD(object(), cols=8, rows=1)
        self.assertEqual((8, 1), (lcd.cols, lcd.rows))

    def test_the_pin_numbering_is_set(self):
        library = mock.Mock()
        with mock.patch.dict(sys.modules, {"RPi": mock.Mock(), "RPi.GPIO": library}):
            CharLCD("PCF8574", 0x27)
            CharLCD(numbering_mode=10, pin_rs=15, pin_e=16, pins_data=[21, 22, 23, 24])
        library.setmode.assert_called_once_with(10)

    def test_subclasses_keep_their_names(self):
        class Observable:
            def notify(self):
                return "mine"

        class Panel(CharLCD, Observable):
            cols = property(lambda self: "mine")

            def __init__(self):
                self.rows = self.row = "mine"
                super().__init__()
                self.bar = self.big = self.fileno = self.light_for = self.screen = "mine"
                self._lock = self._screen = "mine"

        with Panel() as lcd, lcd.popup() as popup:
            for each in (lcd, popup):
                each.text = "x"
                each.write_string("\r\ny")
                self.assertEqual("x/y", rows_of(each.text))
                self.assertEqual({"mine"}, {each.cols, each.rows, each.row, each.notify()})
        self.assertEqual((16, 2), (self.lcd.cols, self.lcd.rows))

    def test_a_subclass_with_a_lock_of_its_own(self):
        class Guarded(CharLCD):
            def clear(self):
                # This stands for waiting for a lock that another thread holds while it draws.
                other = threading.Thread(target=self.home)
                other.start()
                other.join(5)
                stuck.append(other.is_alive())
                super().clear()

        stuck = []
        with Guarded(clear=False) as lcd:
            lcd.text = "x"
        self.assertEqual(([False], "x/"), (stuck, self.shown()))

    def test_what_was_meant(self):
        for text in (["one", "two"], ("one\n", "two\n"), iter("one\ntwo")):
            self.lcd.text = text
            self.assertEqual("one/two", self.shown())
        self.lcd.row(0, 21.5)
        self.lcd.bar(1, None)
        self.assertEqual("21.5/?", self.shown())

    def test_errors_say_what_to_write(self):
        lcd = self.lcd
        lcd.text = "kept"
        for remedy, call in (
                ("write_string", lambda: lcd.write("hi")),
                (r"notify\('Volume'\)", lambda: lcd.popup("Volume")),
                ("'red'", lambda: setattr(lcd, "color", "reed")),
                ("from 0 to 100", lambda: setattr(lcd, "brightness", "50")),
                (r"str\(\)", lambda: setattr(lcd, "text", 5)),
                ("decode", lambda: lcd.write_string(b"x")),
                ("decode", lambda: lcd.row(0, b"x")),
                ("row must be a whole number", lambda: lcd.row("x", 0)),
                ("row must be from 0 to 1", lambda: lcd.row(2, "x")),
                ("col must be from 0 to 15", lambda: lcd.row(0, "x", col=-1)),
                ("width must be from 1 to 6", lambda: lcd.bar(0, 1, col=10, width=7)),
                ("'center'", lambda: lcd.row(0, "x", align="centre")),
                ("such as 42.5", lambda: lcd.bar(0, "full")),
                (r"range=\(0, 100\)", lambda: lcd.bar(0, 1, range=range(2))),
                (r"range=\(0, 100\)", lambda: lcd.bar(0, 1, range=(5, 5))),
                ("room for 2", lambda: lcd.big("1", rows=4)),
                ("2, 4", lambda: lcd.big("1", rows=3)),
                ("1 to 15", lambda: lcd.notify("x", name="my door")),
                ("1 to 15", lambda: CharLCD(screen="x" * 16)),
                ("from 0 to 255", lambda: lcd.notify("x", priority=256)),
                ("seconds", lambda: lcd.notify("x", seconds=-1)),
                ("seconds", lambda: lcd.light_for(0))):
            self.assertRaisesRegex((TypeError, ValueError), remedy, call)
        self.assertEqual("kept/", on_show())


class Unbinding(WithDisplay):
    def test_the_first_call_after_a_bind_works(self):
        parent = os.path.realpath("/sys/class/textlcd/lcd0/device")
        driver = os.path.realpath(f"{parent}/driver")

        def tell_the_driver(verb):
            with open(f"{driver}/{verb}", "w") as file:
                file.write(os.path.basename(parent))

        radio, idle = CharLCD(screen="radio"), CharLCD()
        radio.create_char(1, [31] * 8)
        with_menu = CharLCD()
        with_menu.create_char(3, [27] * 8)
        self.lcd.row(0, LONG, scroll=True)
        self.lcd.notify(PAGES, seconds=0)
        tell_the_driver("unbind")
        self.soon(1, threading.active_count)
        with self.assertRaisesRegex(OSError, "unbound") as raised:
            idle.clear()
        self.assertEqual(errno.ENODEV, raised.exception.errno)

        tell_the_driver("bind")
        radio.row(0, "back")
        self.assertEqual("back/", on_show())
        self.assertIn("#####", lcdctl("-s", "radio", "glyph", "1"))
        with with_menu.popup():
            self.assertIn("##.##", lcdctl("glyph", "3"))
        self.lcd.row(0, LONG, width=4, scroll=True)
        self.soon("bcde", lambda: self.lcd.text[:4])


unittest.main()
