# SPDX-License-Identifier: MIT
"""Three strips light up in turn, and share one 5 V supply."""

import time

import board

from adafruit_sk6812 import SK6812
from adafruit_sk6812.supply import Supply

shelf = SK6812(board.GP2, 120, variant="rgbw", auto_write=False)
stairs = SK6812(board.GP3, 45, variant="side-a", auto_write=False)
keys = SK6812(board.GP4, 20, variant="mini-e", auto_write=False)

with Supply(4000, shelf, stairs, keys) as supply:
    supply.add_feed(shelf, 2400, 0, 60)  # Pixels 0 to 59 are behind one 3 A fuse,
    supply.add_feed(shelf, 2400, 60)  # and the rest behind another.
    supply.add_feed(stairs, 800)  # The keys cannot overload their fuse, so they need no line.

    while True:
        for strip in keys, stairs, shelf:
            strip.fill((255, 100, 0))
            supply.show()
            print("At most", round(supply.worst_case_current_ma), "mA")
            time.sleep(1)
        for level in 0.6, 0.3, 0:
            supply.brightness = level
            time.sleep(1)
        for strip in keys, stairs, shelf:
            strip.fill(0)
        supply.show()
        supply.brightness = 1
