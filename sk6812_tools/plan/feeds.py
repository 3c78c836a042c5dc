# SPDX-License-Identifier: MIT
"""Power feeds: how many a strip needs, and the fuse and the wire for each.

They are chosen for light that is evenly spread, and each enters at the first LED of its stretch.
docs/power.rst gives the source of each limit.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from .figures import Feeds, Needs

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
_FIRE_A, _FIRE_W = 5, 100  # A Class 2 supply, which is made to start no fire, passes neither.
_SLACK = 1e-9  # For the rounding of floats.


def _ohms_per_m(awg: int) -> float:
    """For a pair of wires, there and back."""
    diameter_mm = 0.127 * 92 ** ((36 - awg) / 39)
    return 2 * _COPPER_OHM_MM2_PER_M / (math.pi * diameter_mm**2 / 4)


def _whole_cm(meters: float) -> float:
    """A length, rounded down."""
    return math.floor(100 * meters + _SLACK) / 100


@dataclass(frozen=True)
class Wiring:
    """One strip, and how its power is to reach it."""

    count: int
    idle_ma: float  # Of one pixel.
    full_ma: float  # Likewise, at worst.
    strands: int
    supply_v: float
    least_v: float  # What the last LED must get, while the supply is at supply_v.
    feed_ma: float = FEED_MA
    step_mohm: float = STEP_MOHM
    wire_m: float = WIRE_M
    can_limit_feeds: bool = True  # A SAMD21 has no Supply, so it must use the ceiling.

    @property
    def fuses_a(self) -> list[float]:
        sizes = _BLADE_FUSES_A if self.feed_ma >= 1000 else _GLASS_FUSES_A
        return [size for size in sizes if 1000 * size <= self.feed_ma + _SLACK]

    @property
    def most_ma(self) -> float:
        """The steady load that a feed can have, behind the largest fuse that it may have."""
        return 1000 * max(self.fuses_a) / _FUSE_SPARE if self.fuses_a else self.feed_ma

    def _stretch(self, pixels: int, pixel_ma: float, supply_a: float, thickest: int) -> Feeds:
        """Feeds of at most this many pixels, with the thinnest wire that keeps the voltage up."""
        strand = self.count // self.strands
        on_a_strand = math.ceil(strand / pixels)
        pixels = math.ceil(strand / on_a_strand)
        amps = pixels * pixel_ma / 1000
        fuse_a = next((size for size in self.fuses_a if size >= amps * _FUSE_SPARE - _SLACK), None)
        blowing_a = _BLOWS_AT * fuse_a if fuse_a else math.inf
        safe = [awg for awg in _MOST_A if self._is_safe(awg, fuse_a or 0, supply_a, blowing_a)]
        safe = safe or [min(_MOST_A)]
        # Each step along a stretch carries the current of all the LEDs beyond it.
        along_v = self.step_mohm * pixel_ma * pixels * (pixels - 1) / 2e6
        spare_v = self.supply_v - along_v - self.least_v
        longest_m = {awg: spare_v / amps / _ohms_per_m(awg) for awg in safe}
        choices = [awg for awg in safe if awg >= min(thickest, safe[0])]
        enough = [awg for awg in choices if longest_m[awg] >= self.wire_m - _SLACK]
        awg = (enough or safe)[0]
        lowest_v = self.supply_v - along_v - amps * _ohms_per_m(awg) * self.wire_m
        allowed_m = min(max(longest_m[awg], 0), max(_LONGEST_WIRE_M, self.wire_m))
        blows_fuse = self._short_a(awg, supply_a) >= blowing_a
        if blows_fuse:  # It must still do so through the longer wire.
            allowed_m = min(allowed_m, self.supply_v / blowing_a / _ohms_per_m(awg))
        return Feeds(
            feeds=on_a_strand * self.strands,
            feeds_suffice=bool(enough),
            pixels_per_feed=pixels,
            lowest_v=round(max(lowest_v, 0), 3),
            fuse_a=fuse_a,
            supply_blows_fuse=blows_fuse,
            wire_awg=awg,
            wire_m=_whole_cm(allowed_m),
        )

    def _short_a(self, awg: int, supply_a: float) -> float:
        """What the supply and the wire allow in a short circuit at the strip."""
        return min(supply_a, self.supply_v / (_ohms_per_m(awg) * self.wire_m or _SLACK))

    def _is_safe(self, awg: int, fuse_a: float, supply_a: float, blowing_a: float) -> bool:
        """A wire must suit its fuse, and carry a short circuit that is too weak to blow that."""
        short_a = self._short_a(awg, supply_a)
        return fuse_a <= _MOST_A[awg] and (short_a >= blowing_a or short_a <= _MOST_A[awg])

    def _feeds(self, total_ma: float, supply_a: float) -> Feeds:
        """The fewest that bring ``total_ma`` to the strip, or if none do, that carry it."""
        pixel_ma = total_ma / self.count
        most = max(1, min(self.count // self.strands, int(self.most_ma / pixel_ma + _SLACK)))
        for thickest in _HANDY_AWG, min(_MOST_A):
            for pixels in range(most, min(most, _FEWEST_PIXELS) - 1, -1):
                found = self._stretch(pixels, pixel_ma, supply_a, thickest)
                if found.feeds_suffice:
                    return found
        return self._stretch(most, pixel_ma, supply_a, _HANDY_AWG)

    def _far_end_v(self, feeds: Feeds, ma: float) -> float:
        """The least voltage at an LED, if one feed carries ``ma``.

        That comes when all that is above idle goes to the far end of its stretch.
        """
        spare_ma = ma - feeds.pixels_per_feed * self.idle_ma
        carried_ma = lost_v = 0.0
        for _ in range(feeds.pixels_per_feed):  # From the last LED back toward the feed.
            lost_v += carried_ma * self.step_mohm / 1e6
            lit_ma = min(self.full_ma - self.idle_ma, spare_ma)
            spare_ma -= lit_ma
            carried_ma += self.idle_ma + lit_ma
        lost_v += carried_ma / 1000 * _ohms_per_m(feeds.wire_awg) * self.wire_m
        return max(self.supply_v - lost_v, 0)

    def _can_carry(self, feeds: Feeds, ma: float) -> bool:
        """Whether the fuse can for long, and the far end gets enough, whatever the frame."""
        most_ma = 1000 * feeds.fuse_a / _FUSE_SPARE if feeds.fuse_a else self.feed_ma
        return ma <= most_ma + 1e-6 and self._far_end_v(feeds, ma) >= self.least_v - 1e-6

    def _feed_limit(self, feeds: Feeds) -> float:
        """The most that a feed can carry, in steps of 10 mA, and at least its idle current."""
        safe, unsafe = 0, math.ceil(feeds.pixels_per_feed * self.full_ma / 10)
        while unsafe - safe > 1:
            middle = (safe + unsafe) // 2
            if self._can_carry(feeds, 10 * middle):
                safe = middle
            else:
                unsafe = middle
        return max(10 * safe, round(feeds.pixels_per_feed * self.idle_ma, 6))

    def _with_wire_for(self, feeds: Feeds, ma: float) -> Feeds:
        """The same feeds, with a longest wire that holds when one of them carries ``ma``."""
        spare_v = max(self._far_end_v(feeds, ma) - self.least_v, 0)
        longest_m = self.wire_m + spare_v / (ma / 1000 * _ohms_per_m(feeds.wire_awg))
        return replace(feeds, wire_m=min(feeds.wire_m, _whole_cm(longest_m)))

    def needs(self, even_ma: float, spare_ma: float, supply_a: float) -> Needs:
        """The strip draws ``even_ma`` in white. Another frame can put ``spare_ma`` on one spot."""
        feeds = self._feeds(even_ma, supply_a)
        pixels = feeds.pixels_per_feed
        worst_ma = min(pixels * self.idle_ma + spare_ma, pixels * self.full_ma)
        is_dimmed = even_ma < self.count * self.full_ma - 1e-6
        is_unsafe = is_dimmed and not self._can_carry(feeds, worst_ma)
        worst_v = self._far_end_v(feeds, worst_ma)
        limit_ma, advised_v = None, worst_v
        if is_unsafe and feeds.feeds_suffice and self.can_limit_feeds:
            limit_ma = self._feed_limit(feeds)
            advised_v = self._far_end_v(feeds, limit_ma)
        elif is_unsafe:
            advised_v = feeds.lowest_v
        if limit_ma or not is_unsafe:  # Otherwise the plan allows only even light.
            feeds = self._with_wire_for(feeds, limit_ma or worst_ma)
        return Needs(
            **vars(feeds),
            buy_a=supply_a,
            fire_risk=supply_a > _FIRE_A or supply_a * self.supply_v > _FIRE_W,
            lowest_v_worst_frame=round(worst_v, 3),
            feed_ma_worst_frame=round(worst_ma, 2),
            needs_ceiling=is_unsafe,
            feed_limit_ma=limit_ma,
            lowest_v_as_advised=round(advised_v, 3),
        )
