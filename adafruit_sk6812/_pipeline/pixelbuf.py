# SPDX-License-Identifier: MIT
"""The pure-Python PixelBuf, made to read and write colors as the native one does.

A write is checked in full before any pixel changes. This leans on protected members of
adafruit_pixelbuf, so pyproject.toml bounds its version.
"""

import adafruit_pixelbuf

from .._checks import brightness as checked_brightness
from .._checks import refuse

if False:
    from typing import Any


def has_items(value: "Any") -> bool:
    """True for a value that has a length, as a number does not."""
    if isinstance(value, (int, float)):
        return False
    try:
        len(value)
    except TypeError:
        return False
    return True


def item(name: str, values: "Any", position: int) -> "Any":
    """``values[position]``, or an error that says to use a list."""
    try:
        return values[position]
    except (TypeError, KeyError, NotImplementedError):
        from .._checks.messages import not_a_list

        raise not_a_list(name, values) from None


def _is_whole(value: object) -> bool:
    """True for an integer of any kind."""
    return isinstance(value, int) or hasattr(value, "__index__")


def _is_float(value: object) -> bool:
    """True for a float. Of numpy's, only float64 is Python's, so this looks at the kind too."""
    return isinstance(value, float) or getattr(getattr(value, "dtype", None), "kind", "") == "f"


def has_lone_float_white(color: "Any") -> bool:
    """True if white is the only float. The native class then reads it as a fraction."""
    r, g, b, w = color
    return _is_float(w) and _is_whole(r) and _is_whole(g) and _is_whole(b)


def _channel(value: "Any") -> int:
    """One channel's level, from any number in range."""
    try:
        if -1 < value < 256:
            return int(value)
    except (TypeError, ValueError):
        raise refuse("each channel", value, TypeError) from None
    raise refuse("each channel", value)


def parse(color: "Any", bpp: int) -> "tuple[int, int, int, int]":
    """A color's red, green, blue and white."""
    if has_items(color):
        if isinstance(color, (str, dict)):
            raise refuse("color", color, TypeError)
        if not 3 <= len(color) <= 4:
            raise refuse("color", color)
        r, g, b = _channel(item("color", color, 0)), _channel(color[1]), _channel(color[2])
        if len(color) == 4:
            w = color[3]
            if not isinstance(w, int) and has_lone_float_white(color) and 0 <= w <= 1:
                w = 255 * float(w)
            return r, g, b, _channel(w)
    else:
        try:
            in_range = 0 <= color <= 0xFFFFFF
        except TypeError:
            in_range = False
        if not in_range:
            from .._checks.messages import not_a_packed_color

            raise not_a_packed_color(color, bpp)
        color = int(color)
        r, g, b = color >> 16, color >> 8 & 255, color & 255
    if bpp == 4 and r == g == b:
        return 0, 0, 0, r
    return r, g, b, 0


def _is_above_a_channel(value: "Any") -> bool:
    """True for a number that is too large to be a level."""
    try:
        return value >= 256
    except TypeError:
        return False


def _is_one_color(value: "Any", count: int) -> bool:
    """True if the value given to a slice of ``count`` pixels is one color for them all."""
    if not isinstance(value, tuple):
        return isinstance(value, str) or not has_items(value)
    if not 3 <= len(value) <= 4 or any(has_items(each) for each in value):
        return False
    # One number for each pixel, some too big for a channel, are packed colors.
    return len(value) != count or not any(_is_above_a_channel(each) for each in value)


def parse_colors(pixels: "PixelBuf", values: "Any", count: int) -> "bytes | bytearray":
    """``count`` colors as R, G, B and perhaps W bytes, from the value given to a slice."""
    bpp = pixels._bpp
    if _is_one_color(values, count):
        return bytes(pixels._parse_color(values)[:bpp]) * count
    flat = len(values) != count
    if flat and len(values) != count * bpp:
        from .._checks.messages import SLICE

        raise ValueError(SLICE % (count, len(values), count, count * bpp))
    data = bytearray(count * bpp)
    for i in range(count):
        at = i * bpp
        if flat:
            color = [item("colors", values, at + j) for j in range(bpp)]
        else:
            color = item("colors", values, i)
        data[at : at + bpp] = bytes(pixels._parse_color(color)[:bpp])
    return data


def store(pixels: "PixelBuf", where: range, data: "bytes | bytearray") -> None:
    """Write the result of `parse_colors`."""
    at, bpp = 0, pixels._bpp
    for i in where:
        pixels._set_item(i, data[at], data[at + 1], data[at + 2], data[at + bpp - 1])
        at += bpp


def locate(index: "Any", pixels: int) -> int:
    """``index`` as a position from 0."""
    if not _is_whole(index):
        raise refuse("index", index, TypeError)
    if not -pixels <= index < pixels:
        from .._checks.messages import INDEX

        raise IndexError(INDEX % (index, pixels))
    return int(index) % pixels


def step(old: float, given: object) -> "tuple[float, bool]":
    """The new brightness, and whether it is worth a frame.

    adafruit_pixelbuf drops a step of under 0.001. Here it counts, and is sent once it adds up.
    """
    new = float(min(max(checked_brightness(given), 0), 1))
    if new > 1 - 1e-9:  # Small steps that should add up to 1 can end just short of it.
        new = 1.0
    return new, abs(new - old) >= 0.001 or int(255 * new) != int(255 * old)


class PixelBuf(adafruit_pixelbuf.PixelBuf):
    """A PixelBuf that gives tuples, and takes floats, four values and flat channel values."""

    _brightness: float
    _pre_brightness_buffer: "bytearray | None"

    @property
    def brightness(self) -> float:
        """From 0.0 to 1.0, as in ``pixels.brightness = 0.2``. Other numbers are clamped."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        value, shows = step(self._brightness, value)
        if self._pre_brightness_buffer is None and value < 1:
            self._pre_brightness_buffer = bytearray(self._post_brightness_buffer)
        self._brightness = value  # Only now, as that may have run out of memory.
        if shows:
            for i, level in enumerate(self._pre_brightness_buffer or b""):
                self._post_brightness_buffer[i] = int(level * value)
            if self.auto_write:
                self.show()

    def _parse_color(self, value: "Any") -> "tuple[int, int, int, int]":
        return parse(value, self._bpp)

    def __setitem__(self, index: "Any", value: "Any") -> None:
        if isinstance(index, slice):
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
