# SPDX-License-Identifier: GPL-2.0
"""The ways to give a colour. The words are those that lcdctl takes."""

import re

from ._checks import whole

Color = int | str | tuple[int, int, int] | list[int]

NAMES = {
    "white": 0xffffff, "red": 0xff0000, "green": 0x00ff00, "blue": 0x0000ff, "yellow": 0xffff00,
    "cyan": 0x00ffff, "magenta": 0xff00ff, "orange": 0xff8000, "purple": 0x8000ff,
    "violet": 0x8000ff, "pink": 0xff4080, "teal": 0x008080, "black": 0x000000,
}


def rgb(color: Color) -> int:
    if isinstance(color, str):
        word = color.lower()
        if digits := re.fullmatch("(?:#|0x)?([0-9a-f]{6})", word):
            return int(digits[1], 16)
        # As on the web, #f80 is #ff8800.
        if re.fullmatch("#[0-9a-f]{3}", word):
            return int("".join(digit * 2 for digit in word[1:]), 16)
        if word not in NAMES:
            raise ValueError(f"a colour is like '#ff8000', or one of {', '.join(NAMES)}, "
                             f"not {color!r}")
        return NAMES[word]
    if isinstance(color, (tuple, list)):
        if len(color) != 3:
            raise ValueError(f"a colour has three parts, red, green and blue, not {len(color)}")
        return int.from_bytes([whole("a colour's part", part, 0, 255) for part in color], "big")
    return whole("a colour, as 0xRRGGBB,", color, 0, 0xffffff)
