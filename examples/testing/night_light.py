# SPDX-License-Identifier: MIT
"""A program that finds its own pin, as it is imported."""

import board

from adafruit_sk6812 import SK6812

pixels = SK6812(board.D18, 2)


def switch_on():
    pixels.fill((40, 10, 0))
