# SPDX-License-Identifier: GPL-2.0

import glob
import json
import os

import member
import rig

# Each step leaves something else on the glass.
STEPS = (
    f"lcd.glyph(1, {rig.HEART}); lcd.glyph(2, {rig.BELL})\n"
    "lcd.text('I \\1\\11 21\\xdfC\\x1b[2J\\n', 0); lcd.text('x', 0x40)",
    "lcd.text('0123456789' * 5, 0x08); lcd.command(0x0f, 0xc3)",
    "lcd.command(*[0x18] * 7, 0x1c, 0x14, 0x0e)",
    "lcd.command(0x02, 0x04); lcd.text('left', 0x05); lcd.command(0x07); lcd.text('go', 0x4f)",
    f"lcd.command(0x06); lcd.glyph(1, {rig.BELL}); lcd.command(0x80, 0x08)",
    "lcd.command(0x0c, 0x04, 0x01); lcd.text('cleared')",
)


class Backpacks(member.Test):
    def glass(self):
        # The script's pause has given the driver its time, and a bare display has no node.
        glass = json.loads(self.model._run("lcdlook"))
        # Codes 8 to 15 repeat the glyphs.
        rows = [bytes(code % 8 if code < 16 else code for code in bytes.fromhex(row))
                for row in glass["rows"]]
        return glass | {"rows": rows, "cgram": glass["cgram"][16:48]}

    def test_the_glass_is_that_of_a_bare_display(self):
        displays = [("Backpack(bus)", 20, 4, rig.PCF8574),
                    ("Mcp23008(bus)", 16, 2, member.MCP23008),
                    ("Plate(bus, banked=True)", 16, 2, rig.PLATE)]
        seen = {}
        for keys in {"driver": member.NO_DRIVER}, {}:
            buses = [(self.backpack(*display[1:], **keys), self.model) for display in displays]
            self.begin("import smbus", real=bool(keys), bare=bool(keys))
            for (style, *_), (bus, self.model) in zip(displays, buses):
                self.do(f"bus = smbus.SMBus({bus}); lcd = {style}.start()", 0)
                for step in STEPS:
                    self.do(step)
                    glass = self.glass()
                    self.assertEqual(glass, seen.setdefault((style, step), glass), (style, step))
                self.assertEqual(glass["rows"][0].rstrip(), b"cleared")
            self.ends_quietly()

    def test_each_library_and_start_up_with_no_real_module(self):
        styles = {"smbus": "LONE", "smbus2": "PAIRED", "Adafruit_PureIO.smbus": "PADDED",
                  "smbus2.smbus2": "COLD"}
        buses = [(self.backpack(address=0x3f), self.model) for _ in styles]
        self.begin("from RPi.GPIO import RPI_REVISION")
        for (module, start), (bus, model) in zip(styles.items(), buses):
            self.do(f"from {module} import SMBus\n"
                    f"lcd = Backpack(SMBus({bus}), 0x3f).start({start}); lcd.text('{start}')")
        for start, (_, model) in zip(styles.values(), buses):
            self.shows(start, model=model)

        self.assertEqual(self.do("lcd.command(0xc5); at = lcd.read(0); lcd.command(0x81)\n"
                                 "answer = at, lcd.read(1), lcd.read(1), lcd.read(0)"),
                         (0x45, ord("O"), ord("L"), 3))
        self.do("lcd.bus.write_byte(i2c_addr=0x3f, value=0)")
        self.assertEqual(self.model.look().backlight, 0)

        # Ctrl-C comes in the middle of a character.
        self.do("lcd.strobe(1, 4); lcd.command(0x01); lcd.text('bye')")
        self.shows("bye")
        self.assertRegex(self.do("try: lcd.bus.read_byte(0x48)\n"
                                 "except OSError as error: answer = str(error)"),
                         "chip at 0x48 needs the real smbus2.* install python3-smbus2")
        self.ends_quietly()

    def test_reads_and_glyphs_follow_each_entry_mode_as_on_a_bare_display(self):
        # A read after a write needs a new address. Three steps from 0x41 or 0x26 leave the line.
        code = ("answer = []\n"
                "for mode in range(4, 8):\n"
                "    for address in 0x85, 0xc1, 0xa6, 0x53:\n"
                "        lcd.command(mode, address); lcd.text('\\x11\\x12\\x13')\n"
                "        answer.append(lcd.read(0)); lcd.command(address)\n"
                "        answer += [lcd.read(1) for _ in range(3)] + [lcd.read(0)]\n"
                "lcd.command(0x02, 0x06); lcd.text('\\2')")
        seen = []
        for keys in {"driver": member.NO_DRIVER}, {}:
            bus = self.backpack(**keys)
            self.begin(f"import smbus; lcd = Backpack(smbus.SMBus({bus})).start()",
                       real=bool(keys), bare=bool(keys))
            answer = self.do(code)
            seen.append((answer, self.glass()["rows"], self.model.look().glyphs[2][1:6]))
            self.ends_quietly()
        self.assertEqual(seen[0][0][:5], [2, 0x11, 0x12, 0x13, 2])
        self.assertEqual(seen[0], seen[1])

    def test_other_chips_get_the_real_modules(self):
        other, bare = self.backpack(driver=member.NO_DRIVER), self.model
        bus = self.backpack(kind=member.MCP23017)
        os.chown(f"/dev/i2c-{bus}", 0, rig.VIDEO)
        os.chmod(f"/dev/i2c-{bus}", 0o660)
        self.begin("import smbus, smbus2, subprocess", real=True)
        self.do(f"Backpack(smbus.SMBus({other})).start().text('smbus')\n"
                f"Backpack(smbus2.SMBus('/dev/i2c-{other}')).text(' and 2')")
        self.assertEqual(bare.rig("glass"), "smbus and 2")

        # The kernel's own answer for an address with no chip is ENXIO.
        self.assertEqual(self.do(f"bus = smbus2.SMBus({bus})\n"
                                 "try: bus.read_byte(0x48)\n"
                                 "except OSError as error: answer = error.errno"), 6)
        self.do("class Banked(Backpack):\n"
                "    def port(self, *values):\n"
                "        bus.i2c_rdwr(*(smbus2.i2c_msg.write(0x20, [0x14, value | 8])\n"
                "                       for value in values))\n"
                "bus.write_byte_data(0x20, register=0, value=0); Banked(bus).start().text('rdwr')")
        self.shows("rdwr")
        self.assertEqual(self.do("got = smbus2.i2c_msg.read(0x20, 2)\n"
                                 "bus.i2c_rdwr(smbus2.i2c_msg.write(0x20, [0]), got)\n"
                                 "answer = list(got)"), [0, 0xff])
        scan = f"i2cdetect -y {bus} 0x20 0x21 | grep ^20 | cut -c5-9"
        self.assertEqual(self.do(f"answer = subprocess.check_output({scan!r}, shell=True)"),
                         b"20 --\n")

        # A bus error is the driver's to repair, and another writer's cells stay.
        self.model.say("\x1b[2;12Hclock")
        self.model.rig("fault", type=rig.BUS_ERROR, value=121, arg=1)
        self.do("Banked(bus).text('!')", 2)
        self.ends_quietly()
        self.assertEqual(self.model.rig("glass").split(), ["rdwr!", "clock"])

    def test_a_script_that_tries_a_missing_module_first(self):
        bus = self.backpack()
        self.write("smbus.py", "class SMBus(int): read_byte = lambda bus, at: (int(bus), at)")
        self.assertEqual(self.begin("try: from smbus2 import SMBus\n"
                                    "except ImportError: from smbus import SMBus\n"
                                    f"Backpack(SMBus({bus})).start().text('either')\n"
                                    f"answer = SMBus({bus}).read_byte(0x48)"), (bus, 0x48))
        self.shows("either")
        self.ends_quietly()

    def test_the_plate(self):
        bus = self.backpack(kind=rig.PLATE)
        self.begin(f"import smbus; lcd = Plate(smbus.SMBus({bus})).start(); lcd.text('plate')")
        for rgb, color in ((1, 0, 0), 0xff0000), ((0, 0, 0), 0), ((0, 1, 1), 0x00ffff):
            self.do(f"lcd.color{rgb}")
            glass = self.model.look()
            self.assertEqual((glass.color, glass.backlight), (color, bool(color)))

        self.model.rig("fault", type=rig.BUTTONS, value=0x09)
        self.assertEqual(self.do("answer = lcd.buttons(), lcd.buttons()"), (0, 0))
        for node in glob.glob("/dev/input/event*"):
            os.chown(node, 0, rig.VIDEO)
            os.chmod(node, 0o660)
        for buttons in 0x09, 0x16, 0:
            self.model.rig("fault", type=rig.BUTTONS, value=buttons)
            self.eventually(lambda: self.do("answer = lcd.buttons()", 0) == buttons)

        # Polling the buttons is a pause.
        rows = self.history("lcd.text('P', 0); end = time.time() + 0.08\n"
                            "while time.time() < end: lcd.buttons(); time.sleep(0.01)\n"
                            "lcd.text('L')")
        self.assertEqual(rows, ["plate", "Plate", "PLate"])
        self.assertRegex(self.finish()[2], r"\Atextlcd.run: no permission for /dev/input/.*\n\Z")

    def test_what_blinks_and_what_does_not(self):
        bus = self.backpack()
        self.begin(f"import smbus; lcd = Backpack(smbus.SMBus({bus})).start(); lcd.text('steady')\n"
                   "lcd.delay = 0.015")
        for redraw in ("lcd.command(1); lcd.text('steady')",
                       "lcd.command(1); time.sleep(0.1); lcd.text('steady'); time.sleep(0.1)",
                       "lcd.text(' ' * 8, 0); lcd.text('steady', 0); time.sleep(0.1)",
                       "lcd.light = 0; lcd.start(); lcd.light = 8; time.sleep(0.2)\n"
                       "    lcd.text('steady'); time.sleep(0.1)",
                       "lcd.start(); lcd.text('steady')"):
            self.assertEqual(self.history(f"for _ in range(3):\n    {redraw}"), ["steady"], redraw)

        self.assertIn("", self.history("lcd.command(1); time.sleep(0.25); lcd.text('steady')"))
        self.assertIn(None, self.history("lcd.port(0); lcd.light = 0; lcd.port(0)\n"
                                         "time.sleep(0.1); lcd.light = 8; lcd.port(0)"))
        typed = self.history("lcd.delay = 0.04; lcd.command(1); lcd.text('abc')")
        self.assertEqual(typed[-3:], ["a", "ab", "abc"])

        # With no pause at all, each whole frame shows.
        self.do("lcd.delay = 0.005; lcd.command(1); lcd.text('n=0')")
        for draw in "lcd.command(1); lcd.text(f'n={n}')", "lcd.text(f'n={n}', 0)":
            self.assertEqual(self.history(f"for n in 1, 2, 3, 0: {draw}"),
                             ["n=0", "n=1", "n=2", "n=3", "n=0"])

        # A script that neither pauses nor draws over its text waits for a second at most.
        self.assertEqual(self.history("lcd.text('!'); end = time.time() + 1.2\n"
                                      "while time.time() < end: lcd.command(0x84)\n"
                                      "lcd.command(0x02, 0x18)")[:2], ["n=0", "n=0!"])
        self.ends_quietly()

    def test_a_redraw_with_sleeps_in_it(self):
        bus = self.backpack()
        self.begin(f"import smbus; lcd = Backpack(smbus.SMBus({bus})).start()")
        # The first redraw is of what an earlier run has left.
        self.model.say("n=0     steady")
        for n, (by_char, by_part) in enumerate([(0, 0.1), (0, 0.03), (0.03, 0), (0.1, 0)], 1):
            self.assertEqual(self.history(f"lcd.command(1); lcd.delay = {by_char}\n"
                                          f"lcd.text('n={n}'); time.sleep({by_part})\n"
                                          "lcd.text('     steady'); lcd.delay = 0"),
                             [f"n={n - 1}     steady", f"n={n}     steady"])
        self.assertIn("n=5", self.history("lcd.command(1); lcd.text('n=5'); time.sleep(0.25)\n"
                                          "lcd.text('steady', 8)"))
        self.ends_quietly()
