# SPDX-License-Identifier: GPL-2.0
"""A display's pins, as a script drives them, and when the result goes to the node.

Scripts draw a character at a time, with sleeps. So that no half-drawn screen shows,
changes wait until the script pauses, or begins to draw over them.
"""

import os
from time import monotonic, sleep

from ._chip import CLEAR, FUNCTION_SET, Chip
from ._controller import Controller
from ._report import Report, in_background, say
from ._wiring import Wiring, mask

# In seconds: what counts as a pause in general, while a clear would take text off the glass,
# and after a start-up, which the usual libraries end with a sleep of 0.2 s
_PAUSE, _PAUSE_WHEN_BLANK, _PAUSE_AT_START = 0.025, 0.15, 0.3
_LONGEST_WAIT = 1.0


def _gather(levels: int, pins: tuple[int, ...]) -> int:
    return sum((levels >> pin & 1) << bit for bit, pin in enumerate(pins))


class Panel:
    """Opens the node when the script first drives a pin. Callers hold Controller.lock."""

    def __init__(self, wiring: Wiring, report: Report) -> None:
        self.wiring = wiring
        self._report = report
        self._data, self._enables = wiring.pins["data-pins"], wiring.pins["enable-pins"]
        self._any_enable = wiring.mask("enable-pins")
        self._rs, self._rw = wiring.mask("rs-pin"), wiring.mask("rw-pin")
        self._lights = wiring.mask("backlight-pin", "color-pins")
        self._needed = self._rs | mask(*self._data[-4:])

        self._chips: list[Chip] = []
        self._levels = 0
        # The light's pins that are on, and a PWM's strength, once the script has driven any
        self._light: tuple[int, float | None] | None = None
        self._sent_light: tuple[int, float | None] | None = None

        self._pause = _PAUSE_AT_START
        self._last_change = 0.0
        self._first_change: float | None = None
        self._has_waiter = self._ended = self._just_cleared = False
        self._failures: set[str] = set()
        os.register_at_fork(before=self._before_fork, after_in_child=self._forget_waiter)

    @property
    def chips(self) -> list[Chip]:
        if not self._chips:
            try:
                self._chips = [Chip(self.wiring.path, index, len(self._data))
                               for index in range(len(self._enables))]
            except OSError as error:
                self._fail(error)
                raise
        return self._chips

    def _fail(self, error: OSError) -> None:
        """Says so once. Many scripts swallow every exception."""
        if error.errno is None:
            # A signal handler raised it.
            raise error
        if str(error) not in self._failures:
            say(str(error.strerror))
        self._failures.add(str(error))
        self._report.reached()

    def drive(self, levels: int, driven: int) -> None:
        """Sets the pins. Those that are not driven are low, and leave the light dark."""
        before, self._levels = self._levels, (levels ^ self.wiring.active_low) & driven
        lit = self._levels & self._lights
        if (before ^ self._levels) & self._lights or not self._light and driven & self._lights:
            self.dim(lit, None)

        # A script with other wiring may have one of these pins for another signal.
        if (before ^ self._levels) & self._any_enable and driven & self._rs:
            if before & self._rw or driven & self._needed == self._needed:
                for chip, pin in zip(self.chips, self._enables):
                    if (before & ~self._levels) >> pin & 1:
                        self._strobe(chip, before)
                self._changed()

    def dim(self, lit: int, strength: float | None) -> None:
        if self.chips:
            self._light = (lit, strength)
            self._report.reached()
            self._changed()
            # A fade's steps are shorter than a pause.
            if strength is not None:
                self.flush()

    def sense(self, levels: int) -> int:
        """Those levels, with the data pins as a chip that is being read drives them."""
        for index, enable in enumerate(self._enables):
            if self._levels & self._rw and self._levels >> enable & 1:
                lines = self.chips[index].output(bool(self._levels & self._rs))
                for bit, pin in enumerate(self._data, 8 - len(self._data)):
                    levels = levels & ~(1 << pin) | (lines >> bit & 1) << pin
        return levels

    def buttons(self) -> frozenset[str]:
        """Those that are held. Libraries read their port for other pins too, so none raises."""
        display = self.chips[0].display
        try:
            return display.buttons
        except OSError as error:
            self._fail(error)
            return frozenset()

    def _strobe(self, chip: Chip, levels: int) -> None:
        rs = bool(levels & self._rs)
        lines = _gather(levels, self._data) << 8 - len(self._data)
        byte = chip.strobe(rs, bool(levels & self._rw), lines)
        if byte is None:
            return

        self._report.reached()
        if chip.would_lose(rs, byte):
            self.flush()
        if rs:
            if chip.writes_text:
                self._pace(chip, byte)
            chip.put_code(byte)
            return
        if byte == CLEAR:
            self._pause, self._just_cleared = max(self._pause, _PAUSE_WHEN_BLANK), True
            try:
                chip.note_erased()
            except OSError as error:
                self._fail(error)
        elif byte & 0xe0 == FUNCTION_SET:
            self._pause = _PAUSE_AT_START
        chip.instruction(byte)

    def _pace(self, chip: Chip, code: int) -> None:
        """A redraw may be slow. A pause after a new first character is a typewriter's."""
        restores = chip.restores(code)
        if restores:
            self._first_change = monotonic()
        typed = self._just_cleared and not restores
        self._just_cleared &= code == ord(" ")
        lacking = any(chip.lacks_text for chip in self._chips)
        self._pause = _PAUSE_WHEN_BLANK if lacking and not typed else _PAUSE

    def _changed(self) -> None:
        self._last_change = monotonic()
        self._first_change = self._first_change or self._last_change
        if not self._has_waiter and not self._ended:
            self._has_waiter = in_background(self._wait)
        if not self._has_waiter or self._ended:
            self.flush()

    def _before_fork(self) -> None:
        """Neither process knows which glyphs the other will go on to use."""
        self.flush()
        for chip in self._chips:
            chip.sent_glyphs.clear()

    def _forget_waiter(self) -> None:
        self._has_waiter = False

    def _wait(self) -> None:
        left = _PAUSE
        while True:
            sleep(min(left, _PAUSE))
            with Controller.lock:
                left = min(self._last_change + self._pause,
                           (self._first_change or 0) + _LONGEST_WAIT) - monotonic()
                if left <= 0 or not self._first_change:
                    self._has_waiter = False
                    self.flush()
                    return

    def _flush_light(self) -> None:
        display, light = self._chips[0].display, self._light
        if not light or light == self._sent_light or not display.max_backlight:
            return
        lit, strength = light
        colors = self.wiring.pins.get("color-pins", ())
        if lit and colors:
            display.color = sum(0xff0000 >> 8 * at for at, pin in enumerate(colors)
                                if lit >> pin & 1)
        if lit and strength is not None:
            display.backlight = max(round(strength * display.max_backlight), 1)
        else:
            display.backlight = bool(lit)
        self._sent_light = light

    def flush(self) -> None:
        with Controller.lock:
            if not self._first_change:
                return
            try:
                # The driver has one cursor, so the chip that shows it goes last.
                for chip in sorted(self._chips, key=lambda chip: chip.cursor_style != "hidden"):
                    chip.flush()
                self._flush_light()
            except OSError as error:
                self._fail(error)
            self._first_change, self._pause = None, _PAUSE

    def end(self) -> None:
        """Waits for the glass. Whatever the script still sends goes out at once."""
        with Controller.lock:
            self._ended = True
            self.flush()
            try:
                for chip in self._chips:
                    chip.release_glyphs()
                    chip.close()
            except OSError as error:
                self._fail(error)
