# SPDX-License-Identifier: GPL-2.0

import itertools
import subprocess

import rig
from textlcd import Display


class Bars(rig.Test):
    def open(self, *size, **keys):
        lcd = Display(self.start(*size, **keys).path)
        lcd.clear()
        return lcd

    def test_a_bar_is_right_to_the_dot(self):
        lcd = self.open(20, 4)
        for values in (51, 62, 73, 84), (-5, 0.6, 100, 1e308):
            for row, value in enumerate(values):
                lcd.bar(value, row)
            self.assertEqual(self.model.dots(), [("#" * round(min(value, 100))).ljust(100)
                                                 for value in values for _ in range(8)])

    def test_a_bar_keeps_to_its_cells(self):
        lcd = self.open()
        lcd.print("0123456789abcdef", 1)
        lcd.bar(20, 1, 4, width=8, low=-10, high=30)
        self.shows("", "0123██████  cdef")

    def test_a_chart_is_right_to_the_dot(self):
        lcd = self.open(20, 4)
        lcd.chart(range(17), 1, 2, height=2, high=16)
        columns = ["".join(column) for column in zip(*self.model.dots())]
        self.assertEqual(columns[10:95], [("#" * dots).rjust(24).ljust(32)
                                          for dots in range(17) for _ in range(5)])

    def test_each_number_of_slots_gives_the_finest_steps_here_and_in_lcdctl(self):
        # By the slots that are left for tips. ROM a02 lacks the full block, which takes one.
        steps = 8, 4, 4, 2, 2, 2, 2, 1, 1
        values = range(1, 17)
        for slots, rom in itertools.product(range(9), ("a00", "a02")):
            lcd = self.open(missing_slots=8 - slots, properties=f'textlcd,rom = "{rom}";')
            tips = max(slots - (rom == "a02"), 0)
            step = steps[tips]
            heights = [(value + step // 2) // step * step for value in values]
            chart = ["".join("#####" if height >= 16 - y else "     " for height in heights)
                     for y in range(16)]
            bar = [" " * 80] * 8 + [("#" * (37 if tips else 35)).ljust(80)] * 8
            for dots, draw, options in (
                    (chart, lambda: lcd.chart(values, high=16),
                     ["--vertical", "--max", "16", *map(str, values)]),
                    (bar, lambda: lcd.bar(37, 1, high=80), ["-r", "1", "--max", "80", "37"])):
                for drawer in draw, lambda: subprocess.run(["lcdctl", "bar", *options], check=True):
                    lcd.clear()
                    drawer()
                    self.assertEqual(self.model.dots("█" if rom == "a00" or slots else "#"), dots,
                                     (slots, rom, drawer is draw))
            lcd.close()
            self.model.unplug()

    def test_mistakes_change_nothing(self):
        lcd = self.open()
        self.refuses(TypeError, "value is a number, not '5'", lcd.bar, "5")
        self.refuses(ValueError, "finite number, not nan", lcd.chart, [50, float("nan")])
        self.refuses(ValueError, "less than high", lcd.bar, 5, low=100)
        self.refuses(ValueError, "width is 1 to 6, not 7", lcd.bar, 50, 0, 10, width=7)
        self.refuses(ValueError, "height is 1 to 1, not 2", lcd.chart, [50], 1, height=2)
        self.refuses(ValueError, "values is 0 to 16, not 17", lcd.chart, [50] * 17)
        self.shows()
