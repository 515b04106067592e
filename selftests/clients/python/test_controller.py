# SPDX-License-Identifier: GPL-2.0
"""The controller that textlcd.run shares with the stand-ins, when two draw at once."""

import sys
import threading

import rig
from textlcd._controller import Controller


def draw(controller, row, text):
    with controller.whole():
        controller.move(row, 0)
        for char in text:
            controller.put(char)


def interrupted(work, handler, at):
    """Runs the handler as a signal would, before that line of the controller. Says if it ran."""
    def trace(frame, event, _):
        nonlocal at
        at -= event == "line"
        if event == "line" and at == 0:
            handler()
        return trace if frame.f_code.co_filename.endswith("_controller.py") else None

    sys.settrace(trace)
    try:
        work()
    finally:
        sys.settrace(None)
    return at <= 0


class Together(rig.Test):
    def test_a_handler_draws_before_each_line(self):
        controller = Controller(self.start().path)
        at = 1
        while interrupted(lambda: draw(controller, 0, "ab"), lambda: draw(controller, 1, "c"), at):
            with self.subTest(at):
                self.shows("ab", "c")
            controller.clear()
            at += 1
        self.assertGreater(at, 50)

    def test_text_does_not_come_back_after_a_handler_has_cleared(self):
        controller = Controller(self.start().path)
        at = 1
        while controller.put("a") or interrupted(controller.flush, controller.clear, at):
            with self.subTest(at):
                self.shows()
            at += 1
        self.assertGreater(at, 10)

    def test_threads_take_turns(self):
        controller = Controller(self.start().path)
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1e-5)
        wrong = []

        def work(row, text):
            for _ in range(20):
                draw(controller, row, text)
                wrong.extend(filter(text.__ne__, controller.display.read()[row:][:1]))

        threads = [threading.Thread(target=work, args=(row, str(row) * 16)) for row in (0, 1)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(wrong, [])
        self.shows("0" * 16, "1" * 16)
