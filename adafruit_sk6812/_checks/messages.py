# SPDX-License-Identifier: MIT
"""The wording of errors. It stays off a board's heap until something goes wrong."""

if False:
    from typing import Any

_MILLIAMPS = "a number of milliamps above 0 and at most 1000"

RULES = {
    "n": "a whole number of pixels from 0 to 65535",
    "bpp": "3 (RGB) or 4 (RGBW)",
    "brightness": "a number from 0.0 to 1.0",
    "dither": "True or False",
    "auto_write": "True or False",
    "auto_white": "True, False, or the white LED's color: red, green and blue, each a whole number"
    " from 0 to 255 and not all 0, such as (255, 122, 39)",
    "pixel_order": "R, G, B and perhaps W, each once, such as 'GRB', 'GRBW' or (1, 0, 2)"
    " (an order with P is for DotStars: use adafruit_dotstar)",
    "variant": "a part such as SIDE_A, a name such as 'side-a', or a list of (part, count)",
    "count": "a whole number of pixels from 1 to 65535, in each (part, count) of variant",
    "three_color_cap": "a fraction above 0 and at most 1, such as 0.7 (1.0 switches it off)",
    "max_current_ma": "a number of milliamps above 0, such as 500, or None for no budget",
    "A supply's max_current_ma": "a number of milliamps above 0, as in Supply(2000, shelf, stairs)",
    "A supply's brightness": "a number from 0.0 to 1.0",
    "A feed's max_current_ma": "a number of milliamps above 0, as in add_feed(shelf, 1500)",
    "A feed's start": "the number of its first pixel, such as 0",
    "A feed's stop": "one more than the number of its last pixel, or None for the strip's end",
    "A section's start": "the number of its first pixel, such as 0",
    "A section's stop": "one more than the number of its last pixel, or None for the strip's end",
    "dimmer": "a number from 0.0 to 1.0",
    "gamma": "a number above 0, such as 2.6 (1.0 switches it off)",
    "degrees": "a color temperature from 1700 to 10000 kelvin, such as 2700",
    "color_balance": "None, or a whole number from 0 to 255 for each channel of the strip,"
    " such as (255, 176, 240)",
    "color": "0xRRGGBB, (red, green, blue) or (red, green, blue, white)",
    "colors": "a list with a color for each pixel of the slice",
    "each channel": "a number from 0 to 255",
    "index": "a whole number or a slice",
    "spi": "an SPI bus, such as board.SPI() or busio.SPI(clock, MOSI=pin)",
    "num_strands": "a whole number from 1 to 8",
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
WRONG_SIZE = (
    "This strip's limits are for a frame of %d bytes, and _transmit was given %d. Make the strip "
    "with as many pixels as you send."
)
NO_WHITE = (
    "auto_white needs a strip with a white LED, and this one has three bytes to a pixel. "
    "Leave it out, or for an RGBW strip pass variant=RGBW_5050."
)
NO_DITHER = (
    "dither needs DMA to repeat frames hundreds of times a second, and from Python they would "
    "flicker. Use SK6812_PIO, on an RP2040 or RP2350, or leave it out."
)
INDEX = "pixel index %d is out of range for %d pixels"
SLICE = "The slice has %d pixels but got %d items. Give %d colors, or %d channel values."
BUS_LOCKED = "The SPI bus stayed locked. Call spi.unlock() first: the strip locks it itself."
SPI_TOO_LONG = (
    "%s sends at most %d bytes in one SPI transfer, and this strip needs %d, so only part of it "
    "would light. Use fewer pixels on this bus."
)
OUTSIDE_THE_STRIP = (
    "A %s from pixel %d up to %d is not inside a strip of %d pixels. start counts from 0, and stop "
    "is one more than the last pixel."
)
SUPPLY = {
    "no strips": "A Supply needs its strips, as in Supply(2000, shelf, stairs).",
    "not a strip": "A Supply takes strips of this library, each as an argument; got a %s. For a "
    "list, write Supply(2000, *strips). For a PixelStrip, call begin() and pass its sk6812.",
    "released": "Strip number %d was released by deinit(). Make a new one.",
    "section": "Strip number %d is a Section. Give the Supply the strip that it is part of.",
    "taken": "Strip number %d is on a Supply already. Give each strip to one Supply, once.",
    "dither": "A strip on a Supply cannot have dither on. Switch that off, or give the strip its "
    "own max_current_ma in place of a Supply.",
    "volts": "One supply cannot power both %g V and %g V parts. Make a Supply for each voltage.",
    "idle": "The %s's max_current_ma is %g, but its pixels draw %g mA when dark. Raise it "
    "above that, or use fewer pixels.",
    "not ours": "That strip is not on this Supply. Give add_feed one that you passed to Supply() "
    "and have not released. For a PixelStrip, that is its sk6812.",
}
SECTION = {
    "not a strip": "A Section is part of a strip of this library, as in Section(shelf, 0, 15); got "
    "a %s. For a PixelStrip, call begin() and pass its sk6812.",
    "released": "This Section's strip was released by deinit() or the end of its 'with' block. "
    "Make a new strip, and a new Section of it.",
    "layout": "A Section takes its %s from its strip. Give that to the strip instead.",
    "dither": "A Section cannot have dither on. Leave it out, or give it to the whole strip, if "
    "that is an SK6812_PIO.",
}


def must_be(name: str, value: object) -> str:
    """The sentence that gives the rule for ``name``, and the value that broke it."""
    return "%s must be %s; got %.60r" % (name, RULES[name], value)


def not_a_list(name: str, value: object) -> Exception:
    """The error for a generator, a set, or whatever else cannot be read by position."""
    return TypeError(must_be(name, value) + ". If its items are in order, wrap it in list().")


def not_a_packed_color(color: "Any", bpp: int) -> Exception:
    """The error for a color that has no length, and is not a number from 0 to 0xFFFFFF."""
    text = must_be("color", color)
    if isinstance(color, int) or hasattr(color, "__index__"):
        color = int(color)
        white = color >> 24
        if white > 0:
            text += " (0x%X)" % color
        if bpp == 4 and 0 < white < 256:
            channels = color >> 16 & 255, color >> 8 & 255, color & 255, white
            text += ". One number cannot hold white: write %r." % (channels,)
        return ValueError(text)
    if isinstance(color, float) or hasattr(color, "__float__"):
        return ValueError(text)
    try:
        iter(color)
    except TypeError:
        return TypeError(text)
    return not_a_list("color", color)
