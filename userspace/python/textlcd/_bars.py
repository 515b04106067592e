# SPDX-License-Identifier: GPL-2.0
"""Bars, as lcdctl draws them: block elements, for which the driver finds room in CGRAM."""

from ._checks import real

# By the number of dots that are lit
_FROM_LEFT = " ▏▍▋▉█"
_FROM_BELOW = " ▁▂▃▄▅▆▇█"


def share(value: float, low: float, high: float) -> float:
    """How much of a bar the value fills, from 0 to 1."""
    value, low, high = real("a bar's value", value), real("low", low), real("high", high)
    if low >= high:
        raise ValueError(f"low must be less than high, and they are {low:g} and {high:g}")
    # The halves cannot overflow.
    return min(max((value / 2 - low / 2) / (high / 2 - low / 2), 0), 1)


def _fill(part: float, count: int, shapes: str, step: int) -> str:
    dots = len(shapes) - 1
    lit = int(part * count * dots / step + 0.5) * step
    return "".join(shapes[min(max(lit - cell * dots, 0), dots)] for cell in range(count))


def level(part: float, count: int, slots: int) -> str:
    """The cells of a bar from the left. With no slot for its tip, it grows by whole cells."""
    return _fill(part, count, _FROM_LEFT, 1 if slots > 0 else len(_FROM_LEFT) - 1)


def upright(part: float, count: int, slots: int) -> str:
    """The cells of a bar from below.

    A chart shows many bars at once, so each height that a tip can have needs its own slot.
    """
    step = 1 if slots >= 7 else 2 if slots >= 3 else 4 if slots >= 1 else 8
    return _fill(part, count, _FROM_BELOW, step)
