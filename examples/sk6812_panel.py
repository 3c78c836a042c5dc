# SPDX-License-Identifier: MIT
"""Bands of color roll across a 32 x 32 panel: 8 strands of 4 rows each, on GP8 to GP15."""

import board
from rainbowio import colorwheel

from adafruit_sk6812 import SIDE_A
from adafruit_sk6812.pio import SK6812_PIO

WIDTH = 32
HEIGHT = 32

pixels = SK6812_PIO(
    board.GP8,
    WIDTH * HEIGHT,
    num_strands=8,
    variant=SIDE_A,
    max_current_ma=8000,  # For all eight strands together.
    auto_write=False,
)
pixels.brightness = pixels.brightness_ceiling  # No frame can now reach a limit.

while True:
    for step in range(0, 256, 2):
        for y in range(HEIGHT):  # A row at a time is far quicker than a pixel at a time.
            pixels[y * WIDTH : (y + 1) * WIDTH] = [colorwheel((y * 8 + step) % 256)] * WIDTH
        pixels.show()  # This returns early, so the next frame is drawn while this one goes out.
