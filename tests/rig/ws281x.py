"""The real rpi_ws281x package on a PC, where its driver cannot start."""

import atexit
import ctypes

import rpi_ws281x as real


def original(*arguments, **keywords):
    """The real strip, with the memory for its colors that begin() would get on a Pi."""
    strip = real.PixelStrip(*arguments, **keywords)
    atexit.unregister(strip._cleanup)
    strip.memory = (ctypes.c_uint32 * len(strip))()
    leds_field = int(strip._channel) + 4 * ctypes.sizeof(ctypes.c_int)  # In ws2811_channel_t.
    ctypes.c_void_p.from_address(leds_field).value = ctypes.addressof(strip.memory)
    assert int(real.ws2811_channel_t_leds_get(strip._channel)) == ctypes.addressof(strip.memory)
    return strip
