# SPDX-License-Identifier: GPL-2.0
"""Signals that wait for a moment, until the glass is fit to be left.

A handler from signal.signal() would not do. Only the main thread can set one or run one, and
not while it is in a call such as RPi.GPIO's wait_for_edge(). faulthandler's handler has neither
limit, and gives way to the program's own. It notes the signal by writing to a file.
"""

import faulthandler
import os
import signal
import threading

from ._files import OwnFile


class HeldSignal:
    """Puts off a signal's default action. Each holder must watch "arrived", and then release."""

    def __init__(self, number: signal.Signals) -> None:
        self._number = number
        self._lock = threading.RLock()
        self._holders: set[object] = set()
        self._notes: OwnFile | None = None
        os.register_at_fork(before=self._lock.acquire, after_in_parent=self._lock.release,
                            after_in_child=self._forget)

    @property
    def _is_default(self) -> bool:
        return signal.getsignal(self._number) == signal.SIG_DFL

    @property
    def arrived(self) -> bool:
        with self._lock:
            return bool(self._notes and not self._notes.closed and self._notes.tell())

    def hold(self, holder: object) -> None:
        """Does nothing once the signal has arrived, so that a busy program cannot keep it off."""
        with self._lock:
            if holder in self._holders or not self._is_default or self.arrived:
                return
            self._holders.add(holder)
            if not self._notes or self._notes.closed:
                self._notes = OwnFile(os.memfd_create("textlcd"), "w")
            faulthandler.register(self._number, self._notes.fileno())

    def release(self, holder: object) -> None:
        """After the last holder, a signal that has arrived takes its course."""
        with self._lock:
            self._holders.discard(holder)
            if not self._holders and self._let_go():
                os.kill(os.getpid(), self._number)

    def _let_go(self) -> bool:
        """Returns whether the signal has arrived."""
        notes = self._notes
        if not notes:
            return False
        # A handler that the program has set meanwhile has replaced ours, and must stay.
        if self._is_default:
            faulthandler.unregister(self._number)
        arrived, self._notes = self.arrived, None
        notes.close()
        return arrived

    def _forget(self) -> None:
        """In a forked child, the holders and the notes are the parent's."""
        self._holders.clear()
        self._let_go()
        self._lock.release()


CTRL_Z = HeldSignal(signal.SIGTSTP)
KILLS = (HeldSignal(signal.SIGTERM), HeldSignal(signal.SIGHUP))
