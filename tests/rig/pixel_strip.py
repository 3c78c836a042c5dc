"""A PixelStrip, made in the way that the other classes are."""

from adafruit_sk6812.rpi_ws281x import PixelStrip


def begun(pin, n, **keywords):
    """The SK6812 inside a PixelStrip that has begun. ``pin`` is whatever PixelStrip takes."""
    strip = PixelStrip(n, pin, **keywords)
    strip.begin()
    return strip.sk6812
