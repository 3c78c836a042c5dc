# SPDX-License-Identifier: MIT
"""A thread beside the program, which ends a run that would not end itself."""

from __future__ import annotations

import _thread
import dis
import signal
import sys
import threading
from collections.abc import Callable
from typing import NoReturn

from .bench import Bench, Stop
from .clock import VirtualClock, is_redrawing, real_monotonic

IDLE_S = 10  # With --frames and nobody watching, how long to wait for the next one.
_TICK_S = 1 / 30
_STALL_S = 0.5  # After this long without moving, the virtual clock follows the real one.
_GRACE_S = 1.0  # How long a program may take to unwind.


class Watchdog:
    def __init__(
        self, bench: Bench, each_tick: Callable[[], None], abandon: Callable[[], NoReturn]
    ) -> None:
        self._bench, self._each_tick, self._abandon = bench, each_tick, abandon
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._watch, daemon=True)
        self._interrupts = 0

    def start(self) -> None:
        signal.signal(signal.SIGINT, self._on_interrupt)
        signal.signal(signal.SIGTERM, lambda *args: self._bench.stop("interrupted"))
        self._thread.start()

    def finish(self) -> None:
        self._done.set()
        self._thread.join()

    def _on_interrupt(self, *args: object) -> None:
        if self._done.is_set():
            return
        if self._bench.stopped:
            raise Stop
        self._interrupts += 1
        if self._interrupts > 1:  # The program swallowed the first Ctrl-C.
            self._bench.stop("interrupted")
        raise KeyboardInterrupt

    def _watch(self) -> None:
        bench, clock = self._bench, self._bench.clock
        seen_time, seen_frame = clock.now(), bench.last_frame_at
        time_moved = frame_came = real_monotonic()
        while not bench.stopped and not self._done.wait(_TICK_S):
            self._each_tick()
            now = real_monotonic()
            if isinstance(clock, VirtualClock):
                if clock.now() != seen_time:
                    time_moved = now
                elif bench.time_limit and _does_nothing_for_ever():
                    clock.ns += round(bench.time_limit * 1e9) + 1
                elif now - time_moved > _STALL_S:
                    clock.ns += round(_TICK_S * 1e9)
                if bench.last_frame_at != seen_frame:
                    frame_came = now
                elif not bench.time_limit and now - frame_came > IDLE_S:
                    bench.stop("idle")
                seen_time, seen_frame = clock.now(), bench.last_frame_at
            if bench.out_of_time():
                bench.stop("seconds")
        if not self._done.wait(_TICK_S):
            _interrupt_main()
            if not self._done.wait(_GRACE_S):  # A bare `except:` in a loop swallows anything.
                self._abandon()


def _does_nothing_for_ever() -> bool:
    """Whether the program is in ``while True: pass``, which is how many keep their LEDs lit."""
    frames = sys._current_frames()
    frame = frames.pop(threading.main_thread().ident or 0)
    del frames[threading.get_ident()]
    if not all(is_redrawing(other) for other in frames.values()):
        return False  # Another thread may yet send a frame.
    steps = {step.offset: step for step in dis.get_instructions(frame.f_code)}
    at, visited = frame.f_lasti, set()
    while at in steps and at not in visited:
        visited.add(at)
        if steps[at].opname in ("JUMP_ABSOLUTE", "JUMP_BACKWARD"):
            at = steps[at].argval
        elif steps[at].opname in ("NOP", "EXTENDED_ARG"):
            at += 2
        else:
            return False
    return at in visited


def _interrupt_main() -> None:
    if hasattr(signal, "pthread_kill"):  # Unlike interrupt_main, this ends a sleep.
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
    else:
        _thread.interrupt_main()
