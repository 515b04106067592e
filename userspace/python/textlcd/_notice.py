# SPDX-License-Identifier: GPL-2.0
"""What a notice shows at each moment. The layout and the times are those of 'lcdctl notify'."""

import re

from ._text import LINE_CHARS, split_cells, wrap_cells

_LINE_END = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
# lcdctl takes no more either, since Linux limits an argument to this length.
_MAX_CHARS = 128 * 1024
_DEFAULT_MS = 5000
# The time to read a row, and the shortest time in which the liquid crystal can show one
_ROW_MS, _MIN_ROW_MS = 1000, 250
_FLASH_MS, _FLASH_PHASES = 250, 6


def _lines(text: str) -> list[str]:
    if len(text) > _MAX_CHARS:
        raise ValueError(f"the notice is longer than {_MAX_CHARS} characters")
    lines = _LINE_END.split(text)
    if not lines[-1]:
        lines.pop()
    if any(len(line) > LINE_CHARS for line in lines):
        raise ValueError(f"a line of the notice is longer than {LINE_CHARS} characters")
    return [split_cells(line) for line in lines]


class Notice:
    """Times are milliseconds from the start."""

    def __init__(self, text: str, cols: int, rows: int, seconds: float | None, flash: bool) -> None:
        self._text = [(" " * ((cols - len(row)) // 2) + row).ljust(cols)
                      for line in _lines(text) for row in wrap_cells(line.lstrip(" "), cols)]
        self._height = rows
        self._scrolls = len(self._text) > rows
        self._flash = flash

        # A round of scrolling has the time for each row, and for one more at the end.
        self._round = len(self._text) + 1
        needed = max(self._round * _ROW_MS * self._scrolls, _DEFAULT_MS)
        self.total = needed if seconds is None else round(seconds * 1000)
        self._row_ms = min(max(self.total // self._round, _MIN_ROW_MS), _ROW_MS)
        self.is_cut_short = self._scrolls and self.total < self._round * _MIN_ROW_MS

        spare = max(rows - len(self._text), 0)
        blank = [" " * cols]
        self._text = blank * (spare // 2) + self._text + blank * (spare - spare // 2)

    def __contains__(self, cell: str) -> bool:
        return any(cell in row for row in self._text)

    def rows(self, ms: int) -> list[str]:
        # Only whole rounds are shown. The last rows stay for the time that is left over.
        rounds = max(self.total // (self._round * self._row_ms), 1)
        tick = min(ms // self._row_ms, rounds * self._round - 1)
        # The first rows appear together, so scrolling starts after the time for all of them.
        first = tick % self._round - self._height + 1
        first = min(max(first, 0), len(self._text) - self._height)
        return self._text[first:first + self._height]

    def flash_phase(self, ms: int) -> int:
        """An odd number while the display is dark in a flash, and otherwise an even one."""
        return min(ms // _FLASH_MS, _FLASH_PHASES) if self._flash else _FLASH_PHASES

    def next_change(self, ms: int) -> int:
        steps = [self._row_ms] if self._scrolls else []
        if self.flash_phase(ms) < _FLASH_PHASES:
            steps.append(_FLASH_MS)
        return min([self.total] + [(ms // step + 1) * step for step in steps])
