# SPDX-License-Identifier: GPL-2.0

import os
import unittest.mock

import rig
from textlcd import Display


class Variable(rig.Test):
    def test_each_form_counts_and_an_argument_comes_first(self):
        first = self.start().path
        second = self.start(properties='label = "door";').path
        cases = ("", first), ("1", second), ("lcd1", second), ("door", second), (second, second)
        for value, path in cases:
            with self.subTest(value), unittest.mock.patch.dict(os.environ, LCDCTL_DEVICE=value):
                self.assertEqual((Display().path, Display(0).path), (path, first))
