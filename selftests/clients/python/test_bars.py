# SPDX-License-Identifier: GPL-2.0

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

    def test_mistakes_change_nothing(self):
        lcd = self.open()
        self.refuses(TypeError, "value is a number, not '5'", lcd.bar, "5")
        self.refuses(ValueError, "finite number, not nan", lcd.chart, [50, float("nan")])
        self.refuses(ValueError, "less than high", lcd.bar, 5, low=100)
        self.refuses(ValueError, "width is 1 to 6, not 7", lcd.bar, 50, 0, 10, width=7)
        self.refuses(ValueError, "height is 1 to 1, not 2", lcd.chart, [50], 1, height=2)
        self.refuses(ValueError, "values is 0 to 16, not 17", lcd.chart, [50] * 17)
        self.shows()
