# SPDX-License-Identifier: MIT
"""A chain of LEDs as the datasheets describe it: pulses in, latched bytes and faults out.

It judges the SPI encoder, so it shares figures with it but no code.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from adafruit_sk6812 import Variant
from adafruit_sk6812._for_tools import PERIOD_MIN_NS

from .datasheets import GAP_MAX_NS, reset_ns

Pulse = tuple[float, float]  # Nanoseconds high, then low.


class Fault(NamedTuple):
    """A time that is outside a datasheet's limit."""

    rule: str  # T0H, T1H, T0L, T1L, period, gap or reset
    ns: float
    limit: float

    def __str__(self) -> str:
        if self.rule == "gap":
            return (
                f"a low of {self.ns / 1000:.0f} us is too long for a bit "
                f"({GAP_MAX_NS // 1000} us) and too short for a reset ({self.limit / 1000:.0f} us)"
            )
        if self.rule == "reset":
            return f"reset is {self.ns / 1000:.0f} us, and must be over {self.limit / 1000:.0f}"
        side = "below the minimum" if self.ns < self.limit else "above the maximum"
        return f"{self.rule} is {self.ns:.0f} ns, {side} of {self.limit:.0f}"


class Latch(NamedTuple):
    """One frame, as the chain took it."""

    held: bytes  # Every LED's bytes, in wire order.
    faults: list[tuple[int, Fault]]  # The first pixel to break each rule, in order.


def judge(part: Variant, high: float, low: float) -> tuple[int, list[Fault]]:
    """The bit that ``part`` reads from one pulse, and each limit that the pulse breaks."""
    t0h_min, t0h_max, t1h_min, t1h_max, t0l_min, t1l_min = part.timing_ns
    bit = int(high > (t0h_max + t1h_min) / 2)
    least, most, least_low = (t1h_min, t1h_max, t1l_min) if bit else (t0h_min, t0h_max, t0l_min)
    faults = []
    if not least <= high <= most:
        faults.append(Fault(f"T{bit}H", high, least if high < least else most))
    if low < least_low:
        faults.append(Fault(f"T{bit}L", low, least_low))
    if high + low < PERIOD_MIN_NS:
        faults.append(Fault("period", high + low, PERIOD_MIN_NS))
    return bit, faults


class Chain:
    """LEDs, dark at first. Each keeps the first bits that reach it and passes on the rest."""

    def __init__(self, leds: Sequence[Variant], bpp: int | None = None, held: bytes = b"") -> None:
        """``bpp`` is how many bytes each LED keeps, where that is not its part's number.

        With that, ``held`` is what they show at first.
        """
        self._leds = leds
        self.reset_ns = max(map(reset_ns, set(leds)), default=0)
        if held and bpp:
            self._held = [held[at : at + bpp] for at in range(0, len(held), bpp)]
        else:
            self._held = [bytes(bpp or len(part.pixel_order)) for part in leds]
        self._begin()

    def _begin(self) -> None:
        self._taken: list[bytes] = []
        self._word = 1  # The bits of the LED now listening, behind a leading 1.
        self._faults: dict[str, tuple[int, Fault]] = {}
        self._reached: list[Variant] = list(self._leds[:1])
        self._seen: dict[Pulse, int] = {}

    def feed(self, pulses: Iterable[Pulse]) -> list[Latch]:
        """Drive DIN. Return the frames that latch meanwhile."""
        latches = []
        for pulse in pulses:
            bit = self._seen.get(pulse)
            if bit is None:
                bit = self._seen[pulse] = self._read(pulse)
            if len(self._taken) < len(self._leds):
                self._shift(bit)
            _, low = pulse
            if low > self.reset_ns:
                if self._taken:  # A frame too short for the first LED changes nothing.
                    self._held[: len(self._taken)] = self._taken
                    latches.append(Latch(b"".join(self._held), list(self._faults.values())))
                self._begin()
        return latches

    def _read(self, pulse: Pulse) -> int:
        """A pulse must suit the LED that keeps it and every LED that passes it on."""
        bit = 0
        pixel = min(len(self._taken), len(self._leds) - 1)
        for part in self._reached:
            bit, faults = judge(part, *pulse)
            for fault in faults:
                self._faults.setdefault(fault.rule, (pixel, fault))
        _, low = pulse
        if GAP_MAX_NS <= low <= self.reset_ns:
            self._faults.setdefault("gap", (pixel, Fault("gap", low, self.reset_ns)))
        return bit

    def _shift(self, bit: int) -> None:
        self._word = self._word << 1 | bit
        size = len(self._held[len(self._taken)])
        if self._word >> 8 * size:
            self._taken.append(self._word.to_bytes(size + 1, "big")[1:])
            self._word = 1
            following = self._leds[len(self._taken) : len(self._taken) + 1]
            if following and following[0] is not self._reached[-1]:
                self._reached = [*dict.fromkeys(self._reached), following[0]]
                self._seen = {}


def spi_pulses(
    data: bytes | bytearray, hz: float, *, pause_ns: float = 0, after_ns: float = 0
) -> Iterator[Pulse]:
    """What MOSI does for one write, from its first rising edge.

    The line holds its level for ``pause_ns`` after each byte, and is low for ``after_ns`` more
    at the end.
    """
    bits = bin(int.from_bytes(b"\1" + data, "big"))[3:]
    ns = 1e9 / hz
    for run in re.finditer("(1+)0*", bits):
        rise, fall, end = run.start(), run.end(1), run.end()
        high = (fall - rise) * ns + (fall // 8 - rise // 8) * pause_ns
        low = (end - fall) * ns + (end // 8 - fall // 8) * pause_ns
        yield round(high, 3), round(low + (after_ns if end == len(bits) else 0), 3)
