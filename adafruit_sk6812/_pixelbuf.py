# SPDX-License-Identifier: MIT
"""The pure-Python PixelBuf, made to read and write colors as the native one does.

A write is checked in full before any pixel changes. This leans on protected members of
adafruit_pixelbuf, so requirements.txt bounds its version.
"""

import adafruit_pixelbuf

from ._checks import has_items, refuse

if False:
    from typing import Any


def _channel(value: "Any") -> int:
    try:
        if -1 < value < 256:
            return int(value)
    except TypeError:
        raise refuse("each channel", value, TypeError) from None
    raise refuse("each channel", value)


def locate(index: "Any", pixels: int) -> int:
    """``index`` as a position from 0."""
    if not isinstance(index, int) and not hasattr(index, "__index__"):
        raise refuse("index", index, TypeError)
    if not -pixels <= index < pixels:
        from ._messages import INDEX

        raise IndexError(INDEX % (index, pixels))
    return int(index) % pixels


class PixelBuf(adafruit_pixelbuf.PixelBuf):
    """Tuples out; floats, four values and flat channel values in."""

    def _parse_color(self, value: "Any") -> "tuple[int, int, int, int]":
        if has_items(value):
            if isinstance(value, (str, dict, set)):
                raise refuse("color", value, TypeError)
            if not 3 <= len(value) <= 4:
                raise refuse("color", value)
            r, g, b = _channel(value[0]), _channel(value[1]), _channel(value[2])
            if len(value) == 4:
                w = value[3]
                if isinstance(w, float) and 0 <= w <= 1:  # The native class reads a fraction.
                    w *= 255
                return r, g, b, _channel(w)
        else:
            try:
                if not 0 <= value <= 0xFFFFFF:
                    raise refuse("color", value)
            except TypeError:
                raise refuse("color", value, TypeError) from None
            value = int(value)
            r, g, b = value >> 16, value >> 8 & 255, value & 255
        if self._bpp == 4 and r == g == b:
            return 0, 0, 0, r
        return r, g, b, 0

    def __setitem__(self, index: "Any", value: "Any") -> None:
        if isinstance(index, slice):
            from ._slices import parse_colors, store

            where = range(*index.indices(self._pixels))
            store(self, where, parse_colors(self, value, len(where)))
        else:
            self._set_item(locate(index, self._pixels), *self._parse_color(value))
        if self.auto_write:
            self.show()

    def __getitem__(self, index: "Any") -> tuple:
        if isinstance(index, slice):
            return tuple([tuple(self._getitem(i)) for i in range(*index.indices(self._pixels))])
        return tuple(self._getitem(locate(index, self._pixels)))
