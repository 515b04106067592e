# SPDX-License-Identifier: GPL-2.0
"""The port expanders, as a script sees them on I2C. Callers hold Controller.lock."""

from ._panel import Panel

# An MCP230xx's registers, and bits of its IOCON
_IODIR, _IPOL, _IOCON, _GPIO, _OLAT, _REGISTERS = 0, 1, 5, 9, 10, 11
_BANK, _SEQOP = 0x80, 0x20
# From the plate's pin A0 on
_BUTTONS = ("select", "right", "down", "up", "left")


class Pcf8574:
    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._latch = 0xff

    def write(self, message: bytes) -> None:
        for self._latch in message:
            self._panel.drive(self._latch, 0xff)

    def read(self, count: int) -> bytes:
        """A pin that is written high is only pulled up."""
        return bytes([self._panel.sense(0xff) & self._latch] * count)


class Mcp230xx:
    """Starts as after a reset. Each register has port A in its low byte."""

    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._ports = 2 if panel.wiring.chip == "mcp23017" else 1
        self._registers = [0xffff] + [0] * (_REGISTERS - 1)
        self._pointer = 0

    def _next(self) -> tuple[int, int]:
        """The register at the pointer, and the first bit of its port. Moves the pointer on."""
        pointer, mode = self._pointer, self._registers[_IOCON]
        if self._ports == 2 and not mode & _BANK:
            register, port = divmod(pointer, 2)
            self._pointer = pointer ^ 1 if mode & _SEQOP else (pointer + 1) % (2 * _REGISTERS)
        else:
            port, register = divmod(pointer, 0x10)
            if not mode & _SEQOP:
                self._pointer = (pointer + 1 if register < _OLAT
                                 else (port + 1) % self._ports * 0x10)
        if port >= self._ports:
            return _REGISTERS, 0
        return register, 0 if register == _IOCON else 8 * port

    def write(self, message: bytes) -> None:
        registers = self._registers
        self._pointer = message[0] if message else self._pointer
        for byte in message[1:]:
            register, bit = self._next()
            register = _OLAT if register == _GPIO else register
            if register < _REGISTERS:
                registers[register] = registers[register] & ~(0xff << bit) | byte << bit
                self._panel.drive(registers[_OLAT], ~registers[_IODIR])

    def _pins(self, bit: int) -> int:
        inputs, levels = self._registers[_IODIR], self._panel.sense(0xffff)
        if (self._panel.wiring.buttons & inputs) >> bit:
            for name in self._panel.buttons():
                levels &= ~(1 << _BUTTONS.index(name))
        return (levels ^ self._registers[_IPOL]) & inputs | self._registers[_OLAT] & ~inputs

    def read(self, count: int) -> bytes:
        answer = bytearray()
        for _ in range(count):
            register, bit = self._next()
            if register == _GPIO:
                answer.append(self._pins(bit) >> bit & 0xff)
            else:
                answer.append(self._registers[register] >> bit & 0xff
                              if register < _REGISTERS else 0)
        return bytes(answer)


Expander = Pcf8574 | Mcp230xx


def expander(panel: Panel) -> Expander:
    return Pcf8574(panel) if panel.wiring.chip == "pcf8574" else Mcp230xx(panel)
