# SPDX-License-Identifier: GPL-2.0
"""The ways in which scripts drive an HD44780. None of this knows of textlcd."""

import time

# Start-ups, as the nibbles before the function set
LONE, PAIRED, PADDED, COLD = (3, 3, 3, 2), (3, 3, 3, 2, 2, 8), (0, 3, 0, 3, 0, 3, 0, 2), (2,)


class Lcd:
    """A subclass has strobe(rs, nibble)."""

    delay = 0.0001

    def start(self, nibbles=LONE):
        for nibble in nibbles:
            self.strobe(0, nibble)
            time.sleep(0.005)
        self.command(0x28, 0x08, 0x01, 0x06, 0x0c)
        return self

    def send(self, rs, byte):
        self.strobe(rs, byte >> 4)
        self.strobe(rs, byte & 0xf)
        time.sleep(0.003 if not rs and byte < 4 else self.delay)

    def command(self, *codes):
        for code in codes:
            self.send(0, code)

    def text(self, text, at=None):
        if at is not None:
            self.command(0x80 | at)
        for char in text:
            self.send(1, ord(char))

    def glyph(self, index, rows):
        self.command(0x40 | index << 3)
        self.text(map(chr, rows))


class Backpack(Lcd):
    def __init__(self, bus, address=0x27):
        self.bus, self.address, self.light = bus, address, 8

    def port(self, *values):
        for value in values:
            self.bus.write_byte(self.address, value | self.light)

    def strobe(self, rs, nibble):
        self.port(*(nibble << 4 | rs | enable for enable in (0, 4, 0)))

    def read(self, rs):
        byte = 0
        for _ in range(2):
            self.port(0xf2 | rs, 0xf6 | rs)
            byte = byte << 4 | self.bus.read_byte(self.address) >> 4
            self.port(0xf2 | rs)
        time.sleep(self.delay)
        return byte


class Mcp23008(Lcd):
    """All three steps of a strobe go in one transfer."""

    def __init__(self, bus):
        self.bus = bus
        bus.write_byte_data(0x20, 0x05, 0x20)
        bus.write_byte_data(0x20, 0x00, 0x00)

    def strobe(self, rs, nibble):
        self.bus.write_i2c_block_data(0x20, 0x09, [0x80 | nibble << 3 | rs << 1 | enable
                                                   for enable in (0, 4, 0)])


class Plate(Lcd):
    """With banked, each port's registers are in a block of their own."""

    def __init__(self, bus, banked=False):
        self.bus, self.blue_off = bus, 0
        self.a, self.b = (0x09, 0x19) if banked else (0x12, 0x13)
        bus.write_word_data(0x20, 0x0c, 0x001f)
        bus.write_word_data(0x20, 0x00, 0x001f)
        if banked:
            bus.write_byte_data(0x20, 0x0a, 0xa0)

    def strobe(self, rs, nibble):
        backwards = int(f"{nibble:04b}"[::-1], 2)
        for enable in 0, 0x20, 0:
            self.bus.write_byte_data(0x20, self.b, rs << 7 | enable | backwards << 1
                                     | self.blue_off)

    def color(self, red, green, blue):
        self.blue_off = not blue
        self.bus.write_byte_data(0x20, self.a, (not red) << 6 | (not green) << 7)
        self.bus.write_byte_data(0x20, self.b, self.blue_off)

    def buttons(self):
        return ~self.bus.read_byte_data(0x20, self.a) & 0x1f


class Wires(Lcd):
    def __init__(self, gpio, rs, enable, data):
        self.gpio, self.rs, self.enable, self.data = gpio, rs, enable, data
        gpio.setup([rs, enable, *data], gpio.OUT, initial=gpio.LOW)

    def strobe(self, rs, value):
        self.gpio.output(self.rs, rs)
        self.gpio.output(self.data, [value >> bit & 1 for bit in range(len(self.data))])
        self.gpio.output(self.enable, True)
        self.gpio.output(self.enable, False)


class EightWires(Wires):
    def start(self):
        self.command(0x30, 0x30, 0x30, 0x38, 0x01, 0x06, 0x0c)
        return self

    def send(self, rs, byte):
        self.strobe(rs, byte)
