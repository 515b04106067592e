# SPDX-License-Identifier: GPL-2.0
"""A Display, as programs that were written for a bare HD44780 see it.

They address lines of 40 places, of which the glass shows some, and count on an
address that no other writer moves.
"""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from ._display import CursorStyle, Display, Place
from ._text import rom_char
from ._uapi import CAP_TALL_FONT, GLYPH_ROWS

LINE = 40
# An address that never holds text
NOWHERE = (-1, -1)
_STYLES: tuple[CursorStyle, ...] = ("hidden", "blink", "underline", "both")


class Controller:
    """What is put shows at the next flush().

    Threads take turns in flush() and whole(). A signal handler cannot wait for its turn,
    so flush() works on copies, and sends again whatever has changed under it.
    """

    lock = threading.RLock()

    def __init__(self, path: str | None) -> None:
        self._display = Display(path)
        info = self._display._info
        # Rows 2 and 3 are the second halves of the lines.
        self._folded = info.rows == 4 and info.controllers == 1
        # The one row is the two lines side by side.
        self._split = info.rows == 1 and not info.caps & CAP_TALL_FONT

        self.leftward = False
        self.auto_shift = False
        self.cursor_style: CursorStyle = "hidden"

        self._address = (0, 0)
        self._cgram_address: int | None = None
        self._text: dict[Place, str] = {}
        # The driver's cells that are yet to be written, each with the address that it shows
        self._unsent: dict[Place, Place] = {}
        # The text is shifted by _shift places to the left. The driver's cells hold
        # the places from _window on, and its own shift does the rest.
        self._shift = self._window = self._sent_shift = 0
        self._sent_style: CursorStyle | None = "hidden"
        self._in_whole = False
        self._start()

    def _start(self) -> None:
        self._display.cursor_style = "hidden"
        self._display.visible = True
        self.clear()

    @property
    def display(self) -> Display:
        """Scripts go on after close(), and a daemon after it has closed all its files."""
        if self._display.closed:
            self._display._reopen()
        return self._display

    def close(self) -> None:
        self._display.close()

    @contextmanager
    def whole(self) -> Iterator[None]:
        """Goes around calls that share the address, and flushes after them.

        Other threads wait. A signal handler that draws meanwhile puts the address back.
        """
        with self.lock:
            interrupts, before = self._in_whole, (self._address, self._cgram_address)
            try:
                self._in_whole = True
                yield
            finally:
                self._in_whole = interrupts
                if interrupts:
                    self._address, self._cgram_address = before
            self.flush()

    def light(self, on: bool) -> None:
        """A light that cannot be switched is on already."""
        if self.display.max_backlight or not on:
            self.display.backlight = on

    def move(self, row: int, col: int) -> None:
        if self._folded and row in (2, 3):
            row, col = row - 2, col + self._display.cols
        self._address = (row, col % LINE)
        self._cgram_address = None

    def _step(self, step: int) -> None:
        line, place = self._address
        over, place = divmod(place + step, LINE)
        self._address = (line ^ 1 if over else line, place)

    def put(self, char: str) -> None:
        """Stores one cell's character, or while CGRAM is addressed a row of dots."""
        step = -1 if self.leftward else 1
        if (dots_at := self._cgram_address) is not None:
            self._put_dots(dots_at, ord(char) & 0x1f)
            self._cgram_address = (dots_at + step) % 64
            return

        with self.lock:
            address = self._address
            self._text[address] = char
            if cell := self._cell(address, self._window):
                self._unsent[cell] = address
        self._step(step)
        if self.auto_shift:
            self.shift(-step)

    def _put_dots(self, address: int, dots: int) -> None:
        index, row = divmod(address, GLYPH_ROWS)
        rows = list(self.display.glyph(index) or bytes(GLYPH_ROWS))
        rows[row] = dots
        self.display.define_glyph(index, rows)

    def put_code(self, code: int) -> None:
        char = rom_char(code)
        # As a row of dots, 8 to 15 are not the same as 0 to 7.
        self.put(char if self._cgram_address is None else chr(code))

    def shift(self, places: int) -> None:
        """Slides the text to the right, or with a negative count to the left."""
        self._shift = (self._shift - places) % LINE

    def home(self) -> None:
        self._shift = 0
        self.move(0, 0)

    def clear(self) -> None:
        with self.lock:
            self._text.clear()
            self._unsent.clear()
            self._shift = self._window = self._sent_shift = 0
            self.move(0, 0)
            self.display.clear()

    def instruction(self, code: int) -> None:
        """Carries out one of the HD44780's instructions."""
        if not 0 <= code <= 0xff:
            raise ValueError(f"an instruction is 0 to 255, not {code}")

        if code & 0x80:
            self.move(code >> 6 & 1, code & 0x3f)
        elif code & 0x40:
            self._cgram_address = code & 0x3f
        elif code & 0x20:
            raise NotImplementedError(
                f"instruction {code:#04x} sets the controller's mode, which is the driver's "
                "job; leave it out, and set the contrast with 'lcdctl contrast'")
        elif code & 0x10:
            (self.shift if code & 0x08 else self._step)(1 if code & 0x04 else -1)
        elif code & 0x08:
            self._show(bool(code & 0x04))
            self.cursor_style = _STYLES[code & 0x03]
        elif code & 0x04:
            self.leftward, self.auto_shift = not code & 0x02, bool(code & 0x01)
        elif code & 0x02:
            self.home()
        elif code & 0x01:
            self.clear()

    def _show(self, visible: bool) -> None:
        self.display.visible = visible

    def _cell(self, address: Place, window: int) -> Place | None:
        """The driver's row and column for an address, if it has one."""
        rows, cols = self._display.rows, self._display.cols
        row, col = address[0], (address[1] - window) % LINE
        if self._folded and col >= cols:
            row, col = row + 2, col - cols
        elif self._split and row == 1:
            row, col = 0, col + cols // 2
        return (row, col) if row < rows and col < cols else None

    def _cells(self, window: int) -> dict[Place, Place]:
        """The cells that show text, each with its address."""
        return {cell: at for at in self._text.copy() if (cell := self._cell(at, window))}

    def _driver_can_shift(self) -> bool:
        """It keeps no text beyond the glass, and its one-row lines have other lengths."""
        return self._display.rows > 1 and all(self._cell(at, 0) for at in self._text.copy())

    def _flush_text(self) -> None:
        while True:
            window = self._shift if self._shift and not self._driver_can_shift() else 0
            if window != self._window:
                moved = dict.fromkeys(self._cells(self._window), NOWHERE) | self._cells(window)
                self._window = window
                self._unsent.update(moved)
            if not self._unsent:
                return

            sending = self._unsent.copy()
            chars = {cell: self._text.get(at, " ") for cell, at in sending.items()}
            self.display._put(chars)
            for cell, at in sending.items():
                if self._text.get(at, " ") != chars[cell]:
                    self._unsent.setdefault(cell, at)
                elif self._unsent.get(cell) == at:
                    self._unsent.pop(cell, None)

    def _flush_shift(self) -> None:
        shift = self._shift - self._window
        if shift != self._sent_shift:
            # Another writer may have undone ours.
            self.display.shift(self.display._shifted() % LINE - shift)
            self._sent_shift = shift

    def _flush_cursor(self) -> None:
        """All writers share the driver's cursor, so it is moved only to be seen."""
        cell = self._cell(self._address, self._window)
        style = self.cursor_style if cell else "hidden"
        if cell and style != "hidden":
            self.display.cursor = cell
        if style != self._sent_style:
            self.display.cursor_style = self._sent_style = style

    def flush(self) -> None:
        with self.lock:
            self._flush_text()
            self._flush_shift()
            self._flush_cursor()


# A child must not inherit the lock from a thread that it does not have.
os.register_at_fork(before=Controller.lock.acquire, after_in_parent=Controller.lock.release,
                    after_in_child=Controller.lock.release)
