# SPDX-License-Identifier: MIT
"""The LEDs on one data line. They see only the wire, and keep count of what went wrong on it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from adafruit_sk6812 import Variant
from adafruit_sk6812._for_tools import Run, estimate

from ...shared.chain import Chain, Fault, spi_pulses
from ...shared.hosts import waveform_faults
from .wiring import Wiring, between, length

Color = tuple[int, ...]  # Red, green, blue and perhaps white
Light = tuple[float, ...]


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)


class Draw(NamedTuple):
    """A current, in mA."""

    typical: float = 0.0
    worst: float = 0.0

    def or_more(self, other: Draw) -> Draw:
        return Draw(*map(max, self, other))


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
    def __init__(self, name: str) -> None:
        self.name = name
        self.frames = 0
        self.wiring: Wiring = ()
        self.colors: list[Color] = []
        self.light: Sequence[Light] = []  # The same, but for dithering not rounded.
        # Now, at its highest during the last write, and at its highest ever.
        self.draw = self.highest = self.peak = Draw()
        self.three_color, self.timing, self.pixel_size = Tally(), Tally(), Tally()
        self.order_mismatch: str | None = None
        self._held = b""

    def rewire(self, wiring: Wiring) -> None:
        """Take these to be the first LEDs. Any further ones are still there, as they were."""
        if self.wiring and len(wiring[0].order) == self.bpp:
            wiring += between(self.wiring, length(wiring), length(self.wiring))
        else:
            self._held = b""
        if wiring == self.wiring:
            return
        self.wiring = wiring
        self._runs: list[Run] = []
        self._leds: list[Variant] = []
        size = 0
        for part, order, count in wiring:
            self._runs.append(Run(part, order, count, size, size + count * len(order)))
            size += count * len(order)
            self._leds += [part] * count
        self._hold(self._held.ljust(size, b"\0"))

    def _hold(self, held: bytes) -> None:
        self._held = held
        self.light = self.colors = self._decode()
        frame = bytearray(held)
        self.draw = Draw(
            estimate(self._runs, frame, worst=False), estimate(self._runs, frame, worst=True)
        )

    def compare(self, said: Wiring, size: int) -> None:
        """Check a frame of ``size`` bytes, which was meant for ``said``, against the part."""
        part, order, _ = self.wiring[0]
        sent = len(said[0].order)
        self.pixel_size.checked = True
        if sent != self.bpp:
            problem = f"{sent} bytes for each pixel went to {self.bpp}-byte parts"
            self.pixel_size.add(self.frames, 0, problem)
        elif size % sent:
            problem = f"{size} bytes are not a whole number of {self.bpp}-byte pixels"
            self.pixel_size.add(self.frames, size // sent, problem)
        elif others := [stretch.order for stretch in said if stretch.order != order]:
            self.order_mismatch = f"the program sends {others[0]}, and {part.name} takes {order}"

    @property
    def bpp(self) -> int:
        return len(self.wiring[0].order)

    @property
    def breaks_a_rule(self) -> bool:
        return any(rule.frames for rule in (self.three_color, self.timing, self.pixel_size))

    @property
    def part_names(self) -> str:
        return " + ".join(dict.fromkeys(part.name for part, _, _ in self.wiring))

    def take_frames(
        self, frames: list[bytes], waveform: tuple[int, int, int, int] | None = None
    ) -> None:
        """One frame, or a cycle that repeats. With no ``waveform``, its timing is ideal."""
        seen = self._latch([(each + self._held[len(each) :])[: len(self._held)] for each in frames])
        if len(frames) > 1:  # The eye and the supply's capacitors both take the mean.
            self.light = [
                tuple(map(_mean, zip(*pixel))) for pixel in zip(*(colors for colors, _ in seen))
            ]
            self.colors = [tuple(int(level + 0.5) for level in pixel) for pixel in self.light]
            self.draw = Draw(_mean([draw.typical for _, draw in seen]), self.highest.worst)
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
        chain = Chain(self._leds, self.bpp, self._held)
        lead_ns = (len(data) - len(data.lstrip(b"\0"))) * 8e9 / hz
        pulses = list(spi_pulses(data, hz, after_ns=lead_ns))
        short = None
        last_high, last_low = pulses[-1] if pulses else (0, float("inf"))
        if last_low <= chain.reset_ns:
            short = Fault("reset", last_low, chain.reset_ns)
            pulses[-1] = (last_high, float("inf"))  # Show the colors all the same.
        latches = chain.feed(pulses)
        faults = [fault for latch in latches for fault in latch.faults]
        if short:
            faults.append((0, short))
        self._latch([latch.held for latch in latches] or [self._held])
        if faults:
            problems = dict.fromkeys(str(fault) for _, fault in faults)
            first_pixel, _ = faults[0]
            self.timing.add(self.frames, first_pixel, "; ".join(problems))

    def _latch(self, latches: list[bytes]) -> list[tuple[list[Color], Draw]]:
        """One write, which counts as one frame however often the LEDs change during it."""
        self.frames += 1
        self.highest, breach, seen = Draw(), None, []
        for held in latches:
            self._hold(held)
            seen.append((self.colors, self.draw))
            self.highest = self.highest.or_more(self.draw)
            breach = breach or self._three_color_breach()
        self.peak = self.peak.or_more(self.highest)
        if breach:
            self.three_color.add(self.frames, *breach)
        return seen

    def _decode(self) -> list[Color]:
        colors: list[Color] = []
        for run in self._runs:
            starts = (run.start + run.order.index(letter) for letter in "RGBW"[: self.bpp])
            colors += zip(*(self._held[at : run.stop : self.bpp] for at in starts))
        return colors

    def _three_color_breach(self) -> tuple[int, str] | None:
        first = 0
        for part, _, count in self.wiring:
            most = int(255 * part.three_color_cap)
            self.three_color.checked |= most < 255
            for pixel in range(first, first + count) if most < 255 else ():
                color = self.colors[pixel]
                if max(color) > most and len(color) - color.count(0) >= 3:
                    return pixel, f"{color} has three colors lit, so none may be above {most}"
            first += count
        return None
