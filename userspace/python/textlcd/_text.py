# SPDX-License-Identifier: GPL-2.0
"""Text to cells, of which none can be a command."""

import codecs
import re
import unicodedata

from ._uapi import CELL_DIRECT, GLYPHS

# As in the driver, an emoji takes one cell with its skin tone or partners, and so does a flag.
_EMOJI_TAIL = re.compile("[\U0001f3fb-\U0001f3ff]|\u200d[\u2190-\u2bff\U0001f000-\U0001faff]")
_FLAG = re.compile("([\U0001f1e6-\U0001f1ff]){2}")
# The surrogates that do not stand for a byte
_NOT_A_BYTE = re.compile("[\ud800-\udc7f\udd00-\udfff]")

# As in lcdctl
LINE_CHARS = 4096


def rom_char(code: int) -> str:
    """The character that stands for a code of the display: a glyph, or one of its ROM."""
    if not isinstance(code, int) or not 0 <= code <= 0xff:
        raise ValueError(f"a character's code is 0 to 255, not {code!r}")
    # Codes 8 to 15 repeat the glyphs.
    return chr(CELL_DIRECT + (code % GLYPHS if code < 2 * GLYPHS else code))


def _cells_of(char: str) -> str:
    category = unicodedata.category(char)
    if ord(char) < GLYPHS or 0 <= ord(char) - CELL_DIRECT <= 0xff:
        return rom_char(ord(char) & 0xff)
    if char == "\t":
        return " "
    if "\u3041" <= char <= "\u30ff":
        # A voiced kana's mark has a cell of its own.
        return unicodedata.normalize("NFD", char)
    if category in ("Cc", "Cs"):
        return "?"
    return "" if category in ("Mn", "Me", "Cf") else char


def split_cells(text: str) -> str:
    """The text with one character for each cell."""
    text = _FLAG.sub(r"\1", _EMOJI_TAIL.sub("", text))
    return "".join(map(_cells_of, unicodedata.normalize("NFC", text)))


def as_text(text: object) -> str:
    """Anything that can be printed, less a character that is cut at its end. Bytes are UTF-8.

    Any other bad byte is a surrogate, as in sys.argv.
    """
    if not isinstance(text, (bytes, bytearray)):
        text = _NOT_A_BYTE.sub("?", str(text)).encode(errors="surrogateescape")
    return codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(text)


def split_lines(text: str) -> list[str]:
    return re.split(r"\r?\n", re.sub(r"\r?\n\Z", "", text))
