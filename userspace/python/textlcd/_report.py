# SPDX-License-Identifier: GPL-2.0
"""Why a script has not reached a display."""

import _thread
import mmap
import os
import re
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from ._wiring import Wiring

# Most scripts never end, so the report does not wait for that.
_PATIENCE_S = 10
_OTHER_LIBRARIES = {"lgpio", "gpiozero", "pigpio", "gpiod", "wiringpi", "periphery", "spidev"}
_DEVICES = re.compile(r"/dev/(i2c-|gpiochip|gpiomem|spidev)\S*|/sys/class/gpio")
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
        _thread.start_new_thread(run, ())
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
        self._forked = False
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
        if event == "import" and args[0] in _OTHER_LIBRARIES and not self._real_calls:
            self._ways.add(f"imports {args[0]}")
        elif event == "open" and not self._real_calls and isinstance(args[0], (str, bytes)):
            if device := _DEVICES.match(os.fsdecode(args[0])):
                self._ways.add(f"opens {device[0]} itself")
        elif event in ("subprocess.Popen", "os.system"):
            self._ran_i2cdetect |= "i2cdetect" in str(args[:2])
            if tool := re.search(r"\b(i2cset|i2ctransfer|python[0-9.]*)\b", str(args[:2])):
                self._ways.add(f"starts {tool[0]}")

    def _reasons(self) -> list[str]:
        reasons = [f"The script {way}, which is not covered." for way in sorted(self._ways)]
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
        end = time.monotonic() + _PATIENCE_S
        while not self._over[0] and time.monotonic() < end:
            time.sleep(0.1)
        self._tell(f"has not reached a display in {_PATIENCE_S} s")
