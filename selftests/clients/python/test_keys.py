# SPDX-License-Identifier: GPL-2.0
"""Keys and menus, with input devices that uinput makes."""

import asyncio
import concurrent.futures
import fcntl
import glob
import os
import pathlib
import select
import shutil
import signal
import struct
import subprocess
import tempfile
import threading
import time
import tomllib
import unittest.mock

import rig
from textlcd import Display

CASES = tomllib.loads(pathlib.Path(__file__).with_name("cases.toml").read_text("utf-8"))

# From <linux/input.h> and <linux/uinput.h>
EV_KEY, EV_REL, EV_ABS, EV_LED = 1, 2, 3, 0x11
CODES = {"back": 1, "select": 28, "KEY_KP8": 72, "up": 103, "left": 105, "right": 106, "down": 108,
         "KEY_MUTE": 113}
SET_TYPE, CREATE, GET_NAME, GRAB = 0x40045564, 0x5501, 0x8040552c, 0x40044590
SET_CODE = {EV_KEY: 0x40045565, EV_REL: 0x40045566, EV_ABS: 0x40045567, EV_LED: 0x40045569}
KEYPAD = {EV_KEY: CODES.values(), EV_LED: [0]}


class Device:
    """An absolute axis goes from 0 to 23."""

    def __init__(self, events):
        self.file = open("/dev/uinput", "r+b", buffering=0)
        for kind, codes in events.items():
            fcntl.ioctl(self.file, SET_TYPE, kind)
            for code in codes:
                fcntl.ioctl(self.file, SET_CODE[kind], code)
        self.file.write(struct.pack("80s12xi1020x", b"keys", 23))
        fcntl.ioctl(self.file, CREATE)
        name = fcntl.ioctl(self.file, GET_NAME, bytes(64)).rstrip(b"\0").decode()
        event, = glob.glob(f"/sys/class/input/{name}/event*")
        self.path = f"/dev/input/{os.path.basename(event)}"

    def send(self, kind, code, *values):
        self.file.write(b"".join(struct.pack("2L2Hi2L2Hi", 0, 0, kind, code, value, 0, 0, 0, 0, 0)
                                 for value in values))

    def tap(self, *names):
        for name in names:
            self.send(EV_KEY, CODES[name], 1, 0)

    def is_grabbed(self):
        with open(self.path, "rb") as node:
            try:
                fcntl.ioctl(node, GRAB, 1)
            except OSError:
                return True
        return False


class WithKeys(rig.Test):
    def setUp(self):
        subprocess.run(["modprobe", "-a", "evdev", "uinput"], check=True)
        self.pad = self.device(KEYPAD)

    def device(self, events):
        device = Device(events)
        self.addCleanup(device.file.close)
        return device

    def open(self, *size, input=None, **keys):
        lcd = Display(self.start(*size, **keys).path, input=input or self.pad.path)
        self.addCleanup(lcd.close)
        lcd.clear()
        lcd.print("below")
        return lcd

    def meanwhile(self, call, *args, **keys):
        """Runs the call in a thread, and gives its future."""
        future = concurrent.futures.Future()

        def run():
            try:
                future.set_result(call(*args, **keys))
            except Exception as error:
                future.set_exception(error)

        threading.Thread(target=run, daemon=True).start()
        return future

    def program(self, *words):
        program = self.enterContext(
            subprocess.Popen(words, stdout=subprocess.PIPE, text=True, process_group=0))
        self.addCleanup(program.kill)
        return program

    def comes(self, *rows):
        rows = [row.ljust(self.model.cols) for row in rows]
        try:
            self.eventually(lambda: self.model.look().rows == rows)
        except AssertionError:
            self.shows(*rows)
            raise

    def kept(self, lcd):
        return list(iter(lambda: lcd.wait_button(0), None))

    def pause(self, seconds):
        """Sets how long after a wait the next one is a new question."""
        self.enterContext(unittest.mock.patch("textlcd._keys._PAUSE_S", seconds))


class Keys(WithKeys):
    def test_several_devices_come_in_the_order_of_time(self):
        knob, dial = self.device({EV_REL: [0]}), self.device({EV_ABS: [0]})
        lcd = self.open(input=[dial.path, knob.path, self.pad.path, pathlib.Path(knob.path)])
        self.assertEqual((lcd.has_buttons, self.kept(lcd)), (True, []))
        self.pad.tap("KEY_MUTE")
        knob.send(EV_REL, 0, 1, -1)
        self.pad.tap("back")
        dial.send(EV_ABS, 0, 1, 0, 23, 0)
        self.pad.tap("KEY_KP8")
        self.assertEqual(self.kept(lcd),
                         ["KEY_MUTE", "down", "up", "back", "down", "up", "up", "down", "up"])

        self.pad.send(EV_LED, 0, 1)
        self.pad.send(EV_KEY, CODES["KEY_KP8"], 1, 2)
        self.assertEqual((lcd.buttons, self.kept(lcd)), ({"KEY_KP8"}, ["KEY_KP8"]))

    def test_only_a_new_question_drops_presses(self):
        lcd = self.open()
        self.kept(lcd)
        self.pause(3600)
        self.pad.tap("up", "down")
        self.assertEqual([lcd.wait_button(60), lcd.wait_button()], ["up", "down"])
        self.pause(0)
        self.pad.tap("left", "select", "right")
        self.assertEqual([lcd.wait_button(0), lcd.wait_button(0.01)], ["left", None])

    def test_a_loop_with_short_waits_keeps_its_presses(self):
        lcd = self.open()
        self.kept(lcd)
        self.pad.tap("up")
        time.sleep(1.1)
        self.assertEqual(lcd.wait_button(1), "up")

    def test_a_held_arrow_repeats_if_asked(self):
        lcd = self.open()
        self.kept(lcd)
        self.pause(3600)
        self.pad.send(EV_KEY, CODES["up"], 1)
        start = time.monotonic()
        self.assertEqual([lcd.wait_button(60, repeat=True) for _ in range(3)], ["up"] * 3)
        self.assertGreaterEqual(time.monotonic() - start, 0.45 + 0.12)
        self.assertIsNone(lcd.wait_button(0.2))
        self.pad.send(EV_KEY, CODES["up"], 0)
        self.assertIsNone(lcd.wait_button(0.2, repeat=True))
        self.pad.send(EV_KEY, CODES["select"], 1)
        self.assertEqual([lcd.wait_button(0.5, repeat=True) for _ in "12"], ["select", None])

    def test_select_and_close(self):
        lcd = self.open()
        files = [lcd.buttons_fileno()]
        lcd.print("news")
        self.pad.tap("up", "down")
        for name in "up", "down":
            self.assertEqual((select.select(files, [], [], 0)[0], lcd.wait_button(0)),
                             (files, name))
        self.assertEqual(select.select(files, [], [], 0)[0], [])
        lcd.close()
        self.assertEqual(select.select(files, [], [], 0)[0], files)

    def test_asyncio(self):
        lcd = self.open()
        self.pause(3600)

        async def main():
            with self.assertRaises(TimeoutError):
                await asyncio.wait_for(lcd.wait_button_async(), 0.01)
            loop = asyncio.get_running_loop()
            loop.call_soon(self.pad.send, EV_KEY, CODES["down"], 1)
            keys = [await lcd.wait_button_async(repeat=True) for _ in "12"]
            loop.call_later(0.05, lcd.close)
            return keys + await asyncio.gather(lcd.wait_button_async(), lcd.wait_button_async())

        self.assertEqual(asyncio.run(main()), ["down", "down", None, None])

    def test_close_wakes_a_waiter(self):
        lcd = self.open()
        with lcd.cover() as top:
            waiter = self.meanwhile(top.wait_button)
            self.eventually(lambda: top._keys._started)
            top.close()
            self.assertIsNone(waiter.result(60))

    def test_a_device_that_comes_and_goes(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        lcd = self.open(input=f"{folder}/by-id/pad")
        with self.assertWarnsRegex(UserWarning, "by-id/pad is not there"):
            files = [lcd.buttons_fileno()]
        for name in "up", "down":
            pad = self.device(KEYPAD)
            os.mkdir(f"{folder}/by-id")
            os.symlink(pad.path, f"{folder}/by-id/pad")
            self.assertEqual((select.select(files, [], [], 0)[0], self.kept(lcd)), (files, []))
            pad.tap(name)
            self.assertEqual(self.kept(lcd), [name])
            pad.file.close()
            shutil.rmtree(f"{folder}/by-id")
            self.assertEqual((self.kept(lcd), select.select(files, [], [], 0)[0]), ([], []))

    def test_a_key_reaches_only_the_screen_on_top(self):
        lcd = self.open()
        other = self.enterContext(Display(input=self.pad.path))
        self.kept(lcd), self.kept(other)
        self.pad.tap("left")
        with lcd.cover() as top:
            self.kept(top)
            self.pad.tap("up")
            self.assertEqual([self.kept(each) for each in (top, lcd, other)], [["up"], ["up"], []])
            self.assertIsNone(top.wait_button(0.01))
            self.assertFalse(self.pad.is_grabbed())
            self.pad.tap("right")
        self.pad.tap("down")
        self.assertEqual([self.kept(lcd), self.kept(other)], [["down"], ["down"]])

    def test_the_press_that_wakes_the_light_does_nothing_else(self):
        lcd = self.open()
        timeout = pathlib.Path(f"/sys/class/textlcd/{self.model.name}/backlight_timeout_ms")
        self.kept(lcd)
        timeout.write_text("1")
        self.eventually(lambda: not self.model.look().backlight)
        self.pad.tap("select")
        self.assertEqual(self.kept(lcd), [])
        timeout.write_text("3600000")
        self.pad.tap("up")
        self.assertEqual((self.kept(lcd), self.model.look().backlight), (["up"], 1))

    def test_what_is_no_input_device(self):
        lcd = self.open(input="/dev/null")
        for call in lcd.wait_button, lcd.wait_button, lambda: lcd.menu([1]):
            self.refuses(OSError, "/dev/null is not an input device", call)
        self.shows("below")


class Menus(WithKeys):
    def follow(self, case):
        for keys, *rows in case["steps"]:
            self.pad.tap(*keys.split())
            self.comes(*rows)
        self.pad.tap(case["end"])

    def test_python_and_lcdctl_follow_each_case(self):
        for case in CASES["menus"]:
            options = {name: case[name] for name in ("title", "default") if name in case}
            lcd = self.open(*case["size"])
            with self.subTest(case, by="Python"):
                menu = self.meanwhile(lcd.menu, case["items"], **options)
                self.follow(case)
                self.assertEqual(menu.result(60), case.get("answer"))
                self.shows("below")
            with self.subTest(case, by="lcdctl"):
                menu = self.program("lcdctl", "-d", lcd.path, "menu", "--input", self.pad.path,
                                    *(f"--{name}={value}" for name, value in options.items()),
                                    *case["items"])
                self.follow(case)
                self.assertEqual(menu.communicate(timeout=60)[0][:-1], case.get("answer", ""))

    def test_the_very_object_comes_back(self):
        lcd = self.open()
        self.kept(lcd)
        self.pad.tap("select")
        items = [[number] for number in range(10_000)]
        menu = self.meanwhile(lcd.menu, iter(items), title=lcd.define_glyph(1, rig.BELL) + "\x1b[J")
        self.comes("\1?[J", ">[0]")
        self.assertEqual(self.model.look().glyphs[1], rig.BELL)
        self.pad.tap("up", "select")
        self.assertIs(menu.result(60), items[-1])
        self.assertEqual(self.kept(lcd), [])

    def test_a_held_key_stops_at_the_end_and_a_long_item_scrolls(self):
        lcd = self.open(8, 1)
        menu = self.meanwhile(lcd.menu, ["a", "b", "c", "0123456789"])
        self.comes(">a")
        self.pad.send(EV_KEY, CODES["down"], 1)
        self.eventually(lambda: self.model.look().rows[0] in (">1234567", ">2345678", ">3456789"))
        self.pad.tap("right")
        self.assertEqual(menu.result(60), "0123456789")

    def test_a_menu_at_rest_does_not_wake_up(self):
        self.open()
        menu = self.program("python3", "-c", "import textlcd\n"
                            f"print(textlcd.Display(input='{self.pad.path}').menu([1, 2]))")
        self.comes(">1", " 2")
        status = pathlib.Path(f"/proc/{menu.pid}/status")

        def rests():
            before = status.read_text().partition("voluntary")[2]
            time.sleep(1.5)
            return before and status.read_text().partition("voluntary")[2] == before

        self.eventually(rests)

        # Ctrl-Z gives the screen and the keys back, and the menu goes on where it was.
        self.pad.tap("down")
        self.comes(" 1", ">2")
        self.assertTrue(self.pad.is_grabbed())
        menu.send_signal(signal.SIGTSTP)
        self.assertEqual(os.waitid(os.P_PID, menu.pid, os.WSTOPPED).si_status, signal.SIGTSTP)
        self.shows("below")
        self.assertFalse(self.pad.is_grabbed())
        menu.send_signal(signal.SIGCONT)
        self.comes(" 1", ">2")
        self.pad.tap("select")
        self.assertEqual(menu.communicate(timeout=60)[0], "2\n")

    def test_menus_of_both_kinds_stack(self):
        lcd = self.open()
        first = self.meanwhile(lcd.menu, ["a", "b"])
        self.comes(">a", " b")
        second = self.program("lcdctl", "menu", "--input", self.pad.path, "c", "d")
        self.comes(">c", " d")
        third = self.meanwhile(lcd.menu, ["e", "f"])
        # A key that comes before the old holder has let go of the device is lost.
        self.comes(">e", " f")
        self.eventually(lambda: lcd._menus[-1]._devices[self.pad.path]._grabbed)
        for one, two, answer in (("e", "f", lambda: third.result(60)),
                                 ("c", "d", lambda: second.communicate(timeout=60)[0].strip()),
                                 ("a", "b", lambda: first.result(60))):
            self.comes(f">{one}", f" {two}")
            self.pad.tap("down")
            self.comes(f" {one}", f">{two}")
            self.pad.tap("select")
            self.assertEqual(answer(), two)
        self.shows("below")

    def test_the_other_ends_of_a_menu(self):
        lcd = self.open()
        self.assertIsNone(lcd.menu([1], timeout=0.1))
        with (open(self.pad.path, "rb") as node,
              unittest.mock.patch("textlcd._keys._GRAB_LIMIT_S", 0.05)):
            fcntl.ioctl(node, GRAB, 1)
            self.refuses(OSError, "another program has taken /dev/input/", lcd.menu, [1])
        menu = self.meanwhile(lcd.menu, [1])
        self.comes(">1", "")
        lcd.close()
        self.assertIsNone(menu.result(60))
        self.shows("below")

        menu = self.meanwhile(Display(input=self.pad.path).menu, [2])
        self.comes(">2", "")
        self.model.unplug()
        self.refuses(OSError, "lcd0 is gone", menu.result, 60)

    def test_mistakes(self):
        lcd = self.open()
        self.refuses(ValueError, "has no items", lcd.menu, ["", " \t"])
        self.refuses(ValueError, "at most 100000 items", lcd.menu, range(10**9))
        self.refuses(TypeError, "not the one text 'Yes'", lcd.menu, "Yes")
        self.refuses(ValueError, "timeout is 0 to", lcd.menu, [1], timeout=-1)
        self.refuses(OSError, r"no buttons.*Display\(input=", Display().menu, [1])
        self.shows("below")
