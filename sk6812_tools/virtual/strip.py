# SPDX-License-Identifier: MIT
"""The LEDs on one data line. They see only the wire, and keep count of what went wrong on it."""

from __future__ import annotations

from typing import Any, NamedTuple

from adafruit_sk6812 import Variant
from adafruit_sk6812._cpython.for_tools import Run, estimate

from ..chain import Chain, Fault, spi_pulses
from ..hosts import waveform_faults


class Stretch(NamedTuple):
    """Neighboring LEDs of one kind."""

    part: Variant
    order: str
    pixels: int


Wiring = tuple[Stretch, ...]
Color = tuple[int, ...]  # Red, green, blue and perhaps white


class Tally:
    """The frames that break one rule."""

    def __init__(self) -> None:
        self.checked = False
        self.frames = 0
        self.first: dict[str, Any] | None = None

    def add(self, frame: int, pixel: int, problem: str) -> None:
        self.frames += 1
        self.first = self.first or {"frame": frame, "pixel": pixel, "problem": problem}


class Strip:
    def __init__(self, name: str, wiring: Wiring) -> None:
        self.name = name
        self.frames = 0
        self.peak_ma = self.peak_worst_ma = 0.0
        self.three_color, self.timing = Tally(), Tally()
        self.rewire(wiring)

    def rewire(self, wiring: Wiring) -> None:
        """Start again with dark LEDs of this kind."""
        self.wiring = wiring
        self._runs: list[Run] = []
        leds: list[Variant] = []
        size = 0
        for part, order, count in wiring:
            self._runs.append(Run(part, order, count, size, size + count * len(order)))
            size += count * len(order)
            leds += [part] * count
        self._chain = Chain(leds, self.bpp)
        self._hold(bytes(size))

    def _hold(self, held: bytes) -> None:
        self._held = held
        self.colors = self._decode()
        frame = bytearray(held)
        self.current_ma = estimate(self._runs, frame, worst=False)
        self.worst_ma = estimate(self._runs, frame, worst=True)

    @property
    def bpp(self) -> int:
        return len(self.wiring[0].order)

    @property
    def part_names(self) -> str:
        return " + ".join(dict.fromkeys(part.name for part, _, _ in self.wiring))

    def take_bytes(self, data: bytes, waveform: tuple[int, int, int, int] | None = None) -> None:
        """A whole frame. With no ``waveform``, as from neopixel_write, its timing is ideal."""
        self._latch((data + self._held[len(data) :])[: len(self._held)])
        if waveform:
            self.timing.checked = True
            first = 0
            for part, _, count in self.wiring:
                faults = waveform_faults(part, waveform)
                if faults:
                    self.timing.add(self.frames, first, "; ".join(map(str, faults)))
                    return
                first += count

    def take_spi(self, data: bytes, hz: float) -> None:
        """One SPI write. It must hold its own reset, as the next write may follow at once."""
        self.timing.checked = True
        lead_ns = (len(data) - len(data.lstrip(b"\0"))) * 8e9 / hz
        pulses = list(spi_pulses(data, hz, after_ns=lead_ns))
        short = None
        last_high, last_low = pulses[-1] if pulses else (0, float("inf"))
        if last_low <= self._chain.reset_ns:
            short = Fault("reset", last_low, self._chain.reset_ns)
            pulses[-1] = (last_high, float("inf"))  # Show the colors all the same.
        latches = self._chain.feed(pulses)
        faults = [fault for latch in latches for fault in latch.faults]
        if short:
            faults.append((0, short))
        self._latch(latches[-1].held if latches else self._held)
        if faults:
            problems = dict.fromkeys(str(fault) for _, fault in faults)
            first_pixel, _ = faults[0]
            self.timing.add(self.frames, first_pixel, "; ".join(problems))

    def _latch(self, held: bytes) -> None:
        self._hold(held)
        self.frames += 1
        self.peak_ma = max(self.peak_ma, self.current_ma)
        self.peak_worst_ma = max(self.peak_worst_ma, self.worst_ma)
        self._check_three_colors()

    def _decode(self) -> list[Color]:
        colors: list[Color] = []
        for run in self._runs:
            starts = (run.start + run.order.index(letter) for letter in "RGBW"[: self.bpp])
            colors += zip(*(self._held[at : run.stop : self.bpp] for at in starts))
        return colors

    def _check_three_colors(self) -> None:
        first = 0
        for part, _, count in self.wiring:
            most = int(255 * part.three_color_cap)
            self.three_color.checked |= most < 255
            for pixel in range(first, first + count) if most < 255 else ():
                color = self.colors[pixel]
                if max(color) > most and len(color) - color.count(0) >= 3:
                    problem = f"{color} has three colors lit, so none may be above {most}"
                    self.three_color.add(self.frames, pixel, problem)
                    return
            first += count
