# SPDX-License-Identifier: GPL-2.0
"""Linux's special files for waiting. ctypes is loaded only when one is needed."""

import os

from ._files import OwnFile

# IN_ATTRIB, IN_MOVED_TO and IN_CREATE
_ARRIVALS = 0x004 | 0x080 | 0x100


def _call(name: str, *arguments: object) -> int:
    import ctypes

    result = int(getattr(ctypes.CDLL(None, use_errno=True), name)(*arguments))
    if result < 0:
        raise OSError(ctypes.get_errno(), f"{name} failed: {os.strerror(ctypes.get_errno())}")
    return result


def event_file() -> OwnFile:
    """A file that is readable from a write until the next read."""
    return OwnFile(_call("eventfd", 0, os.O_NONBLOCK | os.O_CLOEXEC), "r+")


def signal_file(signals: list[int]) -> OwnFile:
    """A file that is readable while one of these blocked signals waits. They are below 32."""
    import ctypes

    mask = (ctypes.c_ulong * 32)(sum(1 << number - 1 for number in signals))
    return OwnFile(_call("signalfd", -1, mask, os.O_CLOEXEC), "r")


def folder_watcher() -> OwnFile:
    return OwnFile(_call("inotify_init1", os.O_NONBLOCK | os.O_CLOEXEC), "r")


def watch_folder(watcher: OwnFile, folder: str) -> None:
    """Makes the watcher readable when a file comes into the folder, or gets another mode."""
    _call("inotify_add_watch", watcher.fileno(), os.fsencode(folder), _ARRIVALS)
