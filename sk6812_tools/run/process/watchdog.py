# SPDX-License-Identifier: MIT
"""A thread beside the program, which ends a run that would not end itself."""

from __future__ import annotations

import _thread
import threading
from collections.abc import Callable
from typing import NoReturn

from ..clock.clock import real_monotonic
from ..leds.bench import Bench
from .interrupts import Interrupts

_TICK_S = 1 / 30
GRACE_S = 1.0  # How long a program may take to answer Ctrl-C, and then to unwind.


class Watchdog:
    """It uses only ``_thread``, as the program's ``threading`` may be on the virtual clock."""

    def __init__(
        self,
        bench: Bench,
        interrupts: Interrupts,
        each_tick: Callable[[], None],
        abandon: Callable[[], NoReturn],
    ) -> None:
        self._bench, self._interrupts = bench, interrupts
        self._each_tick, self._abandon = each_tick, abandon
        self._program_runs, self._watching = _thread.allocate_lock(), _thread.allocate_lock()

    def start(self) -> None:
        self._program_runs.acquire()
        self._watching.acquire()
        _thread.start_new_thread(self._watch, ())

    def finish(self) -> None:
        """This never returns if the program has been abandoned."""
        self._program_runs.release()
        self._watching.acquire()

    def _watch(self) -> None:
        try:
            while not self._program_runs.acquire(timeout=_TICK_S):
                if self._must_end():
                    self._end()
                    break
                self._each_tick()
        finally:
            self._watching.release()

    def _must_end(self) -> bool:
        bench, came_at = self._bench, self._interrupts.came_at
        if came_at and real_monotonic() - came_at > GRACE_S:
            bench.stop("interrupted")
            return True
        if bench.out_of_time():
            bench.stop("seconds")
        return bench.stopped not in (None, "finished", "error")  # Those two still run atexit.

    def _end(self) -> None:
        if threading.main_thread().ident not in self._bench.clock.unwinding:
            self._interrupts.nudge()
        if not self._program_runs.acquire(timeout=GRACE_S):
            self._abandon()  # A bare `except:` in a loop swallows anything.
