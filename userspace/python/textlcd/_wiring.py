# SPDX-License-Identifier: GPL-2.0
"""How a display is wired, from its node in the device tree. See driver/probe/."""

import glob
import os
import struct
from typing import NamedTuple

from . import _find

# Each signal's pins: bits of an expander, or GPIO numbers. The keys are those of an
# expander's properties.
Pins = dict[str, tuple[int, ...]]

_LIGHTS = ("backlight-pin", "color-pins")
_GPIO_PROPERTIES = {"data-pins": "data-gpios", "enable-pins": "enable-gpios", "rs-pin": "rs-gpios",
                    "rw-pin": "rw-gpios", "backlight-pin": "backlight-gpios"}
_HEADERS = {"brcm,bcm2835-gpio", "brcm,bcm2711-gpio", "raspberrypi,rp1-gpio"}
_FIRST_PWM_GPIO = 12


class Board(NamedTuple):
    chip: str
    pins: Pins
    light_active_low: bool = False
    buttons: int = 0


# As in driver/protocol/boards.c, which a test compares with this table
BOARDS = {
    "textlcd,hd44780-pcf8574": Board("pcf8574", {
        "data-pins": (4, 5, 6, 7), "enable-pins": (2,), "rs-pin": (0,), "rw-pin": (1,),
        "backlight-pin": (3,)}),
    "textlcd,hd44780-mcp23008": Board("mcp23008", {
        "data-pins": (3, 4, 5, 6), "enable-pins": (2,), "rs-pin": (1,), "backlight-pin": (7,)}),
    "textlcd,hd44780-mcp23017": Board("mcp23017", {}),
    "adafruit,rgb-lcd-plate": Board("mcp23017", {
        "data-pins": (12, 11, 10, 9), "enable-pins": (13,), "rs-pin": (15,), "rw-pin": (14,),
        "color-pins": (6, 7, 8)}, light_active_low=True, buttons=0x1f),
}


def mask(*pins: int) -> int:
    return sum(1 << pin for pin in set(pins))


def _all(pins: Pins, *names: str) -> int:
    return mask(*(pin for name in names for pin in pins.get(name, ())))


class Wiring(NamedTuple):
    """The chip is an expander's name or "gpio". It is empty if scripts cannot reach the display."""

    path: str
    chip: str = ""
    pins: Pins = {}
    active_low: int = 0
    buttons: int = 0
    bus: int = -1
    address: int = -1
    is_attached: bool = False

    def mask(self, *names: str) -> int:
        """The pins of these signals, or of all."""
        return _all(self.pins, *(names or self.pins))

    def __str__(self) -> str:
        if self.is_attached:
            return (f"{self.path} is not covered: it was attached, so no device tree has its "
                    "wiring. Change the script to use textlcd.Display, or free the display for it "
                    "with 'sudo lcdctl detach'")
        if not self.chip:
            return (f"{self.path} is not covered: the device tree does not have it on a PCF8574, "
                    "an MCP23008, an MCP23017 or the header's pins")
        if self.chip != "gpio":
            return f"{self.path} is the {self.chip} at {self.address:#04x} on I2C bus {self.bus}"
        return f"{self.path} is on GPIO " + ", ".join(
            f"{' '.join(map(str, pins))} ({name.partition('-')[0]})"
            for name, pins in self.pins.items() if pins)


def _read(node: str, name: str) -> bytes | None:
    try:
        with open(f"{node}/{name}", "rb") as file:
            return file.read()
    except OSError:
        return None


def _cells(node: str, name: str) -> tuple[int, ...]:
    value = _read(node, name) or b""
    return struct.unpack_from(f">{len(value) // 4}I", value)


def _strings(node: str, name: str) -> list[str]:
    return (_read(node, name) or b"").decode("latin-1").split("\0")[:-1]


def complete(board: Board, given: Pins, active_low: bool) -> tuple[Pins, int]:
    """Fills in the board's usual pins as the driver does. Also returns the active-low ones."""
    pins = {name: given.get(name, ()) or board.pins.get(name, ())
            for name in ("data-pins", "enable-pins", "rs-pin")}
    pins |= {name: given[name] for name in ("rw-pin", *_LIGHTS) if given.get(name)}
    used = board.buttons | _all(pins, *pins)

    # R/W and the light yield their usual pins to another signal.
    if "rw-pin" not in pins and not _all(board.pins, "rw-pin") & used:
        pins["rw-pin"] = board.pins.get("rw-pin", ())
    if not _all(pins, *_LIGHTS) and not _all(board.pins, *_LIGHTS) & used:
        pins |= {name: board.pins.get(name, ()) for name in _LIGHTS}
        active_low |= board.light_active_low
    return pins, _all(pins, *_LIGHTS) if active_low else 0


def _on_expander(path: str, port: str, node: str, board: Board) -> Wiring:
    given = {name: _cells(node, f"textlcd,{name}") for name in (*_GPIO_PROPERTIES, "color-pins")}
    pins, low = complete(board, given, _read(node, "textlcd,backlight-active-low") is not None)
    bus, address = port.split("-")
    return Wiring(path, board.chip, pins, low, board.buttons, int(bus), int(address, 16))


def _on_header(path: str, node: str) -> Wiring:
    other_chips = {phandle for chip in glob.glob("/sys/bus/gpio/devices/*/of_node")
                   if (names := _strings(chip, "compatible")) and _HEADERS.isdisjoint(names)
                   for phandle in _cells(chip, "phandle")}
    pins, low = {}, 0
    for name, gpios in _GPIO_PROPERTIES.items():
        cells = _cells(node, gpios)
        if other_chips.isdisjoint(cells[::3]):
            pins[name] = cells[1::3]
            low |= mask(*(pin for pin, flags in zip(cells[1::3], cells[2::3]) if flags & 1))
        elif name != "backlight-pin":
            return Wiring(path)

    # The overlays have the PWM's two channels on GPIO 12 and 13.
    if not pins.get("backlight-pin") and _strings(node, "pwm-names")[:1] == ["backlight"]:
        pwm = _cells(node, "pwms")
        pins["backlight-pin"] = (_FIRST_PWM_GPIO + pwm[1],)
        low |= mask(*pins["backlight-pin"]) if pwm[3:] and pwm[3] & 1 else 0
    return Wiring(path, "gpio", pins, low) if pins["data-pins"] else Wiring(path)


def _describe(display: _find.Node) -> Wiring:
    node = f"/sys/class/textlcd/lcd{display.number}/device/of_node"
    # A container may have no sysfs, which says nothing about the device tree.
    if os.path.isdir(os.path.dirname(node)) and not os.path.isdir(node):
        return Wiring(display.path, is_attached=True)
    for name in _strings(node, "compatible"):
        if name in BOARDS:
            return _on_expander(display.path, display.port, node, BOARDS[name])
    return _on_header(display.path, node)


def wirings() -> list[Wiring]:
    return [_describe(display) for display in _find.nodes()]
