# SPDX-License-Identifier: GPL-2.0
"""Both sides of each limit, and the calls that few programs make."""

import os
import pathlib
import signal
import unittest.mock

import rig
from textlcd import Display, _suspend, i2c_lcd_driver
from textlcd._chip import Chip
from textlcd.rplcd import CharLCD


class Limits(rig.Test):
    def test_a_display(self):
        with Display(self.start(kind=rig.PLATE, flags=0).path) as lcd:
            self.assertEqual((repr(lcd), lcd.model, lcd.slots),
                             ("<textlcd.Display /dev/lcd0 16x2>", self.model.attribute("model"), 8))
            lcd.print("0123456789abcdef", 0, 0, width=16)
            lcd.print("gone", width=0)
            lcd.print("pad", 1, 14, width=16)
            lcd.shift(40)
            lcd.shift(-40)
            lcd.color = 0xffffff
            lcd.visible = 2
            for call, *args in ((lcd.shift, 41), (lcd.shift, -41), (lcd.release_glyph, 8),
                                (lcd.glyph, -1), (lcd.define_glyph, 0, [0] * 7),
                                (setattr, lcd, "color", 0x1000000),
                                (setattr, lcd, "cursor", (2, 0))):
                self.refuses(ValueError, ", not ", call, *args)
            self.refuses(ValueError, "0 to 16, not 17", lcd.print, "x", width=17)
            self.refuses(ValueError, "1 to 16, not 0", lcd.bar, 5, width=0)
            self.refuses(ValueError, "1 to 2, not 0", lcd.chart, [5], height=0)
            self.refuses(ValueError, "0 to 1, not 2", lcd.chart, [5, 5], 0, 15)
            self.shows("0123456789abcdef", "pa".rjust(16))

    def test_a_relative_path_and_a_cover_that_is_closed_early(self):
        self.start()
        self.addCleanup(os.chdir, os.getcwd())
        for which in pathlib.Path("lcd0"), "./lcd0":
            os.chdir("/dev")
            lcd = Display(which)
            os.chdir("/")
            with lcd.cover() as top:
                top.close()
            lcd.close()
            self.refuses(ValueError, "closed", lcd.cover().__enter__)
        self.shows("lcd0", "16x2")

    def test_a_programs_own_handler_gets_ctrl_z_at_once(self):
        handler = unittest.mock.Mock()
        self.addCleanup(signal.signal, signal.SIGTSTP, signal.signal(signal.SIGTSTP, handler))
        with _suspend.ctrl_z_held() as is_stopped:
            signal.raise_signal(signal.SIGTSTP)
            self.assertEqual((handler.call_count, is_stopped()), (1, False))

    def test_rplcd(self):
        self.start().say("\x1b[Ld\x1b[LC\x1b[L-")
        for keys in {"rows": 5}, {"cols": 0}, {"cols": 81}:
            self.refuses(ValueError, "no display has", CharLCD, **keys)
        self.refuses(TypeError, "at most 10", CharLCD, "PCF8574", *[None] * 10)
        CharLCD(cols=80, rows=1, pin_e2=5)
        glass = self.model.look()
        self.assertEqual((glass.on, glass.cursor, glass.backlight), (1, None, 1))

        lcd = CharLCD("PCF8574", 0x27, None, 1, 4, 2, 8, "A00", False, False)
        lcd.cursor_pos = (1, 79)
        self.refuses(ValueError, "outside", setattr, lcd, "cursor_pos", (1, 80))
        self.refuses(ValueError, "0 to 255, not 256", lcd.command, 256)
        lcd.write_string("abcdef")
        self.shows("bcdef")
        self.assertFalse(lcd.backlight_enabled)
        for code, modes in (0x05, ("right", "display")), (0x06, ("left", "cursor")):
            lcd.command(code)
            self.assertEqual((lcd.text_align_mode, lcd.write_shift_mode), modes)
        for code, mode in (0x0d, "blink"), (0x0e, "line"), (0x0f, "blink"), (0x0c, "hide"):
            lcd.command(code)
            self.assertEqual(lcd.cursor_mode, mode)

    def test_the_copied_driver(self):
        names = vars(i2c_lcd_driver)
        self.start(kind=rig.PCF8574, flags=0).say("\x1b[L-")
        lcd = i2c_lcd_driver.lcd()
        self.assertEqual(self.model.look().backlight, 1)
        self.refuses(ValueError, "1 to 4, not 5", lcd.lcd_display_string, "x", 5)
        lcd.lcd_load_custom_chars([[row | 0xe0 for row in rig.BELL]])
        lcd.lcd_display_string("\0", 1, 4)
        self.assertEqual(self.model.look().glyphs[0], rig.BELL)
        lcd.backlight_off()
        lcd.lcd_backlight("OFF")
        lcd.lcd_clear()
        self.assertEqual(self.model.look().backlight, 0)
        lcd.backlight("On")
        self.assertEqual(self.model.look().backlight, 1)

        # The values are those of the HD44780's table of instructions.
        for words, code in (("RETURNHOME", 0x02), ("SETCGRAMADDR", 0x40), ("SETDDRAMADDR", 0x80),
                            ("ENTRYMODESET ENTRYLEFT ENTRYSHIFTDECREMENT", 0x06),
                            ("ENTRYMODESET ENTRYRIGHT ENTRYSHIFTINCREMENT", 0x05),
                            ("DISPLAYCONTROL CURSORON BLINKOFF", 0x0a),
                            ("DISPLAYCONTROL CURSOROFF BLINKON", 0x09),
                            ("CURSORSHIFT DISPLAYMOVE MOVELEFT", 0x18),
                            ("CURSORSHIFT CURSORMOVE MOVERIGHT", 0x14)):
            self.assertEqual(sum(names[f"LCD_{word}"] for word in words.split()), code, words)

    def test_a_script_undoes_what_another_program_has_left(self):
        self.start(missing_slots=2).say("\x1b[LR\x1b[LC\x1b[Ld")
        chip = Chip(self.model.path, 0, 8)
        for code in 0x0c, 0x01, 0x7f:
            chip.instruction(code)

        # The address wraps from a slot that the display lacks to the first.
        for row in 31, *rig.BELL:
            chip.put_code(row)
        chip.instruction(0x80)
        chip.put_code(8)
        chip.flush()
        self.shows("\0")
        glass = self.model.look()
        self.assertEqual((glass.cursor, glass.glyphs[0]), (None, rig.BELL))
        chip.close()
