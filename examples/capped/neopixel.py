# SPDX-License-Identifier: MIT
"""Save this beside code.py. A library that imports neopixel then keeps to the 70 % limit."""

from adafruit_sk6812 import GRB, GRBW, RGB, RGBW, SK6812  # noqa: F401


class NeoPixel(SK6812):
    def __init__(self, pin, n, **keywords):
        super().__init__(pin, n, three_color_cap=0.7, **keywords)
