# SPDX-License-Identifier: GPL-2.0

import concurrent.futures
import glob
import os
import subprocess
import time
import unittest.mock

import rig
from textlcd import Display

# From the plate's pin 0 on
NAMES = ("select", "right", "down", "up", "left")
# The guest has no group input.
MEMBER = 1000
# A press does not count this soon after the device was opened.
SETTLING_S = 0.05


class Plate(rig.Test):
    def setUp(self):
        subprocess.run(["modprobe", "evdev"], check=True)
        self.lcd = Display(self.start(kind=rig.PLATE, flags=0).path)
        self.addCleanup(self.lcd.close)
        self.node, = glob.glob("/dev/input/event*")

    def hold(self, *names):
        self.model.rig("fault", type=rig.BUTTONS,
                       value=sum(1 << NAMES.index(name) for name in names))

    def is_held(self, *names):
        self.hold(*names)
        self.eventually(lambda: self.lcd.buttons == set(names))

    def test_the_first_look_is_right(self):
        for names in ("up", "select"), (), ("left",):
            self.hold(*names)
            with Display() as lcd:
                self.assertTrue(lcd.has_buttons)
                self.assertEqual(lcd.buttons, set(names))

    def test_each_press_comes_once_and_in_order(self):
        self.assertIsNone(self.lcd.wait_button(0))
        self.is_held()
        for name in NAMES:
            self.is_held(name)
        self.is_held()
        self.assertEqual([self.lcd.wait_button(0) for _ in NAMES], list(NAMES))
        self.assertIsNone(self.lcd.wait_button(0.05))
        # However slow this test is, the wait goes on with the same question.
        with unittest.mock.patch("textlcd._keys._PAUSE_S", 3600):
            self.hold("down")
            self.assertEqual(self.lcd.wait_button(60), "down")

    def test_a_button_that_is_down_already_is_no_press(self):
        self.hold("select")
        self.assertIsNone(self.lcd.menu(["Erase"], timeout=0.3))

    def test_a_menu(self):
        self.lcd.clear()
        with concurrent.futures.ThreadPoolExecutor() as threads:
            menu = threads.submit(self.lcd.menu, ["No", "Yes"], timeout=60)
            for marked, button in (0, "down"), (1, "right"):
                self.eventually(lambda: self.model.look().rows[marked].startswith(">"))
                time.sleep(SETTLING_S)
                self.hold(button)
            self.assertEqual(menu.result(), "Yes")
        self.shows()

    def test_each_plate_has_its_own(self):
        second = Display(self.start(kind=rig.PLATE, flags=0).path)
        self.hold("right")
        self.assertEqual((self.lcd.buttons, second.buttons), (set(), {"right"}))

    def test_an_ordinary_user_needs_the_nodes_group(self):
        for path, group in (self.lcd.path, rig.VIDEO), (self.node, MEMBER):
            os.chown(path, 0, group)
            os.chmod(path, 0o660)
        self.hold("up")
        with rig.user(rig.VIDEO), Display() as lcd:
            lcd.print("text works")
            self.refuses(PermissionError, "usermod -aG member", getattr, lcd, "buttons")
        with rig.user(rig.VIDEO, MEMBER), Display() as lcd:
            self.assertEqual(lcd.buttons, {"up"})

    def test_mistakes(self):
        self.refuses(ValueError, "timeout is 0 to", self.lcd.wait_button, -1)
        self.refuses(TypeError, "timeout is a number", self.lcd.wait_button, "1")
        self.lcd.close()
        self.refuses(ValueError, "closed", self.lcd.wait_button)

        plain = Display(self.start().path)
        self.assertFalse(plain.has_buttons)
        self.refuses(OSError, "lcd1 has no buttons", getattr, plain, "buttons")
        self.refuses(OSError, "lcd1 has no buttons", plain.wait_button)

    def test_a_plate_that_goes(self):
        self.is_held()
        self.lcd.wait_button(0)
        self.model.unplug()
        self.refuses(OSError, "lcd0 is gone", getattr, self.lcd, "buttons")
        self.refuses(OSError, "lcd0 is gone", self.lcd.wait_button)
