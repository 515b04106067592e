# SPDX-License-Identifier: GPL-2.0
"""Why a script has not reached a display."""

import mmap
import os
import re
import signal
import sys
# start_new_thread() and sleep() are imported by name, since gevent replaces them in their modules.
from _thread import start_new_thread
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic, sleep
from typing import Any

from ._wiring import Wiring

# Most scripts never end, so the report does not wait for that.
_PATIENCE_S = 10
_OTHER_LIBRARIES = {"lgpio", "pigpio", "gpiod", "wiringpi", "periphery", "spidev"}
_DEVICES = re.compile(r"/dev/(i2c-|gpiochip|gpiomem|spidev)\S*|/sys/class/gpio")
_TOOLS = re.compile(r"\b(i2cset|i2ctransfer)\b")
_PYTHON = re.compile(r"\b(python[0-9.]*|[\w-]+\.py)\b")
_RUNNER = "textlcd.run"
# multiprocessing imports one of these modules when it starts a new Python.
_START_METHODS = {"multiprocessing.popen_spawn_posix": "spawn",
                  "multiprocessing.popen_forkserver": "forkserver"}
_ALL_SIGNALS = signal.valid_signals()


def say(text: str) -> None:
    """The script may have replaced or closed sys.stderr."""
    with suppress(OSError):
        os.write(2, os.fsencode(f"textlcd.run: {text}\n"))


def in_background(work: Callable[[], None]) -> bool:
    """Starts a thread that takes no signal, and that threading does not list.

    Returns False if Python is exiting, when it starts none.
    """
    def run() -> None:
        signal.pthread_sigmask(signal.SIG_BLOCK, _ALL_SIGNALS)
        work()

    try:
        start_new_thread(run, ())
    except RuntimeError:
        return False
    return True


class Report:
    """Collects what the script does instead, and tells of it at most once."""

    def __init__(self, script: str, wirings: list[Wiring]) -> None:
        self._script, self._wirings = script, wirings
        # A forked child that reaches a display counts for its parent too.
        self._over = mmap.mmap(-1, 1)
        self.addresses: set[tuple[object, int]] = set()
        self.buses: set[object] = set()
        self.gpios: set[int] = set()
        self._ways: set[str] = set()
        self._ran_i2cdetect = False
        self._real_calls = 0
        self._forked = self._imported_gpiozero = False
        self._start_methods: set[str] = set()
        self._pid = os.getpid()
        os.register_at_fork(before=lambda: setattr(self, "_forked", True))

    @contextmanager
    def in_real_module(self) -> Iterator[None]:
        """What a real module imports and opens is not the script's doing."""
        self._real_calls += 1
        try:
            yield
        finally:
            self._real_calls -= 1

    def reached(self) -> None:
        self._over[0] = 1

    def audit(self, event: str, args: tuple[Any, ...]) -> None:
        """Python calls this as an audit hook."""
        if event == "import" and not self._real_calls:
            importer = sys._getframe().f_back
            self._imports(args[0], importer and importer.f_globals.get("__name__"))
        elif event == "open" and not self._real_calls and isinstance(args[0], (str, bytes)):
            if device := _DEVICES.match(os.fsdecode(args[0])):
                self._ways.add(f"opens {device[0]} itself")
        elif event in ("subprocess.Popen", "os.system", "os.posix_spawn"):
            self._starts(str(args[:2]))
        elif event == "os.exec":
            self._executes(args[0], str(args[:2]))

    def _imports(self, name: str, importer: object) -> None:
        if name == "gpiozero":
            self._imported_gpiozero = True
        elif name in _START_METHODS:
            self._start_methods.add(_START_METHODS[name])
        # gpiozero tries several of these libraries, whichever the script needs.
        elif name in _OTHER_LIBRARIES and not str(importer).startswith("gpiozero"):
            self._ways.add(f"imports {name}")

    def _starts(self, command: str) -> None:
        self._ran_i2cdetect |= "i2cdetect" in command
        if _RUNNER in command:
            # That program makes a report of its own.
            self.reached()
        elif tool := _TOOLS.search(command) or _PYTHON.search(command):
            self._ways.add(f"starts {tool[0]}")

    def _executes(self, path: str | bytes | int, command: str) -> None:
        """No report can follow. execvp() also tries the folders that lack the program."""
        program = f"/proc/self/fd/{path}" if isinstance(path, int) else os.fsdecode(path)
        if not os.access(program, os.X_OK):
            return
        python = _PYTHON.search(command)
        if _RUNNER in command:
            self.reached()
        elif python and os.getpid() == self._pid:
            say(f"{self._script} replaces itself with {python[0]}, which is not covered; "
                f"have it run python3 -m {_RUNNER} SCRIPT.")
        elif python:
            self._starts(command)
            self._tell("has not reached a display")
        elif os.getpid() == self._pid:
            self._ways.add(f"replaces itself with {program}")
            self.tell_at_end()

    def _reasons(self) -> list[str]:
        reasons = [f"The script {way}, which is not covered." for way in sorted(self._ways)]
        reasons += [f"The script starts another Python by multiprocessing's method {method}, "
                    "which is not covered; the method fork is."
                    for method in sorted(self._start_methods)]
        if self._imported_gpiozero and "gpiozero.pins.rpigpio" not in sys.modules:
            reasons.append("The script imports gpiozero, which reaches a display's pins only with "
                           "GPIOZERO_PIN_FACTORY=rpigpio in the environment.")
        if self.addresses:
            reasons.append("The script talks to " + ", ".join(
                f"{address:#04x} on I2C bus {bus}"
                for bus, address in sorted(self.addresses, key=str)[:8]) + ".")
        elif self.buses:
            reasons.append(f"The script opens I2C bus {', '.join(sorted(map(str, self.buses)))}.")
        if self.gpios:
            reasons.append(f"The script sets up GPIO {', '.join(map(str, sorted(self.gpios)))}.")
        if self._ran_i2cdetect:
            reasons.append("The script runs i2cdetect, which prints UU for a display's address; "
                           "give the script that address.")
        return reasons or ["The script has sent nothing through smbus, smbus2, Adafruit_PureIO "
                           "or RPi.GPIO."]

    def _tell(self, when: str) -> None:
        if self._over[0]:
            return
        self.reached()
        displays = [f"{wiring}." for wiring in self._wirings]
        say("\n  ".join([f"{self._script} {when}.", *self._reasons(),
                         *(displays or ["There is no display; 'lcdctl doctor' says why."])]))

    def tell_at_end(self) -> None:
        """After a fork, the other process may yet reach a display."""
        if not self._forked:
            self._tell("did not reach a display")

    def tell_later(self) -> None:
        end = monotonic() + _PATIENCE_S
        while not self._over[0] and monotonic() < end:
            sleep(0.1)
        self._tell(f"has not reached a display in {_PATIENCE_S} s")
