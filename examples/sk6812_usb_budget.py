# SPDX-License-Identifier: MIT
"""Light 60 pixels white, ten at a time, and stay inside what a USB port gives."""

import time

import board

from adafruit_sk6812 import MINI_HS, SK6812

# A USB 2 port gives 500 mA. Leave 100 of them for the board.
pixels = SK6812(board.D5, 60, variant=MINI_HS, max_current_ma=400)

while True:
    pixels.fill(0)
    for lit in range(10, 61, 10):
        pixels[:lit] = [(255, 255, 255)] * lit
        print("%d pixels: at most %.0f mA" % (lit, pixels.worst_case_current_ma))
        time.sleep(1)
