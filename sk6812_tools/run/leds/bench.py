# SPDX-License-Identifier: MIT
"""Everything wired to the virtual board: routes writes to strips, and ends the run on time."""

from __future__ import annotations

import copy
import re
import threading
import weakref
from collections.abc import Callable
from typing import Any

from adafruit_sk6812 import MINI_HS, Variant
from adafruit_sk6812._for_tools import pins_of
from adafruit_sk6812.section import Section

from ...shared.datasheets import reset_ns
from ...shared.hosts import PIO_NS, pin_frame_s
from ..clock.clock import RealClock, VirtualClock
from . import callers
from .presses import Presses
from .strip import Draw, Strip, Tally
from .wiring import Wiring, between, declared, length, soldered


def _is_for_sk6812(pixels: Any, data: bytes) -> bool:
    """Whether an SPI write is meant as a waveform, and not for a DotStar or a screen, say."""
    if pixels is not None:  # A waveform takes at least two bits for each of a pixel's.
        return "P" not in pixels.byteorder and len(data) >= 2 * pixels.bpp * len(pixels)
    if callers.driver():
        return False
    pulses = re.findall("1+", f"{int.from_bytes(data, 'big'):b}")
    return len(pulses) >= 24 and len(set(pulses)) <= 2  # A pixel or more, of zeros and ones.


def _longest_latch(data: bytes, hz: float, part: Variant) -> int:
    """The most bytes that one SPI write carries between resets. A pulse is a bit."""
    reset = "0" * (int(reset_ns(part) * hz / 1e9) + 1)
    latches = f"{int.from_bytes(data, 'big'):b}".split(reset)
    return max((latch + "0").count("10") for latch in latches) // 8


class Bench:
    def __init__(
        self,
        part: Variant | None,
        frames: int | None,
        seconds: float | None,
        virtual: bool,
        presses: Presses,
        budget_ma: float | None = None,
    ) -> None:
        self.strips: dict[str, Strip] = {}
        self.listeners: list[Callable[[Strip], None]] = []
        self.clock = VirtualClock(seconds, self.stop) if virtual else RealClock()
        self.stopped: str | None = None  # Why, once the run is over.
        self.seconds = 0.0  # How long it lasted, once it is over.
        self.last_frame_at = 0.0
        self.writes = 0
        self.frame_limit, self.time_limit = frames, seconds
        self.presses = presses
        self.stand_ins: dict[str, str] = {}  # Those that the program used, and what each does.
        self.missing_devices: list[str] = []
        self.peak = Draw()  # Of all strips at one moment.
        self.mean_ma = 0.0  # Of all strips, once the run is over.
        self._charge = 0.0  # In mA x seconds, up to the last frame.
        self.budget_ma, self.over_budget = budget_ma, Tally()
        self._part = part
        self._afterwards: Bench | None = None  # Where frames go once the run is over.
        self.unshown: list[dict[str, Any]] = []  # The pin and length of each strip never shown.
        self._made: weakref.WeakKeyDictionary[Any, dict[str, Any]] = weakref.WeakKeyDictionary()
        self._awaited: weakref.WeakSet[Any] = weakref.WeakSet()  # Those that --frames waits for.
        self._shares: dict[str, bytes] = {}  # Half a frame, by its pin, until the rest comes.
        self._lock = threading.RLock()

    def made(self, pixels: Any) -> None:
        """Note a new PixelBuf, unless it is a DotStar's, or a part of another."""
        if len(pixels) and "P" not in pixels.byteorder and not isinstance(pixels, Section):
            entry = self._made.setdefault(pixels, {"pin": None})
            entry["pixels"] = len(pixels)
            self.unshown.append(entry)

    def expect(self, pin: str) -> None:
        """Note a pin that a strip may be claiming, so that --frames waits for that strip too."""
        pixels = callers.pixels()
        if pixels is not None and "POWER" not in pin:
            self._awaited.add(pixels)
            self._made.setdefault(pixels, {})["pin"] = pin

    def write_pin(self, name: str, data: bytes) -> None:
        """A strip on two pins writes to each in turn, and the second completes its frame."""
        pixels, shares = callers.pixels(), self._shares
        pins = pins_of(pixels) or [name]
        with self._lock:
            shares[name] = data
            is_whole = all(pin in shares for pin in pins)
            frames = {pin: [shares.pop(pin)] for pin in pins if is_whole}
        if is_whole:
            size, seconds = len(data) * len(pins), pin_frame_s(len(data))
            self._write(
                pixels, pins, size, lambda strip: strip.take_frames(frames[strip.name]), seconds
            )

    def write_spi(self, name: str, data: bytes, hz: float) -> bool:
        """Return whether a strip got it. Once one is on a pin, it gets all that is sent there."""
        pixels, seconds = callers.pixels(), len(data) * 8 / hz
        if name not in self.strips and not _is_for_sk6812(pixels, data):
            if pixels is not None:
                self._awaited.discard(pixels)
            self.clock.spend(seconds)
            return False
        size = _longest_latch(data, hz, self._part or MINI_HS)
        self._write(pixels, [name], size, lambda strip: strip.take_spi(data, hz), seconds)
        return True

    def write_strands(self, strands: dict[str, list[bytes]]) -> None:
        """A frame of SK6812_PIO, or a cycle of them, which goes out in the background."""
        size = sum(len(frames[0]) for frames in strands.values())
        self._write(
            callers.pixels(),
            [*strands],
            size,
            lambda strip: strip.take_frames(strands[strip.name], PIO_NS),
            0,
        )

    def _write(
        self, pixels: Any, pins: list[str], size: int, feed: Callable[[Strip], None], seconds: float
    ) -> None:
        """One frame of ``size`` bytes, shared out between these pins."""
        with self._lock:
            if any(self._is_done(self.strips[pin]) for pin in pins if pin in self.strips):
                self.stop("frames")
            if not self.stopped or self._breaks_a_rule_at_exit(pixels, pins, size, feed):
                self._show(pixels, pins, size, feed)
        if not self.stopped:
            self.clock.spend(seconds)
        if not self._awaited and all(map(self._is_done, self.strips.values())):
            self.stop("frames")
        self.clock.unwind()

    def _breaks_a_rule_at_exit(
        self, pixels: Any, pins: list[str], size: int, feed: Callable[[Strip], None]
    ) -> bool:
        """A program's clean-up is no part of the run, unless it sends what must not pass."""
        if self.breaks_a_rule:
            return False
        if not self._afterwards:
            self._afterwards = Bench(self._part, None, None, False, self.presses, self.budget_ma)
            self._afterwards.strips = copy.deepcopy(self.strips)
        self._afterwards._show(pixels, pins, size, feed)
        if self._afterwards.over_budget.frames:  # It may have taken several frames to get there.
            self.over_budget = self._afterwards.over_budget
            self.peak = self.peak.or_more(self._afterwards.peak)
        return any(strip.breaks_a_rule for strip in self._afterwards.strips.values())

    @property
    def breaks_a_rule(self) -> bool:
        strips = self.strips.values()
        return bool(self.over_budget.frames) or any(each.breaks_a_rule for each in strips)

    def _check_the_budget(self, strip: Strip, worst_ma: float) -> None:
        if self.budget_ma is None:
            return
        self.over_budget.checked = True
        # A new strip's idle current counts in the peak from the start, and can put that over.
        worst_ma = worst_ma if self.over_budget.frames else self.peak.worst
        if worst_ma > self.budget_ma + 1e-6:  # A sum of floats is not exact.
            problem = f"with this frame on {strip.name}, the strips may draw {worst_ma:.1f} mA"
            self.over_budget.add(strip.frames, 0, problem)

    def _show(self, pixels: Any, pins: list[str], size: int, feed: Callable[[Strip], None]) -> None:
        if not self.stopped:
            now = self.clock.now()
            self._charge += self._typical_ma() * (now - self.last_frame_at)
            self.last_frame_at = now
        said = declared(pixels, size, self._part)
        per_pin = length(said) // len(pins)
        strips = []
        for i, pin in enumerate(pins):
            share = between(said, i * per_pin, (i + 1) * per_pin) or said  # It may have no pixels.
            strips.append(self._strip(pin, soldered(share, self._part)))
            feed(strips[-1])
            if self._part:
                strips[-1].compare(share, size)
        others = [strip for strip in self.strips.values() if strip not in strips]
        drawn = [strip.highest for strip in strips] + [strip.draw for strip in others]
        total = Draw(sum(each.typical for each in drawn), sum(each.worst for each in drawn))
        self.peak = self.peak.or_more(total)
        self._check_the_budget(strips[0], total.worst)
        if pixels is not None:
            self._awaited.discard(pixels)
            entry = self._made.pop(pixels, None)
            self.unshown = [other for other in self.unshown if other is not entry]
        self.writes += 1
        for strip in strips:
            for listener in self.listeners:
                listener(strip)

    def _is_done(self, strip: Strip) -> bool:
        return strip.frames == self.frame_limit

    def _strip(self, name: str, wiring: Wiring) -> Strip:
        if name not in self.strips:
            self.strips = {**self.strips, name: Strip(name)}  # Another thread reads it.
        strip = self.strips[name]
        before, count = strip.draw, len(strip.colors)
        strip.rewire(wiring)
        if len(strip.colors) > count:  # The new LEDs were there, dark, at every earlier moment.
            idle = Draw(*(max(0, now - then) for now, then in zip(strip.draw, before)))
            self.peak = Draw(self.peak.typical + idle.typical, self.peak.worst + idle.worst)
            self._charge += idle.typical * self.last_frame_at
        return strip

    def _typical_ma(self) -> float:
        return sum(strip.draw.typical for strip in self.strips.values())

    def out_of_time(self) -> bool:
        return self.time_limit is not None and self.clock.now() >= self.time_limit

    def stop(self, reason: str) -> None:
        """End the run. The first reason stands."""
        if not self.stopped:
            now = self.last_frame_at if reason == "idle" else self.clock.now()
            self.seconds = min(now, self.time_limit or now)
            charge = self._charge + self._typical_ma() * (self.seconds - self.last_frame_at)
            self.mean_ma = charge / self.seconds if self.seconds else self._typical_ma()
            self.stopped, self.clock.over = reason, True
