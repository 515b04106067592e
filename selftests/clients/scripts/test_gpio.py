# SPDX-License-Identifier: GPL-2.0
"""A model's pins are GPIO 0 to 7 for DB0 to DB7, and then RS, R/W, E1, E2 and the light."""

import subprocess

import member
import rig

# No real RPi.GPIO works in the guest. This one notes each call.
NOTING = """
BOARD, BCM, OUT, IN, LOW, RISING, PUD_UP, VERSION = 10, 11, 0, 1, 0, 31, 22, 'own'
calls = []
def __getattr__(name):
    if name.startswith('_'):
        raise AttributeError(name)
    return lambda *args, **keys: calls.append((name, *args, *keys.values())) or 'answer'
"""


class Header(member.Test):
    def test_four_wires_where_the_real_module_refuses_the_board(self):
        self.start(flags=rig.LED_GPIO | member.LED_ACTIVE_LOW | member.RW_WIRED)
        self.begin("import RPi.GPIO as GPIO; GPIO.setmode(GPIO.BOARD); GPIO.setup(21, GPIO.OUT)\n"
                   "lcd = Wires(GPIO, 24, 19, [7, 29, 31, 26]).start(PAIRED); lcd.text('board')",
                   real=True)
        self.shows("board")
        for level in 1, 0:
            self.do(f"GPIO.setup(32, GPIO.OUT); GPIO.output(32, {level})")
            self.assertEqual(self.model.look().backlight, not level)

        self.assertEqual(self.do("""
GPIO.setup(lcd.data, GPIO.IN); GPIO.output([24, 21], [0, 1]); answer = []
for _ in range(2):
    GPIO.output(19, 1); answer += [GPIO.input(pin) for pin in lcd.data[::-1]]; GPIO.output(19, 0)
GPIO.output(21, 0)"""), [0, 0, 0, 0, 0, 1, 0, 1])

        self.do("GPIO.cleanup(); GPIO.setmode(GPIO.BCM)\n"
                "Wires(GPIO, 8, 10, [4, 5, 6, 7]).text('bcm', 0x40)")
        self.shows("board", "bcm")
        self.assertEqual(self.model.look().backlight, 1)
        self.assertRegex(self.do("try: GPIO.setup(17, GPIO.IN)\n"
                                 "except OSError as error: answer = str(error)"),
                         "pin 17, which is not a display's, needs the real RPi.GPIO.*only be run")
        self.ends_quietly()

    def test_eight_wires_two_enables_and_other_pins(self):
        self.start(40, 4, bits=8, flags=member.LED_PWM)
        self.write("RPi/GPIO.py", NOTING)
        self.begin("from RPi import GPIO; GPIO.setwarnings(False); GPIO.setmode(GPIO.BCM)\n"
                   "top, bottom = (EightWires(GPIO, 8, e, [*range(8)]).start() for e in (10, 11))\n"
                   "top.text('one'); bottom.text('three'); top.text('two', 0x40)\n"
                   "bottom.text('four', 0x40); bottom.command(0x1c); top.command(0x0e)")
        self.shows("one", "two", " three", " four")
        self.assertEqual(self.model.look().cursor, (1, 3))
        self.do("top.command(0x01); light = GPIO.PWM(12, 100); light.start(20)")
        self.shows("", "", " three", " four")
        self.assertEqual(self.model.look().backlight, 51)

        self.assertEqual(self.do("answer = GPIO.VERSION, GPIO.calls"), ("own", []))
        self.assertEqual(self.do("""
GPIO.setup([8, 17], GPIO.OUT); GPIO.setup(22, GPIO.IN, pull_up_down=GPIO.PUD_UP)
GPIO.output((17, 8), (1, 0)); GPIO.add_event_detect(22, GPIO.RISING); GPIO.PWM(17, 50)
answer = GPIO.input(22), GPIO.calls; GPIO.cleanup([8, 17]); GPIO.cleanup()"""), ("answer", [
            ("setwarnings", False), ("setmode", 11), ("setup", 17, 0), ("setup", 22, 1, 22),
            ("output", 17, 1), ("add_event_detect", 22, 31), ("PWM", 17, 50), ("input", 22),
            ("cleanup", [17]), ("cleanup",)]))
        self.ends_quietly()

    def test_a_fade_on_a_board_that_adafruits_library_does_not_know(self):
        self.start(flags=member.LED_PWM)
        self.write("Adafruit_GPIO/Platform.py",
                   "UNKNOWN, RASPBERRY_PI = 0, 1\ndef platform_detect(): return UNKNOWN")
        self.assertEqual(self.begin("import Adafruit_GPIO.Platform as Platform, RPi.GPIO as GPIO\n"
                                    "answer = Platform.platform_detect()"), 1)
        self.do("GPIO.setmode(GPIO.BCM); light = GPIO.PWM(12, 100); light.start(100)")
        self.assertIn(None, self.history("for duty in *range(100, 0, -20), 0, 0, 0, 50:\n"
                                         "    light.ChangeDutyCycle(duty); time.sleep(0.015)"))
        self.ends_quietly()

    def test_pins_and_levels_of_any_iterable(self):
        self.start()
        self.begin("""
import RPi.GPIO as GPIO
class Mapped(Wires):
    def strobe(self, rs, value):
        GPIO.output([self.rs, *self.data], map(int, f"{rs}" + f"{value:04b}"[::-1]))
        GPIO.output(self.enable, 1); GPIO.output(self.enable, 0)
GPIO.setmode(GPIO.BCM); lcd = Mapped(GPIO, 8, 10, [4, 5, 6, 7]).start(); lcd.text('map')""")
        self.shows("map")
        self.do("GPIO.setup(range(4, 8), GPIO.OUT)\n"
                "Wires(GPIO, 8, 10, range(4, 8)).text(' range'); GPIO.cleanup(iter([8, 10]))")
        self.shows("map range")
        self.ends_quietly()

    def test_gpiozero(self):
        self.start()
        # gpiozero asks which board this is.
        board = self.write("cpuinfo", "Revision : c03111\n")
        subprocess.run(["mount", "--bind", board, "/proc/cpuinfo"], check=True)
        self.addCleanup(subprocess.run, ["umount", "/proc/cpuinfo"], check=True)
        source = member.WITH_LIBRARIES + """
import gpiozero, styles
rs, enable, *data = map(gpiozero.OutputDevice, (8, 10, 4, 5, 6, 7))
class Zero(styles.Lcd):
    def strobe(self, level, nibble):
        rs.value = level
        for bit, pin in enumerate(data):
            pin.value = nibble >> bit & 1
        enable.on(); enable.off()
Zero().start().text('gpiozero')"""
        self.assertEqual(self.outcome(source, GPIOZERO_PIN_FACTORY="rpigpio"), (0, "", ""))
        self.shows("gpiozero")
        errors = self.outcome(source, GPIOZERO_PIN_FACTORY="lgpio")[2]
        self.assertEqual(errors.split("\n  ")[-2:], [
            "The script imports gpiozero, which reaches a display's pins only with "
            "GPIOZERO_PIN_FACTORY=rpigpio in the environment.",
            "/dev/lcd0 is on GPIO 4 5 6 7 (data), 10 (enable), 8 (rs), 12 (backlight).\n"])
        self.assertNotIn("The script imports", errors.rpartition("The script imports gpiozero")[0])
