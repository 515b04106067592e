# SPDX-License-Identifier: GPL-2.0

import contextlib
import os
import signal
import subprocess
import unittest.mock

import rig
from textlcd import Display


class Notices(rig.Test):
    def open(self, *size, **keys):
        lcd = Display(self.start(*size, **keys).path)
        lcd.clear()
        lcd.print("below")
        return lcd

    def film(self, call, *args, **keys):
        """Each glass that the call leaves while it sleeps, with its time. The clock is ours."""
        now, frames = [0], []

        def sleep(seconds):
            frames.append((round(now[0], 3), self.model.look()))
            now[0] += seconds

        clock = unittest.mock.Mock(sleep=sleep, monotonic=lambda: now[0])
        with unittest.mock.patch.multiple("textlcd._display", time=clock, _LOOK_S=60):
            call(*args, **keys)
        return frames, round(now[0], 3)

    def test_a_cover_lies_on_top_for_its_block(self):
        lcd = self.open()
        lcd.backlight = 0
        with self.assertRaises(KeyError), lcd.cover() as top:
            top.print("menu", 1)
            top.sync()
            lcd.print("newer")
            self.shows("", "menu")
            self.assertEqual((self.model.look().backlight, lcd.read()[0].strip()), (1, "newer"))
            raise KeyError
        self.shows("newer")
        self.assertEqual(self.model.look().backlight, 0)

    def test_a_child_does_not_keep_the_cover(self):
        lcd = self.open()
        with lcd.cover() as top:
            child = subprocess.Popen("cat", stdin=subprocess.PIPE, pass_fds=[top.fileno()])
        with child:
            self.shows("below")

    def test_too_many_covers(self):
        lcd = self.open()
        with contextlib.ExitStack() as covers:
            for number in range(8):
                top = covers.enter_context(lcd.cover())
                top.print(number)
            top.sync()
            self.refuses(OSError, "has 8 covers or notices already", lcd.notify, "x")
            self.shows("7")
        self.shows("below")

    def test_a_notice_is_wrapped_and_centred(self):
        lcd = self.open(20, 4)
        bell = lcd.define_glyph(2, rig.BELL)
        ((_, glass),), end = self.film(lcd.notify, f"{bell} Die Tür steht offen\x1b[2J")
        self.assertEqual([row.rstrip() for row in glass.rows],
                         ["", "  \2 Die Tür steht", "     offen?[2J", ""])
        self.assertEqual((glass.glyphs[2], end), (rig.BELL, 5))
        self.shows("below")

    def test_the_longest_line_and_a_cut_character(self):
        lcd = self.open()
        for text, row in (("Door" + " " * 4092, "Door"), (b"J\xc3\xa4ger \xc3", "Jäger"),
                          (os.fsdecode(b"T\xfcr \xc3"), "T?r")):
            ((_, glass),), _ = self.film(lcd.notify, text, 1)
            self.assertEqual(glass.rows[0].strip(), row)

    def test_ctrl_z_takes_the_cover_away(self):
        self.open()
        source = "import textlcd; textlcd.Display().notify('Door', 600)"
        with subprocess.Popen(["python3", "-c", source], process_group=0) as program:
            try:
                self.eventually(lambda: "Door" in self.model.look().rows[0])
                program.send_signal(signal.SIGTSTP)
                self.assertEqual(os.waitid(os.P_PID, program.pid, os.WSTOPPED).si_status,
                                 signal.SIGTSTP)
                self.shows("below")
                program.send_signal(signal.SIGCONT)
                self.assertEqual(program.wait(60), 0)
            finally:
                program.kill()

    def test_it_leaves_the_programs_signals_as_they_were(self):
        self.open()
        self.script("""
import faulthandler, signal, textlcd
faulthandler.register(signal.SIGTSTP)
for blocked in set(), {signal.SIGTSTP}:
    signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
    textlcd.Display().notify('Door', 0.1)
    assert signal.pthread_sigmask(signal.SIG_BLOCK, []) == blocked
assert faulthandler.unregister(signal.SIGTSTP)""")
        self.shows("below")

    def test_colour_and_flashes(self):
        lcd = self.open(kind=rig.PLATE, flags=0)
        lcd.color = 0x00ff00
        frames, end = self.film(lcd.notify, "Alarm", 2, color="red", flash=True)
        self.assertEqual([(at, glass.backlight) for at, glass in frames],
                         [(phase / 4, 1 - phase % 2) for phase in range(7)])
        self.assertEqual((frames[-1][1].color, self.model.look().color), (0xff0000, 0x00ff00))

    def test_without_a_light_the_text_flashes(self):
        frames, _ = self.film(self.open(flags=0).notify, "Alarm", 1, color=0xff0000, flash=True)
        self.assertEqual([glass.on for _, glass in frames], [1, 0, 1, 0])
        self.assertTrue(self.model.look().on)

    def test_mistakes(self):
        lcd = self.open()
        self.refuses(ValueError, "time is 0 to", lcd.notify, "x", -1)
        self.refuses(ValueError, "one of white, red", lcd.notify, "x", color="rot")
        self.refuses(ValueError, "line .* longer than 4096 characters", lcd.notify, "x" * 4097, 0)
        for text in "x" * 131073, "x\n" * 65537:
            self.refuses(ValueError, "longer than 131072 characters", lcd.notify, text, 0)
        with self.assertWarnsRegex(UserWarning, "too long to show in 0.1 seconds"):
            lcd.notify("word " * 20, 0.1)
        self.shows("below")
