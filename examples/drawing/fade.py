# SPDX-License-Identifier: MIT
"""Blue sparks fade away on a 16 x 16 panel."""

import time

import board
from ulab import numpy as np

from adafruit_sk6812 import SK6812

SIZE = 16
pixels = SK6812(board.D5, SIZE * SIZE, max_current_ma=1500, auto_write=False)

light = np.zeros(3 * len(pixels), dtype=np.uint8)  # Red, green and blue, for each pixel in turn.


def draw(step):
    global light
    light = light // 8 * 7
    light[3 * (step * 37 % len(pixels)) + 2] = 255
    pixels[:] = light.tobytes()


while True:
    for step in range(len(pixels)):
        draw(step)
        pixels.show()
        time.sleep(0.03)
