# SPDX-License-Identifier: MIT
"""One strip as two lights: a steady night light, and a lamp that fades up and down."""

import time

import board

from adafruit_sk6812 import SIDE_A, SK6812
from adafruit_sk6812.section import Section

strip = SK6812(board.D5, 30, variant=SIDE_A, max_current_ma=400)

# Their budgets add up to the strip's, so neither can make the strip dim the other.
night_light = Section(strip, 0, 10, max_current_ma=100)
lamp = Section(strip, 10, 30, max_current_ma=300)

night_light.fill((20, 6, 0))
lamp.dimmer = 0
lamp.fill((255, 255, 255))
while True:
    for step in range(-50, 50):
        lamp.dimmer = 1 - abs(step) / 50
        time.sleep(0.04)
