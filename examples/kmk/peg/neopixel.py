# SPDX-License-Identifier: MIT
"""Save this beside code.py. KMK's peg_rgb_matrix then finds it in place of the real neopixel."""

from adafruit_sk6812 import MINI_E, SK6812


def NeoPixel(pin, n, *, brightness=1.0, **keywords):
    pixels = SK6812(pin, n, variant=MINI_E, max_current_ma=200, **keywords)
    pixels.brightness = min(brightness, pixels.brightness_ceiling)
    return pixels
