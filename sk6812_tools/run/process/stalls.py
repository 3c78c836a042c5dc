# SPDX-License-Identifier: MIT
"""Telling a program that gets nowhere from one on a busy computer."""

from __future__ import annotations

from time import process_time, thread_time

from ..clock.clock import VirtualClock, real_monotonic
from ..leds.bench import Bench

PATIENCE_S = 10  # How long a program may work, or wait for the real world, with nothing to show.
_BLOCKED_S = 0.3  # With no CPU time used for this long, a thread waits for the real world.
_LEAST_CPU_S = 0.002
_LEAST_PROGRESS_S = 0.1


def _programs_cpu_s() -> float:
    return process_time() - thread_time()


class Stalls:
    """Counts the program's effort: its CPU time, and real time while it uses none."""

    def __init__(self, bench: Bench, clock: VirtualClock) -> None:
        self._bench, self._clock = bench, clock
        self._checked_at, self._cpu_s, self._ns = real_monotonic(), 0.0, clock.ns
        self._effort_s = self._progress_at = 0.0
        self._writes = 0

    def check(self, held_up: bool) -> None:
        """``held_up`` says that the program waits for whoever reads our output."""
        passed = real_monotonic() - self._checked_at
        if passed < _BLOCKED_S:
            return
        cpu_s, clock = _programs_cpu_s(), self._clock
        used, moved = cpu_s - self._cpu_s, clock.ns != self._ns
        self._checked_at, self._cpu_s, self._ns = real_monotonic(), cpu_s, clock.ns
        if held_up:
            return
        is_blocked = used < _LEAST_CPU_S * (1 + clock.threads_waiting())
        if is_blocked and not moved:
            clock.go_on_without()
        self._effort_s += passed if is_blocked else used
        self._judge()

    def _judge(self) -> None:
        bench, now = self._bench, self._clock.now()
        nears_the_end = bench.time_limit and now - self._progress_at >= _LEAST_PROGRESS_S
        if bench.writes != self._writes or nears_the_end:
            self._writes, self._progress_at, self._effort_s = bench.writes, now, 0
        elif self._effort_s > PATIENCE_S:
            bench.stop("stalled" if bench.time_limit else "idle")
