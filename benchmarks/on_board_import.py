# SPDX-License-Identifier: MIT
"""Runs on the board: the least free heap in which the library loads and a strip lights.

Ballast takes all of the heap but one unbroken piece, and a bisection finds that piece's size.
"""

import gc
import sys

from microcontroller import pin


def light(name: str) -> None:
    module = __import__(name)
    if name == "neopixel":
        pixels = module.NeoPixel(pin.GPIO2, 30)
    else:
        pixels = module.SK6812(pin.GPIO2, 30, variant=module.SIDE_A)
    with pixels:
        pixels.fill(0xFFFFFF)


def fits(name: str, free: int) -> bool:
    for loaded in [each for each in sys.modules if each.startswith(name)]:
        del sys.modules[loaded]
    gc.collect()
    room = bytearray(free)
    ballast = None
    for size in (16384, 2048, 256, 16):
        try:
            while True:
                ballast = (ballast, bytes(size))
        except MemoryError:
            pass
    del room
    gc.collect()
    try:
        light(name)
    except MemoryError:
        return False
    return True


def report(name: str, label: str) -> None:
    low, high = 0, 32768
    while high - low > 512:
        middle = (low + high) // 2
        low, high = (low, middle) if fits(name, middle) else (middle, high)
    print("Peak heap, %s: %d bytes" % (label, high))
