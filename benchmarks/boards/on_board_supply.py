# SPDX-License-Identifier: MIT
"""Runs on the board: three strips on a Supply, against the same strips with a budget each.

The firmware pauses for 1 to 2 ms between any two frames. Separate show()s hide that behind the next
strip's work, but supply.show() must see every frame before it sends one.
"""

import gc
import time

from microcontroller import pin

from adafruit_sk6812 import MINI_E, RGBW_5050, SIDE_A, SK6812
from adafruit_sk6812.supply import Supply

STRIPS = (
    (pin.GPIO2, 60, RGBW_5050, 1200),
    (pin.GPIO3, 45, SIDE_A, 550),
    (pin.GPIO4, 20, MINI_E, 250),
)
FRAMES = 12


def steady(
    level: int, is_shared: bool, is_one_call: bool = False, has_feeds: bool = False
) -> float:
    """The mean milliseconds of showing all three, with no drawing but collections included."""
    strips = [
        SK6812(gpio, n, variant=part, max_current_ma=None if is_shared else ma, auto_write=False)
        for gpio, n, part, ma in STRIPS
    ]
    shows = [strip.show for strip in strips]
    if is_shared:
        supply = Supply(2000, *strips)
        for strip, (_, n, _, ma) in zip(strips, STRIPS if has_feeds else ()):
            supply.add_feed(strip, ma / 2, 0, n // 2)
            supply.add_feed(strip, ma / 2, n // 2)
        shows = [supply.show] if is_one_call else shows
    gc.collect()
    took = 0
    for frame in range(-2, FRAMES):  # Two to get going.
        for strip in strips:  # Every strip's current changes, so each may dim the others.
            value = level - frame % 2 * level // 4
            strip.fill((value, value - 5, value - 10))
            strip[0] = (value, 1, 2)  # A frame of one color is quicker.
        start = time.monotonic_ns()
        for show in shows:
            show()
        took += time.monotonic_ns() - start if frame >= 0 else 0
    for strip in strips:
        strip.deinit()
    return took / FRAMES / 1e6


print("\nThree strips          fixed budgets    supply.show()   three show()s")
for name, level, target in ("nothing dimmed", 40, 1.2), ("all dimmed", 255, 1.5):
    fixed, one, three = steady(level, False), steady(level, True, True), steady(level, True)
    verdict = "met" if one / fixed <= target else "MISSED"
    figures = name, fixed, one, one / fixed, three, three / fixed, target, verdict
    print("  %-20s%10.1f ms%8.1f ms%5.2fx%7.1f ms%5.2fx  target %.1fx: %s" % figures)
    fed = steady(level, True, True, has_feeds=True)
    verdict = "met" if fed / one <= 1.25 else "MISSED"
    figures = fed, fed / one, verdict
    print("    with two feeds each%23.1f ms%5.2fx of that  target 1.25x: %s" % figures)
