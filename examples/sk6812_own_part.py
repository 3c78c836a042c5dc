# SPDX-License-Identifier: MIT
"""Put your own measurements into a Variant, and get the estimate and the budget for them."""

import board

from adafruit_sk6812 import SK6812, Variant

# What a meter shows for one pixel. These are the published figures for one RGBW strip.
MEASURED = Variant("my RGBW", pixel_order="GRBW", channel_ma=8.0, white_ma=16.1, idle_ma=0.23)

pixels = SK6812(board.D5, 24, variant=MEASURED, max_current_ma=400)
pixels.fill((255, 80, 0, 255))
print("%s draws about %.0f mA" % (pixels.variant.name, pixels.current_ma))
