# SPDX-License-Identifier: GPL-2.0

import rig
from textlcd.rplcd import CharLCD


class Text(rig.Test):
    def open(self, cols=8, rows=2, **keys):
        self.start(cols, rows)
        return CharLCD(cols=cols, rows=rows, **keys)

    def test_line_breaks(self):
        lcd = self.open()
        for text, rows, position in [
            ("ab\ncd", ["ab", "  cd"], (1, 4)),
            ("abcd\rX\n", ["Xbcd"], (1, 1)),
            ("a\r\nb\n\rc", ["c", "b"], (0, 1)),
            ("12345678", ["12345678"], (1, 0)),
            ("12345678abcdefghX", ["X2345678", "abcdefgh"], (0, 1)),
            ("12345678\r\nab", ["12345678", "ab"], (1, 2)),
            ("12345678\n\r\r\nab", ["12345678", "ab"], (1, 2)),
            ("12345678\nab", ["ab345678"], (0, 2)),
            ("12345678a\r\nb", ["b2345678", "a"], (0, 1)),
        ]:
            with self.subTest(text):
                lcd.clear()
                lcd.write_string(text)
                self.shows(*rows)
                self.assertEqual(lcd.cursor_pos, position)

    def test_only_a_character_ends_the_wrap(self):
        lcd = self.open()
        lcd.write_string("12345678")
        lcd.clear()
        lcd.crlf()
        lcd.write(ord("a"))
        lcd.crlf()
        lcd.write_string("bc")
        lcd.cr()
        lcd.lf()
        lcd.write(0xdf)
        self.shows("°", "bc")

    def test_text_is_never_a_command(self):
        lcd = self.open(16, 2)
        lcd.write_string("ab\x1b[2J\f\b\x9b\x7f\udcff\tc")
        lcd.write(0x1b)
        lcd.write(ord("c"))
        self.shows("ab?[2J????? c\x1bc")

    def test_a_daemon_that_closes_all_its_files(self):
        self.start()
        self.script("""
import os
from textlcd.rplcd import CharLCD
lcd, spare = CharLCD(), CharLCD()
lcd.write_string('splash')
os.closerange(3, 100)
own = [os.open('/dev/null', os.O_RDWR) for _ in range(4)]
del spare
lcd.clear(); lcd.write_string('daemon'); lcd.close()
for number in own:
    os.close(number)""")
        self.shows("daemon")

    def test_a_daemon_whose_display_gets_its_old_number_again(self):
        self.start()
        self.script("""
import os
from textlcd.rplcd import CharLCD
lcd = CharLCD()
for word in 'one ', 'two ', 'three':
    lcd.write_string(word)
    os.closerange(3, 100)
lcd.write_string('.'); lcd.close()""")
        self.shows("one two three.")

    def test_the_position_counts_cells(self):
        lcd = self.open()
        lcd.write_string("u\u0308\u200bｶガ°C")
        self.shows("üｶｶﾞ°C")
        self.assertEqual(lcd.cursor_pos, (0, 6))

    def test_right_to_left(self):
        lcd = self.open()
        lcd.text_align_mode = "right"
        lcd.cursor_pos = (0, 2)
        lcd.write_string("abcde\rX")
        self.shows("cba", "      eX")
        self.assertEqual((lcd.text_align_mode, lcd.cursor_pos), ("right", (1, 6)))

    def test_a_shift_carries_text_between_four_rows(self):
        lcd = self.open(20, 4)
        lcd.write_string("abc")
        lcd.shift_display(-81)
        self.shows("bc", "", "a".rjust(20))
        lcd.home()
        self.shows("abc")

    def test_a_shift_brings_text_from_beyond_the_glass(self):
        lcd = self.open(auto_linebreaks=False)
        lcd.write_string("a long sentence\r\nlow")
        self.shows("a long s", "low")
        lcd.shift_display(-2)
        self.shows("long sen", "w")
        lcd.cursor_mode = "line"
        lcd.cursor_pos = (1, 8)
        lcd.write_string("X")
        self.shows("long sen", "w     X")
        self.assertEqual(self.model.look().cursor, (1, 7))
        lcd.shift_display(3)
        self.shows(" a long", " low")
        self.assertIsNone(self.model.look().cursor)
        lcd.home()
        self.shows("a long s", "low")

    def test_the_display_moves_instead_of_the_cursor(self):
        lcd = self.open(auto_linebreaks=False)
        lcd.cursor_pos = (0, 7)
        lcd.write_shift_mode = "display"
        lcd.write_string("a")
        self.shows("      a")
        lcd.write_string("bc")
        self.shows("    abc")

    def test_glyphs(self):
        lcd = self.open()
        lcd.write_string("a")
        lcd.create_char(7, [row | 0xe0 for row in rig.BELL])
        lcd.write_string("\x07")
        lcd.write(15)
        self.shows("a\x07\x07")
        self.assertEqual(self.model.look().glyphs[7], rig.BELL)

    def test_commands(self):
        lcd = self.open()
        lcd.command(0x48)
        for row in rig.HEART:
            lcd.write(row)
        lcd.cursor_pos = (0, 0)
        for command in 0xc2, 0x14, 0x1c, 0x0f:
            lcd.command(command)
        lcd.write(1)
        self.shows("", "    \x01")
        glass = self.model.look()
        self.assertEqual(glass.glyphs[1], rig.HEART)
        self.assertEqual((glass.cursor, glass.cursor_style), ((1, 5), rig.UNDERLINE | rig.BLINK))
        lcd.command(0x08)
        self.assertFalse(self.model.look().on or lcd.display_enabled)
        lcd.command(0x01)
        self.shows()

    def test_settings(self):
        lcd = self.open(backlight_enabled=False)
        self.assertFalse(self.model.look().backlight or lcd.backlight_enabled)
        lcd.backlight_enabled = True
        lcd.write_string("ab")
        for mode, style in ("line", rig.UNDERLINE), ("blink", rig.BLINK), ("hide", 0):
            lcd.cursor_mode = mode
            glass = self.model.look()
            self.assertEqual((glass.cursor_style, lcd.cursor_mode), (style, mode))
            self.assertEqual((glass.cursor, glass.backlight), ((0, 2) if style else None, 1))
        lcd.display_enabled = False
        self.assertFalse(self.model.look().on)

    def test_it_goes_on_after_close(self):
        lcd = self.open()
        lcd.write_string("ab")
        lcd.close(clear=True)
        self.shows()
        lcd.backlight_enabled = False
        self.assertFalse(self.model.look().backlight)

    def test_the_context_managers(self):
        from textlcd.rplcd import cleared, cursor

        lcd = self.open()
        lcd.write_string("gone")
        with cleared(lcd):
            lcd.write_string("a")
        with cursor(lcd, 1, 3):
            lcd.write_string("b")
        lcd.write_string("c")
        self.shows("a", "   bc")

    def test_a_signal_handler_may_draw_and_close(self):
        def draw():
            lcd.home()
            lcd.write_string("the main loop goes on")

        lcd = self.open()
        self.interrupt(draw, lambda: (lcd.crlf(), lcd.write_string("the handler")))
        self.interrupt(draw, lambda: lcd.close(clear=True), 40)
        lcd.clear()
        lcd.write_string("sound")
        self.shows("sound")

    def test_it_finds_a_display_that_came_back_after_close(self):
        lcd = self.open()
        lcd.close()
        self.model.unplug()
        self.start()
        lcd.clear()
        lcd.write_string("back")
        self.shows("back")

    def test_other_writers(self):
        lcd = self.open()
        self.model.say("\x1b[2;1Hlog")
        lcd.write_string("ab")
        self.model.say("ged")
        lcd.write_string("cd")
        self.shows("abcd", "logged")

        lcd.shift_display(2)
        self.model.say("\fnew")
        lcd.home()
        self.shows("new")

    def test_mistakes_change_nothing(self):
        lcd = self.open()
        lcd.write_string("ab")
        for name, value in [("cursor_pos", (2, 0)), ("cursor_pos", (0, 8)), ("cursor_pos", 1),
                            ("cursor_pos", (0, -1)), ("cursor_mode", "block"),
                            ("text_align_mode", "up"), ("write_shift_mode", "none")]:
            self.refuses(ValueError, name, setattr, lcd, name, value)
        self.refuses(ValueError, "0 to 7", lcd.create_char, 8, rig.BELL)
        self.refuses(ValueError, "8 rows, not 2", lcd.create_char, 0, [1, 2])
        self.refuses(ValueError, "0 to 255", lcd.write, 256)
        self.refuses(TypeError, "not bytes", lcd.write_string, b"x")
        self.refuses(NotImplementedError, "driver's job", lcd.command, 0x38)
        self.refuses(TypeError, "no argument 'colums'", CharLCD, colums=16)
        self.refuses(TypeError, "two values", CharLCD, "PCF8574", 0x27, address=0x27)
        self.refuses(ValueError, "dotsize", CharLCD, dotsize=9)
        self.refuses(ValueError, "0 rows", CharLCD, rows=0)
        lcd.write_string("c")
        self.shows("abc")


class Displays(rig.Test):
    def test_the_address_chooses(self):
        first = self.start()
        twins = [self.start(kind=rig.PCF8574, flags=0, address=0x3f) for _ in range(2)]
        bus = int(twins[1].attribute("port").split("-")[0])

        CharLCD("PCF8574", 0x3f, None, bus).write_string("that bus")
        CharLCD(i2c_expander="PCF8574", address=0x3f, port=99).write_string("any bus")
        CharLCD("MCP23008", 0x20, {"gpio_bank": "A"}).write_string("default")
        self.shows("default", model=first)
        self.shows("any bus", model=twins[0])
        self.shows("that bus", model=twins[1])

    def test_the_gpio_class(self):
        self.start()
        lcd = CharLCD(10, 15, 18, 16, [21, 22, 23, 24], None, "active_low", False, 4, 2)
        lcd.write_string("abcdef")
        self.shows("abcd", "ef")
        self.assertFalse(self.model.look().backlight)
        CharLCD(numbering_mode=11, pin_rs=26, pin_e=19, pins_data=[13, 6, 5, 11], compat_mode=True)
        self.shows()

    def test_the_default_size_on_a_smaller_display(self):
        self.start()
        lcd = CharLCD("PCF8574", 0x27)
        lcd.write_string("2026-01-02 03:04:05\r\nsecond\r\nthird")
        lcd.cursor_pos = (3, 18)
        lcd.write_string("X")
        self.shows("2026-01-02 03:04", "second")

    def test_one_row_as_two_of_eight(self):
        self.start(16, 1)
        CharLCD(cols=8, rows=2).write_string("0123456789abc")
        self.shows("0123456789abc")

    def test_one_line(self):
        self.start(20, 1)
        lcd = CharLCD(rows=1, dotsize=10)
        lcd.write_string("abc")
        lcd.shift_display(1)
        self.shows(" abc")
        self.assertTrue(self.model.look().tall)

    def test_two_controllers(self):
        self.start(40, 4)
        lcd = CharLCD(cols=40, rows=4)
        lcd.write_string("a" * 40 + "b" * 40 + "c" * 40 + "d")
        self.shows("a" * 40, "b" * 40, "c" * 40, "d")

    def test_a_light_that_cannot_be_switched(self):
        self.start(flags=0)
        lcd = CharLCD()
        lcd.backlight_enabled = True
        self.refuses(OSError, "no backlight", setattr, lcd, "backlight_enabled", False)
        self.assertTrue(lcd.backlight_enabled)
