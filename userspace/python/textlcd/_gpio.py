# SPDX-License-Identifier: GPL-2.0
"""RPi.GPIO, with the displays' pins taken out."""

import operator
from collections.abc import Callable
from types import ModuleType
from typing import Any

from ._controller import Controller
from ._panel import Panel
from ._report import Report

BOARD, BCM, OUT, IN = 10, 11, 0, 1

# What scripts may use where the real module is missing
CONSTANTS = {
    "BOARD": BOARD, "BCM": BCM, "OUT": OUT, "IN": IN, "LOW": 0, "HIGH": 1, "UNKNOWN": -1,
    "PUD_OFF": 20, "PUD_DOWN": 21, "PUD_UP": 22, "RISING": 31, "FALLING": 32, "BOTH": 33,
    "SERIAL": 40, "SPI": 41, "I2C": 42, "HARD_PWM": 43, "VERSION": "0.7.1", "RPI_REVISION": 3,
    "RPI_INFO": {"P1_REVISION": 3, "REVISION": "Unknown", "TYPE": "Unknown",
                 "MANUFACTURER": "Unknown", "PROCESSOR": "Unknown", "RAM": "Unknown"},
}
_ONLY_REAL = ("add_event_detect", "remove_event_detect", "add_event_callback", "event_detected",
              "wait_for_edge")
_OURS = ("setmode", "getmode", "setwarnings", "setup", "output", "input", "gpio_function",
         "cleanup")

# The header's pin for each GPIO, from GPIO 0 on
_HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
           15, 16, 18, 22, 37, 13)
_GPIO_AT = {pin: gpio for gpio, pin in enumerate(_HEADER)}


def _listed(value: Any) -> list[Any]:
    """rpi-lgpio takes any iterable, where RPi.GPIO takes only a list or a tuple."""
    try:
        items = iter(value)
    except TypeError:
        return [value]
    return list(items)


class Header:
    """The module's functions. The real one hears of the mode only when another pin is used."""

    def __init__(self, real: Callable[[str], ModuleType], panels: list[Panel],
                 report: Report) -> None:
        self._load, self._report = real, report
        self._panels = {pin: panel for panel in reversed(panels)
                        for pins in panel.wiring.pins.values() for pin in pins}
        self._mode: int | None = None
        self._warnings = True
        self._used: ModuleType | None = None
        self._levels = self._outputs = 0

    def _real(self, channel: object) -> ModuleType:
        real = self._load(f"pin {channel}, which is not a display's,")
        if self._used is not real:
            real.setwarnings(self._warnings)
            if self._mode is not None:
                real.setmode(self._mode)
                self._used = real
        return real

    def _gpio(self, channel: Any) -> int:
        """The GPIO's number, or -1 for a channel that the real module will refuse."""
        if self._mode is None or not hasattr(channel, "__index__"):
            return -1
        number = operator.index(channel)
        return _GPIO_AT.get(number, -1) if self._mode == BOARD else number

    def _drive(self, gpio: int, level: object) -> None:
        self._levels = self._levels & ~(1 << gpio) | bool(level) << gpio
        self._panels[gpio].drive(self._levels, self._outputs)

    def setmode(self, mode: int) -> None:
        if mode not in (BOARD, BCM) or self._mode not in (None, mode):
            raise ValueError("the mode is GPIO.BOARD or GPIO.BCM, and cannot be changed")
        self._mode = mode

    def getmode(self) -> int | None:
        return self._mode

    def setwarnings(self, state: bool) -> None:
        self._warnings = state
        if self._used:
            self._used.setwarnings(state)

    def setup(self, channel: Any, direction: int, *args: Any, **options: Any) -> None:
        initial = args[1] if args[1:] else options.get("initial")
        for one in _listed(channel):
            gpio = self._gpio(one)
            self._report.gpios.update([gpio] if gpio >= 0 else [])
            if gpio not in self._panels:
                with self._report.in_real_module():
                    self._real(one).setup(one, direction, *args, **options)
                continue
            with Controller.lock:
                self._outputs = self._outputs & ~(1 << gpio) | (direction == OUT) << gpio
                self._drive(gpio, self._levels >> gpio & 1 if initial in (None, -1) else initial)

    def output(self, channel: Any, value: Any) -> None:
        channels, values = _listed(channel), _listed(value)
        values *= len(channels) if len(values) == 1 else 1
        if len(values) != len(channels):
            raise RuntimeError(f"there are {len(values)} values for {len(channels)} channels")
        for one, level in zip(channels, values):
            if (gpio := self._gpio(one)) in self._panels:
                with Controller.lock:
                    self._drive(gpio, level)
            else:
                self._real(one).output(one, level)

    def input(self, channel: int) -> Any:
        if (gpio := self._gpio(channel)) not in self._panels:
            return self._real(channel).input(channel)
        with Controller.lock:
            is_output = self._outputs >> gpio & 1
            return (self._levels if is_output else self._panels[gpio].sense(0)) >> gpio & 1

    def gpio_function(self, channel: int) -> Any:
        if (gpio := self._gpio(channel)) not in self._panels:
            return self._real(channel).gpio_function(channel)
        return OUT if self._outputs >> gpio & 1 else IN

    def cleanup(self, channel: Any = None) -> None:
        """The display keeps its text and its light."""
        if channel is None:
            used, self._used, self._mode = self._used, None, None
            if used:
                used.cleanup()
        elif others := [one for one in _listed(channel) if self._gpio(one) not in self._panels]:
            self._real(others[0]).cleanup(others)

    def _passed_on(self, name: str) -> Callable[..., Any]:
        def call(*args: Any, **options: Any) -> Any:
            return getattr(self._real(args[0] if args else options), name)(*args, **options)
        return call

    def names(self) -> dict[str, Any]:
        header = self

        class PWM:
            """On a display's backlight, the duty cycle sets the level."""

            def __new__(cls, channel: int, frequency: float) -> Any:
                gpio = header._gpio(channel)
                panel = header._panels.get(gpio)
                if panel and panel.wiring.mask("backlight-pin") >> gpio & 1:
                    return _Dimmer(panel, gpio)
                return header._real(channel).PWM(channel, frequency)

        return {"PWM": PWM, **{name: getattr(self, name) for name in _OURS},
                **{name: self._passed_on(name) for name in _ONLY_REAL}}


class _Dimmer:
    def __init__(self, panel: Panel, gpio: int) -> None:
        self._panel, self._pin = panel, 1 << gpio

    def ChangeDutyCycle(self, dutycycle: float) -> None:
        if not 0 <= dutycycle <= 100:
            raise ValueError(f"the duty cycle is 0 to 100, not {dutycycle}")
        on = 100 - dutycycle if self._panel.wiring.active_low & self._pin else dutycycle
        with Controller.lock:
            self._panel.dim(self._pin if on else 0, on / 100)

    start = ChangeDutyCycle

    def ChangeFrequency(self, frequency: float) -> None:
        """The frequency is the driver's."""

    def stop(self) -> None:
        self.ChangeDutyCycle(0)
