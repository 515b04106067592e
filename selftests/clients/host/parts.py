# SPDX-License-Identifier: GPL-2.0
"""The cases of parts.sh. A mock stands where a display or a real module would be."""

import errno
import struct
import subprocess
import sys
import types
import unittest
from unittest.mock import Mock, call, patch

from textlcd import _checks, _errors, _expander, _find, _gpio, _panel, _report, _smbus, _wiring
from textlcd._keys import Key
from textlcd._menu import Menu
from textlcd._wiring import Wiring

PINS = {"data-pins": (4, 5, 6, 7), "enable-pins": (2,), "rs-pin": (0,), "backlight-pin": (3,)}


def report():
    return _report.Report("script", [])


class Mistakes(unittest.TestCase):
    def test_each_error_has_its_words(self):
        for number, words in ((errno.EINVAL, "refuses that"), (errno.EOPNOTSUPP, "refuses that"),
                              (errno.ENOTTY, "older"), (errno.EIO, "the bus failed")):
            with self.assertRaisesRegex(OSError, rf"\[Errno {number}\].*{words}"):
                with _errors.explained("lcd"):
                    raise OSError(number, "cause")

    def test_only_a_group_that_may_write_is_the_cure(self):
        for group, mode, cure in (44, 0o660, "-aG g"), (44, 0o640, "sudo,"), (0, 0o660, "sudo,"):
            with (patch("os.stat", return_value=Mock(st_gid=group, st_mode=mode)),
                  patch("grp.getgrgid", return_value=Mock(gr_name="g"))):
                self.assertIn(cure, _errors._permission_cure("lcd"))

    def test_a_time_on_both_sides_of_its_limits(self):
        self.assertEqual([_checks.duration("t", time) for time in (0, 2e6)], [0, 2e6])
        for time in -0.001, 2_000_001, float("inf"):
            self.assertRaises(ValueError, _checks.duration, "t", time)


class Menus(unittest.TestCase):
    def film(self, menu, most):
        """Each first row with the time at which it comes, until the menu rests."""
        frames, now = [], 0
        while now < float("inf") and len(frames) < most:
            (row, *_), due = menu.draw(now + 0.001)
            if not frames or frames[-1][1] != row:
                frames.append((round(now, 2), row))
            now = due
        return frames

    def test_a_long_item_rests_before_each_round(self):
        frames = self.film(Menu(["12345"], "", 0, 5, 1, 0), 10)
        self.assertEqual(frames, [(0, ">1234"), (1.4, ">2345"), (1.75, ">345 "), (2.1, ">45  "),
                                  (2.45, ">5   "), (2.8, ">   1"), (3.15, ">  12"), (3.5, "> 123"),
                                  (3.85, ">1234"), (5.25, ">2345")])

    def test_a_long_title_goes_round_once(self):
        for rows, last in (2, "1234"), (1, ">a  "):
            frames = self.film(Menu(["a"], "12345", 0, 4, rows, 0), 20)
            self.assertEqual((len(frames), frames[-1]), (9, (3.85, last)))

    def test_on_one_row_the_title_comes_first(self):
        frames = self.film(Menu(["a"], "Off?", 0, 4, 1, 0), 9)
        self.assertEqual(frames, [(0, "Off?"), (1.5, ">a  ")])
        menu = Menu(["a"], "Off?", 0, 4, 1, 0)
        for key, is_chosen in ((Key("select"), False), (Key("right", True), False),
                               (Key("right"), True)):
            menu.press(key, 0)
            self.assertEqual((menu.draw(0)[0], menu.is_chosen), ([">a  "], is_chosen))


class Finding(unittest.TestCase):
    def nodes(self, *nodes):
        return patch.object(_find, "nodes", lambda: [_find.Node(*node) for node in nodes])

    def test_a_second_node_of_one_display_is_no_rival(self):
        with self.nodes(("/dev/lcd0", 5, "0", ""), ("/dev/lcd1", 2, "a", ""),
                        ("/dev/lcd2", 2, "a", ""), ("/dev/lcd3", -1, "", ""),
                        ("/dev/lcd4", -1, "", "")):
            self.assertEqual([_find.by_choice(which)[-1] for which in ("0", "a", 2, 5, "b")],
                             [*"01203"])

    def test_an_address_is_only_the_end_of_an_i2c_port(self):
        with self.nodes(("a", 0, "", "spi0.0027"), ("b", 1, "", "11-0027"), ("c", 2, "", "1-0027")):
            self.assertEqual([_find.by_address(*at) for at in ((1, 0x27), (2, 0x27), (1, 0x2))],
                             ["c", "b", None])


class Wirings(unittest.TestCase):
    def describe(self, port="", **files):
        """Numbers become cells. The chip with the phandle 1 is the header's, and 2 another."""
        def read(node, name):
            if node in chips:
                return chips[node].get(name)
            value = files.get(name.removeprefix("textlcd,").replace("-", "_"))
            return struct.pack(f">{len(value)}I", *value) if isinstance(value, tuple) else value

        chips = {"header": {"compatible": files.get("header", b""), "phandle": b"\0\0\0\1"},
                 "other": {"compatible": b"nxp,pcf8574\0", "phandle": b"\0\0\0\2"}}
        with patch.object(_wiring, "_read", read), patch("glob.glob", return_value=chips):
            return _wiring._describe(_find.Node("lcd", 0, "", port))

    def test_each_property_of_an_expander(self):
        wiring = self.describe("10-003f", compatible=b"a,b\0textlcd,hd44780-mcp23017\0",
                               data_pins=(0, 1, 2, 3), enable_pins=(4, 5), rs_pin=(6,),
                               rw_pin=(7,), backlight_pin=(8,), color_pins=(9, 10, 11),
                               backlight_active_low=b"")
        self.assertEqual((wiring.bus, wiring.address, wiring.mask(), wiring.active_low),
                         (10, 0x3f, 0xfff, 0xf00))

    def test_the_header_of_each_board_and_no_other_chip(self):
        for header in b"brcm,bcm2835-gpio\0", b"brcm,bcm2711-gpio\0", b"raspberrypi,rp1-gpio\0":
            wiring = self.describe(header=header, data_gpios=(1, 4, 6, 1, 5, 1))
            self.assertEqual((wiring.chip, wiring.active_low), ("gpio", 1 << 5))
        self.assertEqual(self.describe(data_gpios=(1, 4, 0), rs_gpios=(2, 5, 0)).chip, "")

    def test_each_channel_of_a_pwm(self):
        for name, pwm, pins, low in ((b"backlight\0contrast\0", (9, 1, 100, 1), (13,), 1 << 13),
                                     (b"backlight\0", (9, 0, 100), (12,), 0),
                                     (b"contrast\0", (9, 0, 100, 1), (), 0)):
            wiring = self.describe(data_gpios=(1, 4, 0), pwm_names=name, pwms=pwm)
            self.assertEqual((wiring.pins["backlight-pin"], wiring.active_low), (pins, low))


class Expanders(unittest.TestCase):
    def chip(self, name, buttons=0):
        self.panel = Mock(wiring=Wiring("", name, buttons=buttons), sense=lambda levels: levels)
        return _expander.expander(self.panel)

    def ask(self, chip, register, count=1):
        chip.write(bytes([register]))
        return chip.read(count).hex(" ")

    def test_a_pcf8574_starts_high_and_keeps_its_last_byte(self):
        chip = self.chip("pcf8574")
        self.assertEqual(chip.read(2), b"\xff\xff")
        chip.write(b"\x01\x5a")
        self.assertEqual(chip.read(1), b"\x5a")

    def test_an_mcp23008_wraps_after_its_latch(self):
        chip = self.chip("mcp23008")
        chip.write(b"\x09\x11\x22\x0f\x03")
        self.assertEqual(self.ask(chip, 9, 4), "2c 22 0f 03")
        chip.write(b"\x10\x55")
        self.assertEqual((self.ask(chip, 0x10), self.ask(chip, 0x0b), self.ask(chip, 0)),
                         ("00", "00", "0f"))
        chip.write(b"\x05\x20")
        chip.write(b"")
        self.assertEqual(self.ask(chip, 10, 2), "22 22")

    def test_each_way_that_an_mcp23017_steps(self):
        chip = self.chip("mcp23017")
        chip.write(b"\x14\xa1\xb1\xa2\xb2")
        self.assertEqual(self.ask(chip, 0x14, 4), "a1 b1 a2 b2")

        # Both ports share IOCON.
        chip.write(b"\x0b\x20")
        self.assertEqual(self.ask(chip, 0x15, 3), "b1 a1 b1")
        chip.write(b"\x0a\x80")
        self.assertEqual((self.ask(chip, 0x0a, 2), self.ask(chip, 0x1a, 2)), ("a1 b2", "b1 a2"))

    def test_each_button_pulls_its_pin_low(self):
        chip = self.chip("mcp23017", 0x1f)
        for pin, name in enumerate(("select", "right", "down", "up", "left")):
            self.panel.buttons.return_value = {name}
            self.assertEqual(self.ask(chip, 0x12, 2), f"{0xff ^ 1 << pin:02x} ff")
        self.assertEqual(self.panel.buttons.call_count, 5)


class Buses(unittest.TestCase):
    def setUp(self):
        self.chip = Mock(read=lambda count: bytes(range(1, count + 1)))
        self.real, self.report = Mock(), report()
        self.SMBus = _smbus.smbus_names(lambda _: self.real, {(1, 0x27): self.chip},
                                        self.report)["SMBus"]

    def test_each_method_on_the_wire(self):
        for name, args, sent, answer in (
                ("write_quick", (), None, None), ("write_byte", (0x1ab, True), "ab", None),
                ("write_bytes", (b"\1\2",), "0102", None),
                ("write_byte_data", (9, -1), "09ff", None),
                ("write_word_data", (9, 0x1234), "093412", None),
                ("write_block_data", (9, [7, 8]), "09020708", None),
                ("write_i2c_block_data", (9, [7, 8]), "090708", None),
                ("read_byte", (), None, 1), ("read_bytes", (2,), None, b"\1\2"),
                ("read_byte_data", (9,), "09", 1), ("read_word_data", (9,), "09", 0x201),
                ("read_i2c_block_data", (9,), "09", [*range(1, 33)]),
                ("read_i2c_block_data", (b"\x08\x09", 2), "0809", [1, 2])):
            self.chip.write.reset_mock()
            self.assertEqual(getattr(self.SMBus(1), name)(0x27, *args), answer, name)
            self.assertEqual(self.chip.write.mock_calls,
                             [call(bytes.fromhex(sent))] if sent else [], name)
        self.real.SMBus.assert_not_called()

    def test_keywords_in_any_order(self):
        for keys in {"register": 9, "i2c_addr": 0x27}, {"cmd": 9, "addr": 0x27}:
            self.SMBus("/dev/i2c-1").write_byte_data(force=True, value=5, **keys)
        self.assertEqual(self.chip.write.mock_calls, [call(b"\x09\x05")] * 2)

    def test_the_real_bus_is_opened_and_closed_for_other_chips(self):
        self.SMBus(-1)
        self.SMBus()
        with self.SMBus(0, True) as bus:
            bus.open(1)
            bus.pec = True
            self.assertIs(bus.pec, True)
            other = Mock(addr=0x48)
            bus.i2c_rdwr(other, other)
        self.assertEqual(self.real.mock_calls, [
            call.SMBus(0, force=True), call.SMBus().close(), call.SMBus(1, force=True),
            call.SMBus().i2c_rdwr(other, other), call.SMBus().close()])
        self.assertEqual(self.report.buses, {0})

    def test_only_the_real_classes_names_are_passed_on(self):
        for name in ("fd funcs enable_pec read_block_data process_call block_process_call "
                     "address force").split():
            self.assertIs(getattr(self.SMBus(1), name), getattr(self.real.SMBus(), name))
        self.assertFalse(hasattr(self.SMBus(1), "own"))

    def test_i2cdetect_gets_only_the_displays_address_back(self):
        drivers = [f"/sys/bus/i2c/devices/1-00{at}/driver" for at in ("68", "27")]
        with (patch.object(subprocess.Popen, "communicate", lambda job: (job.output, None)),
              patch("glob.glob", return_value=drivers)):
            _smbus.mend_i2cdetect({(1, 0x27): self.chip})
            for args, output, mended in ((["i2cdetect", "-r", "-y", 1], "UU UU", "27 UU"),
                                         ("i2cdetect 1", b"\xffUU UU", b"\xff27 UU"),
                                         ("i2cdetect -y 1", "UU", "UU"),
                                         ("i2cdetect -y 2", "UU UU", "UU UU"),
                                         ("echo 1", "UU UU", "UU UU"), ("i2cdetect 1", None, None)):
                job = types.SimpleNamespace(args=args, output=output)
                self.assertEqual(subprocess.Popen.communicate(job)[0], mended)


class Header(unittest.TestCase):
    def header(self, pins, mode=11, active_low=0):
        self.panel, self.real = Mock(wiring=Wiring("", "gpio", pins, active_low)), Mock()
        gpio = _gpio.Header(lambda _: self.real, [self.panel], report())
        gpio.setmode(mode)
        return types.SimpleNamespace(**gpio.names())

    def test_each_pin_of_the_header(self):
        # From pin 1 on, in the header's order
        gpios = ("- - 2 - 3 - 4 14 - 15 17 18 27 - 22 23 - 24 10 - "
                 "9 25 11 8 - 7 0 1 5 - 6 12 13 - 19 16 26 20 - 21").split()
        for pin, number in enumerate(gpios, 1):
            self.header({"data-pins": tuple(range(28))}, 10).setup(pin, 0)
            self.assertEqual(self.panel.drive.mock_calls,
                             [] if number == "-" else [call(0, 1 << int(number))])

    def test_levels_and_directions(self):
        gpio = self.header(PINS)
        gpio.setup(0, 0, 20, 1)
        gpio.setup(2, 0, initial=1)
        gpio.setup([0, 4], 0, initial=-1)
        self.panel.drive.assert_called_with(0x05, 0x15)
        gpio.output([2, 4], 5)
        gpio.setup(2, 1)
        self.panel.drive.assert_called_with(0x15, 0x11)
        self.assertEqual((gpio.input(4), gpio.gpio_function(4), gpio.gpio_function(2)), (1, 0, 1))
        self.assertRaises(RuntimeError, gpio.output, [0, 2, 4], [0, 1])

    def test_the_mode_holds_until_a_cleanup(self):
        gpio = self.header(PINS)
        gpio.setmode(11)
        self.assertRaises(ValueError, gpio.setmode, 10)
        gpio.cleanup()
        self.assertRaises(ValueError, gpio.setmode, 12)
        self.assertIsNone(gpio.getmode())
        gpio.output(0, 1)
        gpio.setmode(10)
        gpio.output(1, 1)
        gpio.setwarnings(False)
        self.assertEqual(self.real.mock_calls, [
            call.setwarnings(True), call.output(0, 1),
            call.setwarnings(True), call.setmode(10), call.output(1, 1), call.setwarnings(False)])

    def test_what_only_the_real_module_can_do(self):
        gpio = self.header(PINS)
        for name in ("remove_event_detect", "add_event_callback", "event_detected",
                     "wait_for_edge", "gpio_function"):
            self.assertIs(getattr(gpio, name)(17), getattr(self.real, name)())
        self.assertIs(gpio.PWM(2, 50), self.real.PWM())

    def test_a_dimmer_of_either_polarity(self):
        for active_low, calls in (0, [(8, 0.25), (8, 1), (0, 0)]), (8, [(8, 0.75), (0, 0), (8, 1)]):
            pwm = self.header(PINS, active_low=active_low).PWM(3, 100)
            pwm.start(25)
            pwm.ChangeFrequency(50)
            pwm.ChangeDutyCycle(100)
            pwm.stop()
            for duty in -1, 101:
                self.assertRaises(ValueError, pwm.start, duty)
            self.assertEqual(self.panel.dim.mock_calls, [call(*args) for args in calls])


class Lights(unittest.TestCase):
    def test_each_strength_and_colour(self):
        display = Mock(max_backlight=7)
        with (patch.object(_panel, "Chip", lambda *_: Mock(display=display)),
              patch.object(_panel, "in_background", return_value=False)):
            panel = _panel.Panel(Wiring("", "gpio", PINS | {"color-pins": (8, 9, 10)}), report())
            for lit, strength, level, color in ((0x100, 0.01, 1, 0xff0000), (0, 0, 0, 0xff0000),
                                                (0x200, 0.4, 3, 0xff00), (0x400, None, True, 0xff)):
                panel.dim(lit, strength)
                self.assertEqual((display.backlight, display.color), (level, color))

            # Another program's change stays while the script's light is the same.
            display.backlight = 5
            panel.dim(0x400, None)
            self.assertEqual(display.backlight, 5)


class Reports(unittest.TestCase):
    def told(self, *events):
        account = report()
        with patch.object(_report, "say") as say:
            for event, *args in events:
                account.audit(event, (*args, None))
            account.tell_at_end()
            account.tell_at_end()
        self.assertLess(say.call_count, 2)
        return say.call_args[0][0] if say.called else ""

    def test_each_way_around_the_stand_ins(self):
        ways = [("import", name, f"imports {name}")
                for name in ("pigpio", "gpiod", "wiringpi", "periphery", "spidev")]
        ways += [("open", path.encode(), f"opens {path} itself")
                 for path in ("/dev/gpiochip0", "/dev/gpiomem", "/dev/spidev0.0",
                              "/sys/class/gpio")]
        ways += [("subprocess.Popen", "sudo i2cset -y", "starts i2cset"),
                 ("os.posix_spawn", "i2ctransfer", "starts i2ctransfer"),
                 ("os.system", "./my-lcd.py", "starts my-lcd.py"),
                 ("os.system", "python3.11 a", "starts python3.11"),
                 ("os.exec", "/bin/sh", "replaces itself with /bin/sh"),
                 ("os.exec", "/no/python3", "has sent nothing"), ("open", 3, "has sent nothing")]
        for event, argument, words in ways:
            self.assertIn(f"The script {words}", self.told((event, argument)))

    def test_a_real_modules_work_is_not_the_scripts(self):
        account = report()
        with account.in_real_module():
            account.audit("import", ("lgpio",))
            account.audit("open", ("/dev/gpiomem",))
        account.audit("import", ("gpiozero",))
        account.buses |= {1, 0}
        with patch.dict(sys.modules, {"gpiozero.pins.rpigpio": Mock()}):
            self.assertEqual(account._reasons(), ["The script opens I2C bus 0, 1."])
            account.addresses |= {(1, at) for at in range(9)}
            self.assertEqual(account._reasons()[0].count("on I2C bus"), 8)


if __name__ == "__main__":
    unittest.main()
