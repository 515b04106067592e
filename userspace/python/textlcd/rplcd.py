# SPDX-License-Identifier: GPL-2.0
"""RPLCD's CharLCD. For RPLCD, RPLCD.i2c or RPLCD.gpio, write textlcd.rplcd."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from . import _find
from ._display import CursorStyle
from ._stand_in import StandIn
from ._text import split_cells

__all__ = ["CharLCD", "cleared", "cursor"]

_T = TypeVar("_T")

# The arguments of RPLCD's two classes, in their order
_I2C = ("i2c_expander", "address", "expander_params", "port", "cols", "rows", "dotsize",
        "charmap", "auto_linebreaks", "backlight_enabled")
_GPIO = ("numbering_mode", "pin_rs", "pin_rw", "pin_e", "pins_data", "pin_backlight",
         "backlight_mode", "backlight_enabled", "cols", "rows", "dotsize", "charmap",
         "auto_linebreaks", "compat_mode")

_CURSOR_MODES: dict[str, CursorStyle] = {"hide": "hidden", "line": "underline", "blink": "blink"}
_PAIRS = ("\r\n", "\n\r")


def _choose(name: str, value: str, choices: Mapping[str, _T]) -> _T:
    if value not in choices:
        raise ValueError(f"{name} is one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices[value]


def _name_arguments(args: Sequence[Any], kwargs: Mapping[str, Any]) -> dict[str, Any]:
    names = _I2C if args and isinstance(args[0], str) else _GPIO
    if len(args) > len(names):
        raise TypeError(f"CharLCD takes at most {len(names)} arguments, not {len(args)}")

    named = dict(zip(names, args))
    for name in kwargs:
        if name in named:
            raise TypeError(f"CharLCD got two values for {name!r}")
        if name not in (*_I2C, *_GPIO, "pin_e2"):
            raise TypeError(f"CharLCD has no argument {name!r}")
    return {**named, **kwargs}


class _Size(NamedTuple):
    rows: int
    cols: int
    dotsize: int


class CharLCD:
    """Takes the arguments of RPLCD's I2C class or of its GPIO class.

    The display is the one at that I2C address, or else the default one. The wiring
    and the charmap are ignored, since the driver knows them. As with RPLCD, lines
    break at the size that is given, and what lies beyond the glass does not show.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        given = _name_arguments(args, kwargs)
        self.lcd = _Size(given.get("rows", 4), given.get("cols", 20), given.get("dotsize", 8))
        if self.lcd.rows not in range(1, 5) or self.lcd.cols not in range(1, 81):
            raise ValueError(f"no display has {self.lcd.cols!r} cols and {self.lcd.rows!r} rows")
        if self.lcd.dotsize not in (8, 10):
            raise ValueError(f"dotsize is 8 or 10, not {self.lcd.dotsize!r}")

        self.auto_linebreaks = bool(given.get("auto_linebreaks", True))
        self._row = self._col = 0
        # The last character filled its row. Only the next character changes that.
        self._wrapped = False

        self._controller = StandIn(_find.by_address(given.get("port", 1), given.get("address")))
        display = self._controller.display
        if self.lcd.dotsize == 10:
            display._use_tall_font()
        if display.max_backlight:
            display.backlight = bool(given.get("backlight_enabled", True))

    def close(self, clear: bool = False) -> None:
        """Waits until the glass has followed."""
        if clear:
            self.clear()
            self._controller.free_glyphs()
        self._controller.close()

    def _move(self, row: int, col: int) -> None:
        self._row, self._col = row, col
        self._controller.move(row, col)

    def _row_start(self) -> int:
        return self.lcd.cols - 1 if self._controller.leftward else 0

    def _next_row(self) -> int:
        return (self._row + 1) % self.lcd.rows

    def _advance(self) -> None:
        self._col += -1 if self._controller.leftward else 1
        self._wrapped = self.auto_linebreaks and self._col not in range(self.lcd.cols)
        if self._wrapped:
            self._move(self._next_row(), self._row_start())

    def _break_line(self, controls: str) -> None:
        if self.auto_linebreaks and self._wrapped and controls in _PAIRS:
            return
        self._move(self._next_row() if "\n" in controls else self._row,
                   self._row_start() if "\r" in controls else self._col)

    def write_string(self, value: str) -> None:
        r"""Writes at the cursor. \n goes down, \r to the row's start, \x00 to \x07 are glyphs.

        After a character that filled its row, \r\n and \n\r do nothing.
        """
        if not isinstance(value, str):
            raise TypeError(f"write_string takes a str, not {type(value).__name__}")

        with self._controller.whole():
            for controls, text in re.findall(r"(\r\n|\n\r|\r|\n)|([^\r\n]+)", value):
                if controls:
                    self._break_line(controls)
                for char in split_cells(text):
                    self._controller.put(char)
                    self._advance()

    def write(self, value: int) -> None:
        """Writes one code of the display's ROM, or glyph 0 to 7."""
        self._controller.put_code(value)
        self._advance()
        self._controller.flush()

    def command(self, value: int) -> None:
        """Does what that instruction of the HD44780 would. Function set is refused."""
        self._controller.instruction(value)
        self._controller.flush()

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        self._controller.clear()
        self.home()

    def home(self) -> None:
        """Moves to (0, 0), and undoes the shift."""
        self._controller.home()
        self.cursor_pos = (0, 0)

    def shift_display(self, amount: int) -> None:
        """Slides the text to the right, or with a negative amount to the left."""
        self._controller.shift(amount)
        self._controller.flush()

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Defines glyph 0 to 7 from eight rows of five dots."""
        self._controller.display.define_glyph(location, [row & 0x1f for row in bitmap])

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """(row, column), from 0."""
        return self._row, self._col

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        try:
            row, col = value
        except (TypeError, ValueError):
            raise ValueError(f"cursor_pos is a row and a column, not {value!r}") from None
        cols = self.lcd.cols if self.auto_linebreaks else 80
        if row not in range(self.lcd.rows) or col not in range(cols):
            raise ValueError(f"cursor_pos {value!r} is outside {self.lcd.rows} rows of "
                             f"{self.lcd.cols} columns, which count from 0")
        self._move(int(row), int(col))
        self._controller.flush()

    @property
    def cursor_mode(self) -> str:
        """'hide', 'line' or 'blink'."""
        modes = {style: mode for mode, style in _CURSOR_MODES.items()}
        return modes.get(self._controller.cursor_style, "blink")

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        self._controller.cursor_style = _choose("cursor_mode", value, _CURSOR_MODES)
        self._controller.flush()

    @property
    def text_align_mode(self) -> str:
        """'left', or 'right' to write from right to left."""
        return "right" if self._controller.leftward else "left"

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        modes = {"left": False, "right": True}
        self._controller.leftward = _choose("text_align_mode", value, modes)

    @property
    def write_shift_mode(self) -> str:
        """What each character moves: the 'cursor', or the whole 'display'."""
        return "display" if self._controller.auto_shift else "cursor"

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        modes = {"cursor": False, "display": True}
        self._controller.auto_shift = _choose("write_shift_mode", value, modes)

    @property
    def display_enabled(self) -> bool:
        return self._controller.display.visible

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._controller.display.visible = value

    @property
    def backlight_enabled(self) -> bool:
        """A light that cannot be switched counts as on."""
        display = self._controller.display
        return not display.max_backlight or display.backlight > 0

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        self._controller.light(bool(value))


@contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    """Moves there before the block. As in RPLCD, it does not move back."""
    lcd.cursor_pos = (row, col)
    yield


@contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    """Clears the screen before the block."""
    lcd.clear()
    yield
