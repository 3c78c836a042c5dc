# SPDX-License-Identifier: MIT
"""The three-color cap."""

from .._edition import CPYTHON

if False:
    from .._parts import Variant
    from . import Chooser, Job


def cap(pixels: bytearray, bpp: int, top: int) -> None:
    """Scale each pixel that has three channels lit so that its largest is at most ``top``."""
    if max(pixels) <= top:
        return
    for i in range(0, len(pixels), bpp):
        a = pixels[i]
        b = pixels[i + 1]
        c = pixels[i + 2]
        d = bpp == 4 and pixels[i + 3]  # An RGB pixel has no fourth channel, which counts as 0.
        if (a and b and (c or d)) or (d and c and (a or b)):
            largest = a if a > b else b  # Quicker than a call to max().
            if c > largest:
                largest = c
            if d > largest:
                largest = d
            if largest > top:
                half = largest >> 1
                pixels[i] = (a * top + half) // largest
                pixels[i + 1] = (b * top + half) // largest
                pixels[i + 2] = (c * top + half) // largest
                if d:
                    pixels[i + 3] = (d * top + half) // largest


def top_of(part: "Variant", setting: "float | None") -> int:
    """The highest level that the user's cap allows, or else the part's own."""
    # A board's short floats put 255 * 0.8 just under 204.
    return int(255 * (setting or part.three_color_cap) + (0 if CPYTHON else 0.0005))


def jobs(
    runs: list, setting: "float | None", fastest: "Chooser | None" = None, count: int = 1
) -> "list[Job]":
    """One for each run that has a cap. With dithering, levels are ``count`` times as large."""
    found: "list[Job]" = []
    for part, order, pixels, start, stop in runs:
        top = top_of(part, setting)
        if pixels and top < 255:
            twin = fastest and fastest("cap", cap, pixels)
            found.append((cap, twin, start, stop, len(order), top * count))
    return found
