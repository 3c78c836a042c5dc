# SPDX-License-Identifier: MIT
"""Find an RGBW strip's auto_white: the white LED and a mix of colors take turns."""

import time

import board

from adafruit_sk6812 import RGBW_5050, SK6812
from adafruit_sk6812.color import kelvin

WHITE_LED = kelvin(3000)  # Try other temperatures, or a color of your own, such as (255, 122, 39).

pixels = SK6812(board.D5, 8, variant=RGBW_5050, brightness=0.3)

while True:
    pixels.fill((0, 0, 0, 255))
    time.sleep(1)
    pixels.fill(WHITE_LED + (0,))
    time.sleep(1)
