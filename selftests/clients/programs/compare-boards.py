# SPDX-License-Identifier: GPL-2.0
"""Compares the lines of print-boards.c with what textlcd.run makes of the same wiring."""

import sys

from textlcd._wiring import BOARDS, complete

# In the order of enum textlcd_signal, each with its number of pins
SIGNALS = {"data-pins": 4, "enable-pins": 2, "rs-pin": 1, "rw-pin": 1, "backlight-pin": 1,
           "color-pins": 3}
NAMES = [name for name, count in SIGNALS.items() for _ in range(count)]

seen, compared = set(), 0
for line in sys.stdin:
    compatible, chip, *numbers = line.split()
    buttons, signal, pin, *wanted = map(int, numbers)
    board = BOARDS[compatible]
    seen.add(compatible)
    assert (board.chip, board.buttons) == (chip, buttons), line
    # The driver refuses the others.
    if wanted:
        pins, low = complete(board, {NAMES[signal]: (pin,)} if signal >= 0 else {}, False)
        masks = [mask for name, count in SIGNALS.items()
                 for mask in ([1 << at for at in pins.get(name, ())] + [0] * count)[:count]]
        assert [bool(low), *masks] == wanted, (line, pins, low)
        compared += 1
assert seen == set(BOARDS) and compared > len(BOARDS)
