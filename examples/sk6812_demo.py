# SPDX-License-Identifier: MIT
"""A rainbow on SIDE-A, then a wipe to full white, which the driver holds to 70 %."""

import time

import board
from rainbowio import colorwheel

from adafruit_sk6812 import SIDE_A, SK6812

pixels = SK6812(board.D18, 30, variant=SIDE_A, auto_write=False)

while True:
    for step in range(0, 256, 4):
        for i in range(len(pixels)):
            pixels[i] = colorwheel((i * 256 // len(pixels) + step) % 256)
        pixels.show()
        time.sleep(0.04)

    for i in range(len(pixels)):
        pixels[i] = (255, 255, 255)
        pixels.show()
        time.sleep(0.03)
    print("Full white goes out as (178, 178, 178) and draws about %.0f mA." % pixels.current_ma)
    time.sleep(1)
