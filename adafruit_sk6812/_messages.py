# SPDX-License-Identifier: MIT
"""The wording of errors. It stays off a board's heap until something goes wrong."""

_MILLIAMPS = "a number of milliamps above 0 and at most 1000"

RULES = {
    "n": "a whole number of pixels from 0 to 65535",
    "bpp": "3 (RGB) or 4 (RGBW)",
    "brightness": "a number from 0.0 to 1.0",
    "auto_write": "True or False",
    "pixel_order": "R, G, B and perhaps W, each once, such as 'GRB', 'GRBW' or (1, 0, 2)"
    " (an order with P is for DotStars: use adafruit_dotstar)",
    "variant": "a part such as SIDE_A, a name such as 'side-a', or a list of (part, count)",
    "count": "a whole number of pixels from 1 to 65535, in each (part, count) of variant",
    "three_color_cap": "a fraction above 0 and at most 1, such as 0.7 (1.0 switches it off)",
    "max_current_ma": "a number of milliamps above 0, such as 500, or None for no budget",
    "gamma": "a number above 0, such as 2.6 (1.0 switches it off)",
    "color_balance": "None, or a whole number from 0 to 255 for each channel of the strip,"
    " such as (255, 176, 240)",
    "color": "0xRRGGBB, (red, green, blue) or (red, green, blue, white)",
    "each channel": "a number from 0 to 255",
    "index": "a whole number or a slice",
    "spi": "an SPI bus, such as board.SPI() or busio.SPI(clock, MOSI=pin)",
    "frequency": "a clock in Hz, such as 6250000, or None to have one chosen",
    "name": "a string that is not empty",
    "channel_ma": _MILLIAMPS,
    "channel_max_ma": "None, or a number of milliamps from channel_ma to 1000",
    "idle_ma": "a number of milliamps from 0 to 1000",
    "white_ma": "None, or " + _MILLIAMPS,
    "supply_v": "a number of volts above 0, such as 5 or 12",
    "timing_ns": "six whole numbers of nanoseconds (T0H min, T0H max, T1H min, T1H max, T0L min,"
    " T1L min), the first four rising, such as (250, 400, 700, 1000, 800, 250)",
}

RELEASED = "This strip was released by deinit() or the end of its 'with' block. Make a new one."
INDEX = "pixel index %d is out of range for %d pixels"
SLICE = "The slice has %d pixels but got %d items. Give %d colors, or %d channel values."
BUS_LOCKED = "The SPI bus stayed locked. Call spi.unlock() first: the strip locks it itself."
BELOW_IDLE = (
    "max_current_ma is %g, but these pixels draw %g mA when dark. "
    "Raise the budget above that, or use fewer pixels."
)
TWO_SUPPLIES = (
    "One max_current_ma cannot cover %g V and %g V parts, which have separate supplies. "
    "Leave it out, or give each supply its own strip."
)
