# SPDX-License-Identifier: MIT
"""Print what three colors draw, by the datasheet."""

import time

import board

from adafruit_sk6812 import SIDE_A, SK6812

pixels = SK6812(board.D5, 8, variant=SIDE_A)

for name, color in (("dark", 0x000000), ("red", 0xFF0000), ("white", 0xFFFFFF)):
    pixels.fill(color)
    print("%s: %.0f mA, %.0f at worst" % (name, pixels.current_ma, pixels.worst_case_current_ma))
    time.sleep(1)
