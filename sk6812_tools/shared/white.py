# SPDX-License-Identifier: MIT
"""What the driver sends for white, and the current that it reports."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from adafruit_sk6812 import SK6812, Variant
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.supply import Supply


@dataclass(frozen=True)
class White:
    """With every channel on. Of several strips, the levels are those of the dimmest."""

    white_level: int
    current_ma: float
    worst_case_current_ma: float
    plain_white_level: int  # Of (255, 255, 255), which on RGBW lights only the white channel.


def full_white(
    strips: Sequence[tuple[Variant, int]],
    budget_ma: float | None = None,
    feeds: Sequence[tuple[int, float, int]] = (),
    at_the_ceiling: bool = False,
) -> White:
    """Each of the ``feeds`` is a strip's index, a limit in mA, and the pixels that it covers."""
    pins = [MockPin() for _ in strips]
    made = [SK6812(pin, n, variant=part) for pin, (part, n) in zip(pins, strips)]
    if at_the_ceiling:
        made[0].max_current_ma = budget_ma
        made[0].brightness = made[0].brightness_ceiling
    elif budget_ma:
        supply = Supply(budget_ma, *made)
        for index, ma, pixels in feeds:
            supply.add_feed(made[index], ma, 0, pixels)

    def level_of(color: tuple[int, ...]) -> int:
        for strip in made:
            strip.fill(color)
        return min(max(pin.frames[-1]) for pin in pins)

    plain, level = level_of((255, 255, 255)), level_of((255, 255, 255, 255))
    typical = sum(strip.current_ma for strip in made)
    worst = sum(strip.worst_case_current_ma for strip in made)
    return White(level, round(typical, 2), round(worst, 2), plain)
