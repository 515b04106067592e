# SPDX-License-Identifier: GPL-2.0

import contextlib
import errno
import fcntl
import itertools
import os
import pathlib
import select
import signal
import struct
import subprocess
import tempfile
import unittest.mock

import rig
from textlcd import Display, _uapi

SET_ENTRY = 0x40044c41


class Choosing(rig.Test):
    def test_by_path_number_or_label(self):
        first = self.start(properties='label = "0";')
        second = self.start(20, 4, properties='label = "tür";')
        for which in second.path, pathlib.Path(second.path), 1, "1", "lcd1", "tür":
            with self.subTest(which), Display(which) as lcd:
                self.assertEqual((lcd.path, lcd.label, lcd.cols, lcd.rows),
                                 (second.path, "tür", 20, 4))
        self.assertEqual(Display().path, first.path)
        with unittest.mock.patch.dict(os.environ, LCDCTL_DEVICE="tür"):
            self.assertEqual(Display().path, second.path)
        self.shows("tür", "lcd1 20x4")

    def test_only_a_string_can_fit_two_displays(self):
        self.start(properties='label = "1";')
        self.start()
        with unittest.mock.patch.dict(os.environ, LCDCTL_DEVICE="1"):
            self.refuses(OSError, "ambiguous", Display)
        self.assertEqual(Display(1).path, "/dev/lcd1")

    def test_by_its_serial_port(self):
        self.start()
        port = self.start(20, 2, kind=rig.NEWHAVEN_UART, flags=0, driver=rig.NO_DRIVER).path
        subprocess.run(["lcdctl", "attach", port], check=True, stdout=subprocess.DEVNULL)
        self.addCleanup(subprocess.run, ["lcdctl", "--device", port, "detach"], check=True)
        with Display(port) as lcd:
            self.assertEqual((lcd.path, lcd.cols), ("/dev/lcd1", 20))

    def test_what_is_not_there(self):
        self.refuses(FileNotFoundError, "no display; 'lcdctl doctor'", Display)
        self.start()
        self.refuses(FileNotFoundError, "label 'top'; 'lcdctl list'", Display, "top")
        self.refuses(FileNotFoundError, "label '2'", Display, 2)
        self.refuses(FileNotFoundError, "cannot open /dev/lcd9", Display, "/dev/lcd9")
        self.refuses(ValueError, "empty", Display, "")
        with tempfile.NamedTemporaryFile() as file:
            self.refuses(OSError, "not a textlcd display", Display, file.name)

    def test_no_permission(self):
        path = self.start().path
        for group, mode, cure in (0, 0o600, "udev rules"), (rig.VIDEO, 0o660, "-aG video"):
            os.chown(path, 0, group)
            os.chmod(path, mode)
            with rig.user():
                self.refuses(PermissionError, cure, Display)


class Using(rig.Test):
    def open(self, *size, **keys):
        return Display(self.start(*size, **keys).path)

    def test_print_changes_only_its_cells(self):
        lcd = self.open()
        lcd.print("0123456789abcdefCUT\n0123456789abcdef\nCUT")
        lcd.print("ü\r\n°\n", 0, 1)
        lcd.print(42, 0, 4, width=4)
        lcd.print("long", col=10, row=1, width=2)
        lcd.print("", 1, 14, width=8)
        rows = ["0ü2342  89abcdef", "0°23456789locd  "]
        self.shows(*rows)
        self.assertEqual(lcd.read(), rows)
        lcd.clear()
        self.shows()

    def test_text_is_never_a_command(self):
        lcd = self.open()
        lcd.print("a\x1b[2J\f\b\r\x9b\x7f\udcff\tb")
        lcd.print("👍🏽🇩🇪👩\u200d🚀e\u0301|", 1)
        self.assertEqual(self.model.look().rows[0], "a?[2J?????? b   ")
        self.assertEqual(self.model.look().rows[1].index("|"), 4)

    def test_a_cut_or_bad_byte_loses_no_text(self):
        lcd = self.open()
        for data, rows in ((b"T\xc3\xbcr J\xc3", ["Tür J"]), (b"5 \xc3\r\nok\n", ["5 ?", "ok"]),
                           (b"K\xfcche \xe2\x82 \xff", ["K?che ?? ?"]),
                           (b"\xef\xbb\xbfhi \xf0\x9f\x91", ["hi"])):
            for text in os.fsdecode(data), data, bytearray(data):
                with self.subTest(text):
                    lcd.clear()
                    lcd.print(text)
                    self.shows(*rows)
        lcd.print("\ud83d half")
        self.shows("? half")

    def test_a_file_that_the_program_has_closed(self):
        lcd = self.open()
        number = lcd.fileno()
        with tempfile.TemporaryFile() as log:
            os.dup2(log.fileno(), number)
            self.refuses(ValueError, "has been closed", lcd.print, "x")
            lcd.close()
            os.close(number)
        self.shows("lcd0", "16x2")

    def test_a_log_goes_on_undisturbed(self):
        lcd = self.open()
        self.model.say("\fone\ntwo\n")
        lcd.print("X", 1, 15)
        self.model.say("three\n")
        self.shows("two            X", "three")

    def test_any_mode_will_do(self):
        lcd = self.open(properties="textlcd,charlcd;")
        for entry in range(4):
            fcntl.ioctl(lcd, SET_ENTRY, struct.pack("I", entry))
            lcd.print(f"{entry} ü°", 1, 3)
            self.shows("", f"   {entry} ü°")

    def test_the_largest_update_is_whole(self):
        lcd = self.open(40, 4)
        fcntl.ioctl(lcd, SET_ENTRY, struct.pack("I", 2))
        rows = ["\U0001fb82" * 40] * 4
        lcd.print("\n".join(rows))
        self.assertEqual(lcd.read(), rows)
        self.assertEqual(self.model.dots(), (["#" * 200] * 2 + [" " * 200] * 6) * 4)

    def test_sync_and_close_wait_for_the_glass(self):
        lcd = self.open(properties="textlcd,exec-time-us = <10000>;")
        for digit, wait in enumerate((lcd.sync, lcd.close)):
            rows = [str(digit) * 16] * 2
            lcd.print("\n".join(rows))
            wait()
            self.assertEqual(self.model.rig("glass").split(), rows)

    def test_select_waits_for_a_change(self):
        lcd = self.open()
        lcd.read()
        self.assertFalse(select.select([lcd], [], [], 0)[0])
        self.model.say("news")
        self.assertTrue(select.select([lcd], [], [], 0)[0])

    def test_cursor_shift_and_visibility(self):
        lcd = self.open()
        lcd.print("abc")
        lcd.cursor = 1, 5
        for style, flags in ("underline", 1), ("blink", 2), ("both", 3), ("hidden", 0):
            lcd.cursor_style = style
            glass = self.model.look()
            self.assertEqual((glass.cursor, glass.cursor_style), ((1, 5) if flags else None, flags))
            self.assertEqual((lcd.cursor, lcd.cursor_style), ((1, 5), style))
        lcd.shift(-1)
        self.shows("bc")
        lcd.visible = False
        self.assertFalse(self.model.look().on or lcd.visible)

    def test_glyphs(self):
        lcd = self.open()
        self.assertIsNone(lcd.glyph(3))
        lcd.print(f"I {lcd.define_glyph(3, rig.HEART)}\x03")
        self.shows("I \x03\x03")
        self.assertEqual((self.model.look().glyphs[3], lcd.glyph(3)), (rig.HEART, rig.HEART))
        lcd.release_glyph(3)
        self.shows("I")

    def test_fewer_slots(self):
        six = self.open(missing_slots=2)
        six.define_glyph(5, rig.HEART)
        self.refuses(ValueError, "0 to 5, not 6", six.define_glyph, 6, rig.HEART)
        none = self.open(missing_slots=8)
        self.refuses(OSError, "no slots", none.define_glyph, 0, rig.HEART)

    def test_a_driver_that_does_not_know_its_slots(self):
        with unittest.mock.patch.object(_uapi, "GET_SLOTS", _uapi.Ioctl(2, 0x1f)):
            self.refuses(OSError, "running driver is older.*reboot", self.open)

    def test_backlight_and_contrast(self):
        lcd = self.open(20, 2, kind=rig.NEWHAVEN_I2C, flags=0)
        self.assertEqual((lcd.max_backlight, lcd.min_contrast, lcd.max_contrast), (7, 1, 50))
        for value, level in (3, 3), (False, 0), (True, 3), (1, 1):
            lcd.backlight = value
            self.assertEqual((self.model.look().backlight, lcd.backlight), (level, level))
        lcd.contrast = 17
        self.assertEqual((self.model.look().contrast, lcd.contrast), (17, 17))
        self.refuses(ValueError, "0 to 7, not 8", setattr, lcd, "backlight", 8)
        self.refuses(ValueError, "1 to 50, not 0", setattr, lcd, "contrast", 0)

    def test_color(self):
        lcd = self.open(kind=rig.PLATE, flags=0)
        lcd.color = 0xff00ff
        self.assertEqual((self.model.look().color, lcd.color), (0xff00ff, 0xff00ff))
        for color, rgb in ("Red", 0xff0000), ((0, 255, 255), 0x00ffff), ("#00f", 0x0000ff):
            lcd.color = color
            self.assertEqual(self.model.look().color, rgb)
        self.refuses(TypeError, "0xRRGGBB", setattr, lcd, "color", 0.5)
        for color in "rot", "#ff00", (1, 2), (0, 0, 256):
            self.refuses(ValueError, "a colour.*, not ", setattr, lcd, "color", color)

    def test_an_attribute_that_it_lacks(self):
        lcd = self.open()
        for name, advice in (("backlight_enabled", "mean 'backlight'"), ("colour", "mean 'color'"),
                             ("cursor_pos", "mean 'cursor'"), ("station", "a subclass may")):
            self.refuses(AttributeError, f"no attribute '{name}'.*{advice}", setattr, lcd, name, 0)

        class Radio(Display):
            pass

        with Radio() as radio:
            radio.station, radio.backlight = "Jazz", 0
            self.assertEqual((radio.station, self.model.look().backlight), ("Jazz", 0))

    def test_align_and_wrap(self):
        lcd = self.open()
        lcd.print(("#" * 16 + "\n") * 2)
        lcd.print("a well-known end", 0, 2, width=8, align="center", wrap=True)
        self.shows("##a well- ######", "## known  ######")
        lcd.print("21°C", 1, 4, align="right")
        self.shows("##a well- ######", "## k        21°C")
        self.refuses(ValueError, "align is one of.*not 'middle'", lcd.print, "x", align="middle")

    def test_it_is_a_file_for_print(self):
        lcd = self.open()
        print("\f" + "x" * 5000, "\none", file=lcd)
        print("Tür", 2, "\x1b[2J", file=lcd, flush=True)
        self.shows("one", "Tür 2 ?[2J")

    def test_what_a_display_lacks(self):
        lcd = self.open(flags=0)
        for name, lack in ("backlight", "backlight"), ("color", "coloured"), ("contrast",) * 2:
            self.refuses(OSError, f"no {lack}", getattr, lcd, name)
            self.refuses(OSError, f"no {lack}", setattr, lcd, name, 1)

    def test_mistakes_change_nothing(self):
        lcd = self.open()
        self.refuses(ValueError, "row is 0 to 1, not 2", lcd.print, "x", 2)
        self.refuses(ValueError, "column is 0 to 15, not -1", lcd.print, "x", 0, -1)
        self.refuses(TypeError, "whole number, not 0.5", lcd.print, "x", 0.5)
        self.refuses(ValueError, "0 to 31, not 32", lcd.define_glyph, 0, [32] * 8)
        self.refuses(ValueError, "8 rows, not 9", lcd.define_glyph, 0, [0] * 9)
        self.refuses(ValueError, "'underline'", setattr, lcd, "cursor_style", "line")
        self.shows("lcd0", "16x2")
        with lcd:
            pass
        self.refuses(ValueError, "closed", lcd.clear)

    def test_a_bus_error_is_raised(self):
        lcd = self.open(kind=rig.PCF8574, flags=0)
        self.model.rig("fault", type=rig.BUS_ERROR, value=errno.EREMOTEIO, arg=1000)
        lcd.print("x")
        self.refuses(OSError, "the bus failed.*wiring", lcd.sync)
        lcd.print("y")
        self.refuses(OSError, "the bus failed.*wiring", lcd.close)
        self.assertTrue(lcd.closed)

    def test_a_time_out_is_not_called_a_fault_of_the_wiring(self):
        lcd = self.open(kind=rig.PCF8574, flags=0)
        self.model.rig("fault", type=rig.BUS_ERROR, value=errno.ETIMEDOUT, arg=1000)
        lcd.print("x")
        self.refuses(TimeoutError, "wait for /dev/lcd0 timed out.*very busy", lcd.close)

    def test_close_forgets_an_error_that_is_repaired(self):
        for ending in "close", "sync":
            lcd = self.open(kind=rig.PCF8574, flags=0)
            self.model.rig("fault", type=rig.BUS_ERROR, value=errno.EREMOTEIO, arg=1)
            lcd.print("x", width=16)
            # Another file waits for the failure, and then for the repair.
            with open(lcd.path, "wb") as other:
                with contextlib.suppress(OSError):
                    os.fsync(other.fileno())
                os.fsync(other.fileno())
            if ending == "close":
                lcd.close()
            else:
                subprocess.run("true")
                self.refuses(OSError, "the bus failed", lcd.sync)
            self.shows("x")

    def test_a_child_takes_no_error_away(self):
        lcd = self.open(kind=rig.PCF8574, flags=0)
        self.model.rig("fault", type=rig.BUS_ERROR, value=errno.EREMOTEIO, arg=1000)
        lcd.print("x")
        subprocess.run("true")
        self.refuses(OSError, "the bus failed", lcd.close)

    def test_a_signal_handler_may_draw(self):
        lcd = self.open()
        self.interrupt(lambda: lcd.print("the main loop"), lambda: lcd.print("the handler", 1))
        self.shows("the main loop", "the handler")

    def test_a_handlers_exception_stays_its_own(self):
        def give_up(*_):
            raise TimeoutError("the alarm")

        lcd = self.open(kind=rig.PCF8574, flags=0)
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, give_up))
        with self.assertRaisesRegex(TimeoutError, "^the alarm$"):
            signal.setitimer(signal.ITIMER_REAL, 0.002)
            for digit in itertools.cycle("01"):
                lcd.print(digit * 16)
                lcd.sync()

    def test_a_display_that_goes(self):
        lcd = self.open()
        self.model.unplug()
        self.refuses(OSError, "/dev/lcd0 is gone", lcd.print, "x")
        self.refuses(OSError, "/dev/lcd0 is gone", lcd.read)
