# SPDX-License-Identifier: MIT
"""Power feeds: how many a strip needs, and the fuse and the wire for each.

They are chosen for light that is evenly spread, and each enters at the first LED of its section.
docs/power.rst gives the source of each limit.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from .figures import Feeds

FEED_MA = 3000  # Our assumption for one pair of wires, its connector and the strip's own copper.
STEP_MOHM = 6.2  # From one LED to the next and back, as measured on one strip of 60 to a meter.
WIRE_M = 1.0
_BLADE_FUSES_A = (1, 2, 3, 4, 5, 7.5, 10, 15, 20, 25, 30)
_GLASS_FUSES_A = (0.1, 0.25, 0.5, 0.75)  # Only for a feed that may not carry 1 A.
_FUSE_SPARE = 1.25  # So that a steady load does not blow it.
_BLOWS_AT = 2  # A fuse is sure to blow quickly only at about twice its rating.
_MOST_A = {18: 7, 16: 10, 14: 15, 12: 20, 10: 30}  # By AWG, for copper.
_HANDY_AWG = 14  # A thicker wire is hard to join to a strip, so more feeds come first.
_FEWEST_PIXELS = 10  # A feed for fewer, just to keep the voltage up, is not worth soldering.
_COPPER_OHM_MM2_PER_M = 0.01724
_LONGEST_WIRE_M = 10  # Much more, and the wire's own resistance could keep a fuse from blowing.
_SLACK = 1e-9  # For the rounding of floats.


def _ohms_per_m(awg: int) -> float:
    """For a pair of wires, there and back."""
    diameter_mm = 0.127 * 92 ** ((36 - awg) / 39)
    return 2 * _COPPER_OHM_MM2_PER_M / (math.pi * diameter_mm**2 / 4)


@dataclass(frozen=True)
class Wiring:
    count: int
    strands: int
    supply_v: float
    least_v: float  # What the last LED must get, while the supply is at supply_v.
    feed_ma: float = FEED_MA
    step_mohm: float = STEP_MOHM
    wire_m: float = WIRE_M

    @property
    def _fuses_a(self) -> list[float]:
        sizes = _BLADE_FUSES_A if self.feed_ma >= 1000 else _GLASS_FUSES_A
        return [size for size in sizes if 1000 * size <= self.feed_ma + _SLACK]

    @property
    def most_ma(self) -> float:
        """The steady load that a feed can have, behind the largest fuse that it may have."""
        return 1000 * max(self._fuses_a) / _FUSE_SPARE if self._fuses_a else self.feed_ma

    def _section(self, pixels: int, pixel_ma: float, supply_a: float, thickest: int) -> Feeds:
        """Feeds of at most this many pixels, with the thinnest wire that keeps the voltage up."""
        strand = self.count // self.strands
        on_a_strand = math.ceil(strand / pixels)
        pixels = math.ceil(strand / on_a_strand)
        amps = pixels * pixel_ma / 1000
        fuse_a = next((size for size in self._fuses_a if size >= amps * _FUSE_SPARE - _SLACK), None)
        blowing_a = _BLOWS_AT * fuse_a if fuse_a else math.inf
        safe = [awg for awg in _MOST_A if self._is_safe(awg, fuse_a or 0, supply_a, blowing_a)]
        safe = safe or [min(_MOST_A)]
        # Each step along a section carries the current of all the LEDs beyond it.
        along_v = self.step_mohm * pixel_ma * pixels * (pixels - 1) / 2e6
        spare_v = self.supply_v - along_v - self.least_v
        longest_m = {awg: spare_v / amps / _ohms_per_m(awg) for awg in safe}
        choices = [awg for awg in safe if awg >= min(thickest, safe[0])]
        enough = [awg for awg in choices if longest_m[awg] >= self.wire_m - _SLACK]
        awg = (enough or safe)[0]
        lowest_v = self.supply_v - along_v - amps * _ohms_per_m(awg) * self.wire_m
        allowed_m = min(max(longest_m[awg], 0), max(_LONGEST_WIRE_M, self.wire_m))
        return Feeds(
            feeds=on_a_strand * self.strands,
            feeds_suffice=bool(enough),
            pixels_per_feed=pixels,
            lowest_v=round(max(lowest_v, 0), 3),
            fuse_a=fuse_a,
            supply_blows_fuse=self._short_a(awg, supply_a) >= blowing_a,
            wire_awg=awg,
            wire_m=math.floor(100 * allowed_m + _SLACK) / 100,
        )

    def _short_a(self, awg: int, supply_a: float) -> float:
        """What the supply and the wire allow in a short circuit at the strip."""
        return min(supply_a, self.supply_v / (_ohms_per_m(awg) * self.wire_m or _SLACK))

    def _is_safe(self, awg: int, fuse_a: float, supply_a: float, blowing_a: float) -> bool:
        """A wire must suit its fuse, and carry a short circuit that is too weak to blow that."""
        short_a = self._short_a(awg, supply_a)
        return fuse_a <= _MOST_A[awg] and (short_a >= blowing_a or short_a <= _MOST_A[awg])

    def feeds(self, total_ma: float, supply_a: float) -> Feeds:
        """The fewest that bring ``total_ma`` to the strip, or if none do, that carry it."""
        pixel_ma = total_ma / self.count
        most = max(1, min(self.count // self.strands, int(self.most_ma / pixel_ma + _SLACK)))
        for thickest in _HANDY_AWG, min(_MOST_A):
            for pixels in range(most, min(most, _FEWEST_PIXELS) - 1, -1):
                found = self._section(pixels, pixel_ma, supply_a, thickest)
                if found.feeds_suffice:
                    return found
        return self._section(most, pixel_ma, supply_a, _HANDY_AWG)

    def worst_frame(
        self, feeds: Feeds, idle_ma: float, full_ma: float, total_ma: float
    ) -> tuple[float, float]:
        """The least voltage at an LED, and the most mA in a feed, if the strip draws ``total_ma``.

        Both come when all that is above idle goes to the far end of one section. A pixel draws
        from ``idle_ma`` to ``full_ma``.
        """
        spare_ma = total_ma - self.count * idle_ma
        carried_ma = lost_v = 0.0
        for _ in range(feeds.pixels_per_feed):  # From the last LED back toward the feed.
            lost_v += carried_ma * self.step_mohm / 1e6
            lit_ma = min(full_ma - idle_ma, spare_ma)
            spare_ma -= lit_ma
            carried_ma += idle_ma + lit_ma
        lost_v += carried_ma / 1000 * _ohms_per_m(feeds.wire_awg) * self.wire_m
        return max(self.supply_v - lost_v, 0), carried_ma

    def overloads(self, feeds: Feeds, ma: float) -> bool:
        """Whether that is too much for a feed's fuse to carry for long."""
        return ma > (1000 * feeds.fuse_a / _FUSE_SPARE if feeds.fuse_a else self.feed_ma) + 1e-6
