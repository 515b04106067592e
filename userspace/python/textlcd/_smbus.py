# SPDX-License-Identifier: GPL-2.0
"""The class SMBus of smbus, smbus2 and Adafruit_PureIO, with the displays' addresses taken out."""

import glob
import re
import subprocess
from collections.abc import Callable, Iterable
from time import sleep
from types import ModuleType
from typing import Any, Self

from ._controller import Controller
from ._expander import Expander
from ._report import Report

Expanders = dict[tuple[object, int], Expander]

# Where each of the libraries' keywords stands among the arguments
_RANKS = {"i2c_addr": 0, "addr": 0, "register": 1, "cmd": 1}
_I2C_M_RD = 1
# A read takes this long at 100 kHz, and loops that poll the buttons have no other rest.
_READ_S = 0.0004


def _send(chip: Expander, *values: int) -> None:
    chip.write(bytes(value & 0xff for value in values))


def _ask(chip: Expander, register: int | Iterable[int], count: int) -> bytes:
    _send(chip, *([register] if isinstance(register, int) else register))
    return chip.read(count)


# What each method does on the wire. The last arguments are smbus2's "force".
_METHODS: dict[str, Callable[..., Any]] = {
    "write_quick": lambda chip, *_: None,
    "write_byte": lambda chip, value, *_: _send(chip, value),
    "write_bytes": lambda chip, data: _send(chip, *data),
    "write_byte_data": lambda chip, at, value, *_: _send(chip, at, value),
    "write_word_data": lambda chip, at, word, *_: _send(chip, at, word, word >> 8),
    "write_block_data": lambda chip, at, data, *_: _send(chip, at, len(data), *data),
    "write_i2c_block_data": lambda chip, at, data, *_: _send(chip, at, *data),
    "read_byte": lambda chip, *_: chip.read(1)[0],
    "read_bytes": lambda chip, count: chip.read(count),
    "read_byte_data": lambda chip, at, *_: _ask(chip, at, 1)[0],
    "read_word_data": lambda chip, at, *_: int.from_bytes(_ask(chip, at, 2), "little"),
    "read_i2c_block_data": lambda chip, at, count=32, *_: list(_ask(chip, at, count)),
}


def smbus_names(real: Callable[[str], ModuleType], expanders: Expanders,
                report: Report) -> dict[str, Any]:
    """real() gives the real module, or raises an error that says it is needed for that purpose."""

    class SMBus:
        """Opens the real bus only for another chip, since a display needs no permission for it."""

        __bus: object = None
        __real: Any = None
        __options: dict[str, Any] = {}

        def __init__(self, bus: int | str | None = None, *force: bool, **options: Any) -> None:
            self.__options = dict(zip(["force"], force), **options)
            if bus is not None and bus != -1:
                SMBus.open(self, bus)

        def open(self, bus: int | str) -> None:
            SMBus.close(self)
            number = re.fullmatch(r"/dev/i2c-([0-9]+)", str(bus))
            self.__bus = int(number[1]) if number else bus
            if not any(self.__bus == other for other, _ in expanders):
                # Scripts try buses until one opens.
                report.buses.add(self.__bus)
                self._textlcd_real(f"I2C bus {self.__bus}")

        def close(self) -> None:
            if self.__real:
                self.__real.close()
            self.__bus = self.__real = None

        def __enter__(self) -> Self:
            return self

        def __exit__(self, *exception: object) -> None:
            self.close()

        def _textlcd_real(self, purpose: str) -> Any:
            if not self.__real:
                with report.in_real_module():
                    bus = [] if self.__bus is None else [self.__bus]
                    self.__real = real(purpose).SMBus(*bus, **self.__options)
            return self.__real

        def _textlcd_target(self, address: int) -> tuple[Expander | None, Any]:
            """The display at that address, or else the real bus."""
            if chip := expanders.get((self.__bus, address)):
                return chip, None
            purpose = f"the chip at {address:#04x}"
            report.addresses.add((self.__bus, address))
            return None, self._textlcd_real(purpose)

        def __getattr__(self, name: str) -> Any:
            # Subclasses ask for attributes of their own, and must get an AttributeError.
            if name not in ("fd", "funcs", "enable_pec", "read_block_data", "process_call",
                            "block_process_call", "address", "force"):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return getattr(self._textlcd_real(name), name)

        @property
        def pec(self) -> Any:
            return self._textlcd_real("pec").pec

        @pec.setter
        def pec(self, on: bool) -> None:
            self._textlcd_real("pec").pec = on

        def i2c_rdwr(self, *messages: Any) -> None:
            others = []
            for message in messages:
                chip, bus = self._textlcd_target(message.addr)
                with Controller.lock:
                    if not chip:
                        others.append((bus, message))
                    elif message.flags & _I2C_M_RD:
                        for at, byte in enumerate(chip.read(message.len)):
                            message.buf[at] = byte
                    else:
                        chip.write(bytes(message))
            if others:
                others[0][0].i2c_rdwr(*(message for _, message in others))

    def method(name: str) -> Callable[..., Any]:
        def call(self: SMBus, *args: Any, **keywords: Any) -> Any:
            named = sorted(keywords.keys() - {"force"}, key=lambda key: _RANKS.get(key, 2))
            address, *rest = *args, *(keywords[key] for key in named)
            chip, bus = self._textlcd_target(address)
            if not chip:
                return getattr(bus, name)(*args, **keywords)
            if name.startswith("read"):
                sleep(_READ_S)
            with Controller.lock:
                return _METHODS[name](chip, *rest)
        return call

    for name in _METHODS:
        setattr(SMBus, name, method(name))
    return {"SMBus": SMBus}


def mend_i2cdetect(expanders: Expanders) -> None:
    """Puts the displays' addresses back in place of UU, in output that subprocess collects.

    Scripts take the first address that i2cdetect prints, and would draw on another chip.
    """
    communicate = subprocess.Popen.communicate

    def mended(self: Any, *args: Any, **keywords: Any) -> tuple[Any, Any]:
        output, errors = communicate(self, *args, **keywords)
        words = self.args if isinstance(self.args, (list, tuple)) else [self.args]
        bus = re.search(r"i2cdetect(?: +-\w+)* +([0-9]+)", " ".join(map(str, words)))
        if not bus or not output:
            return output, errors

        text = output if isinstance(output, str) else output.decode("latin-1")
        # A pipeline may have reshaped the table, but has hardly changed its order.
        drivers = sorted(glob.glob(f"/sys/bus/i2c/devices/{bus[1]}-00??/driver"))
        taken = [int(path.split("/")[-2][-2:], 16) for path in drivers]
        first, *pieces = text.split("UU")
        if len(pieces) == len(taken):
            text = first + "".join((f"{at:02x}" if (int(bus[1]), at) in expanders else "UU") + piece
                                   for at, piece in zip(taken, pieces))
        return text if isinstance(output, str) else text.encode("latin-1"), errors

    setattr(subprocess.Popen, "communicate", mended)
