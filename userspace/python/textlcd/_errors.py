# SPDX-License-Identifier: GPL-2.0
"""The kernel's errors, with their cause and cure."""

import errno
import grp
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ._files import OwnFile


def _permission_cure(path: str) -> str:
    with suppress(OSError, KeyError):
        node = os.stat(path)
        if node.st_gid and node.st_mode & stat.S_IWGRP:
            group = grp.getgrgid(node.st_gid).gr_name
            return f"join the group {group} and log in again: sudo usermod -aG {group} $USER"
    return "use sudo, or install the udev rules that give it a group"


def _cannot_open(path: str, error: OSError) -> OSError:
    if error.errno == errno.EACCES:
        return OSError(error.errno, f"no permission for {path}; {_permission_cure(path)}")
    return OSError(error.errno, f"cannot open {path}: {error.strerror}; "
                   "'lcdctl list' shows the displays")


def open_node(path: str, mode: str) -> OwnFile:
    access = os.O_RDWR if mode == "r+" else os.O_RDONLY
    try:
        # A serial port would otherwise wait for a carrier.
        return OwnFile(os.open(path, access | os.O_NOCTTY | os.O_NONBLOCK), mode)
    except OSError as error:
        raise _cannot_open(path, error) from None


@contextmanager
def explained(path: str) -> Iterator[None]:
    """Goes around a call on the open node."""
    try:
        yield
    except OSError as error:
        if error.errno is None:
            # A signal handler raised it, as one for SIGALRM does with TimeoutError.
            raise
        if error.errno == errno.ENODEV:
            text = f"{path} is gone: it was unplugged, detached or unbound; open it again"
        elif error.errno == errno.ENOTTY:
            text = "the running driver is older than this package; reboot to load the new driver"
        elif error.errno in (errno.EINVAL, errno.EOPNOTSUPP):
            text = f"{path} refuses that: {error.strerror}; 'lcdctl info' shows what it can do"
        elif error.errno == errno.ETIMEDOUT:
            text = (f"the wait for {path} timed out; either its bus stalls, "
                    "or the machine is very busy")
        else:
            text = (f"{path}: the bus failed: {error.strerror}; check the wiring and the "
                    "supply, and run 'lcdctl doctor'")
        raise OSError(error.errno, text) from None
