# SPDX-License-Identifier: GPL-2.0
"""What a menu shows, and what its keys do. The layout and the times are those of 'lcdctl menu'."""

import math

from ._keys import Key
from ._text import LINE_CHARS, as_text, split_cells, split_lines

MAX_ITEMS = 100_000
# A long text takes a step in this many seconds, and rests for some steps before each round.
_STEP_S, _REST_STEPS = 0.35, 3
_GAP = "   "
# On a display of one row, the title stands still for this long before the items come.
_TITLE_S = 1.5


def _cells(text: str) -> str:
    return split_cells(" ".join(split_lines(as_text(text[:LINE_CHARS])))).rstrip(" ")


def _moving(cells: str, width: int, since: float, now: float, rounds: float) -> tuple[str, float]:
    """The text in so many cells, going round so many times; and when it next moves."""
    steps = _REST_STEPS + len(cells + _GAP)
    step = int((now - since) / _STEP_S)
    if len(cells) <= width or step // steps >= rounds:
        return cells[:width].ljust(width), math.inf
    at = max(step % steps - _REST_STEPS, 0)
    return (cells + _GAP + cells)[at:at + width], since + (step + 1) * _STEP_S


class Menu:
    """Times are seconds, on the clock of the argument now."""

    def __init__(self, texts: list[str], title: str, chosen: int, cols: int, rows: int,
                 now: float) -> None:
        self.chosen = chosen
        self.is_chosen = self.is_over = False
        self._texts, self._title = texts, _cells(title)
        self._cols, self._rows = cols, rows
        self._first = 0
        self._title_at = self._chosen_at = now
        self._title_alone = bool(self._title) and rows == 1

    def draw(self, now: float) -> tuple[list[str], float]:
        """The rows, and when they next change by themselves."""
        # The title goes round only once, so that a menu comes to rest.
        title, due = _moving(self._title, self._cols, self._title_at, now, 1)
        if self._title_alone:
            if due < math.inf or now < self._title_at + _TITLE_S:
                return [title], due if due < math.inf else self._title_at + _TITLE_S
            self._title_alone, self._chosen_at = False, now

        rows, due = ([title], due) if self._title and self._rows > 1 else ([], math.inf)
        room = self._rows - len(rows)
        self._first = max(min(self._first, self.chosen), self.chosen - room + 1)
        for at, text in enumerate(self._texts[self._first:self._first + room], self._first):
            marker, rounds = (">", math.inf) if at == self.chosen else (" ", 0)
            row, moves = _moving(_cells(text), self._cols - 1, self._chosen_at, now, rounds)
            rows.append(marker + row)
            due = min(due, moves)
        return rows, due

    def press(self, key: Key, now: float) -> None:
        step = {"up": -1, "down": 1}.get(key.name, 0)
        if key.name in ("left", "back"):
            self.is_over = True
        elif self._title_alone:
            # No key acts on an item that has yet to be seen.
            self._title_alone, self._chosen_at = False, now
        elif key.name in ("select", "right") and not key.is_repeat:
            self.is_chosen = self.is_over = True
        # A press goes round the list's ends, and a held key stops there.
        elif step and (0 <= self.chosen + step < len(self._texts) or not key.is_repeat):
            self.chosen, self._chosen_at = (self.chosen + step) % len(self._texts), now
