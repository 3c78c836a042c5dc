# SPDX-License-Identifier: MIT
"""The program's time: real, or virtual so that sleeping costs nothing."""

from __future__ import annotations

import selectors
import sys
import time
from collections.abc import Callable
from types import FrameType
from typing import Any

real_monotonic, real_sleep = time.monotonic, time.sleep

# What one look at the clock or an input costs, so that a loop which only polls gets somewhere.
_LOOK_NS = 100_000


def is_redrawing(frame: FrameType) -> bool:
    """Whether this is the thread that Blinka's displayio starts, which wakes every 1 ms."""
    return frame.f_globals.get("__name__") == "displayio"


class RealClock:
    """Seconds since the run began."""

    def __init__(self) -> None:
        self._start = real_monotonic()

    def now(self) -> float:
        return real_monotonic() - self._start

    def spend(self, seconds: float) -> None:
        """Take as long as the wire does, so that a program runs at its true pace."""
        real_sleep(seconds)

    def look(self) -> None:
        """That takes time by itself."""


class VirtualClock:
    """Moves only when the program sleeps, sends a frame, or reads the time or an input."""

    def __init__(self, moved: Callable[[], None]) -> None:
        self.ns = 0
        self._moved = moved

    def now(self) -> float:
        return self.ns / 1e9

    def spend(self, seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        self.ns += round(seconds * 1e9)
        self._moved()

    def look(self) -> None:
        self.ns += _LOOK_NS
        self._moved()

    def _read(self) -> int:
        self.look()
        return self.ns

    def _sleep(self, seconds: float) -> None:
        while is_redrawing(sys._getframe(1)):  # Its sleeps would run the clock out.
            real_sleep(60)
        self.spend(seconds or _LOOK_NS / 1e9)

    def install(self) -> None:
        """Take over the time module, and the wait at the heart of asyncio."""
        epoch, clock = time.time_ns(), self
        for name, start in (("monotonic", 0), ("perf_counter", 0), ("time", epoch)):
            setattr(time, name + "_ns", lambda start=start: start + self._read())
            setattr(time, name, lambda start=start: (start + self._read()) / 1e9)
        time.sleep = self._sleep  # type: ignore[assignment]

        class Selector(selectors.DefaultSelector):  # type: ignore[misc, valid-type]
            def select(self, timeout: float | None = None) -> Any:
                ready = super().select(None if timeout is None else 0)
                if timeout and not ready:
                    clock.spend(max(timeout, 0))
                return ready

        selectors.DefaultSelector = Selector  # type: ignore[misc, assignment]
