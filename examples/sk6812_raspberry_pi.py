# SPDX-License-Identifier: MIT
"""A blue dot runs along a strip on GPIO 18. On a Pi 0-4, run this as root."""

import time

import board

from adafruit_sk6812 import SIDE_A, SK6812

# "with" turns the LEDs off when the program ends, even by Ctrl-C.
with SK6812(board.D18, 30, variant=SIDE_A, auto_write=False) as pixels:
    while True:
        for i in range(len(pixels)):
            pixels.fill(0)
            pixels[i] = (0, 80, 255)
            pixels.show()
            time.sleep(0.05)
