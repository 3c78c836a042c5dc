# SPDX-License-Identifier: MIT
"""Describe a part of your own, here an RGBW one, and get the estimate and budget for it."""

import board

from adafruit_sk6812 import SK6812, Variant

WARM_RGBW = Variant("warm RGBW", pixel_order="GRBW", channel_ma=9, white_ma=18, idle_ma=1)

pixels = SK6812(board.D5, 24, variant=WARM_RGBW, max_current_ma=400)
pixels.fill((255, 80, 0, 255))
print("%s draws about %.0f mA" % (pixels.variant.name, pixels.current_ma))
