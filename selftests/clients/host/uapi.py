# SPDX-License-Identifier: GPL-2.0
"""Prints what the _uapi.py in the argument says, as assertions in C about the header."""

import re
import runpy
import struct
import sys

copy = runpy.run_path(sys.argv[1])

# For each request with a structure: its tag, and the fields that the package unpacks
STRUCTURES = {
    "INFO": ("info", ["index" if name == "number" else name for name in copy["Info"]._fields]),
    "SNAPSHOT": ("snapshot", ["shift"]),
    "CURSOR": ("cursor", ["row", "col"]),
    "GLYPH": ("glyph", ["index", "flags", "rows"]),
}


def claim(expression, value):
    print(f'_Static_assert(({expression}) == {value}, "{expression}");')


def places(layout):
    """Yields the offset and the size of each value in a layout of the struct module."""
    offset = 0
    for count, code in re.findall(r"(\d*)([a-zA-Z])", layout):
        for item in [count + code] if code in "sx" else [code] * int(count or 1):
            size = struct.calcsize("=" + item)
            if code != "x":
                yield offset, size
            offset += size


def claim_request(name, ioctl):
    claim(f"TEXTLCD_IOC_{name}", ioctl.request)
    if ioctl.layout.size <= 4 or ioctl.layout.format == "=Q":
        return
    tag, fields = STRUCTURES[name.partition("_")[2]]
    for field, (offset, size) in zip(fields, places(ioctl.layout.format), strict=True):
        claim(f"offsetof(struct textlcd_{tag}, {field})", offset)
        claim(f"sizeof(((struct textlcd_{tag} *)0)->{field})", size)


print("#include <stddef.h>\n#include <linux/textlcd.h>")
for name, value in copy.items():
    if isinstance(value, copy["Ioctl"]):
        claim_request(name, value)
    elif name == "ROMS_WITH_FULL_BLOCK":
        for rom, number in zip(["A00", "CYRILLIC"], value, strict=True):
            claim(f"TEXTLCD_ROM_{rom}", number)
    elif name.isupper() and not name.startswith("_"):
        claim(f"TEXTLCD_{name}", value)
