# SPDX-License-Identifier: GPL-2.0

import signal

import member
import rig
from textlcd import Display

NOSY = """
import atexit, sys, threading, __main__
atexit.register(print, 'at exit')
print(sys.argv, sys.path, __name__, __file__, vars(__main__) is globals(), sorted(globals()),
      __spec__, __package__, threading.active_count())
def fail():
    raise KeyboardInterrupt
fail()
"""


class Process(member.Test):
    def opening(self):
        return ("import os, signal, smbus, sys, threading, time, styles\n"
                f"lcd = styles.Backpack(smbus.SMBus({self.backpack()})).start()\n")

    def test_the_script_sees_and_ends_as_it_would_alone(self):
        status, output, errors = self.outcome(NOSY, "--help", "a b", bare=True)
        self.assertEqual(status, -signal.SIGINT)
        self.assertEqual(self.outcome(NOSY, "--help", "a b"), (status, output, errors + (
            f"textlcd.run: {self.folder}/script.py did not reach a display.\n"
            "  The script has sent nothing through smbus, smbus2, Adafruit_PureIO or RPi.GPIO.\n"
            "  There is no display; 'lcdctl doctor' says why.\n")))

    def test_threads_children_and_exit_handlers_draw(self):
        self.assertEqual(self.outcome(self.opening() + f"""
import atexit
lcd.glyph(2, {rig.BELL})
atexit.register(lcd.text, 'exit\\0', 0x48)
if not os.fork():
    lcd.text('child', 0x40); os._exit(0)
os.wait()
lcd.glyph(0, {rig.HEART}); lcd.glyph(1, {rig.BELL})
turn = threading.Lock()
def draw(at):
    time.sleep(0.02 * at)
    with turn:
        lcd.text(str(at), at)
for at in range(4):
    threading.Thread(target=draw, args=[at]).start()
sys.exit(7)"""), (7, "", ""))
        self.shows("0123", "child   exit\0")
        with Display(self.model.path) as display:
            self.assertEqual([*map(display.glyph, range(3))], [rig.HEART, None, rig.BELL])

    def test_a_signal_wakes_the_script(self):
        self.launch(self.write("script.py", self.opening() + """
signal.signal(signal.SIGTERM, lambda *_: (lcd.text('bye', 0), os._exit(3)))
lcd.text('waiting'); time.sleep(1000)"""))
        self.eventually(lambda: self.model.look().rows[0].startswith("waiting"))
        self.process.terminate()
        self.assertEqual(self.finish(), (3, "", ""))
        self.shows("byeting")

    def test_the_last_text_before_a_kill_or_another_program(self):
        opening = self.opening()
        for status, last in ((-signal.SIGTERM, "os.kill(os.getpid(), signal.SIGTERM)"),
                             (0, "os.execlp('sh', 'sh', '-c', ':')")):
            self.assertEqual(self.outcome(f"{opening}lcd.text('{last[:7]}'); {last}"),
                             (status, "", ""))
            self.shows(last[:7])

    def test_it_says_why_no_display_was_reached(self):
        bus = self.backpack()
        # The light of the second display is on a chip that is not the header's.
        with open("/sys/firmware/devicetree/base/pl061@9030000/phandle", "rb") as file:
            self.start(properties=f"backlight-gpios = <{int.from_bytes(file.read())} 5 0>;")
        self.start(kind=rig.NEWHAVEN_I2C, flags=0)
        self.write("RPi/GPIO.py", "OUT = 0\nsetwarnings = setmode = setup = lambda *a, **k: 0")
        self.launch(self.write("script.py", f"""
import os, smbus, time, RPi.GPIO as GPIO
GPIO.setmode(11); GPIO.setup([10, 25], GPIO.OUT); GPIO.output(10, 1); GPIO.output(10, 0)
for attempt in ('import gpiozero', 'import lgpio', 'open("/dev/i2c-{bus}")',
                'smbus.SMBus({bus}).write_byte(0x3f, 0)', 'os.system("i2cdetect -l >/dev/null")',
                'os.system("python3 -V >/dev/null")'):
    try: exec(attempt)
    except Exception: pass
time.sleep(11)"""))
        self.assertEqual(self.finish()[2].split("\n  "), [
            f"textlcd.run: {self.folder}/script.py has not reached a display in 10 s.",
            "The script imports gpiozero, which is not covered.",
            "The script imports lgpio, which is not covered.",
            f"The script opens /dev/i2c-{bus} itself, which is not covered.",
            "The script starts python3, which is not covered.",
            f"The script talks to 0x3f on I2C bus {bus}.",
            "The script sets up GPIO 10, 25.",
            "The script runs i2cdetect, which prints UU for a display's address; "
            "give the script that address.",
            f"/dev/lcd0 is the pcf8574 at 0x27 on I2C bus {bus}.",
            "/dev/lcd1 is on GPIO 4 5 6 7 (data), 10 (enable), 8 (rs).",
            "/dev/lcd2 is not covered: the device tree does not have it on a PCF8574, "
            "an MCP23008, an MCP23017 or the header's pins.\n"])

    def test_mistakes(self):
        source = "try:\n    exec(%r)\nexcept OSError:\n    pass" % self.opening()
        self.assertRegex(self.outcome(source, groups=())[2],
                         r"\Atextlcd.run: no permission for /dev/lcd0; join the group video.*\n\Z")
        self.launch("missing.py")
        self.assertEqual(self.finish(), (
            2, "", "textlcd.run: cannot read missing.py: No such file or directory\n"))
