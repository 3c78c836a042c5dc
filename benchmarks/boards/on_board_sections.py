# SPDX-License-Identifier: MIT
"""Runs on the board: 300 capped pixels, shown as one strip and as two sections of it."""

import gc
import time

from microcontroller import pin

from adafruit_sk6812 import SIDE_A, SK6812
from adafruit_sk6812.section import Section
from adafruit_sk6812.supply import Supply

FRAMES = 8


def steady(name: str, has_sections: bool, is_held: bool = False) -> None:
    """Print the mean time to show all of the pixels, with no drawing but collections included."""
    with SK6812(pin.GPIO2, 300, variant=SIDE_A, auto_write=False) as strip:
        lights = [strip]
        if has_sections:
            lights = [Section(strip, at, at + 150, auto_write=False) for at in (0, 150)]
        for light in lights:
            light[:] = bytes(192 + i % 61 for i in range(3 * len(light)))
        shows = [light.show for light in lights]
        if is_held:
            supply = Supply(20000, strip)
            supply.auto_write = False
            shows.append(supply.show)
        gc.collect()
        start = time.monotonic_ns()
        for _ in range(FRAMES):
            for show in shows:
                show()
        print("  %-44s%6.1f ms" % (name, (time.monotonic_ns() - start) / FRAMES / 1e6))


print("\n300 capped pixels")
steady("one strip", False)
steady("two sections, and a frame for each", True)
steady("two sections, and one supply.show()", True, is_held=True)
