# SPDX-License-Identifier: MIT
"""A diagonal rainbow on a 16 x 8 matrix whose rows snake back and forth."""

import time

import board
from rainbowio import colorwheel

from adafruit_sk6812 import SK6812

WIDTH = 16
HEIGHT = 8

pixels = SK6812(board.D5, WIDTH * HEIGHT, max_current_ma=1500, auto_write=False)

while True:
    for step in range(0, 256, 8):
        for y in range(HEIGHT):
            for x in range(WIDTH):
                along = WIDTH - 1 - x if y % 2 else x
                pixels[y * WIDTH + along] = colorwheel(((x + y) * 8 + step) % 256)
        pixels.show()
        time.sleep(0.05)
