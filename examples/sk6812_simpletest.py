# SPDX-License-Identifier: MIT
"""Red, green, blue and white, a second each."""

import time

import board

from adafruit_sk6812 import SIDE_A, SK6812

PIN = board.D5  # Wired to DIN. Use board.GP5 on a Pico, and board.D18 on a Raspberry Pi.
COUNT = 8

pixels = SK6812(PIN, COUNT, variant=SIDE_A, brightness=0.2)

while True:
    for color in ((255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)):
        pixels.fill(color)
        time.sleep(1)
