# SPDX-License-Identifier: MIT
"""Writing to a slice of the pure-Python PixelBuf."""

from ._checks import has_items

if False:
    from typing import Any


def _is_one_color(value: "Any") -> bool:
    if isinstance(value, tuple):
        return 3 <= len(value) <= 4 and not any(has_items(each) for each in value)
    return not has_items(value)


def parse_colors(pixels: "Any", values: "Any", count: int) -> "bytes | bytearray":
    """``count`` colors as R, G, B and perhaps W bytes, from the value given to a slice."""
    bpp = pixels._bpp
    if _is_one_color(values):
        return bytes(pixels._parse_color(values)[:bpp]) * count
    flat = len(values) != count
    if flat and len(values) != count * bpp:
        from ._messages import SLICE

        raise ValueError(SLICE % (count, len(values), count, count * bpp))
    data = bytearray(count * bpp)
    for i in range(count):
        at = i * bpp
        color = pixels._parse_color([values[at + j] for j in range(bpp)] if flat else values[i])
        data[at : at + bpp] = bytes(color[:bpp])
    return data


def store(pixels: "Any", where: range, data: "bytes | bytearray") -> None:
    """Write the result of `parse_colors`."""
    at, bpp = 0, pixels._bpp
    for i in where:
        pixels._set_item(i, data[at], data[at + 1], data[at + 2], data[at + bpp - 1])
        at += bpp
