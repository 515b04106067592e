# SPDX-License-Identifier: GPL-2.0
"""Python and lcdctl give the results in the second part of cases.toml."""

import json
import os
import pathlib
import stat
import subprocess
import tomllib
import warnings

import rig
from textlcd import Display

CASES = tomllib.loads(pathlib.Path(__file__).with_name("cases.toml").read_text("utf-8"))
# The screen below a notice. The driver would hold back a notice that leaves this cell blank.
BELOW = ["       #        ", "                "]


def lcdctl(*words, check=True):
    return subprocess.run(["lcdctl", *map(str, words)], check=check, capture_output=True, text=True)


def centred(screen):
    return [(" " * ((16 - len(row)) // 2) + row).ljust(16) for row in screen.split("/")]


class Cases(rig.Test):
    def draws_bars(self, slots, rom, heights, length):
        model = self.start(missing_slots=8 - slots, properties=f'textlcd,rom = "{rom}";')
        values = range(1, 17)
        chart = ["".join("#####" if height >= 16 - y else "     " for height in heights)
                 for y in range(16)]
        bar = [" " * 80] * 8 + [("#" * length).ljust(80)] * 8
        with Display(model.path) as lcd:
            for who, dots, draw in (
                    ("Python", chart, lambda: lcd.chart(values, high=16)),
                    ("lcdctl", chart, lambda: lcdctl("bar", "--vertical", "--max", 16, *values)),
                    ("Python", bar, lambda: lcd.bar(37, 1, high=80)),
                    ("lcdctl", bar, lambda: lcdctl("bar", "--row", 1, "--max", 80, 37))):
                lcd.clear()
                draw()
                self.assertEqual(model.dots("█" if rom == "a00" or slots else "#"), dots, who)

    def test_bars_with_few_slots(self):
        for case in CASES["slots"]:
            for slots, rom in case["displays"]:
                with self.subTest(slots=slots, rom=rom):
                    self.draws_bars(slots, rom, case["heights"], case["length"])
                self.doCleanups()

    def plays(self, notify, screens):
        """A state of under 0.1 seconds is a screen that is still being painted."""
        states = self.model.record(notify)
        self.assertEqual((states[0].rows, states[-1].rows), (BELOW, BELOW))
        shown = [state for state in states if state.seconds >= 0.1 and state.rows != BELOW]
        self.assertEqual([[row.translate(rig.A00) for row in state.rows] if state.lit else "dark"
                          for state in shown],
                         [text if text == "dark" else centred(text) for text, _ in screens])
        for state, (text, seconds) in zip(shown, screens):
            self.assertAlmostEqual(state.seconds, seconds, delta=0.04, msg=text)

    def test_the_screens_and_times_of_a_notice(self):
        lcd = Display(self.start().path)
        lcd.print("\n".join(BELOW))
        lcd.sync()
        for case in CASES["timelines"]:
            text, seconds, flash = case["text"], case.get("seconds"), case.get("flash", False)
            words = ["--for", seconds] * bool(seconds) + ["--flash"] * flash

            with self.subTest("Python", **case), warnings.catch_warnings(record=True) as said:
                warnings.simplefilter("always", UserWarning)
                self.plays(lambda: lcd.notify(text, seconds, flash=flash), case["screens"])
                self.assertEqual(bool(said), case.get("warns", False))
            with self.subTest("lcdctl", **case):
                said = []
                self.plays(lambda: said.extend(lcdctl("notify", *words, text).stderr),
                           case["screens"])
                self.assertEqual(bool(said), case.get("warns", False))

    def make_nodes(self, labels, nodes):
        """Starts a display for each label, and hides /dev under a folder with only these nodes."""
        devices = [os.stat(self.start(properties=f'label = "{label}";').path).st_rdev
                   for label in labels]
        subprocess.run(["mount", "-t", "tmpfs", "none", "/dev"], check=True)
        self.addCleanup(subprocess.run, ["umount", "-l", "/dev"], check=True)
        for name, number in nodes.items():
            os.mknod(f"/dev/{name}", stat.S_IFCHR | 0o600, devices[number])

    def test_finding_a_display(self):
        for case in CASES["finding"]:
            self.make_nodes(case["labels"], case["nodes"])
            for choice, expected in (case["finds"] | case["refuses"]).items():
                result = lcdctl("info", "--json", *["-d", choice] * bool(choice), check=False)
                with self.subTest(choice=choice, nodes=case["nodes"]):
                    if choice in case["refuses"]:
                        self.assertEqual(result.returncode, 1, "lcdctl")
                        self.assertRegex(result.stderr, expected, "lcdctl")
                        self.refuses(OSError, expected, Display, choice or None)
                        continue
                    self.assertEqual(json.loads(result.stdout)["device"], f"/dev/{expected}")
                    with Display(choice or None) as lcd:
                        self.assertEqual(lcd.path, f"/dev/{expected}", "Python")
            self.doCleanups()
