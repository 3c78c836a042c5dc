# SPDX-License-Identifier: MIT
"""Frames a second on the real C driver, with a model of a Pi 4 beneath it and this PC's CPU."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

from tests.rig import bcm283x

chip = bcm283x.pretend(4)

import board  # noqa: E402
import neopixel  # noqa: E402
import rpi_ws281x  # noqa: E402

from adafruit_sk6812 import SIDE_A, SK6812  # noqa: E402
from adafruit_sk6812.dma import SK6812_DMA  # noqa: E402
from adafruit_sk6812.rpi_ws281x import PixelStrip  # noqa: E402

N, FRAMES, TARGET = 1024, 60, 1.25
OURS = {"variant": SIDE_A, "auto_write": False}


def begun(strip: Any) -> Any:
    strip.begin()
    return strip


STRIPS: dict[str, Callable[[], Any]] = {
    "rpi_ws281x": lambda: begun(rpi_ws281x.PixelStrip(N, 18)),
    "neopixel": lambda: neopixel.NeoPixel(board.D18, N, auto_write=False),
    "SK6812": lambda: SK6812(board.D18, N, **OURS),
    "SK6812_DMA": lambda: SK6812_DMA(board.D18, N, **OURS),
    "PixelStrip": lambda: begun(PixelStrip(N, 18, variant=SIDE_A)),
    "SK6812_DMA, two pins": lambda: SK6812_DMA(board.D18, 2 * N, second_pin=board.D13, **OURS),
}


def measure(strip: Any, drawing_s: float) -> tuple[float, int]:
    """The rate on the wire, and how many frames were spoiled. The cap changes every pixel."""
    chip.transfers.clear()
    for frame in range(FRAMES):
        drawn_at = time.monotonic() + drawing_s
        for i in range(len(strip)):
            strip[i] = 0xC0C0C0 + (i + frame) % 64
        while time.monotonic() < drawn_at:
            pass
        strip.show()
    starts = [frame.start for frame in chip.frames() if frame.pin == 18]
    return (len(starts) - 1) / (starts[-1] - starts[0]), len(chip.faults())


def release(strip: Any) -> None:
    if isinstance(strip, rpi_ws281x.PixelStrip):
        strip._cleanup()
    else:
        getattr(strip, "sk6812", strip).deinit()


if __name__ == "__main__":
    for drawing_ms in (20, 0):
        print(f"\n{N} pixels a pin, {drawing_ms} ms of drawing   frames/s   ratio   torn or cut")
        rates = {}
        for name, make in STRIPS.items():
            strip = make()
            rates[name], spoiled = measure(strip, drawing_ms / 1000)
            release(strip)
            ratio = rates[name] / rates["rpi_ws281x"]
            verdict = ""
            if drawing_ms and name.startswith(("SK6812_DMA", "PixelStrip")):
                verdict = f"  target {TARGET}x: {'met' if ratio >= TARGET else 'MISSED'}"
            print(f"  {name:36}{rates[name]:8.1f}{ratio:7.2f}x{spoiled:8} of {FRAMES}{verdict}")
