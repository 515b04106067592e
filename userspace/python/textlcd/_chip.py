# SPDX-License-Identifier: GPL-2.0
"""One HD44780, as a script that strobes it sees it. Nothing shows before flush()."""

from ._controller import NOWHERE, Controller
from ._display import Place
from ._text import rom_char
from ._uapi import CELL_DIRECT, GLYPH_ROWS

CLEAR, FUNCTION_SET = 0x01, 0x20
_EIGHT_BITS = 0x10
_BLANKS = (" ", rom_char(ord(" ")))


class Chip(Controller):
    """The index counts the enable lines. The chip starts as an earlier script left it."""

    def __init__(self, path: str, index: int, wires: int) -> None:
        super().__init__(path)
        rows = self._display.rows // self._display._info.controllers
        self._rows = range(index * rows, (index + 1) * rows)
        self._eight_bits = wires == 8
        self._fresh = True
        # The RS, R/W and high nibble of half a byte
        self._half: tuple[bool, bool, int] | None = None
        self._cgram = bytearray(8 * GLYPH_ROWS)
        self._unsent_glyphs: set[int] = set()
        self.sent_glyphs: set[int] = set()
        self._unsent_visible: bool | None = None
        # What the glass still has in the cells that have been cleared and not drawn again
        self._erased: dict[Place, str] = {}

    def _start(self) -> None:
        """The screen stays until the script clears it."""

    def output(self, rs: bool) -> int:
        """What DB7 to DB0 carry during a read. The chip is never busy."""
        if not rs:
            line, place = self._address
            byte = line << 6 | place if self._cgram_address is None else self._cgram_address
        elif self._cgram_address is None:
            byte = ord(self._text.get(self._address, " ")) % CELL_DIRECT
        else:
            byte = self._cgram[self._cgram_address]
        return byte << 4 & 0xf0 if self._half else byte

    def strobe(self, rs: bool, read: bool, lines: int) -> int | None:
        """Takes DB7 to DB0 as E falls. Returns the byte that has been written, once it is whole."""
        half, self._half = self._half, None
        if not self._eight_bits:
            # Ctrl-C leaves half a character behind, and the script then sends its last clear.
            if not half or half[:2] != (rs, read):
                self._half = (rs, read, lines & 0xf0)
                return None
            lines = half[2] | lines >> 4
            # A script that is made for a cold start sends a lone 2 before its function set.
            if self._fresh and not rs and lines == 0x22:
                self._half, self._fresh = half, False
                return None

        if not read:
            self._fresh = False
            return lines
        step = -1 if self.leftward else 1
        if rs and self._cgram_address is not None:
            self._cgram_address = (self._cgram_address + step) % len(self._cgram)
        elif rs:
            self._step(step)
        return None

    def instruction(self, code: int) -> None:
        if code & 0xe0 == FUNCTION_SET:
            self._eight_bits = bool(code & _EIGHT_BITS)
        else:
            super().instruction(code)

    def _put_dots(self, address: int, dots: int) -> None:
        self._cgram[address] = dots
        self._unsent_glyphs.add(address // GLYPH_ROWS)

    def _show(self, visible: bool) -> None:
        self._unsent_visible = visible
        # Another program may have left a cursor.
        self._sent_style = None

    def clear(self) -> None:
        self._text.clear()
        self._unsent = {(row, col): NOWHERE for row in self._rows
                        for col in range(self._display.cols)}
        self.leftward = False
        self.home()
        # Another program may have left a shift.
        self._window, self._sent_shift = 0, -1

    def _cell(self, address: Place, window: int) -> Place | None:
        cell = super()._cell(address, window)
        return (self._rows[cell[0]], cell[1]) if cell and cell[0] < len(self._rows) else None

    def _driver_can_shift(self) -> bool:
        """A shift goes out with the text, in one write, and moves only this chip's rows."""
        return False

    @property
    def writes_text(self) -> bool:
        return self._cgram_address is None

    def note_erased(self) -> None:
        rows = self.display.read()
        self._erased = {(row, col): char for row in self._rows
                        for col, char in enumerate(rows[row])}

    def restores(self, code: int) -> bool:
        """Counts the cell at the address as drawn again. Returns whether it had that code."""
        cell = self._cell(self._address, self._window)
        return self._erased.pop(cell or NOWHERE, None) in (chr(code), rom_char(code))

    @property
    def lacks_text(self) -> bool:
        """Whether a flush would blank text that the script may yet draw again."""
        return any(char not in _BLANKS for char in self._erased.values())

    def would_lose(self, rs: bool, byte: int) -> bool:
        """Whether that byte begins to take away text that has not been flushed."""
        if rs and self.writes_text:
            cell = self._cell(self._address, self._window)
            places = [self._unsent.get(cell or NOWHERE, NOWHERE)]
        elif not rs and (byte == CLEAR or byte & 0xe0 == FUNCTION_SET):
            places = list(self._unsent.values())
        else:
            return False
        return any(self._text.get(at, " ") not in _BLANKS for at in places)

    def flush(self) -> None:
        self._erased = {}
        while self._unsent_glyphs:
            index = self._unsent_glyphs.pop()
            if index < self.display.slots:
                self.display.define_glyph(index, self._cgram[index * GLYPH_ROWS:][:GLYPH_ROWS])
                self.sent_glyphs.add(index)

        visible, self._unsent_visible = self._unsent_visible, None
        if visible is False:
            self.display.visible = False
        if self.cursor_style != "hidden":
            # The other half of a 40x4 may have hidden it.
            self._sent_style = None
        super().flush()
        if visible:
            self.display.visible = True

    def release_glyphs(self) -> None:
        """Frees the slots that no cell shows, for other programs' characters."""
        shown = "".join(self.display.read()) if self.sent_glyphs else ""
        for index in self.sent_glyphs:
            if rom_char(index) not in shown and chr(index) not in shown:
                self.display.release_glyph(index)
        self.sent_glyphs.clear()
