# SPDX-License-Identifier: MIT
"""A frame that is still going out: when it will be over, and the ends of a process meanwhile."""

from __future__ import annotations

import atexit
import os
import signal
import sys
import threading
import time
import weakref
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager

from .._lock import FairLock

RESET_S = 300e-6

_SENDERS: weakref.WeakKeyDictionary[Sender, None] = weakref.WeakKeyDictionary()  # Oldest first.
_LAST_ON: weakref.WeakValueDictionary[int, Sender] = weakref.WeakValueDictionary()  # By GPIO.
_SIGNALS = signal.valid_signals()
_is_exiting = False
_hooked_process: int | None = None


class Sender:
    """Hardware that goes on sending a frame after the call that started it has returned."""

    def __init__(self) -> None:
        self.lock = FairLock()
        self.free_at = 0.0  # When the last frame will have gone out and latched.
        _SENDERS[self] = None

    def busy_for(self, seconds: float) -> None:
        self.free_at = time.monotonic() + seconds + RESET_S

    def wait(self) -> None:
        """This sleeps in Python, so that other threads run."""
        left = self.free_at - time.monotonic()
        while left > 0:  # A signal handler may send another frame meanwhile.
            time.sleep(left)
            left = self.free_at - time.monotonic()

    def take_over(self, gpios: Iterable[int]) -> None:
        """Let any other sender's frame on these pins end."""
        for gpio in gpios:
            last = _LAST_ON.get(gpio, self)
            if last is not self:
                last.wait()
            _LAST_ON[gpio] = self

    def finish(self) -> None:
        """All that must be done before the process ends. A later frame must still work."""
        with self.lock.turn():
            self.wait()

    @contextmanager
    def starting_a_frame(self) -> Iterator[None]:
        """Take the lock first, by itself: Ctrl-C can keep a generator from releasing one."""
        _finish_when_a_worker_ends()
        try:
            yield
        finally:
            if _is_exiting:  # An exit handler has shown a strip, and ours has run already.
                self.finish()


def is_too_late(frames: Iterable[bytes | bytearray]) -> bool:
    """At exit, a daemon thread may be ended mid-frame. So it may only turn its LEDs off."""
    return _is_exiting and threading.current_thread().daemon and any(map(any, frames))


@contextmanager
def signals_held() -> Iterator[None]:
    """No signal interrupts this thread's calls to the kernel meanwhile."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, _SIGNALS)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def finish_when_terminated() -> None:
    """Unless the program handles these signals, they end it at once, in the middle of a frame."""
    if threading.current_thread() is threading.main_thread():
        for number in signal.SIGTERM, signal.SIGHUP:
            if signal.getsignal(number) == signal.SIG_DFL:
                signal.signal(number, _terminate)


def _terminate(number: int, _: object) -> None:
    try:
        for sender in list(_SENDERS):  # They stay locked, so that no other thread starts a frame.
            sender.lock.turn().__enter__()
        _at_exit()
    finally:
        signal.signal(number, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [number])
        signal.raise_signal(number)


def _at_exit() -> None:
    global _is_exiting
    _is_exiting = True
    with ExitStack() as stack:  # Each has its turn, even if another fails.
        for sender in list(_SENDERS):
            stack.callback(sender.finish)


def _finish_when_a_worker_ends() -> None:
    """multiprocessing ends a worker without calling atexit, and has a hook of its own."""
    global _hooked_process
    hooks = sys.modules.get("multiprocessing.util")
    if hooks and _hooked_process != os.getpid():
        _hooked_process = os.getpid()
        hooks.Finalize(None, _at_exit, exitpriority=0)


atexit.register(_at_exit)
