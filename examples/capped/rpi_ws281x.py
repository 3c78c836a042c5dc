# SPDX-License-Identifier: MIT
"""Save this beside a program's main file. Its strips then keep to this part and this budget."""

from adafruit_sk6812 import rpi_ws281x
from adafruit_sk6812.rpi_ws281x import *  # noqa: F403

__version__ = rpi_ws281x.__version__


class PixelStrip(rpi_ws281x.PixelStrip):
    def __init__(self, *arguments, **keywords):
        super().__init__(*arguments, variant="side-a", max_current_ma=1500, **keywords)


Adafruit_NeoPixel = PixelStrip
