# SPDX-License-Identifier: MIT
"""A program for plain neopixel. Try it with: sk6812 run THIS_FILE --part side-a"""

import time

import board
import neopixel

pixels = neopixel.NeoPixel(board.D5, 8)

pixels.fill((255, 0, 0))
time.sleep(1)
pixels[3] = (255, 255, 255)  # Too bright for SIDE-A, and nothing here stops it.
time.sleep(1)
