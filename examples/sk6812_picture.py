# SPDX-License-Identifier: MIT
"""Show a picture or a GIF on the 32 x 32 panel. Give its file's name as the argument."""

import sys
import time

import board
import numpy
from PIL import Image, ImageSequence

from adafruit_sk6812.dma import SK6812_DMA

SIZE = 32, 32
picture = Image.open(sys.argv[1]) if len(sys.argv) > 1 else Image.radial_gradient("L")

with SK6812_DMA(
    board.D18, 1024, second_pin=board.D13, variant="side-a", gamma=2.2, max_current_ma=8000
) as pixels:
    pixels.brightness = pixels.brightness_ceiling
    while True:
        for frame in ImageSequence.Iterator(picture):
            rows = numpy.array(frame.convert("RGB").resize(SIZE))
            rows[1::2] = rows[1::2, ::-1]  # Serpentine: every second row runs from right to left.
            pixels[:] = rows.reshape(-1, 3)
            time.sleep((frame.info.get("duration") or 100) / 1000)
