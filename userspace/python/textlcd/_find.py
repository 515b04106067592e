# SPDX-License-Identifier: GPL-2.0
"""Finds the node of the display that a path, number, label or I2C address means.

The displays are those that have a node. A container sees all of its host's in
sysfs, but may have a node for only some, and under other names.
"""

import errno
import fcntl
import os
import re
import stat
from typing import NamedTuple

from . import _uapi
from ._errors import open_node

_CLASS = "/sys/class/textlcd"
# This stands for the number of a node that we may not open. Such a node may be the one that
# is meant, so it is chosen last, and the error from opening it says how to get the permission.
_FORBIDDEN = -1


class Node(NamedTuple):
    """The number is the driver's own, whatever the node's name."""

    path: str
    number: int
    label: str
    port: str


def _attribute(number: int | str, attribute: str) -> str:
    try:
        with open(f"{_CLASS}/lcd{number}/{attribute}", "rb") as file:
            return os.fsdecode(file.read()).removesuffix("\n")
    except OSError:
        return ""


def _numbers(folder: str) -> list[str]:
    """The N of each lcdN in the folder, the lowest first."""
    names = os.listdir(folder) if os.path.isdir(folder) else []
    matches = (re.fullmatch("lcd(0|[1-9][0-9]*)", name) for name in names)
    return sorted((match[1] for match in matches if match), key=int)


def _describe(path: str) -> Node | None:
    try:
        status = os.stat(path)
        if not stat.S_ISCHR(status.st_mode):
            return None

        # sysfs needs no permission.
        number = os.minor(status.st_rdev)
        if _attribute(number, "dev") == f"{os.major(status.st_rdev)}:{number}":
            return Node(path, number, _attribute(number, "label"), _attribute(number, "port"))

        layout = _uapi.GET_INFO.layout
        with open_node(path, "r") as file:
            answer = fcntl.ioctl(file, _uapi.GET_INFO.request, bytes(layout.size))
    except PermissionError:
        return Node(path, _FORBIDDEN, "", "")
    except OSError:
        return None

    info = _uapi.Info(*layout.unpack(answer))
    return Node(path, info.number, _uapi.string(info.label), _uapi.string(info.port))


def nodes() -> list[Node]:
    return [node for n in _numbers("/dev") if (node := _describe(f"/dev/lcd{n}"))]


def _missing(choice: str | None) -> OSError:
    known = _numbers(_CLASS)
    meant = [number for number in known if choice in (None, number, f"lcd{number}")]
    meant += [number for number in known if choice == _attribute(number, "label")]
    if meant:
        return OSError(errno.ENOENT, f"the display lcd{meant[0]} has no node here; give it to "
                       f"the container, as with --device /dev/lcd{meant[0]}")
    if choice is None or not nodes():
        return OSError(errno.ENOENT, "there is no display; 'lcdctl doctor' says why")
    return OSError(errno.ENOENT, f"no display has the number or label {choice!r}; "
                   "'lcdctl list' shows them")


def by_number(number: int) -> str:
    """The node of the display that has this number in the driver."""
    for node in nodes():
        if node.number == number:
            return node.path
    raise _missing(str(number))


def by_choice(which: str | int | None) -> str:
    """The node for a path, number or label; for None, the default display's."""
    choice = None if which is None else str(which)
    if choice is None:
        choice = os.environ.get("LCDCTL_DEVICE") or None
    if choice == "":
        raise ValueError("a display's path, number or label cannot be empty")
    if choice and "/" in choice:
        return choice

    # A node's name counts first, and then the driver's number.
    found = nodes()
    number = choice and choice.removeprefix("lcd")
    numbered = [node for node in found if number is None or node.path == f"/dev/lcd{number}"]
    numbered += [node for node in found if str(node.number) == number]
    # One display may have two nodes, of which the first counts.
    labelled: dict[int, str] = {}
    for node in found:
        if node.label == choice:
            labelled.setdefault(node.number, node.path)
    if numbered:
        others = [path for other, path in labelled.items() if other != numbered[0].number]
        if others and not isinstance(which, int):
            raise OSError(errno.ENOTUNIQ, f"{choice!r} is ambiguous: it is the number of "
                          f"{numbered[0].path} and the label of {others[0]}; give the path")
        return numbered[0].path

    paths = [*labelled.values()] or [node.path for node in found if node.number == _FORBIDDEN][:1]
    if not paths:
        raise _missing(choice)
    if len(paths) > 1:
        first, second = (path.removeprefix("/dev/") for path in paths[:2])
        raise OSError(errno.ENOTUNIQ, f"{first} and {second} both have the label "
                      f"{choice!r}; choose one by number")
    return paths[0]


def by_address(bus: int, address: int | None) -> str | None:
    """The node of the display at an I2C address: on that bus, or else on any."""
    if address is None:
        return None

    ports = {node.port: node.path for node in nodes()}
    for port in (f"{bus}-{address:04x}", *ports):
        if port in ports and port.endswith(f"-{address:04x}"):
            return ports[port]
    return None
