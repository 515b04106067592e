# SPDX-License-Identifier: GPL-2.0
"""Splits text into cells and rows as lcdctl does, but so that no character is a command."""

import codecs
import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Literal, get_args

from ._uapi import CELL_DIRECT, GLYPHS

Align = Literal["left", "center", "right"]

# The classes of driver/charset/unicode.c. Python's own tables differ, and change with its version.
_INVISIBLE = ("\xad\u034f\u061c\u180b-\u180f\u200b\u200c\u200e\u200f\u202a-\u202e\u2060-\u206f"
              "\ufe00-\ufe0f\ufeff\ufff9-\ufffb\U0001f3fb-\U0001f3ff\U000e0000-\U000e0fff")
_MARK = ("\u0300-\u034e\u0350-\u036f\u0483-\u0489\u0591-\u05bd\u064b-\u065f\u1ab0-\u1aff"
         "\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f")
_JOINER = "\u200d"
_EMOJI = ("\u2194\u2195\u231a\u231b\u23e9-\u23fa\u2600-\u27bf\u2b05-\u2b55"
          "\U0001f000-\U0001f1e5\U0001f200-\U0001f3fa\U0001f400-\U0001faff")
_HALF_FLAG = "\U0001f1e6-\U0001f1ff"
# The characters that the driver can put together from a letter and an accent, or take apart
_ACCENTED = (0xc0, 0x233), (0x386, 0x3ce), (0x400, 0x45e), (0x1e00, 0x1ef9), (0x2260, 0x2260)
_VOICED_KANA = (0x304c, 0x3094), (0x30ac, 0x30fa)

# The surrogates that do not stand for a byte
_NOT_A_BYTE = re.compile("[\ud800-\udc7f\udd00-\udfff]")

# The longest line that lcdctl takes
LINE_CHARS = 4096


def rom_char(code: int) -> str:
    """The character that stands for a code of the display: a glyph, or one of its ROM."""
    if not isinstance(code, int) or not 0 <= code <= 0xff:
        raise ValueError(f"a character's code is 0 to 255, not {code!r}")
    # Codes 8 to 15 repeat the glyphs.
    return chr(CELL_DIRECT + (code % GLYPHS if code < 2 * GLYPHS else code))


def _parts(ranges: Iterable[tuple[int, int]]) -> Iterator[tuple[str, str]]:
    """Each character in these ranges that consists of a letter and a mark, with those two."""
    for first, last in ranges:
        for char in map(chr, range(first, last + 1)):
            codes = unicodedata.decomposition(char).split()
            if len(codes) == 2 and not codes[0].startswith("<"):
                yield char, "".join(chr(int(code, 16)) for code in codes)


_COMPOSED = {parts: char for char, parts in _parts(_ACCENTED)}
# A voiced kana's mark has a cell of its own.
_CELLS = str.maketrans({
    "\t": " ",
    **{chr(code): rom_char(code) for code in range(GLYPHS)},
    **{chr(CELL_DIRECT + code): rom_char(code) for code in range(GLYPHS, 2 * GLYPHS)},
    **dict(_parts(_VOICED_KANA)),
})


def _compose(match: re.Match[str]) -> str:
    """A mark is dropped if the driver has no character for it and the letter."""
    letter = match[1]
    for mark in match[2]:
        letter = _COMPOSED.get(letter + mark, letter)
    return letter


def split_cells(text: str) -> str:
    """The text with one character for each cell that the driver would give it.

    The driver would obey or drop a control character, so those become '?'.
    """
    text = re.sub("[\b\n-\x1f\x7f-\x9f\ud800-\udfff]", "?", text)
    if not text.isascii():
        text = re.sub(f"[{_INVISIBLE}]", "", text)
        # Joined emoji share the cell of the first one, and so do the two halves of a flag.
        text = re.sub(f"(?<=[{_EMOJI}])[{_MARK}]*{_JOINER}[{_MARK}{_JOINER}]*[{_EMOJI}]", "", text)
        text = re.sub(f"([{_HALF_FLAG}])[{_MARK}{_JOINER}]*[{_HALF_FLAG}]", r"\1", text)
        text = re.sub(f"(^|.)([{_MARK}]+)", _compose, text.replace(_JOINER, ""))
    return text.translate(_CELLS)


def as_text(text: object) -> str:
    """Makes a string of anything that can be printed. Bytes are read as UTF-8.

    A character that is cut at the end is left out. Any other bad byte becomes a surrogate,
    as in sys.argv.
    """
    if not isinstance(text, (bytes, bytearray)):
        text = _NOT_A_BYTE.sub("?", str(text)).encode(errors="surrogateescape")
    return codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(text)


def split_lines(text: str) -> list[str]:
    return re.split(r"\r?\n", re.sub(r"\r?\n\Z", "", text))


def wrap_cells(line: str, width: int) -> Iterator[str]:
    """Breaks at a space or after a word's hyphen. A word that fits on no row is split."""
    line = line.rstrip(" ")
    while len(line) > width:
        indent = len(line) - len(line.lstrip(" "))
        end = next((at for at in range(width, indent, -1) if line[at] == " "
                    or (at > 1 and line[at - 1] == "-" and line[at - 2] != " ")), width)
        yield line[:end].rstrip(" ")
        line = line[end:].lstrip(" ")
    yield line


def field_rows(text: str, width: int, align: Align, wrap: bool) -> Iterator[str]:
    """The rows that 'lcdctl print' makes of the text, each of that many cells."""
    for line in split_lines(text):
        cells = split_cells(line[:LINE_CHARS]).rstrip(" ")
        for row in wrap_cells(cells, width) if wrap else [cells[:width]]:
            start = (width - len(row)) * get_args(Align).index(align) // 2
            yield (" " * start + row).ljust(width)
