# SPDX-License-Identifier: MIT
"""A green bar grows along a strip on MOSI (GPIO 10 on a Pi). It needs no root."""

import time

import board

from adafruit_sk6812 import SIDE_A
from adafruit_sk6812.spi import SK6812_SPI

with SK6812_SPI(board.SPI(), 30, variant=SIDE_A, brightness=0.3) as pixels:
    while True:
        for i in range(len(pixels)):
            pixels[i] = (0, 255, 40)
            time.sleep(0.05)
        pixels.fill(0)
