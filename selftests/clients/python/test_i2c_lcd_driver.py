# SPDX-License-Identifier: GPL-2.0

import functools
import inspect

import rig
from textlcd import i2c_lcd_driver


class Script(rig.Test):
    def open(self, cols=16, rows=2):
        self.start(cols, rows, kind=rig.PCF8574, flags=0)
        return i2c_lcd_driver.lcd()

    def test_lines_count_from_one(self):
        lcd = self.open(20, 4)
        lcd.lcd_display_string("first")
        lcd.lcd_display_string("second", 2)
        lcd.lcd_display_string("third", line=3, pos=15)
        lcd.lcd_display_string_pos("fourth", 4, 1)
        lcd.lcd_display_string("F", 1)
        self.shows("First", "second", "third".rjust(20), " fourth")
        lcd.lcd_clear()
        self.shows()

    def test_the_lower_lines_of_a_16x4(self):
        lcd = self.open(16, 4)
        lcd.lcd_display_string("third", 3)
        lcd.lcd_display_string("fourth", 4, -4)
        self.shows("", "", "third", "fourth")

    def test_what_is_beyond_the_glass_does_not_show(self):
        lcd = self.open()
        lcd.lcd_display_string("2026-01-02 03:04:05", 1)
        lcd.lcd_display_string("third", 3)
        self.shows("2026-01-02 03:04")
        lcd.lcd_write(0x18)
        self.shows("026-01-02 03:04:")

    def test_characters_are_rom_codes(self):
        lcd = self.open()
        lcd.lcd_display_string("21" + chr(223) + "C\xff~→\x1b[2J")
        self.shows("21°C█→→\x1b[2J")

    def test_glyphs(self):
        lcd = self.open()
        lcd.lcd_load_custom_chars([rig.HEART, rig.BELL])
        lcd.lcd_write(0xc0)
        lcd.lcd_write_char(1)
        lcd.lcd_write_char(0)
        lcd.lcd_display_string("I " + chr(0))
        lcd.lcd_write(ord("!"), i2c_lcd_driver.Rs)
        self.shows("I \x00!", "\x01\x00")
        self.assertEqual(self.model.look().glyphs[:2], [rig.HEART, rig.BELL])

    def test_backlight(self):
        lcd = self.open()
        for state, level in (0, 0), (1, 1), ("Off", 0), (True, 1):
            lcd.backlight(state)
            lcd.lcd_display_string("text")
            self.assertEqual(self.model.look().backlight, level)

    def test_the_address_chooses(self):
        other = self.start(kind=rig.PCF8574, flags=0, address=0x3f)
        self.open().lcd_display_string("usual")
        i2c_lcd_driver.lcd(0x3f).lcd_display_string("other")
        self.shows("usual")
        self.shows("other", model=other)
        i2c_lcd_driver.lcd(bus=1, address=0x3f).display_string("named", 1)
        self.shows("named", model=other)

    def test_mistakes(self):
        lcd = self.open()
        self.refuses(ValueError, "1 to 4, not 0", lcd.lcd_display_string, "x", 0)
        self.refuses(ValueError, "1 or 0", lcd.backlight, "dim")
        self.refuses(AttributeError, "no attribute 'lcd_print'", getattr, lcd, "lcd_print")
        self.shows()

    def test_it_has_no_pins(self):
        lcd = self.open()
        for name in "device", "strobe", "write_four_bits":
            for spelling in name, f"lcd_{name}":
                self.assertFalse(hasattr(lcd, spelling))
                self.refuses(NotImplementedError, "driver's", getattr, lcd, spelling)
        self.assertIn("lcd_clear", dict(inspect.getmembers(lcd)))

    def test_the_family_without_the_prefix(self):
        self.start(kind=rig.PCF8574, flags=0)
        lcd = i2c_lcd_driver.Lcd()
        lcd.display_string("gone", 2)
        lcd.clear()
        lcd.load_custom_chars([rig.HEART])
        lcd.display_string("a", 1)
        lcd.display_string_pos("b", 2, 3)
        lcd.write_char(0)
        lcd.write(0x85)
        lcd.write(ord("c"), i2c_lcd_driver.Rs)
        self.shows("a    c", "   b\x00")
        for call, on in (lcd.display_off, 0), (lcd.display_on, 1):
            call()
            self.assertEqual(self.model.look().on, on)

    def test_that_familys_light_comes_back_with_a_write(self):
        lcd = self.open()
        for cure in lcd.backlight_on, lcd.clear, lambda: lcd.display_string("a", 1):
            lcd.backlight_off()
            self.assertEqual(self.model.look().backlight, 0)
            cure()
            self.assertEqual(self.model.look().backlight, 1)

    def test_a_signal_handler_may_draw(self):
        lcd = self.open()
        draw = functools.partial(lcd.lcd_display_string, "the main loop", 1)
        self.interrupt(draw, lambda: lcd.lcd_display_string("handler", 2))
        self.shows("the main loop", "handler")
        self.interrupt(draw, lcd.lcd_clear, 40)
        lcd.lcd_clear()
        lcd.lcd_display_string("sound")
        self.shows("sound")
