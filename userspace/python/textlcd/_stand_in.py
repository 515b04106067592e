# SPDX-License-Identifier: GPL-2.0
"""How a script that was written for a bare display ends.

Such a script never gives a glyph's slot back, and others need the slots for the
characters that the ROM lacks. So a glyph goes at the script's end if the script has
cleared the screen since defining it, and no cell shows it. Any other glyph stays, as it
would in CGRAM, for a later script to use.
"""

import atexit
import os
from contextlib import suppress

from ._controller import Controller
from ._display import Display
from ._errors import explained, open_node
from ._text import rom_char

_Glyphs = dict[int, tuple[int, ...]]

# By the display's path, since a script may make many objects for one display:
# the glyphs that were defined before a clear, and those of them that have been freed
_cleared: dict[str, _Glyphs] = {}
_freed: dict[str, _Glyphs] = {}


def _free_glyphs(display: Display) -> None:
    shown = "".join(display.read())
    for index, rows in _cleared.get(display.path, {}).copy().items():
        # If the dots differ, the glyph has been defined anew.
        if rom_char(index) not in shown and display.glyph(index) == rows:
            display.release_glyph(index)
            _freed.setdefault(display.path, {})[index] = rows


@atexit.register
def _free_all_glyphs() -> None:
    for path, glyphs in _cleared.copy().items():
        if glyphs:
            with suppress(OSError), Display(path) as display:
                _free_glyphs(display)


# The parent of a daemon ends while its child goes on using the glyphs.
os.register_at_fork(after_in_parent=_cleared.clear, after_in_child=_cleared.clear)


class StandIn(Controller):
    """Scripts go on after close(), which never stopped an I2C backpack."""

    _closed = False

    @property
    def display(self) -> Display:
        display = super().display
        if self._closed:
            # The display may have been plugged in again.
            with open_node(display.path, "r+") as file:
                os.dup2(file.fileno(), display.fileno(), inheritable=False)
            self._closed = False

        for index, rows in _freed.pop(display.path, {}).items():
            if display.glyph(index) is None:
                display.define_glyph(index, rows)
        return display

    def clear(self) -> None:
        super().clear()
        _cleared.setdefault(self._display.path, {}).update(self._display._defined)

    def free_glyphs(self) -> None:
        """Does so ahead of the script's end. They come back if the script goes on."""
        _free_glyphs(self.display)

    def close(self) -> None:
        """Closes only a copy of the file: a signal handler may have interrupted its use."""
        self._closed = True
        if not self._display.closed:
            with explained(self._display.path):
                os.close(os.dup(self._display.fileno()))
