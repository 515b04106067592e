# SPDX-License-Identifier: GPL-2.0
"""compare-cases.py LCDCTL SPLIT_CELLS PRINT_NAMES TEST: runs one test of host/cases.sh."""

import itertools
import json
import pathlib
import subprocess
import sys
import tomllib
import unicodedata
import unittest

from textlcd import _bars, _colors, _keys
from textlcd._key_names import key_name
from textlcd._notice import Notice
from textlcd._text import as_text, field_rows, split_cells

LCDCTL, SPLIT_CELLS, PRINT_NAMES, TEST = sys.argv[1:]
CASES = tomllib.loads((pathlib.Path(__file__).parents[1] / "cases.toml").read_text("utf-8"))

EMOJI, JOINER = "\u231a", "\u200d"
# The driver obeys or drops these controls. The manual promises that Python shows them as '?'.
CONTROLS = {0x08, *range(0x0a, 0x20), *range(0x7f, 0xa0)}
SURROGATES = set(range(0xd800, 0xe000))


def lcdctl(cols, rows, *words):
    """The rows of the virtual display after this command, or None if its usage is refused."""
    result = subprocess.run([LCDCTL, "--virtual", "--size", f"{cols}x{rows}", *words],
                            capture_output=True)
    if result.returncode == 2:
        return None
    result.check_returncode()
    return [row[1:-1] for row in result.stdout.decode().split("\n")[1:-2]]


def driver(lines):
    """The cells that the driver makes of each line."""
    text = "\n".join(lines) + "\n"
    return subprocess.check_output(SPLIT_CELLS, input=text.encode()).decode().split("\n")[:-1]


class Cases(unittest.TestCase):
    def cells(self):
        texts = [text for text, _ in CASES["cells"]]
        for (text, cells), drivers in zip(CASES["cells"], driver(texts), strict=True):
            with self.subTest(ascii(text)):
                self.assertEqual(split_cells(text), cells, "Python")
                self.assertEqual(drivers, cells, "the driver")
                # lcdctl prints a stand-in for some characters, so only their number is judged.
                row, = lcdctl(40, 1, "print", text + "|")
                self.assertEqual(row.index("|"), len(cells), "lcdctl")

    def bad_bytes(self):
        for latin1, cells in CASES["bad_bytes"]:
            with self.subTest(data := latin1.encode("latin-1")):
                self.assertEqual(split_cells(as_text(data)), cells, "Python")
                self.assertEqual(lcdctl(16, 1, "print", data), [cells.ljust(16)], "lcdctl")

    def bars(self):
        for case in CASES["bars"]:
            with self.subTest(case):
                value, low, high = case["value"], case.get("low", 0), case.get("high", 100)
                share = _bars.share(value, low, high)
                self.assertEqual(_bars.level(share, 8, 8), case["level"], "Python")
                self.assertEqual(_bars.upright(share, 4, 8), case["upright"], "Python")

                words = "bar", f"--min={low}", f"--max={high}", "--", str(value)
                self.assertEqual(lcdctl(8, 1, *words), [case["level"]], "lcdctl")
                rows = lcdctl(16, 4, words[0], "--vertical", *words[1:])
                self.assertEqual("".join(row[0] for row in rows[::-1]), case["upright"], "lcdctl")

    def notices(self):
        for case in CASES["notices"]:
            with self.subTest(ascii(text := case["text"])):
                rows = case["rows"]
                size = len(rows[0]), len(rows)
                self.assertEqual(Notice(text, *size, None, False).rows(0), rows, "Python")
                # lcdctl prints a no-break space as the blank that the glass has.
                self.assertEqual(lcdctl(*size, "notify", "--for=0.1", "--", text),
                                 [row.replace("\xa0", " ") for row in rows], "lcdctl")

    def fields(self):
        for case in CASES["fields"]:
            with self.subTest(text := case["text"]):
                align, wrap, rows = case.get("align", "left"), "wrap" in case, case["rows"]
                self.assertEqual(list(field_rows(text, 8, align, wrap)), rows, "Python")
                shown = lcdctl(16, 4, "print", "--width=8", f"--align={align}", *["--wrap"] * wrap,
                               text)
                self.assertEqual([row[:8] for row in shown], (rows + [" " * 8] * 4)[:4], "lcdctl")

    def names(self):
        theirs = json.loads(subprocess.check_output(PRINT_NAMES))
        for keypad in "arrows", "digits":
            self.assertEqual([key_name(code, keypad == "digits") for code in range(1, 0x300)],
                             theirs[keypad])
        times = _keys._REPEAT_S, _keys._FIRST_REPEAT_S, _keys._GRAB_RETRY_S, _keys._GRAB_LIMIT_S
        self.assertEqual([round(time * 1000) for time in times], theirs["times"])
        self.assertEqual(_colors.NAMES, theirs["colors"])

    def longest_line(self):
        line = "Door".ljust(CASES["longest_line"])
        self.assertEqual(Notice(line, 8, 1, None, False).rows(0), ["  Door  "])
        self.assertEqual(lcdctl(8, 1, "notify", "--for=0.1", line), ["  Door  "])
        self.assertRaises(ValueError, Notice, line + " ", 8, 1, None, False)
        self.assertIsNone(lcdctl(8, 1, "notify", "--for=0.1", line + " "))

    def agree(self, lines):
        """One call for all the lines is much quicker than a call for each."""
        expected = driver(lines)
        if split_cells(" ".join(lines)) != " ".join(expected):
            wrong = [(line, ours, theirs) for line, theirs in zip(lines, expected, strict=True)
                     if (ours := split_cells(line)) != theirs]
            self.fail(f"{len(wrong)} texts differ. The text, Python, the driver: {wrong[:5]!a}")

    def code_points(self):
        others = CONTROLS | SURROGATES
        self.assertEqual(split_cells("".join(map(chr, others))), "?" * len(others))
        # These three places tell a letter, an emoji, half a flag, a joiner and a mark apart.
        self.agree([f"{char}{char}-{EMOJI}{JOINER}{char}-{EMOJI}{char}{EMOJI}"
                    for code in range(sys.maxunicode + 1) if code not in others
                    for char in chr(code)])

    def accents(self):
        parts = (unicodedata.decomposition(chr(code)).split() for code in range(sys.maxunicode + 1))
        pairs = [pair for pair in parts if len(pair) == 2 and not pair[0].startswith("<")]
        bases, marks = ({chr(int(code, 16)) for code in codes} for codes in zip(*pairs))
        self.agree([base + mark for base in bases for mark in marks])

    def sequences(self):
        kinds = ("e", "\u0302", "\u0323", "\u200b", JOINER, EMOJI, "\U0001f1e9", "\u30ac", "\t",
                 "\1")
        self.agree(["".join(chars) for chars in itertools.product(kinds, repeat=5)])


unittest.main(argv=[sys.argv[0], f"Cases.{TEST}"])
