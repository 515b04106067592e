# SPDX-License-Identifier: GPL-2.0
"""Runs scripts as an ordinary member of video."""

import os
import subprocess
import sys
import tempfile

import rig
# An ordinary user cannot store the byte code, and the emulated CPU is slow at making it.
import styles  # noqa: F401
import textlcd.run  # noqa: F401

HERE = os.path.dirname(__file__)
# Debian's smbus, smbus2 and RPi.GPIO; the last refuses a board that it does not know.
REAL_MODULES = "/usr/lib/python-buses"
# A script's first line, for Debian's gevent and gpiozero
WITH_LIBRARIES = "import sys; sys.path.append('/usr/lib/python-libs')\n"

# From models/model.h and lib/lcd.h
MCP23008, MCP23017 = 5, 6
RW_WIRED, LED_PWM, LED_ACTIVE_LOW = 0x08, 0x20, 0x40
NO_DRIVER = 2

# It carries out each line of its input, and answers with a line.
OBEDIENT = """
import sys, time
from styles import *
for line in sys.stdin:
    answer = None
    exec(eval(line))
    print(ascii(answer), flush=True)
"""


class Test(rig.Test):
    def start(self, cols=16, rows=2, **keys):
        model = super().start(cols, rows, **keys)
        os.chown(model.path, 0, rig.VIDEO)
        os.chmod(model.path, 0o660)
        return model

    def backpack(self, cols=16, rows=2, kind=rig.PCF8574, **keys):
        """Returns the number of its bus."""
        model = self.start(cols, rows, kind=kind, flags=0, **keys)
        bus = model.path[9:] if "driver" in keys else model.attribute("port")[:-5]
        return int(bus)

    def write(self, name, source):
        if not hasattr(self, "folder"):
            self.folder = tempfile.mkdtemp()
            os.chmod(self.folder, 0o755)
        os.makedirs(os.path.dirname(f"{self.folder}/{name}"), exist_ok=True)
        with open(f"{self.folder}/{name}", "w") as file:
            file.write(source)
        return f"{self.folder}/{name}"

    def launch(self, *args, real=False, bare=False, groups=(rig.VIDEO,), cwd="/", **env):
        path = f"{HERE}:{REAL_MODULES}" if real else HERE
        self.process = subprocess.Popen(
            [sys.executable, *([] if bare else ["-m", "textlcd.run"]), *args], text=True,
            env={"PYTHONPATH": path, "PATH": "/usr/bin", **env},
            cwd=cwd, user=rig.NOBODY, group=rig.NOBODY, extra_groups=groups,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(self.process.kill)

    def finish(self):
        """Returns the exit status, the output and the errors."""
        output, errors = self.process.communicate(timeout=60)
        return self.process.returncode, output, errors

    def outcome(self, source, *args, **keys):
        self.launch(self.write("script.py", source), *args, **keys)
        return self.finish()

    def begin(self, code, **keys):
        self.launch(self.write("script.py", OBEDIENT), **keys)
        return self.do(code)

    def do(self, code, then=0.4):
        """Returns what the code has put in "answer". The script then pauses."""
        print(ascii(f"{code}\ntime.sleep({then})"), file=self.process.stdin, flush=True)
        return eval(self.process.stdout.readline() or self.fail(self.process.stderr.read()))

    def ends_quietly(self):
        self.assertEqual(self.finish(), (0, "", ""))

    def history(self, code):
        """Each first row that the glass has while the code runs; None if it is dark."""
        states = self.model.record(lambda: self.do(code))
        return [rows[0].rstrip() if lit else None for rows, lit, _ in states]
