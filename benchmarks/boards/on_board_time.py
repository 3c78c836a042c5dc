# SPDX-License-Identifier: MIT
"""Runs on the board: the time and garbage of one show().

There is a rest between calls, so that the firmware's wait for the reset hides none of our time.
"""

import gc
import sys
import time

import busio
import neopixel
import neopixel_spi
from microcontroller import pin

from adafruit_sk6812 import MINI_E, SIDE_A, SK6812, _twins
from adafruit_sk6812._outputs import Output
from adafruit_sk6812.spi import SK6812_SPI

ULAB = hasattr(__import__("ulab"), "numpy")


def draw(pixels: object, level: int = 255, one_color: bool = False) -> None:
    """Give the pixels colors up to ``level``, with no two neighbors alike, and show them once."""
    for i in range(len(pixels)):
        shift = 0 if one_color else i
        pixels[i] = (level - shift % 7, level - 20 - shift % 11, level - 40 - shift % 13)
    pixels.show()


def measure(pixels: object, level: int = 255, one_color: bool = False) -> "tuple[float, int]":
    """The mean milliseconds of a show(), collections included, and the bytes that one allocates."""
    draw(pixels, level, one_color)
    gc.collect()
    gc.disable()
    garbage = -gc.mem_alloc()
    pixels.show()
    garbage += gc.mem_alloc()
    gc.enable()
    gc.collect()
    took = turns = 0
    while took < 150_000_000:
        time.sleep(0.003)  # Or the firmware's wait for the reset would hide some of our time.
        start = time.monotonic_ns()
        pixels.show()
        took += time.monotonic_ns() - start
        turns += 1
    if getattr(pixels, "pin", None):
        pixels.pin.deinit()
    return took / turns / 1e6, garbage


def ours(n: int = 300, **keywords: object) -> SK6812:
    return SK6812(pin.GPIO2, n, auto_write=False, **keywords)


class NoWire(Output):
    def send(self, frame: bytearray) -> None:
        pass


def first_dim_frame() -> "tuple[float, int]":
    """The milliseconds of the first show() after the brightness has been lowered."""
    with ours(variant=SIDE_A, max_current_ma=3000) as pixels:
        draw(pixels)
        pixels.brightness = 0.2
        gc.collect()
        start = time.monotonic_ns()
        pixels.show()
        return (time.monotonic_ns() - start) / 1e6, 0


def row(name: str, figures: "tuple[float, int]", peer: float) -> None:
    print("  %-32s%7.2f ms%6.2fx%7d B" % (name, figures[0], figures[0] / peer, figures[1]))


twins = "machine code" if _twins.MACHINE_CODE else "ulab" if ULAB else "no twins"
print("\nCircuitPython %d.%d.%d, with" % sys.implementation.version[:3], twins)
chain = [(MINI_E, 42), (SIDE_A, 12)]
keyboard = SK6812(NoWire(), 54, variant=chain, gamma=2.6, max_current_ma=400, auto_write=False)
print("  %-32s%7.2f ms%14d B" % (("a keyboard's 54, no wire",) + measure(keyboard)))
theirs = measure(neopixel.NeoPixel(pin.GPIO2, 300, auto_write=False))
base = theirs[0]
row("neopixel, 300 pixels", theirs, base)
row("no stage", measure(ours()), base)
row("the first dim frame", first_dim_frame(), base)
row("SIDE-A, nothing above 178", measure(ours(variant=SIDE_A), level=178), base)
row("SIDE-A, every pixel capped", measure(ours(variant=SIDE_A)), base)
row("SIDE-A, one color", measure(ours(variant=SIDE_A), one_color=True), base)
row("the same, with gamma", measure(ours(variant=SIDE_A, gamma=2.6), one_color=True), base)
row("budget, not reached", measure(ours(max_current_ma=9000), level=60), base)
row("budget, dimming", measure(ours(max_current_ma=500)), base)
under = ours(variant=SIDE_A, max_current_ma=3000, brightness=0.2)
row("both, under the ceiling", measure(under), base)
row("gamma", measure(ours(gamma=2.6)), base)
row("gamma, brightness 0.5", measure(ours(gamma=2.6, brightness=0.5)), base)
all_three = ours(variant=SIDE_A, max_current_ma=500, gamma=2.6, brightness=0.9)
row("all three, brightness 0.9", measure(all_three), base)

theirs = measure(neopixel.NeoPixel(pin.GPIO2, 300, bpp=4, auto_write=False))
row("neopixel, 300 RGBW pixels", theirs, theirs[0])
row("every pixel capped", measure(ours(bpp=4, variant=SIDE_A)), theirs[0])
row("auto_white", measure(ours(bpp=4, auto_white=True)), theirs[0])
row("auto_white, brightness 0.5", measure(ours(bpp=4, auto_white=True, brightness=0.5)), theirs[0])

bus = busio.SPI(pin.GPIO6, pin.GPIO7)
theirs = measure(neopixel_spi.NeoPixel_SPI(bus, 300, auto_write=False))
row("neopixel_spi, 300 pixels", theirs, theirs[0])
row("SK6812_SPI", measure(SK6812_SPI(bus, 300, auto_write=False)), theirs[0])

theirs = measure(neopixel.NeoPixel(pin.GPIO2, 1024, auto_write=False))
row("neopixel, 1024 pixels", theirs, theirs[0])
row("no stage", measure(ours(1024)), theirs[0])
row("SIDE-A, nothing above 178", measure(ours(1024, variant=SIDE_A), level=178), theirs[0])
row("SIDE-A, every pixel capped", measure(ours(1024, variant=SIDE_A)), theirs[0])
