# SPDX-License-Identifier: GPL-2.0
"""What the package uses of <linux/textlcd.h>. The layouts are the same on 32 and 64 bits."""

import os
import struct
from typing import NamedTuple

GLYPHS = 8
GLYPH_ROWS = 8
GLYPH_DEFINED = 0x01
CELL_DIRECT = 0xf000
CAP_BACKLIGHT = 0x01
CAP_CONTRAST = 0x02
CAP_TALL_FONT = 0x04
CAP_COLOR = 0x80
MAX_COVERS = 8
# a00 and cyrillic
ROMS_WITH_FULL_BLOCK = (0, 3)

_NONE, _WRITE, _READ = 0, 1, 2


class Ioctl:
    """A request, with its argument in the notation of the struct module."""

    def __init__(self, direction: int, number: int, layout: str = "I") -> None:
        self.layout = struct.Struct("=" + layout)
        self.request = direction << 30 | self.layout.size << 16 | ord("L") << 8 | number


class Info(NamedTuple):
    number: int
    caps: int
    cols: int
    rows: int
    controllers: int
    max_brightness: int
    min_contrast: int
    max_contrast: int
    model: bytes
    port: bytes
    label: bytes


def string(field: bytes) -> str:
    return os.fsdecode(field.partition(b"\0")[0])


GET_INFO = Ioctl(_READ, 0x20, "8I 8x 32s 16x 64s 64s 40x")
# Only the shift
GET_SNAPSHOT = Ioctl(_READ, 0x21, "28x I 992x")
GET_CURSOR = Ioctl(_READ, 0x28, "2I 8x")
SET_CURSOR = Ioctl(_WRITE, 0x29, "2I 8x")
GET_CURSOR_STYLE = Ioctl(_READ, 0x2a)
SET_CURSOR_STYLE = Ioctl(_WRITE, 0x2b)
GET_GLYPH = Ioctl(_READ | _WRITE, 0x30, "2I 8s 16x")
SET_GLYPH = Ioctl(_WRITE, 0x31, "2I 8s 16x")
RELEASE_GLYPH = Ioctl(_WRITE, 0x32)
GET_SLOTS = Ioctl(_READ, 0x33)
GET_DISPLAY = Ioctl(_READ, 0x38)
SET_DISPLAY = Ioctl(_WRITE, 0x39)
CLEAR = Ioctl(_NONE, 0x3a, "")
SHIFT = Ioctl(_WRITE, 0x3c, "i")
SET_COVER = Ioctl(_WRITE, 0x3d)
GET_SHOWN_SINCE = Ioctl(_READ, 0x3e, "Q")
GET_ENTRY = Ioctl(_READ, 0x40)
GET_ROM = Ioctl(_READ, 0x44)
GET_BACKLIGHT = Ioctl(_READ, 0x48)
SET_BACKLIGHT = Ioctl(_WRITE, 0x49)
GET_CONTRAST = Ioctl(_READ, 0x4a)
SET_CONTRAST = Ioctl(_WRITE, 0x4b)
GET_COLOR = Ioctl(_READ, 0x4c)
SET_COLOR = Ioctl(_WRITE, 0x4d)
WAKE_LIGHT = Ioctl(_READ, 0x4f)
