# SPDX-License-Identifier: MIT
"""The pure-Python PixelBuf, made to read and write colors as the native one does.

A write is checked in full before any pixel changes. This leans on protected members of
adafruit_pixelbuf, so pyproject.toml bounds its version.
"""

import adafruit_pixelbuf

from ._checks import refuse
from ._colors import parse

if False:
    from typing import Any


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
        return parse(value, self._bpp)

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
