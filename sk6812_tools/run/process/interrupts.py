# SPDX-License-Identifier: MIT
"""Ctrl-C and SIGTERM, and the nudge that tells the main thread that the run is over."""

from __future__ import annotations

import _thread
import os
import signal
import sys
import threading
from collections.abc import Callable
from typing import Any

from ...shared.terminal import INTERRUPTED
from ..clock.clock import real_monotonic
from ..leds.bench import Bench
from ..patcher import Patcher

_REAL_SIGNAL = signal.signal


def _raise_ctrl_c() -> None:
    raise KeyboardInterrupt


class Interrupts:
    """The program may handle either signal, but the watchdog then gives it only a moment."""

    def __init__(self, bench: Bench) -> None:
        self.came_at: float | None = None
        self._bench = bench
        self._handlers: dict[int, Any] = {  # The program's
            signal.SIGINT: signal.default_int_handler,
            signal.SIGTERM: signal.SIG_DFL,
        }
        self._nudged = self._is_patched = self._program_runs = False

    def take_over(self) -> Callable[[], None]:
        """Handle both signals from now on. Return the function that gives them back."""
        before = {number: _REAL_SIGNAL(number, self._handle) for number in self._handlers}

        def give_back() -> None:
            for number, handler in before.items():
                _REAL_SIGNAL(number, handler)

        return give_back

    def install(self, patcher: Patcher) -> None:
        def set_handler(number: int, handler: Any) -> Any:
            if number not in self._handlers:
                return _REAL_SIGNAL(number, handler)
            before, self._handlers[number] = self._handlers[number], handler
            return before

        if hasattr(signal, "setitimer"):  # The program's alarm must not go off in the summary.
            patcher.callback(signal.setitimer, signal.ITIMER_REAL, 0)
        patcher.set(signal, "signal", set_handler)
        patcher.set(self, "_is_patched", True)

    def let_through(self) -> None:
        """From now on, a signal may raise an error in the main thread."""
        self._program_runs = True

    def hold_back(self) -> None:
        self._program_runs = False

    def nudge(self) -> None:
        self._nudged = True
        if hasattr(signal, "pthread_kill"):  # Unlike interrupt_main, this ends a sleep.
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
        else:
            _thread.interrupt_main()

    def _handle(self, number: int, frame: object) -> None:
        if self._nudged:
            self._nudged = False
            if self._program_runs:
                self._bench.clock.unwind()
            return
        if not self._is_patched:  # The summary or the GIF is being written.
            os._exit(INTERRUPTED)
        is_repeated = self.came_at is not None
        if not is_repeated:
            self.came_at = real_monotonic()
        handler = self._handlers[number]
        program_can_answer = self._program_runs and callable(handler) and not self._bench.stopped
        if is_repeated or not program_can_answer:
            self._bench.stop("interrupted")
        elif handler is not signal.default_int_handler:
            handler(number, frame)
        else:
            self._ctrl_c()

    def _ctrl_c(self) -> None:
        events = sys.modules.get("asyncio.events")
        loop = events._get_running_loop() if hasattr(events, "_get_running_loop") else None  # type: ignore[union-attr]
        if loop:  # An error in the middle of asyncio's own code would leave it in pieces.
            loop.call_soon_threadsafe(_raise_ctrl_c)
        else:
            _raise_ctrl_c()
