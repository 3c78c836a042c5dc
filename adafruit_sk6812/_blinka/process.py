# SPDX-License-Identifier: MIT
"""The owner of the process's state: its claims and senders, and what happens when it ends."""

from __future__ import annotations

import atexit
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from .._lock import LOCK, locked
from .claims import Claims

RESET_S = 300e-6

_SIGNALS = signal.valid_signals()
_ENDINGS = signal.SIGTERM, signal.SIGHUP


class Sender:
    """Hardware that goes on sending a frame after the call that started it has returned."""

    gpios = range(0)  # On a Pi 5, those that its last frame went to.
    frame_s = 0.0  # How long that frame takes.
    free_at = 0.0  # When it will have gone out and latched.

    def busy_for(self, seconds: float) -> None:
        """Note that a frame of that length has just begun."""
        self.frame_s, self.free_at = seconds, time.monotonic() + seconds + RESET_S

    def sleep_until(self, seconds_left: float) -> None:
        """Sleep until the last frame has that long to go. Other threads run meanwhile."""
        time.sleep(max(0, self.free_at - seconds_left - time.monotonic()))

    def wait_until_nearly_free(self) -> None:
        """Sleep through most of the last frame. A tenth is left, for making the next."""
        self.sleep_until(self.frame_s / 10 + RESET_S)

    def wait(self) -> None:
        """Return once no frame is going out."""
        while time.monotonic() < self.free_at:  # A signal handler may send another meanwhile.
            self.sleep_until(0)

    def finish(self) -> None:
        """Do all that must be done before the process ends. A later frame must still work."""
        self.wait()


@contextmanager
def signals_held() -> Iterator[None]:
    """Keep signals from interrupting this thread's call to the kernel."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, _SIGNALS)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Process:
    """All that a Pi's strips share. Hold the lock to use it."""

    def __init__(self) -> None:
        self.claims = Claims()
        self.senders: list[Sender] = []  # Oldest first.
        self._is_exiting = False
        self._hooked_pid: int | None = None
        self._signals_given_up = False
        atexit.register(self._at_exit)
        os.register_at_fork(after_in_child=self._give_up_the_signals)

    def add(self, sender: Sender) -> None:
        """Let that sender's last frame end before the process does."""
        self.senders.append(sender)

    def remove(self, sender: Sender) -> None:
        """Forget a sender that has closed."""
        self.senders.remove(sender)

    def clear_the_way(self, sender: Sender | None, gpios: range) -> None:
        """Let any other sender's frame on these pins end."""
        for other in list(self.senders):
            if other is not sender and set(other.gpios) & set(gpios):
                other.wait()

    def starts_a_frame(self, send: Callable) -> Callable:
        """Wrap a function whose last argument is a frame, so that no exit cuts that frame short."""

        @locked
        def send_in_time(*arguments: bytearray) -> None:
            if self._is_exiting and threading.current_thread().daemon and any(arguments[-1]):
                return  # The thread may be ended mid-frame, so it may only turn its LEDs off.
            self._follow_a_fork()
            try:
                send(*arguments)
            finally:
                if self._is_exiting:  # An exit handler has shown a strip, and ours has run already.
                    self._finish()

        return send_in_time

    def _follow_a_fork(self) -> None:
        """Hook into this process's end, in the ways that a child does not inherit."""
        # multiprocessing ends a worker without calling atexit, and has a hook of its own. With a
        # priority below 0, that is called after it has waited for the process's children.
        hooks = sys.modules.get("multiprocessing.util")
        if hooks and self._hooked_pid != os.getpid():
            self._hooked_pid = os.getpid()
            hooks.Finalize(None, self._finish, exitpriority=-1)
        if self._signals_given_up:
            self.handle_termination()

    def handle_termination(self) -> None:
        """Handle the signals that would end the process mid-frame, unless the program does."""
        if threading.current_thread() is threading.main_thread():
            self._signals_given_up = False
            for number in _ENDINGS:
                if signal.getsignal(number) == signal.SIG_DFL:
                    signal.signal(number, self._terminate)

    def _give_up_the_signals(self) -> None:
        """Drop our handlers in a child of fork, until it sends. They would delay its end."""
        for number in _ENDINGS:
            if signal.getsignal(number) == self._terminate:
                signal.signal(number, signal.SIG_DFL)
                self._signals_given_up = True

    def _terminate(self, number: int, _: object) -> None:
        """Let the frames end, and then let the signal end the process."""
        with LOCK.turn():  # So that no other thread starts a frame.
            try:
                self._finish()
            finally:
                signal.signal(number, signal.SIG_DFL)
                signal.pthread_sigmask(signal.SIG_UNBLOCK, [number])
                signal.raise_signal(number)

    def _at_exit(self) -> None:
        """Finish, unless multiprocessing has children to wait for. Its hook will then do that."""
        if self._hooked_pid != os.getpid() or not sys.modules["multiprocessing"].active_children():
            self._finish()

    @locked
    def _finish(self) -> None:
        """Have each sender finish, even if another fails."""
        self._is_exiting = True
        with ExitStack() as stack:
            for sender in self.senders:
                stack.callback(sender.finish)


PROCESS = Process()
