# SPDX-License-Identifier: MIT
"""An RGBW strip: each color in turn, then a fade from orange to white and back."""

import time

import board

from adafruit_sk6812 import RGBW_5050, SK6812

pixels = SK6812(board.D5, 60, variant=RGBW_5050, auto_white=True, max_current_ma=2000)
pixels.brightness = pixels.brightness_ceiling

for color in ((255, 0, 0, 0), (0, 255, 0, 0), (0, 0, 255, 0), (0, 0, 0, 255)):
    pixels.fill(color)
    time.sleep(1)

while True:
    for step in range(-50, 50):
        # Plain RGB colors. The white LED takes over more and more, with no jump at grey.
        orange = abs(step) / 50
        pixels.fill((255, int(255 - 170 * orange), int(255 - 255 * orange)))
        time.sleep(0.04)
