# SPDX-License-Identifier: GPL-2.0
"""The reader of keys, which follows lcdctl's.

A press counts only if its screen was on top, with the light awake, when the key went down.
"""

import errno
import fcntl
import glob
import math
import os
import select
import threading
import time
import warnings
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from . import _libc, _uapi
from ._errors import explained
from ._files import OwnFile
from ._key_device import KeyDevice, Press
from ._key_names import ARROWS

# All times are in seconds. The liquid crystal needs about this long to show each row at all.
_REPEAT_S, _FIRST_REPEAT_S = 0.12, 0.45
# The cover below lets go of a device as soon as it runs.
_GRAB_RETRY_S, _GRAB_LIMIT_S = 0.005, 3
# A wait that begins this long after the last one has ended is a new question, unless it is itself
# no longer than this. Nobody answers so fast, so that is a loop which looks for keys between jobs.
_PAUSE_S = 1
# The driver looks at the plate's buttons every 15 ms while they are open, and needs two looks.
_FIRST_LOOKS_S = 0.1
# Any count but 0 makes an eventfd readable.
_RING = bytes([0, 0, 0, 1, 0, 0, 0, 0])


class Key(NamedTuple):
    name: str
    is_repeat: bool = False


def own_buttons(number: int) -> list[str]:
    """The input node of the buttons that belong to /dev/lcdN, if it has any."""
    found = glob.glob(f"/sys/class/textlcd/lcd{number}/device/input/input*/event*")
    return [f"/dev/input/{os.path.basename(path)}" for path in found]


class Keys:
    """Opens the devices only when asked, since a plate's bus is polled from then on.

    The first of the screens is the reader's own. The others are covers that share its keys.
    """

    def __init__(self, paths: list[str], display: str, screen: OwnFile) -> None:
        self.screens = [screen]
        self.for_cover = False
        self._paths, self._display = paths, display
        self.closed = False
        # The lock protects all that follows. Nobody waits for a key while holding it.
        self._lock = threading.RLock()
        self._devices: dict[str, KeyDevice] = {}
        # Each device is opened again for held(), which would drop the waiting presses.
        self._states: dict[str, KeyDevice] = {}
        self._reading_pid = 0
        self._started = False
        self._arrivals: OwnFile | None = None
        self._presses: list[Press] = []
        self._last: Press | None = None
        self._repeat_at = self._waited_at = -math.inf
        self._refused_at = math.inf

    def _open(self, devices: dict[str, KeyDevice]) -> list[OSError]:
        """Opens those that are missing, and returns why some still are."""
        errors = []
        for path in self._paths:
            # A device may be named by two of its names. Each of its keys must still count once.
            if path in devices or any(device.is_at(path) for device in devices.values()):
                continue
            try:
                devices[path] = KeyDevice(path, self.for_cover)
            except OSError as error:
                if error.errno in (None, errno.ENOTTY):
                    raise
                errors.append(error)
            else:
                if devices is self._devices:
                    self._epoll.register(devices[path].file, select.EPOLLIN)
        return errors

    def _open_first(self, devices: dict[str, KeyDevice]) -> None:
        """Raises an error if no key can come, not even once a device is plugged in."""
        if not self._paths:
            raise OSError(errno.EOPNOTSUPP, f"{self._display} has no buttons; name an input "
                          "device with Display(input=...). Adafruit's plate has buttons of its "
                          "own, which need the kernel's module evdev")
        errors = self._open(devices)
        if not devices and all(error.errno not in (errno.ENOENT, errno.ENODEV) for error in errors):
            raise errors[0]
        for error in errors:
            warnings.warn(f"{error.strerror}. Its keys count as soon as it can be opened")

    def _open_arrivals(self) -> None:
        """Opens the devices that have come, and watches for the others."""
        while self._arrivals and self._arrivals.read(4096):
            pass
        if self._open(self._devices):
            if not self._arrivals:
                self._arrivals = _libc.folder_watcher()
                self._epoll.register(self._arrivals, select.EPOLLIN)
            # Folders such as by-id come and go with their devices, and udev sets a group late.
            for folder in ["/dev/input"] + [os.path.dirname(path) for path in self._paths]:
                while not os.path.isdir(folder):
                    folder = os.path.dirname(folder)
                with suppress(FileNotFoundError, PermissionError):
                    _libc.watch_folder(self._arrivals, folder)
            # A device may have come just before the watch.
            self._open(self._devices)
        elif self._arrivals:
            self._epoll.unregister(self._arrivals)
            self._arrivals.close()
            self._arrivals = None

    def fileno(self) -> int:
        """Starts to read. The file is readable whenever take() has something to do."""
        with self._lock:
            if not self._reading_pid:
                # These two outlive close(), so that whoever waits on them is sure to wake.
                self._bell = _libc.event_file()
                weakref.finalize(self, self._bell.close).atexit = False
                self._epoll = select.epoll()
                self._epoll.register(self._bell, select.EPOLLIN)
                # A display that goes is reported whatever the mask is.
                self._epoll.register(self.screens[0], select.EPOLLPRI if self.for_cover else 0)
                self._reading_pid = os.getpid()
            if not self._started:
                self._ask(self.screens[0], _uapi.GET_SHOWN_SINCE)
                self._open_first(self._devices)
                self._open_arrivals()
                self._started = True
            return self._epoll.fileno()

    def _ask(self, screen: OwnFile, ioctl: _uapi.Ioctl) -> int:
        with explained(self._display):
            answer = fcntl.ioctl(screen, ioctl.request, bytes(ioctl.layout.size))
        return int(ioctl.layout.unpack(answer)[0])

    def _counts(self, press: Press) -> bool:
        """A press that finds the light out wakes it, and so lies before the driver's new time."""
        for screen in [screen for screen in self.screens if not screen.closed]:
            if 0 < (since := self._ask(screen, _uapi.GET_SHOWN_SINCE)) <= press.ns:
                self._ask(screen, _uapi.WAKE_LIGHT)
                return self._ask(screen, _uapi.GET_SHOWN_SINCE) == since
        return False

    def _read(self) -> None:
        for path, device in list(self._devices.items()):
            try:
                self._presses += device.presses()
            except OSError as error:
                if error.errno != errno.ENODEV:
                    raise
                self._epoll.unregister(device.file)
                self._devices.pop(path).close()
        self._presses.sort(key=lambda press: press.ns)
        self._open_arrivals()

    def _next(self, repeat: bool) -> Key | None:
        self._read()
        while self._presses:
            press, self._last = self._presses.pop(0), None
            if self._counts(press):
                self._last, self._repeat_at = press, time.monotonic() + _FIRST_REPEAT_S
                return Key(press.name)
        if self._last and time.monotonic() >= self._next_repeat(repeat):
            self._repeat_at = time.monotonic() + _REPEAT_S
            if self._counts(self._last):
                return Key(self._last.name, True)
            self._last = None
        return None

    def _next_repeat(self, repeat: bool) -> float:
        if repeat and (last := self._last) and last.is_down and last.name in ARROWS:
            return self._repeat_at
        return math.inf

    def _grab(self, grab: bool) -> None:
        refused = [path for path, device in self._devices.items() if not device.grab(grab)]
        self._refused_at = min(self._refused_at, time.monotonic()) if refused else math.inf
        if time.monotonic() - self._refused_at > _GRAB_LIMIT_S:
            raise OSError(errno.EBUSY, f"another program has taken {refused[0]} for itself; "
                          "stop that program, which 'fuser' on the device names")

    def take(self, repeat: bool, grab: bool = True) -> Key | None:
        """Does not wait. A cover that is on top takes the devices for itself, if it may grab."""
        with self._lock:
            try:
                if self.closed:
                    return None
                self.fileno()
                key = self._next(repeat)
                # This comes last, since any question to the driver ends a POLLPRI.
                on_top = self._ask(self.screens[0], _uapi.GET_SHOWN_SINCE) > 0
                self._grab(on_top and grab and self.for_cover)
                self._bell.read(8)
                if self._presses or self.closed:
                    self._bell.write(_RING)
                return key
            except ValueError:
                # A signal handler may have closed the files in the middle of the work.
                if not self.closed:
                    raise
                return None

    def _nap(self, repeat: bool, end: float) -> float | None:
        """The seconds until take() is due without any event, or None for never."""
        due = min(end, self._next_repeat(repeat))
        if self._refused_at < math.inf:
            due = min(due, time.monotonic() + _GRAB_RETRY_S)
        return None if due == math.inf else max(due - time.monotonic(), 0)

    def wait(self, end: float, repeat: bool, alarm: OwnFile | None = None) -> Key | None:
        """Returns None at the time end, after close(), and when the alarm is readable."""
        while not (key := self.take(repeat)) and not self.closed and time.monotonic() < end:
            poll = select.poll()
            poll.register(self._epoll, select.POLLIN)
            if alarm:
                poll.register(alarm, select.POLLIN)
            nap = self._nap(repeat, end)
            ready = dict(poll.poll(None if nap is None else nap * 1000))
            if alarm and alarm.fileno() in ready:
                break
        return key

    async def wait_async(self, repeat: bool) -> Key | None:
        # Importing asyncio is slow, and a program that gets here has done it already.
        import asyncio

        loop, ready = asyncio.get_running_loop(), asyncio.Event()
        while not (key := self.take(repeat)) and not self.closed:
            # A loop has one reader for each descriptor, and other tasks may wait too.
            with OwnFile(os.dup(self._epoll.fileno()), "r") as file:
                ready.clear()
                loop.add_reader(file, ready.set)
                try:
                    with suppress(TimeoutError):
                        async with asyncio.timeout(self._nap(repeat, math.inf)):
                            await ready.wait()
                finally:
                    loop.remove_reader(file)
        return key

    @contextmanager
    def question(self, seconds: float) -> Iterator[None]:
        """Goes around a wait. No device stays grabbed, since nobody would let go of it in time."""
        with self._lock:
            if self._started and min(seconds, time.monotonic() - self._waited_at) > _PAUSE_S:
                self._read()
                self._presses, self._last = [], None
        try:
            yield
        finally:
            with self._lock:
                self._waited_at = time.monotonic()
                self._grab(False)

    def held(self) -> frozenset[str]:
        names = []
        with self._lock:
            # Any question shows whether the display is still there.
            self._ask(self.screens[0], _uapi.GET_SLOTS)
            count = len(self._states)
            self._open_first(self._states)
            if len(self._states) > count:
                time.sleep(_FIRST_LOOKS_S)
            for path, device in list(self._states.items()):
                try:
                    names += device.held()
                except OSError as error:
                    if error.errno != errno.ENODEV:
                        raise
                    self._states.pop(path).close()
        return frozenset(names)

    def close(self) -> None:
        """Wakes whoever waits in this process."""
        with self._lock:
            self.closed = True
            if self._reading_pid == os.getpid() and not self._bell.closed:
                self._bell.write(_RING)
            for devices in self._devices, self._states:
                while devices:
                    devices.popitem()[1].close()
            if self._arrivals:
                self._arrivals.close()
            self._paths, self._arrivals = [], None
