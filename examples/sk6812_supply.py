# SPDX-License-Identifier: MIT
"""Three strips light up in turn, and share one 5 V supply."""

import time

import board

from adafruit_sk6812 import MINI_E, RGBW_5050, SIDE_A, SK6812
from adafruit_sk6812.supply import Supply

SUPPLY_MA = 2000

# Each strip's own budget protects its fuse, and is at most 80 % of the fuse's rating.
shelf = SK6812(board.GP2, 60, variant=RGBW_5050, max_current_ma=1600, auto_write=False)
stairs = SK6812(board.GP3, 45, variant=SIDE_A, max_current_ma=1600, auto_write=False)
keys = SK6812(board.GP4, 20, variant=MINI_E, max_current_ma=800, auto_write=False)

with Supply(SUPPLY_MA, shelf, stairs, keys) as supply:
    while True:
        for color in (255, 200, 150), (0, 0, 0):
            for strip in stairs, keys, shelf:
                strip.fill(color)
                supply.show()
                print("At most", round(supply.worst_case_current_ma), "mA")
                time.sleep(1)
