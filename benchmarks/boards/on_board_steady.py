# SPDX-License-Identifier: MIT
"""Runs on the board: the time from one frame to the next, in a loop that never rests."""

import gc
import time

import neopixel
from microcontroller import pin

from adafruit_sk6812 import MINI_HS, SIDE_A, SK6812
from adafruit_sk6812.pio import SK6812_PIO


def steady(pixels: object, work_ms: int = 0, frames: int = 6) -> float:
    """The mean milliseconds of a frame, collections included."""
    for i in range(len(pixels)):  # A frame of one color is quicker.
        pixels[i] = (255 - i % 7, 235 - i % 11, 215 - i % 13)
    gc.collect()
    for frame in range(-2, frames):  # Two to get going.
        if not frame:
            start = time.monotonic_ns()
        if work_ms:
            until = time.monotonic_ns() + work_ms * 1_000_000
            while time.monotonic_ns() < until:
                pass
        pixels.show()
    took = (time.monotonic_ns() - start) / frames / 1e6
    pixels.deinit()
    return took


def theirs(n: int, work_ms: int = 0, **keywords: object) -> float:
    return steady(neopixel.NeoPixel(pin.GPIO2, n, auto_write=False, **keywords), work_ms)


def ours(kind: type, n: int, work_ms: int = 0, **keywords: object) -> float:
    return steady(kind(pin.GPIO2, n, auto_write=False, **keywords), work_ms)


def row(name: str, ms: float, peer: float) -> None:
    print(
        "  %-44s%6.1f ms%6.2fx%7.1f fps  (neopixel %.1f ms)"
        % (name, ms, ms / peer, 1000 / ms, peer)
    )


print("\nFrame after frame")
peer = theirs(300)
row("PIO, 300 capped", ours(SK6812_PIO, 300, variant=SIDE_A), peer)
row("PIO, 300, no stage, 6 ms of work", ours(SK6812_PIO, 300, 6), theirs(300, 6))
under = ours(SK6812, 300, variant=SIDE_A, max_current_ma=3000, brightness=0.2)
row("Pin, 300, cap and budget, under the ceiling", under, peer)
row("Pin, 300 capped", ours(SK6812, 300, variant=SIDE_A), peer)
row("Pin, 300, gamma", ours(SK6812, 300, gamma=2.6), peer)
peer = theirs(1024)
row("PIO, 1024 capped", ours(SK6812_PIO, 1024, variant=SIDE_A), peer)
row("PIO, 1024 on 8 strands", ours(SK6812_PIO, 1024, num_strands=8), peer)
row("PIO, 1024 capped on 8 strands", ours(SK6812_PIO, 1024, num_strands=8, variant=SIDE_A), peer)

keyboard = SK6812(pin.GPIO2, 27, variant=[(MINI_HS, 21), (SIDE_A, 6)])
keyboard.fill(0xFFFFFF)
keyboard[-1] = 0xFF0102
gc.collect()
before = gc.mem_alloc()
keyboard.show()
print("  Pin, 21 MINI-HS and 6 SIDE-A, capped: %d B of garbage" % (gc.mem_alloc() - before))
keyboard.deinit()


print("\nOne show() of 60 dithered pixels, with gamma")
for name, keywords in (
    ("under the ceiling", {"variant": SIDE_A, "brightness": 0.1, "max_current_ma": 500}),
    ("RGBW, with a tinted die", {"bpp": 4, "brightness": 0.1, "auto_white": (255, 122, 39)}),
    ("capped, and dimmed by a budget", {"variant": SIDE_A, "max_current_ma": 500}),
):
    glow = SK6812_PIO(pin.GPIO2, 60, gamma=2.6, dither=True, auto_write=False, **keywords)
    glow.fill((255, 235, 215))
    times = []
    for last in (255, 235, 215), (255, 1, 2):  # One color, and then not.
        glow[-1] = last
        took = []
        for _ in range(3):
            gc.collect()
            start = time.monotonic_ns()
            glow.show()
            took.append(time.monotonic_ns() - start)
            glow.wait()  # So that the next show() is all work.
        times.append(sum(took[1:]) / 2e6)
    print("  %-44s%6.1f ms for one color,%6.1f ms otherwise" % (name, times[0], times[1]))
    glow.deinit()
