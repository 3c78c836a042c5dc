# SPDX-License-Identifier: MIT
"""Bands of color roll across a 32 x 32 panel on a Raspberry Pi: half on GPIO 18, and half on 13."""

import board
from rainbowio import colorwheel

from adafruit_sk6812 import SIDE_A
from adafruit_sk6812.dma import SK6812_DMA

WIDTH = 32
HEIGHT = 32

with SK6812_DMA(
    board.D18,
    WIDTH * HEIGHT,
    second_pin=board.D13,
    variant=SIDE_A,
    max_current_ma=8000,  # For both halves together.
    auto_write=False,
) as pixels:
    pixels.brightness = pixels.brightness_ceiling  # No frame can now reach a limit.
    while True:
        for step in range(0, 256, 2):
            for y in range(HEIGHT):
                pixels[y * WIDTH : (y + 1) * WIDTH] = colorwheel((y * 8 + step) % 256)
            pixels.show()
