# SPDX-License-Identifier: MIT
"""A rainbow rolls down a 16 x 16 panel whose rows snake back and forth."""

import time

import _pixelmap
import board
from rainbowio import colorwheel

from adafruit_sk6812 import SK6812

SIZE = 16
pixels = SK6812(board.D5, SIZE * SIZE, max_current_ma=1500, auto_write=False)

# Work out once where each x and y is on the strip, and the picture too.
places = [(x, y) for y in range(SIZE) for x in range(SIZE)]
order = [y * SIZE + (SIZE - 1 - x if y % 2 else x) for x, y in places]
panel = _pixelmap.PixelMap(pixels, tuple(order))
picture = [colorwheel(16 * (x + y) % 256) for x, y in places] * 2


def draw(step):
    top = (SIZE - step) * SIZE
    panel[:] = picture[top : top + len(pixels)]


while True:
    for step in range(SIZE):
        draw(step)
        pixels.show()
        time.sleep(0.05)
