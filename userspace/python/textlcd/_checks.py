# SPDX-License-Identifier: GPL-2.0
"""Callers' numbers, with errors that name them."""

import math
import operator
from typing import SupportsFloat, SupportsIndex

# poll() counts milliseconds in 31 bits.
_MAX_SECONDS = 2_000_000


def whole(name: str, value: SupportsIndex, low: int, high: int) -> int:
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{name} is a whole number, not {value!r}")
    number = operator.index(value)
    if not low <= number <= high:
        raise ValueError(f"{name} is {low} to {high}, not {number}")
    return number


def real(name: str, value: SupportsFloat) -> float:
    if not isinstance(value, SupportsFloat):
        raise TypeError(f"{name} is a number, not {value!r}")
    if not math.isfinite(value):
        raise ValueError(f"{name} is a finite number, not {value}")
    return float(value)


def duration(name: str, value: SupportsFloat) -> float:
    seconds = real(name, value)
    if not 0 <= seconds <= _MAX_SECONDS:
        raise ValueError(f"{name} is 0 to {_MAX_SECONDS} seconds, not {value}")
    return seconds
