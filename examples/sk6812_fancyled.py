# SPDX-License-Identifier: MIT
"""A FancyLED palette drifts along the strip, behind one pixel that cycles through the hues."""

import time

import adafruit_fancyled.adafruit_fancyled as fancy
import board

from adafruit_sk6812 import SK6812

SUNSET = [fancy.CRGB(255, 128, 0), fancy.CRGB(255, 0, 64), fancy.CRGB(64, 0, 255)]

# The strip applies gamma, so this program does not call fancy.gamma_adjust().
pixels = SK6812(board.D5, 24, gamma=2.6, brightness=0.3, auto_write=False)

offset = 0.0
while True:
    for i in range(len(pixels)):
        pixels[i] = fancy.palette_lookup(SUNSET, offset + i / len(pixels)).pack()
    pixels[-1] = fancy.CHSV(offset).pack()
    pixels.show()
    offset = (offset + 0.005) % 1
    time.sleep(0.02)
