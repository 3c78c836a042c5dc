# SPDX-License-Identifier: MIT
"""The three-color cap, with ulab where the board has it."""

import sys

if False:
    from typing import Any


def cap(frame: bytearray, start: int, stop: int, bpp: int, top: int) -> None:
    """As _cap_loop.cap."""
    data = numpy.frombuffer(frame, dtype=numpy.uint8)[start:stop]
    values = a, b, c = data[::bpp], data[1::bpp], data[2::bpp]
    maximum, minimum = numpy.maximum, numpy.minimum
    if bpp == 4:
        d = data[3::4]
        values += (d,)  # type: ignore[assignment]
        c, d = maximum(c, d), minimum(c, d)
    m = maximum(maximum(a, b), c)
    if numpy.max(m) > top:
        low = minimum(minimum(a, b), c)  # The third largest channel.
        if bpp == 4:
            low = maximum(low, minimum(maximum(a, b), d))
        # ulab subtracts in place far faster than it assigns, so find what each channel x loses:
        # x - (x * top + m // 2) // m  ==  (x * (m - top) + (m - 1) // 2) // m
        m = maximum(m, top or 1)
        scale = m - top
        scale *= low > 0  # In place where it can be: a collection costs more than the arithmetic.
        if numpy.any(scale):
            scale = scale * numpy.ones(1, dtype=numpy.uint16)
            offset = numpy.right_shift(m - 1, 1)
            for x in values:
                low = x * scale
                low += offset
                x -= low // m


try:
    from ulab import numpy
except ImportError:
    from ._cap_loop import cap  # noqa: F811


def stage(runs: list, value: "float | None") -> "Any":
    """The function that holds each run of a frame to ``value``, or else to its part's own cap."""
    if sys.implementation.name == "cpython":
        from .host.cap import stage

        return stage(runs, value)
    data = []
    for variant, byteorder, start, stop in runs:
        # A board's short floats put 255 * 0.8 just under 204.
        top = int(255 * (value or variant.three_color_cap) + 0.0005)
        bpp = len(byteorder)
        size = 320 * bpp  # In blocks, so that scratch memory does not grow with the strip.
        while start < stop and top < 255:
            data.append((start, min(start + size, stop), bpp, top))
            start += size

    def run(frame: bytearray) -> None:
        for args in data:
            cap(frame, *args)

    return run
