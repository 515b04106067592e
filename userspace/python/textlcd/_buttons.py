# SPDX-License-Identifier: GPL-2.0
"""The buttons of Adafruit's plate, which the driver offers as an input device."""

import errno
import fcntl
import glob
import io
import os
import select
import struct
import time
from typing import Literal

from ._errors import explained, open_node

Button = Literal["select", "right", "down", "up", "left"]

# From <linux/input.h>
_KEYS: dict[int, Button] = {28: "select", 106: "right", 108: "down", 103: "up", 105: "left"}
_EV_KEY, _PRESSED = 1, 1
_EVENT = struct.Struct("2L2Hi")
_STATE_BYTES = 16
_EVIOCGKEY = 0x80004518 | _STATE_BYTES << 16

# The driver looks at the buttons every 15 ms while the device is open, and needs two looks.
_FIRST_LOOKS_S = 0.1


def find_buttons(number: int) -> str | None:
    """The input node of the buttons that belong to /dev/lcdN."""
    found = glob.glob(f"/sys/class/textlcd/lcd{number}/device/input/input*/event*")
    return f"/dev/input/{os.path.basename(found[0])}" if found else None


class Buttons:
    """Opens the node only when asked, since the bus is polled from then on.

    There are two files, because asking one for the state drops its waiting presses.
    """

    def __init__(self, path: str | None, display: str) -> None:
        self._path = path
        self._display = display
        self._state: io.FileIO | None = None
        self._events: io.FileIO | None = None

    def _open(self) -> io.FileIO:
        if not self._path:
            raise OSError(errno.EOPNOTSUPP, f"{self._display} has no buttons; only Adafruit's "
                          "plate has, and they need the kernel's module evdev")
        return open_node(self._path, "r")

    def close(self) -> None:
        for file in self._state, self._events:
            if file:
                file.close()

    def held(self) -> frozenset[Button]:
        if not self._state or self._state.closed:
            self._state = self._open()
            time.sleep(_FIRST_LOOKS_S)
        with explained(self._display):
            state = fcntl.ioctl(self._state, _EVIOCGKEY, bytes(_STATE_BYTES))
        bits = int.from_bytes(state, "little")
        return frozenset(name for key, name in _KEYS.items() if bits >> key & 1)

    def wait(self, timeout: float | None) -> Button | None:
        if not self._events or self._events.closed:
            self._events = self._open()
        file = self._events
        poll = select.poll()
        poll.register(file, select.POLLIN)
        end = time.monotonic() + (timeout or 0)

        while poll.poll(None if timeout is None else max(end - time.monotonic(), 0) * 1000):
            with explained(self._display):
                event = file.read(_EVENT.size)
            # Another thread may have taken the event.
            if event:
                kind, key, value = _EVENT.unpack(event)[2:]
                if (kind, value) == (_EV_KEY, _PRESSED):
                    return _KEYS[key]
        return None
