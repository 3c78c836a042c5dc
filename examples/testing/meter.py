# SPDX-License-Identifier: MIT
"""A program that is given its pin."""

from adafruit_sk6812 import SIDE_A, SK6812


class Meter:
    def __init__(self, pin):
        self.pixels = SK6812(pin, 4, variant=SIDE_A, auto_write=False)

    def show_level(self, level):
        self.pixels.fill(0)
        for i in range(level):
            self.pixels[i] = (255, 255, 255)
        self.pixels.show()
