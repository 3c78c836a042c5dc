# SPDX-License-Identifier: MIT
"""Count your LEDs, or find a dead one. Every tenth is blue, and a red one walks along."""

import time

import board

from adafruit_sk6812 import SK6812

PIN = board.D5  # Wired to DIN. Use board.GP5 on a Pico, and board.D18 on a Raspberry Pi.
COUNT = 150  # Raise this until the last LED of your strip lights.
PART = "rgbw"  # Your kind of LED, such as "side-a".

pixels = SK6812(PIN, COUNT, variant=PART, max_current_ma=400, auto_write=False)

while True:
    for i in range(COUNT):
        pixels.fill(0)
        for tenth in range(9, COUNT, 10):
            pixels[tenth] = (0, 0, 30)
        pixels[i] = (30, 0, 0)
        pixels.show()
        print("The red LED is number", i + 1)
        time.sleep(0.3)
