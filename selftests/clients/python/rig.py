# SPDX-License-Identifier: GPL-2.0
"""Models for Python's tests, through lcdrig and lcdlook."""

import collections
import contextlib
import fcntl
import json
import math
import os
import signal
import subprocess
import sys
import time
import types
import unittest

# From models/model.h
PCF8574, NEWHAVEN_UART, NEWHAVEN_I2C, PLATE = 1, 2, 3, 7
LED_GPIO, WARM = 0x10, 0x200
UNDERLINE, BLINK = 1, 2
BUS_ERROR, BUTTONS = 11, 14
RECORD, GLASS_SIZE, CODES_AT, ROW_SIZE, BACKLIGHT_AT = 0x6de7, 320, 8, 40, 296
# From lib/lcd.h
NO_DRIVER = 2

VIDEO, NOBODY = 44, 65534

# What the tests use of ROM a00 beyond ASCII, from the HD44780's datasheet
A00 = {0x7e: "→", 0xb6: "ｶ", 0xde: "ﾞ", 0xdf: "°", 0xe1: "ä", 0xf5: "ü", 0xff: "█"}

HEART = (0, 10, 31, 31, 14, 4, 0, 0)
BELL = (4, 14, 14, 14, 31, 0, 4, 0)

# What the glass shows, whether its light is on, and how long both stay so
State = collections.namedtuple("State", "rows lit seconds")


@contextlib.contextmanager
def user(*groups):
    """Acts as an ordinary user who is in these groups."""
    os.setgroups(groups)
    os.setegid(NOBODY)
    os.seteuid(NOBODY)
    try:
        yield
    finally:
        os.seteuid(0)
        os.setegid(0)
        os.setgroups([])


class Model:
    """A module with the driver on it. The keys are those of lcdrig."""

    def __init__(self, cols, rows, flags=LED_GPIO, properties="", **keys):
        self.file = open("/dev/lcdmodel", "r+b", buffering=0)
        self.cols, self.rows = cols, rows
        self.path = self.rig("start", cols=cols, rows=rows, flags=flags | WARM, **keys,
                             properties="textlcd,repair-interval-ms = <0>;" + properties)
        self.name = os.path.basename(self.path)

    def _run(self, tool, *args):
        fd = self.file.fileno()
        return subprocess.run([tool, str(fd), *args], pass_fds=[fd], check=True, text=True,
                              stdout=subprocess.PIPE).stdout.strip()

    def rig(self, verb, **keys):
        return self._run("lcdrig", verb, *(f"{key}={value}" for key, value in keys.items()))

    def say(self, text):
        """Writes as another program would, and waits for the glass."""
        with open(self.path, "wb", buffering=0) as node:
            node.write(text.encode())
            os.fsync(node.fileno())

    def attribute(self, name):
        with open(f"/sys/class/textlcd/{self.name}/{name}") as file:
            return file.read().strip()

    def look(self):
        """The glass, once it has come to rest by itself. An fsync() would hide a late paint."""
        glass = types.SimpleNamespace(**json.loads(self._run("lcdlook", "rest")))
        glass.rows = [bytes.fromhex(row).decode("latin-1").translate(A00) for row in glass.rows]
        cgram = bytes.fromhex(glass.cgram)
        glass.glyphs = [tuple(cgram[at:at + 8]) for at in range(0, 64, 8)]
        glass.cursor = tuple(glass.cursor) if glass.cursor_style else None
        return glass

    def record(self, action):
        """Each State that the glass has during the action."""
        fcntl.ioctl(self.file, RECORD)
        action()
        self.look()
        states = os.read(self.file.fileno(), 4096 * GLASS_SIZE)
        places = range(0, len(states), GLASS_SIZE)
        times = [int.from_bytes(states[at:at + 8], sys.byteorder) / 1e9 for at in places]
        return [State([states[at + CODES_AT + row * ROW_SIZE:][:self.cols].decode("latin-1")
                       for row in range(self.rows)], bool(states[at + BACKLIGHT_AT]), end - start)
                for at, start, end in zip(places, times, [*times[1:], math.inf])]

    def dots(self, full="█"):
        """The glass as rows of # and spaces. Only blanks, full blocks and glyphs may be on it."""
        glass = self.look()
        shapes = {" ": (0,) * 8, full: (31,) * 8, **dict(zip(map(chr, range(8)), glass.glyphs))}
        return ["".join(f"{shapes[cell][y]:05b}" for cell in row).translate({48: " ", 49: "#"})
                for row in glass.rows for y in range(8)]

    def unplug(self):
        self.file.close()


class Test(unittest.TestCase):
    def start(self, cols=16, rows=2, **keys):
        self.model = Model(cols, rows, **keys)
        self.addCleanup(self.model.unplug)
        return self.model

    def shows(self, *rows, model=None):
        """What is left out must be blank."""
        model = model or self.model
        rows += ("",) * (model.rows - len(rows))
        self.assertEqual(model.look().rows, [row.ljust(model.cols) for row in rows])

    def script(self, source):
        """Runs a program of its own, which must end well and quietly."""
        result = subprocess.run([sys.executable, "-c", source], stderr=subprocess.PIPE, text=True)
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def interrupt(self, draw, handler, times=100):
        """Calls draw() again and again, with the handler of a timer's signal cutting in."""
        calls = []

        def on_alarm(*_):
            handler()
            calls.append(None)
            if len(calls) < times:
                signal.setitimer(signal.ITIMER_REAL, (1 + len(calls) * 37 % 100) * 5e-6)

        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, on_alarm))
        signal.setitimer(signal.ITIMER_REAL, 1e-4)
        try:
            while len(calls) < times:
                draw()
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)

    def eventually(self, condition):
        end = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), end, "it has not happened within a minute")
            time.sleep(0.02)

    def refuses(self, kind, message, call, *args, **keys):
        with self.assertRaisesRegex(kind, message):
            call(*args, **keys)
