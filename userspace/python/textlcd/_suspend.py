# SPDX-License-Identifier: GPL-2.0
"""Ctrl-Z, put off until a notice or a menu has left the screen.

The signal is only blocked. A handler would replace one that Python knows nothing of, such as
that of curses.
"""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager


def held_signals() -> list[int]:
    """SIGTSTP, unless the program handles, ignores or blocks it."""
    held = (signal.getsignal(signal.SIGTSTP) == signal.SIG_DFL
            and signal.SIGTSTP not in signal.pthread_sigmask(signal.SIG_BLOCK, []))
    return [signal.SIGTSTP] if held else []


@contextmanager
def ctrl_z_held() -> Iterator[Callable[[], bool]]:
    """Gives a function that tells whether the signal waits. It takes its course afterwards."""
    signals = held_signals()
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, signals)
        yield lambda: bool(signals) and signal.SIGTSTP in signal.sigpending()
    finally:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, signals)
