# SPDX-License-Identifier: MIT
"""42 MINI-HS under the keys, then 12 SIDE-A for underglow, on one data line."""

import time

import board
from rainbowio import colorwheel

from adafruit_sk6812 import MINI_HS, SIDE_A, SK6812

KEYS = 42
GLOW = 12

pixels = SK6812(
    board.D5,
    KEYS + GLOW,
    variant=[(MINI_HS, KEYS), (SIDE_A, GLOW)],  # In the order that the data reaches them.
    max_current_ma=400,
    auto_write=False,
)
pixels[KEYS:] = [(255, 255, 255)] * GLOW

while True:
    for step in range(0, 256, 4):
        for key in range(KEYS):
            pixels[key] = colorwheel((key * 6 + step) % 256)
        pixels.show()
        time.sleep(0.03)
