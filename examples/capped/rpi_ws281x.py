# SPDX-License-Identifier: MIT
"""Save this beside a program's main file. Its strips then keep to this part and this budget."""

from adafruit_sk6812 import rpi_ws281x


class PixelStrip(rpi_ws281x.PixelStrip):
    def __init__(self, *arguments, **keywords):
        super().__init__(*arguments, variant="side-a", max_current_ma=1500, **keywords)


Adafruit_NeoPixel = PixelStrip


def __getattr__(name):
    """Every other name, such as Color, comes straight from the library."""
    return getattr(rpi_ws281x, name)
