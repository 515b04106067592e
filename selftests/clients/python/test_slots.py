# SPDX-License-Identifier: GPL-2.0
"""What becomes of a stand-in's glyphs when its script ends."""

import rig
from textlcd import Display
from textlcd.rplcd import CharLCD

SHAPES = [(index + 1,) * 8 for index in range(8)]
RPLCD = f"""
import os
from textlcd.rplcd import CharLCD
lcd = CharLCD(cols=16, rows=2)
for index, rows in enumerate({SHAPES}):
    lcd.create_char(index, rows)
"""


class Ending(rig.Test):
    def setUp(self):
        self.start()

    def leaves(self, source, *kept):
        self.script(source)
        with Display() as lcd:
            self.assertEqual([index for index in range(8) if lcd.glyph(index)], list(kept))

    def test_a_clear_at_the_end_frees_them(self):
        self.leaves(RPLCD + r"lcd.write_string('\0\7'); lcd.close(clear=True)")
        self.model.say("Café")
        self.assertLess(self.model.look().rows[0][3], "\x08")

    def test_so_it_does_without_close(self):
        self.leaves(f"""
from textlcd import i2c_lcd_driver
def main():
    lcd = i2c_lcd_driver.lcd()
    lcd.lcd_load_custom_chars({SHAPES[:7]})
    lcd.lcd_write(0x78)
    lcd.lcd_write_char(31)
    lcd.lcd_clear()
main()""")

    def test_those_that_show_stay(self):
        self.leaves(RPLCD + r"lcd.clear(); lcd.write_string('\1\6')", 1, 6)
        self.assertEqual(self.model.look().glyphs[6], SHAPES[6])

    def test_a_script_may_load_them_for_a_later_one(self):
        self.leaves(RPLCD + "lcd.close()", *range(8))

    def test_a_daemon_keeps_them(self):
        self.leaves(RPLCD + "lcd.clear(); os.fork() and os.wait()", *range(8))

    def test_another_programs_glyph_stays(self):
        lcd = CharLCD()
        lcd.create_char(0, rig.HEART)
        lcd.create_char(1, rig.HEART)
        with Display() as other:
            other.define_glyph(1, rig.BELL)
            lcd.close(clear=True)
            self.assertEqual((other.glyph(0), other.glyph(1)), (None, rig.BELL))

    def test_a_script_that_goes_on_has_them_again(self):
        lcd = CharLCD()
        for make in lambda: lcd, CharLCD:
            lcd.create_char(2, rig.BELL)
            lcd.close(clear=True)
            make().write_string("\2")
            self.shows("\2")
            self.assertEqual(self.model.look().glyphs[2], rig.BELL)
