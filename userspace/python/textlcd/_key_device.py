# SPDX-License-Identifier: GPL-2.0
"""One input device, whose events become presses. A knob's step is a press of up or down."""

import errno
import fcntl
import os
import struct
import time
from collections.abc import Iterator
from contextlib import suppress

from ._errors import open_node
from ._key_names import key_name

# From <linux/input.h>
_EVENT = struct.Struct("2L2Hi")
_EV_SYN, _EV_KEY, _EV_REL, _EV_ABS = range(4)
_SYN_DROPPED, _REL_WHEEL_HI_RES, _LED_NUML = 3, 11, 0
_RELEASED, _PRESSED = 0, 1
_EVIOCGKEY, _EVIOCGLED, _EVIOCGBIT, _EVIOCGABS = 0x80004518, 0x80004519, 0x80004520, 0x80184540
_EVIOCGRAB, _EVIOCSCLOCKID = 0x40044590, 0x400445a0
_BITMAP_BYTES = 96
_SETTLING_POLLS = 3


class Press:
    """Its time is on the clock of time.monotonic_ns()."""

    def __init__(self, name: str, ns: int, is_down: bool = False) -> None:
        self.name, self.ns, self.is_down = name, ns, is_down


class KeyDevice:
    """For a cover a keypad has arrows, since Num Lock cannot be switched while it is grabbed."""

    def __init__(self, path: str, for_cover: bool) -> None:
        try:
            self.file = open_node(path, "r")
        except FileNotFoundError:
            raise OSError(errno.ENOENT, f"{path} is not there; "
                          "'ls /dev/input/by-*' lists the input devices") from None
        self._for_cover = for_cover
        self._grabbed = False
        self._down: dict[int, Press] = {}
        self._axis: int | None = None
        try:
            fcntl.ioctl(self.file, _EVIOCSCLOCKID, struct.pack("i", time.CLOCK_MONOTONIC))
            # A gamepad or a touch screen has axes too, but keys beside them.
            axes = self._bits(_EVIOCGBIT + _EV_ABS)
            if len(axes) == 1 and _EV_KEY not in self._bits(_EVIOCGBIT):
                self._axis = axes[0]
                knob = fcntl.ioctl(self.file, _EVIOCGABS + self._axis, bytes(24))
                self._position, low, high = struct.unpack("3i12x", knob)
                self._range = high - low
        except OSError as error:
            self.file.close()
            if error.errno in (None, errno.ENODEV):
                raise
            raise OSError(errno.ENOTTY, f"{path} is not an input device; "
                          "those are /dev/input/event*") from None
        self._settled_at = time.monotonic_ns() + self._ns_to_settle()

    def _ns_to_settle(self) -> int:
        """A device is polled only while it is open, and then reports the keys that were down."""
        node = os.fstat(self.file.fileno()).st_rdev
        path = f"/sys/dev/char/{os.major(node)}:{os.minor(node)}/device/poll"
        with suppress(FileNotFoundError, PermissionError), open(path, "rb") as interval:
            return _SETTLING_POLLS * 10**6 * int(interval.read())
        return 0

    def _bits(self, request: int) -> list[int]:
        bitmap = fcntl.ioctl(self.file, request | _BITMAP_BYTES << 16, bytes(_BITMAP_BYTES))
        bits = int.from_bytes(bitmap, "little")
        return [bit for bit in range(bits.bit_length()) if bits >> bit & 1]

    def _name(self, code: int) -> str:
        return key_name(code, not self._for_cover and _LED_NUML in self._bits(_EVIOCGLED))

    def is_at(self, path: str) -> bool:
        with suppress(FileNotFoundError, NotADirectoryError, PermissionError):
            return os.stat(path).st_rdev == os.fstat(self.file.fileno()).st_rdev
        return False

    def held(self) -> list[str]:
        """The keys that are down. Asking for them drops the presses that wait on this file."""
        return [self._name(code) for code in self._bits(_EVIOCGKEY)]

    def _turn(self, kind: int, code: int, value: int) -> int:
        """Which way a knob has turned. A jump over half its range is a step across its end."""
        if kind == _EV_REL and code < _REL_WHEEL_HI_RES:
            return value
        if kind != _EV_ABS or code != self._axis:
            return 0
        step: int = value - self._position
        self._position = value
        return -step if abs(step) > 1 and 2 * abs(step) > self._range else step

    def presses(self) -> Iterator[Press]:
        """Does not wait. The kernel's own repeats are ignored, since most buttons have none."""
        while events := self.file.read(64 * _EVENT.size):
            for seconds, us, kind, code, value in _EVENT.iter_unpack(events):
                ns = seconds * 10**9 + us * 1000
                if turn := self._turn(kind, code, value):
                    yield Press("down" if turn > 0 else "up", ns)
                elif (kind, value) == (_EV_KEY, _PRESSED) and ns >= self._settled_at:
                    self._down[code] = Press(self._name(code), ns, True)
                    yield self._down[code]
                elif (kind, value) == (_EV_KEY, _RELEASED) and code in self._down:
                    self._down.pop(code).is_down = False
                elif (kind, code) == (_EV_SYN, _SYN_DROPPED):
                    self._release_all()

    def _release_all(self) -> None:
        while self._down:
            self._down.popitem()[1].is_down = False

    def grab(self, grab: bool) -> bool:
        """Returns False if another program has the device."""
        try:
            if grab != self._grabbed:
                fcntl.ioctl(self.file, _EVIOCGRAB, int(grab))
        except OSError as error:
            if error.errno == errno.EBUSY:
                return False
            if error.errno != errno.ENODEV:
                raise
        self._grabbed = grab
        return True

    def close(self) -> None:
        self._release_all()
        self.file.close()
