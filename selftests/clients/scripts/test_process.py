# SPDX-License-Identifier: GPL-2.0

import os
import signal
import subprocess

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

    def test_the_last_text_before_a_command_that_kills_it(self):
        opening = self.opening()
        for name in "TERM", "HUP":
            self.model.say("\fa longer text")
            source = (f"{opening}lcd.text('{name}')\n"
                      f"os.system('kill -{name} $PPID; exec sleep 100 >&- 2>&-')")
            self.assertEqual(self.outcome(source), (-signal.Signals[f"SIG{name}"], "", ""))
            self.shows(name)

    def test_a_handler_that_is_set_while_text_waits_stays(self):
        self.assertEqual(self.outcome(self.opening() + """
lcd.text('text'); signal.signal(signal.SIGTERM, lambda *_: sys.exit(5))
time.sleep(0.5); os.system('kill $PPID')"""), (5, "", ""))
        self.shows("text")

    def test_a_handler_from_faulthandler_stays(self):
        status, _, errors = self.outcome(
            "import faulthandler, signal; faulthandler.register(signal.SIGTERM)\n" +
            self.opening() + "lcd.text('text'); time.sleep(0.5); signal.raise_signal(15)")
        self.assertEqual(status, 0)
        self.assertIn("most recent call first", errors)
        self.shows("text")

    def test_gevent(self):
        source = (member.WITH_LIBRARIES + "from gevent import monkey; monkey.patch_all()\n" +
                  self.opening() + "lcd.text(sys.argv[1]); time.sleep(1000)")
        for number in signal.SIGINT, signal.SIGTERM:
            self.launch(self.write("script.py", source), number.name)
            self.eventually(lambda: self.model.look().rows[0].startswith(number.name))
            self.process.send_signal(number)
            self.assertEqual(self.finish()[0], -number)

    def test_a_daemon_that_closes_all_its_files(self):
        self.start()
        log = self.write("log", "")
        os.chmod(log, 0o666)
        self.assertEqual(self.outcome(f"""
import os, time, styles, RPi.GPIO as GPIO
GPIO.setmode(GPIO.BCM); lcd = styles.Wires(GPIO, 8, 10, [4, 5, 6, 7]).start(); lcd.text('splash')
if os.fork():
    os._exit(os.waitstatus_to_exitcode(os.wait()[1]))
os.closerange(3, 100)
logs = [os.open({log!r}, os.O_RDWR | os.O_APPEND) for _ in range(8)]
lcd.command(1); lcd.text('daemon'); time.sleep(0.4)
for log in logs:
    os.write(log, b'.')
os.closerange(0, 100)
lcd.text('goes on', 0x40); time.sleep(0.4)
os._exit(sum(os.open('/dev/null', os.O_RDWR) != number for number in range(3)))"""), (0, "", ""))
        self.shows("daemon", "goes on")
        with open(log) as file:
            self.assertEqual(file.read(), "." * 8)

    def test_a_package_runs_as_it_would_alone(self):
        self.write("app/__init__.py", "import smbus, styles")
        self.write("app/__main__.py", self.opening() + "lcd.text(sys.argv[1])")
        self.write("nosy/__main__.py", NOSY.replace("__spec__,", "__spec__.name,"))
        for start in ["-m", "app"], ["-mapp"], ["app"]:
            self.launch(*start, start[0], cwd=self.folder)
            self.assertEqual(self.finish(), (0, "", ""))
            self.shows(start[0])
        for start in ["-m", "nosy", "-h"], ["nosy"], ["-m", "missing"]:
            self.launch(*start, cwd=self.folder, bare=True)
            alone = self.finish()
            self.launch(*start, cwd=self.folder)
            status, output, errors = self.finish()
            self.assertEqual((status, output, errors.partition("textlcd.run: ")[0]), alone)

    def test_another_python_gets_a_true_message(self):
        opening = self.opening()
        for method in "spawn", "forkserver":
            errors = self.outcome(f"""
import multiprocessing
if __name__ == '__main__':
    child = multiprocessing.get_context('{method}').Process(); child.start(); child.join()""")[2]
            with self.subTest(method):
                self.assertEqual(errors.split("\n  ")[1:-1], [
                    f"The script starts another Python by multiprocessing's method {method}, "
                    "which is not covered; the method fork is."])

        for first in "import os, sys", f"{opening}lcd.text('first')":
            with self.subTest(first):
                self.assertRegex(
                    self.outcome(f"{first}\nos.execlp('python3', 'python3', '-c', '')")[2],
                    r"\Atextlcd.run: \S*script.py replaces itself with python3, which is not "
                    r"covered; .*-m textlcd.run.*\n\Z")

        inner = self.write("inner.py", f"{opening}lcd.text(sys.argv[1])")
        for call in "os.execv(args[0], args)", "subprocess.run(args)":
            self.assertEqual(self.outcome(
                "import os, subprocess, sys\n"
                f"args = [sys.executable, '-m', 'textlcd.run', {inner!r}, {call[:8]!r}]; {call}"),
                (0, "", ""))
            self.shows(call[:8])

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
            "The script imports lgpio, which is not covered.",
            f"The script opens /dev/i2c-{bus} itself, which is not covered.",
            "The script starts python3, which is not covered.",
            "The script imports gpiozero, which reaches a display's pins only with "
            "GPIOZERO_PIN_FACTORY=rpigpio in the environment.",
            f"The script talks to 0x3f on I2C bus {bus}.",
            "The script sets up GPIO 10, 25.",
            "The script runs i2cdetect, which prints UU for a display's address; "
            "give the script that address.",
            f"/dev/lcd0 is the pcf8574 at 0x27 on I2C bus {bus}.",
            "/dev/lcd1 is on GPIO 4 5 6 7 (data), 10 (enable), 8 (rs).",
            "/dev/lcd2 is not covered: the device tree does not have it on a PCF8574, "
            "an MCP23008, an MCP23017 or the header's pins.\n"])

    def test_it_says_that_an_attached_display_is_not_covered(self):
        bus = self.backpack(driver=member.NO_DRIVER)
        subprocess.run(["modprobe", "textlcd-pcf8574"], check=True)
        with open(f"/sys/bus/i2c/devices/i2c-{bus}/new_device", "w") as file:
            file.write("hd44780-pcf8574 0x27")
        self.assertRegex(self.outcome("pass")[2],
                         r"\n  /dev/lcd0 is not covered: it was attached, so no device tree has "
                         r"its wiring\. Change the script .*\n\Z")

    def test_mistakes(self):
        source = "try:\n    exec(%r)\nexcept OSError:\n    pass" % self.opening()
        self.assertRegex(self.outcome(source, groups=())[2],
                         r"\Atextlcd.run: no permission for /dev/lcd0; join the group video.*\n\Z")
        self.launch("missing.py")
        self.assertEqual(self.finish(), (
            2, "", "textlcd.run: cannot read missing.py: No such file or directory\n"))
