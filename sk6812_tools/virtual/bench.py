# SPDX-License-Identifier: MIT
"""Everything wired to the virtual board: routes writes to strips, and ends the run on time."""

from __future__ import annotations

import sys
import threading
import weakref
from collections.abc import Callable
from typing import Any

from adafruit_pixelbuf import PixelBuf

from adafruit_sk6812 import MINI_HS, SK6812, Variant
from adafruit_sk6812._cpython.for_tools import runs_of

from ..hosts import pin_frame_s
from .clock import RealClock, VirtualClock
from .strip import Stretch, Strip, Wiring


class Stop(BaseException):
    """Unwinds the program when the run is over."""


def _caller() -> Any:
    """The strip object whose method is using the hardware, if there is one."""
    frame: Any = sys._getframe()
    while frame:
        if frame.f_code.co_varnames[:1] == ("self",):
            found = frame.f_locals.get("self")
            if isinstance(found, PixelBuf):
                return found
        frame = frame.f_back
    return None


def _declared(pixels: Any, size: int) -> Wiring:
    """What the program says is on the wire. Only SK6812 can name a part."""
    if isinstance(pixels, SK6812):
        return tuple(Stretch(run.part, run.order, run.pixels) for run in runs_of(pixels))
    if pixels is not None and "P" not in pixels.byteorder:
        return (Stretch(MINI_HS, pixels.byteorder, len(pixels)),)
    return (Stretch(MINI_HS, MINI_HS.pixel_order, size // 3),)


class Bench:
    def __init__(
        self, part: Variant | None, frames: int | None, seconds: float | None, virtual: bool
    ) -> None:
        self.strips: dict[str, Strip] = {}
        self.listeners: list[Callable[[Strip], None]] = []
        self.clock = VirtualClock(self._check_time) if virtual else RealClock()
        self.stopped: str | None = None  # Why, once the run is over.
        self.seconds = 0.0  # How long it lasted, once it is over.
        self.last_frame_at = 0.0
        self.frame_limit, self.time_limit = frames, seconds
        self._part = part
        self._writers: weakref.WeakSet[Any] = weakref.WeakSet()
        self._lock = threading.RLock()

    def expect(self) -> None:
        """Note a strip that is being made, so that --frames waits for it too."""
        pixels = _caller()
        if pixels is not None:
            self._writers.add(pixels)

    def write(self, name: str, data: bytes, spi_hz: float | None = None) -> None:
        with self._lock:
            if self.stopped:  # The program's clean-up is not part of the run.
                return
            strip = self.strips.get(name)
            if strip and strip.frames == self.frame_limit:
                self._finish("frames")
            strip = self._strip(name, len(data) // (8 if spi_hz else 1))
            if spi_hz:
                strip.take_spi(data, spi_hz)
            else:
                strip.take_bytes(data)
            self.last_frame_at = self.clock.now()
            for listener in self.listeners:
                listener(strip)
            self.clock.spend(len(data) * 8 / spi_hz if spi_hz else pin_frame_s(len(data)))
            done = sum(each.frames == self.frame_limit for each in self.strips.values())
            if done >= max(len(self.strips), len(self._writers)):
                self._finish("frames")

    def _strip(self, name: str, size: int) -> Strip:
        wiring = _declared(_caller(), size)
        if self._part:
            pixels = sum(stretch.pixels for stretch in wiring)
            wiring = (Stretch(self._part, self._part.pixel_order, pixels),)
        if name not in self.strips:
            self.strips = {**self.strips, name: Strip(name, wiring)}  # Another thread reads it.
        elif self.strips[name].wiring != wiring:
            self.strips[name].rewire(wiring)
        return self.strips[name]

    def out_of_time(self) -> bool:
        return self.time_limit is not None and self.clock.now() >= self.time_limit

    def _check_time(self) -> None:
        if not self.stopped and self.out_of_time():
            self._finish("seconds")

    def stop(self, reason: str) -> None:
        """End the run. The first reason stands."""
        if not self.stopped:
            now = self.last_frame_at if reason == "idle" else self.clock.now()
            self.seconds = min(now, self.time_limit or now)
            self.stopped = reason

    def _finish(self, reason: str) -> None:
        self.stop(reason)
        raise Stop
