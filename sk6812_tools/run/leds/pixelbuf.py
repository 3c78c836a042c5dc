# SPDX-License-Identifier: MIT
"""adafruit_pixelbuf as a board has it built in, where the two would send different bytes.

A computer's version sends less light in these cases, with no error, so a program could pass here
and break a rule on a board. Our own classes read their colors themselves.
"""

from __future__ import annotations

from typing import Any

from adafruit_pixelbuf import PixelBuf

from ..patcher import Patcher


def install(patcher: Patcher) -> None:
    parse_color, set_item = PixelBuf._parse_color, PixelBuf.__setitem__

    def parse_as_a_board(pixels: PixelBuf, color: Any) -> tuple:
        """A board drops white on an RGB strip, and takes a float for white as a fraction."""
        if hasattr(color, "__len__") and len(color) == 4 and not pixels._dotstar_mode:
            *rgb, white = color
            if isinstance(white, float) and 0 <= white <= 1:
                white = int(255 * white)
            color = [*rgb, white][: pixels.bpp]
        return parse_color(pixels, color)

    def set_as_a_board(pixels: PixelBuf, index: Any, values: Any) -> None:
        """A board takes a slice's channel values in a row, as well as its colors."""
        if isinstance(index, slice) and hasattr(values, "__len__"):
            count, bpp = len(range(len(pixels))[index]), pixels.bpp
            if len(values) == count * bpp and all(isinstance(v, (int, float)) for v in values):
                values = [tuple(values[i : i + bpp]) for i in range(0, len(values), bpp)]
        set_item(pixels, index, values)

    patcher.set(PixelBuf, "_parse_color", parse_as_a_board)
    patcher.set(PixelBuf, "__setitem__", set_as_a_board)
