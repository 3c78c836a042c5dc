# SPDX-License-Identifier: MIT
"""An even ramp from dark to white, with less green and blue, fading up and down."""

import time

import board

from adafruit_sk6812 import SK6812

pixels = SK6812(board.D5, 16, gamma=2.6, color_balance=(255, 176, 240), brightness=0.1)
pixels[:] = [(17 * i, 17 * i, 17 * i) for i in range(16)]

while True:
    for step in range(-50, 50):
        pixels.brightness = 1 - abs(step) / 50
        time.sleep(0.02)
