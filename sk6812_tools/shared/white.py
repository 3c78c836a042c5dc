# SPDX-License-Identifier: MIT
"""What the driver sends for white, and the current that it reports."""

from __future__ import annotations

from dataclasses import dataclass

from adafruit_sk6812 import SK6812, Variant
from adafruit_sk6812.mock import MockPin


@dataclass(frozen=True)
class White:
    white_level: int
    current_ma: float
    worst_case_current_ma: float


def full_white(part: Variant, count: int, budget_ma: float | None = None) -> White:
    """Every channel at 255, the white one included."""
    pin = MockPin()
    strip = SK6812(pin, count, variant=part, max_current_ma=budget_ma)
    strip.fill((255, 255, 255, 255))
    return White(
        pin.frames[-1][0], round(strip.current_ma, 2), round(strip.worst_case_current_ma, 2)
    )


def plain_white_level(part: Variant, count: int, budget_ma: float | None) -> int:
    """For (255, 255, 255), which on an RGBW strip lights only the white channel."""
    pin = MockPin()
    SK6812(pin, count, variant=part, max_current_ma=budget_ma).fill((255, 255, 255))
    return max(pin.frames[-1])
