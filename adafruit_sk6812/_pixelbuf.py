# SPDX-License-Identifier: MIT
"""The pure-Python PixelBuf, made to read and write colors as the native one does.

A write is checked in full before any pixel changes. This leans on protected members of
adafruit_pixelbuf, so requirements.txt bounds its version.
"""

import adafruit_pixelbuf

from ._checks import refuse

if False:
    from typing import Any


def _channel(value: "Any") -> int:
    try:
        if -1 < value < 256:
            return int(value)
    except TypeError:
        raise refuse("each channel", value, TypeError) from None
    raise refuse("each channel", value)


def _is_one_color(value: "Any") -> bool:
    if isinstance(value, tuple):
        return 3 <= len(value) <= 4 and not any(_has_items(each) for each in value)
    return not _has_items(value)


def _has_items(value: "Any") -> bool:
    if isinstance(value, (int, float)):
        return False
    try:
        len(value)
    except TypeError:
        return False
    return True


class PixelBuf(adafruit_pixelbuf.PixelBuf):
    """Tuples out; floats, four values and flat channel values in."""

    def _parse_color(self, value: "Any") -> "tuple[int, int, int, int]":
        if _has_items(value):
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

    def _parse_colors(self, values: "Any", count: int) -> "bytes | bytearray":
        """``count`` colors as R, G, B and perhaps W bytes, from the value given to a slice."""
        bpp = self._bpp
        if _is_one_color(values):
            return bytes(self._parse_color(values)[:bpp]) * count
        flat = len(values) != count
        if flat and len(values) != count * bpp:
            from ._messages import SLICE

            raise ValueError(SLICE % (count, len(values), count, count * bpp))
        data = bytearray(count * bpp)
        for i in range(count):
            at = i * bpp
            color = self._parse_color([values[at + j] for j in range(bpp)] if flat else values[i])
            data[at : at + bpp] = bytes(color[:bpp])
        return data

    def _store(self, where: range, data: "bytes | bytearray") -> None:
        at = 0
        for i in where:
            self._set_item(i, data[at], data[at + 1], data[at + 2], data[at + self._bpp - 1])
            at += self._bpp

    def _locate(self, index: "Any") -> int:
        if not isinstance(index, int) and not hasattr(index, "__index__"):
            raise refuse("index", index, TypeError)
        if not -self._pixels <= index < self._pixels:
            raise IndexError("pixel index %d is out of range for %d pixels" % (index, self._pixels))
        return int(index) % self._pixels

    def __setitem__(self, index: "Any", value: "Any") -> None:
        if isinstance(index, slice):
            where = range(*index.indices(self._pixels))
            self._store(where, self._parse_colors(value, len(where)))
        else:
            self._set_item(self._locate(index), *self._parse_color(value))
        if self.auto_write:
            self.show()

    def __getitem__(self, index: "Any") -> tuple:
        if isinstance(index, slice):
            return tuple(tuple(self._getitem(i)) for i in range(*index.indices(self._pixels)))
        return tuple(self._getitem(self._locate(index)))
