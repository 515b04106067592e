# SPDX-License-Identifier: GPL-2.0
"""A container's /dev has only the nodes that were passed in, and its sysfs has all or none."""

import os
import stat
import subprocess
import unittest.mock

import rig
from textlcd import Display, i2c_lcd_driver
from textlcd.rplcd import CharLCD


class OnlyTheSecond(rig.Test):
    def setUp(self):
        self.first = self.start(kind=rig.PCF8574, flags=0, properties='label = "hall";')
        self.start(kind=rig.PCF8574, flags=0, address=0x3f, properties='label = "door";')
        self.device = os.stat(self.model.path).st_rdev

    def mount(self, folder):
        subprocess.run(["mount", "-t", "tmpfs", "none", folder], check=True)

    def is_found(self, path, *hidden):
        self.model.say("\f")
        for folder in "/dev", *hidden:
            self.mount(folder)
        try:
            os.mknod(path, stat.S_IFCHR | 0o600, self.device)
            # Neither a node that was left behind nor a plain file is a display.
            os.mknod("/dev/lcd7", stat.S_IFCHR | 0o600, self.device + 6)
            os.mknod("/dev/lcd00")
            for which in None, "door", 1, "lcd1", os.path.basename(path):
                with Display(which) as lcd:
                    self.assertEqual(lcd.path, path)
            with unittest.mock.patch.dict(os.environ, LCDCTL_DEVICE=path):
                CharLCD("PCF8574", 0x27).close()
            i2c_lcd_driver.lcd()
            lcd = CharLCD("PCF8574", 0x3f)
            lcd.write_string("inside")
            lcd.close()
            self.refuses(FileNotFoundError, "label 'hall'" if hidden else "lcd0 has no node here",
                         Display, "hall")
            with rig.user():
                self.refuses(PermissionError, f"no permission for {path}", Display, "door")
        finally:
            subprocess.run(["umount", "-l", "/dev", *hidden], check=True)
        self.shows("inside")
        self.shows("hall", "lcd0 16x2", model=self.first)

    def test_under_its_own_name(self):
        self.is_found("/dev/lcd1")

    def test_under_the_name_of_the_first(self):
        self.is_found("/dev/lcd0")

    def test_without_sysfs(self):
        self.is_found("/dev/lcd0", "/sys")
