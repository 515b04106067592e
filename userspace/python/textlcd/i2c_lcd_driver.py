# SPDX-License-Identifier: GPL-2.0
"""The class lcd of the much copied I2C_LCD_driver.py and lcddriver.py.

The methods of one family of copies begin with lcd_, and those of the other do not.

Import this module under the name that the script uses:

    from textlcd import i2c_lcd_driver as I2C_LCD_driver
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NoReturn

from . import _find
from ._stand_in import StandIn
from ._text import split_cells

I2CBUS = 1
ADDRESS = 0x27

# What scripts give to lcd_write()
LCD_CLEARDISPLAY = 0x01
LCD_RETURNHOME = 0x02
LCD_ENTRYMODESET = 0x04
LCD_ENTRYLEFT, LCD_ENTRYRIGHT = 0x02, 0x00
LCD_ENTRYSHIFTINCREMENT, LCD_ENTRYSHIFTDECREMENT = 0x01, 0x00
LCD_DISPLAYCONTROL = 0x08
LCD_DISPLAYON, LCD_DISPLAYOFF = 0x04, 0x00
LCD_CURSORON, LCD_CURSOROFF = 0x02, 0x00
LCD_BLINKON, LCD_BLINKOFF = 0x01, 0x00
LCD_CURSORSHIFT = 0x10
LCD_DISPLAYMOVE, LCD_CURSORMOVE = 0x08, 0x00
LCD_MOVERIGHT, LCD_MOVELEFT = 0x04, 0x00
LCD_SETCGRAMADDR = 0x40
LCD_SETDDRAMADDR = 0x80
Rs = 0x01

_PIN_NAMES = ("device", "strobe", "write_four_bits")


class _NoPins(NotImplementedError, AttributeError):
    """As an AttributeError, it lets hasattr() and inspect pass."""


class lcd:
    """The display at that I2C address, or else the default one. It starts blank and lit."""

    def __init__(self, addr: int | None = None, port: int | None = None, *,
                 address: int | None = None, bus: int | None = None) -> None:
        bus = next(given for given in (port, bus, I2CBUS) if given is not None)
        address = next((given for given in (addr, address) if given is not None), ADDRESS)
        self._controller = StandIn(_find.by_address(bus, address))
        self._dark_until_written = False
        self._controller.light(True)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        with self._controller.whole():
            yield
        if self._dark_until_written:
            self.backlight_on()

    def lcd_display_string(self, string: str, line: int = 1, pos: int = 0) -> None:
        """Lines count from 1 and columns from 0.

        Characters up to chr(255) are codes of the display's ROM, so that chr(223) is
        the usual ROM's degree sign. The others show as themselves.
        """
        if line not in range(1, 5):
            raise ValueError(f"line is 1 to 4, not {line!r}")

        with self._writing():
            # Scripts for a 16x4 make up with -4 for that file's wrong start of lines 3 and 4.
            self._controller.move(line - 1, max(pos, 0))
            for char in string:
                if ord(char) <= 0xff:
                    self._controller.put_code(ord(char))
                else:
                    for cell in split_cells(char):
                        self._controller.put(cell)

    def lcd_clear(self) -> None:
        self.lcd_write(LCD_CLEARDISPLAY)

    def backlight(self, state: int | str) -> None:
        """1 or 'on', 0 or 'off'. It stays so when text is written."""
        state = state.lower() if isinstance(state, str) else state
        if state not in (0, 1, "off", "on"):
            raise ValueError(f"the backlight is 1 or 0, not {state!r}")
        self._controller.light(state in (1, "on"))
        self._dark_until_written = False

    def backlight_on(self) -> None:
        self._controller.light(True)
        self._dark_until_written = False

    def backlight_off(self) -> None:
        """The next write switches it on again: most copies that have this have no other way."""
        self._controller.light(False)
        self._dark_until_written = True

    def display_on(self) -> None:
        self.lcd_write(LCD_DISPLAYCONTROL | LCD_DISPLAYON)

    def display_off(self) -> None:
        self.lcd_write(LCD_DISPLAYCONTROL | LCD_DISPLAYOFF)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        """Defines the glyphs from 0 on, each from eight rows of five dots."""
        for index, rows in enumerate(fontdata):
            self._controller.display.define_glyph(index, [row & 0x1f for row in rows])

    def lcd_write_char(self, charvalue: int, mode: int = Rs) -> None:
        """Writes one code of the display's ROM, or glyph 0 to 7."""
        self.lcd_write(charvalue, mode)

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Does what that instruction of the HD44780 would; with mode Rs, it is a character."""
        with self._writing():
            if mode & Rs:
                self._controller.put_code(cmd)
            else:
                self._controller.instruction(cmd)

    lcd_backlight = backlight
    display_string = display_string_pos = lcd_display_string_pos = lcd_display_string
    clear = lcd_clear
    load_custom_chars = lcd_load_custom_chars
    write_char = lcd_write_char
    write = lcd_write

    # Type checkers would take this to mean that any name exists.
    if not TYPE_CHECKING:
        def __getattr__(self, name: str) -> NoReturn:
            if name.removeprefix("lcd_") in _PIN_NAMES:
                raise _NoPins("the backpack's pins are the driver's; use lcd_write(), or run the "
                              "script with its own library under 'python3 -m textlcd.run'")
            return object.__getattribute__(self, name)


Lcd = lcd
