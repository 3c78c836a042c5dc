# SPDX-License-Identifier: MIT
"""Everything wired to the virtual board: routes writes to strips, and ends the run on time."""

from __future__ import annotations

import re
import threading
import weakref
from collections.abc import Callable
from typing import Any

from adafruit_sk6812 import MINI_HS, SK6812, Variant
from adafruit_sk6812._cpython.for_tools import runs_of

from ..hosts import PIO_NS, pin_frame_s
from . import callers
from .clock import RealClock, VirtualClock
from .presses import Presses
from .strip import Stretch, Strip, Wiring


class Stop(BaseException):
    """Unwinds the program when the run is over."""


def _is_for_sk6812(pixels: Any, data: bytes) -> bool:
    """Whether an SPI write is meant as a waveform, and not for a DotStar or a screen, say."""
    if pixels is not None:  # A waveform takes at least two bits for each of a pixel's.
        return "P" not in pixels.byteorder and len(data) >= 2 * pixels.bpp * len(pixels)
    if callers.driver():
        return False
    pulses = re.findall("1+", f"{int.from_bytes(data, 'big'):b}")
    return len(pulses) >= 24 and len(set(pulses)) <= 2  # A pixel or more, of zeros and ones.


def _declared(pixels: Any, size: int) -> Wiring:
    """What the program says is on the wire. Only SK6812 can name a part."""
    if isinstance(pixels, SK6812):
        return tuple(Stretch(run.part, run.order, run.pixels) for run in runs_of(pixels))
    if pixels is not None and "P" not in pixels.byteorder:
        return (Stretch(MINI_HS, pixels.byteorder, len(pixels)),)
    return (Stretch(MINI_HS, MINI_HS.pixel_order, size // 3),)


def _between(wiring: Wiring, start: int, stop: int) -> Wiring:
    """The wiring of pixels ``start`` to ``stop``."""
    kept = []
    for stretch in wiring:
        pixels = min(stop, stretch.pixels) - max(start, 0)
        if pixels > 0:
            kept.append(stretch._replace(pixels=pixels))
        start, stop = start - stretch.pixels, stop - stretch.pixels
    return tuple(kept)


class Bench:
    def __init__(
        self,
        part: Variant | None,
        frames: int | None,
        seconds: float | None,
        virtual: bool,
        presses: Presses,
    ) -> None:
        self.strips: dict[str, Strip] = {}
        self.listeners: list[Callable[[Strip], None]] = []
        self.clock = VirtualClock(self._check_time) if virtual else RealClock()
        self.stopped: str | None = None  # Why, once the run is over.
        self.seconds = 0.0  # How long it lasted, once it is over.
        self.last_frame_at = 0.0
        self.frame_limit, self.time_limit = frames, seconds
        self.presses = presses
        self.stand_ins: dict[str, str] = {}  # Those that the program used, and what each does.
        self.missing_devices: list[str] = []
        self.peak_ma = self.peak_worst_ma = 0.0  # Of all strips at one moment.
        self._part = part
        self._awaited: weakref.WeakSet[Any] = weakref.WeakSet()  # Made, but not yet shown.
        self._lock = threading.RLock()

    def expect(self) -> None:
        """Note a strip that is being made, so that --frames waits for it too."""
        pixels = callers.pixels()
        if pixels is not None:
            self._awaited.add(pixels)

    def write_pin(self, name: str, data: bytes) -> None:
        pixels, seconds = callers.pixels(), pin_frame_s(len(data))
        wiring = _declared(pixels, len(data))
        self._write(pixels, {name: wiring}, lambda strip: strip.take_bytes(data), seconds)

    def write_spi(self, name: str, data: bytes, hz: float) -> bool:
        """Return whether a strip got it. Once one is on a pin, it gets all that is sent there."""
        pixels, seconds = callers.pixels(), len(data) * 8 / hz
        if name not in self.strips and not _is_for_sk6812(pixels, data):
            if pixels is not None:
                self._awaited.discard(pixels)
            self.clock.spend(seconds)
            return False
        wiring = _declared(pixels, len(data) // 8)
        self._write(pixels, {name: wiring}, lambda strip: strip.take_spi(data, hz), seconds)
        return True

    def write_strands(self, strands: dict[str, bytes]) -> None:
        """A frame of SK6812_PIO, which goes out in the background."""
        pixels = callers.pixels()
        whole = _declared(pixels, sum(map(len, strands.values())))
        each = sum(stretch.pixels for stretch in whole) // len(strands)
        wirings = {
            name: _between(whole, i * each, (i + 1) * each) for i, name in enumerate(strands)
        }
        self._write(pixels, wirings, lambda strip: strip.take_bytes(strands[strip.name], PIO_NS), 0)

    def _write(
        self, pixels: Any, wirings: dict[str, Wiring], feed: Callable[[Strip], None], seconds: float
    ) -> None:
        """One frame, on each of these pins at once."""
        with self._lock:
            if self.stopped:  # The program's clean-up is not part of the run.
                return
            if any(self._is_done(self.strips[name]) for name in wirings if name in self.strips):
                self._finish("frames")
            strips = [self._strip(name, wiring) for name, wiring in wirings.items()]
            for strip in strips:
                feed(strip)
            every = self.strips.values()
            self.peak_ma = max(self.peak_ma, sum(strip.current_ma for strip in every))
            self.peak_worst_ma = max(self.peak_worst_ma, sum(strip.worst_ma for strip in every))
            if pixels is not None:
                self._awaited.discard(pixels)
            self.last_frame_at = self.clock.now()
            for strip in strips:
                for listener in self.listeners:
                    listener(strip)
            self.clock.spend(seconds)
            if not self._awaited and all(map(self._is_done, self.strips.values())):
                self._finish("frames")

    def _is_done(self, strip: Strip) -> bool:
        return strip.frames == self.frame_limit

    def _strip(self, name: str, wiring: Wiring) -> Strip:
        if self._part:
            pixels = sum(stretch.pixels for stretch in wiring)
            wiring = (Stretch(self._part, self._part.pixel_order, pixels),)
        if name not in self.strips:
            new = Strip(name, wiring)
            self.strips = {**self.strips, name: new}  # Another thread reads it.
            self.peak_ma += new.current_ma  # It was there, dark, at every earlier moment.
            self.peak_worst_ma += new.worst_ma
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
