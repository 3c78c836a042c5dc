# SPDX-License-Identifier: MIT
"""Red to white on SIDE-A, twice: with the 70 % limit's step, then without it."""

import time

import board

from adafruit_sk6812 import SIDE_A, SK6812

pixels = SK6812(board.D5, 8, variant=SIDE_A)

while True:
    for brightness in (1.0, 0.7):  # At 0.7 no value passes 178, so the limit never acts.
        pixels.brightness = brightness
        for level in range(0, 256, 5):
            pixels.fill((255, level, level))
            time.sleep(0.5 if level == 0 else 0.03)
