# SPDX-License-Identifier: MIT
"""PixelBuf at CPython's speed: whole-buffer operations, and brightness applied once a frame."""

from __future__ import annotations

import struct
from functools import cache, lru_cache, partial
from itertools import starmap
from math import floor
from operator import itemgetter
from typing import Any

from .._lock import LOCK
from .._pipeline import pixelbuf as plain
from . import ARRAY_AS_INDEX
from .pipeline import ThreadSafePipeline
from .reading import Reading

_FLOAT_WHITE = (
    "White is the only float in this color. Above 1.0 that is read as a level here, but most "
    "boards read it as a fraction, and so does a Pi from 1.0 down. Use int() on it."
)
_AN_IMAGE = (
    "A strip takes its colors in one row, and this is an image. Write pixels[:] = "
    'numpy.asarray(image.convert("RGB")).reshape(-1, 3).'
)
_NOT_IN_A_ROW = (
    "A strip takes its colors in one row, and this array has the shape %s. Write pixels[:] = "
    "array.reshape(-1, %d)."
)
_SEQUENCES = tuple, list, bytes, bytearray
_PACK = {3: struct.Struct("BBB").pack, 4: struct.Struct("BBBB").pack}
_MOST_CHANNELS = 4  # A tuple no longer than this may be one color.
_SHORT = 8  # Up to this many pixels, whole-buffer operations cost more than they save.


@lru_cache(maxsize=256)
def _dimmed(brightness: float) -> bytes:
    """The table that applies a brightness to each value."""
    return bytes([int(v * brightness) for v in range(256)])


def _is_unclear(color: Any) -> bool:
    """Whether a valid color has a white that a board would read differently."""
    return (
        plain.has_items(color)
        and len(color) == 4
        and plain.has_lone_float_white(color)
        and color[3] > 1
    )


def _in_order(kind: type) -> bool:
    """Whether unpacking such a color reads it by position, unlike a set, a dict or a generator."""
    return issubclass(kind, _SEQUENCES) or hasattr(kind, "astype")


def _with_white(rgb: Any) -> Any:
    """An RGBW array for an RGB one. As for a single color, a grey lights the white LED alone."""
    is_grey = (rgb[:, 0] == rgb[:, 1]) & (rgb[:, 0] == rgb[:, 2])
    rgbw = rgb[:, [0, 1, 2, 0]]
    rgbw[:, :3] *= ~is_grey[:, None]
    rgbw[:, 3] *= is_grey
    return rgbw


def _array_bytes(array: Any, count: int, bpp: int) -> bytes | None:
    """The bytes of a numpy array of channel values, if a plain cast is right for it."""
    if not count or array.shape not in ((count, 3), (count, 4), (count * bpp,)):
        return None
    if array.dtype.char != "B":
        if array.dtype.kind not in "iuf" or not (array.min() >= 0 and array.max() < 256):
            return None
        array = array.astype("B")
    if len(array.shape) == 2 and array.shape[1] != bpp:
        array = _with_white(array) if bpp == 4 else array[:, :3]
    return array.tobytes()


def _locate(index: Any, pixels: int) -> int:
    """``index`` as a position from 0. An array is refused."""
    if getattr(index, "size", 1) != 1:
        raise TypeError(ARRAY_AS_INDEX)
    return plain.locate(index, pixels)


def parse_colors(pixels: PixelBuf, values: Any, count: int) -> bytes | bytearray:
    """The quick version of the plain `parse_colors`."""
    bpp = pixels._bpp
    if isinstance(values, (bytes, bytearray)):
        if len(values) == count * bpp:
            return values
    elif hasattr(values, "getpixel"):
        raise TypeError(_AN_IMAGE)
    elif hasattr(values, "astype") and hasattr(values, "shape"):
        if len(values.shape) > 2:
            raise ValueError(_NOT_IN_A_ROW % (values.shape, values.shape[-1]))
        return _array_bytes(values, count, bpp) or parse_colors(pixels, values.tolist(), count)
    elif isinstance(values, (list, tuple)) and len(values) == count and count > _MOST_CHANNELS:
        pack = _PACK[bpp]
        try:
            if isinstance(values[0], (tuple, list)) or hasattr(values[0], "astype"):
                if all(map(_in_order, set(map(type, values)))):
                    return b"".join(starmap(pack, values))
            else:
                words = bytearray(struct.pack(f">{count}I", *values))
                if bpp == 3 and words[::4].count(0) == count:
                    del words[::4]
                    return words
        except (TypeError, struct.error):
            pass
        return b"".join([pack(*pixels._parse_color(each)[:bpp]) for each in values])
    return plain.parse_colors(pixels, values, count)


def store(pixels: PixelBuf, where: range, data: bytes | bytearray) -> None:
    """The quick version of the plain `store`."""
    if not where:
        return
    bpp = pixels._bpp
    if where.step == 1:  # One assignment needs no lock, which other strips may be sharing.
        ordered = bytearray(len(data))
        for channel, offset in enumerate(pixels._byteorder):
            ordered[offset::bpp] = data[channel::bpp]
        pixels._pre_brightness_buffer[where.start * bpp : where.stop * bpp] = ordered
        return
    with LOCK.turn():  # Or another thread could send new red with old green.
        for channel, offset in enumerate(pixels._byteorder):
            stop = where.stop * bpp + offset if where.stop >= 0 else None
            start = where.start * bpp + offset
            pixels._pre_brightness_buffer[start : stop : where.step * bpp] = data[channel::bpp]


@cache
def _in_wire_order(offsets: tuple[int, ...]) -> itemgetter:
    """A function that puts red, green, blue and white at those offsets."""
    return itemgetter(*map(offsets.index, range(len(offsets))))


def store_short(pixels: PixelBuf, start: int, count: int, values: Any) -> bool:
    """Write one color, or a few, to neighboring pixels. Return whether it was that simple."""
    arrange, kind = _in_wire_order(pixels._byteorder), type(values)
    try:
        if kind is int or (kind is tuple and type(values[0]) in (int, float)):
            data: bytes | tuple = bytes(arrange(pixels._parse_color(values))) * count
        elif (kind is list or kind is tuple) and len(values) == count <= _SHORT:
            if kind is tuple and type(values[0]) is not tuple:
                return False
            channels = ()
            for color in values:
                channels += arrange(pixels._parse_color(color))
            data = channels
        else:
            return False
    except (IndexError, TypeError, ValueError):
        return False
    start *= pixels._bpp
    pixels._pre_brightness_buffer[start : start + len(data)] = data
    return True


def _transmit_dimmed(pixels: PixelBuf) -> None:
    """Apply the brightness, and pass the result to the strip's ``_transmit``."""
    dimmed = pixels._pre_brightness_buffer.translate(_dimmed(pixels._brightness))
    pixels._post_brightness_buffer = dimmed
    pixels._transmit(dimmed)


class PixelBuf(plain.PixelBuf):
    """A PixelBuf with shortcuts, which take input that is plainly valid and leave the rest.

    Writes go to ``_pre_brightness_buffer`` alone; `show` derives the other buffer from it.
    """

    _sk6812: ThreadSafePipeline
    _pre_brightness_buffer: bytearray

    def __init__(self, n: int, *, byteorder: str, brightness: float, auto_write: bool) -> None:
        super().__init__(n, byteorder=byteorder, brightness=brightness, auto_write=auto_write)
        self._pre_brightness_buffer = bytearray(n * self._bpp)

    @property
    def brightness(self) -> float:
        """From 0.0 to 1.0, as in ``pixels.brightness = 0.2``. Other numbers are clamped."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        with LOCK.turn():  # Or a frame dimmed for one value is capped for another.
            self._brightness, shows = plain.step(self._brightness, value)
        if shows and self.auto_write:
            self.show()

    def show(self) -> None:
        """``pixels.show()`` sends the colors. You need it only with ``auto_write=False``."""
        self._sk6812.show(partial(_transmit_dimmed, self))

    def fill(self, color: Any) -> None:
        """Give every pixel one color: ``pixels.fill((255, 0, 0))``."""
        pixel = bytearray(self._bpp)
        for offset, value in zip(self._byteorder, self._parse_color(color)):
            pixel[offset] = value
        self._pre_brightness_buffer[:] = pixel * self._pixels
        if self.auto_write:
            self.show()

    def __setitem__(self, index: Any, value: Any) -> None:
        if type(index) is not int or not 0 <= index < self._pixels:
            if type(index) is slice:
                start, stop, step = index.indices(self._pixels)
                if step != 1 or not store_short(self, start, stop - start, value):
                    where = range(start, stop, step)
                    store(self, where, parse_colors(self, value, len(where)))
                if self.auto_write:
                    self.show()
                return
            index = _locate(index, self._pixels)
        colors = self._pre_brightness_buffer
        if self._bpp == 3:
            r, g, b = value if type(value) is tuple and len(value) == 3 else (None, None, None)
            if not (type(r) is type(g) is type(b) is int and not (r | g | b) >> 8):
                r, g, b, _ = self._parse_color(value)
            at = index * 3
            red, green, blue = self._byteorder
        else:
            r, g, b, w = self._parse_color(value)
            at = index * 4
            red, green, blue, white = self._byteorder
            colors[at + white] = w
        colors[at + red] = r
        colors[at + green] = g
        colors[at + blue] = b
        if self.auto_write:
            self.show()

    def __getitem__(self, index: Any) -> tuple:
        colors = self._pre_brightness_buffer
        if type(index) is not int or not 0 <= index < self._pixels:
            if type(index) is slice:
                channels = [colors[offset :: self._bpp][index] for offset in self._byteorder]
                return Reading(map(Reading, zip(*channels)))
            index = _locate(index, self._pixels)
        if self._bpp == 3:
            at, (r, g, b) = index * 3, self._byteorder
            return Reading((colors[at + r], colors[at + g], colors[at + b]))
        at, (r, g, b, w) = index * 4, self._byteorder
        return Reading((colors[at + r], colors[at + g], colors[at + b], colors[at + w]))

    def _parse_color(self, value: Any) -> tuple[int, int, int, int]:
        if isinstance(value, _SEQUENCES):
            try:  # floor takes every kind of number, numpy's too, and is quicker than int.
                if len(value) == 3:
                    r, g, b = value
                    r, g, b = floor(r), floor(g), floor(b)
                    if not (r | g | b) >> 8:
                        return (0, 0, 0, r) if self._bpp == 4 and r == g == b else (r, g, b, 0)
                else:
                    r, g, b, w = value
                    # A float for white among whole numbers is a fraction, so it goes the long way.
                    if (
                        type(w) is int
                        or isinstance(r, float)
                        or not plain.has_lone_float_white(value)
                    ):
                        r, g, b, w = floor(r), floor(g), floor(b), floor(w)
                        if not (r | g | b | w) >> 8:
                            return r, g, b, w
            except (TypeError, ValueError, OverflowError):
                pass
        elif type(value) is int:
            if not value >> 24:
                r, g, b = value >> 16, value >> 8 & 255, value & 255
                return (0, 0, 0, r) if self._bpp == 4 and r == g == b else (r, g, b, 0)
        elif getattr(value, "shape", None) in ((3,), (4,)) and hasattr(value, "tolist"):
            return self._parse_color(value.tolist())
        color = super()._parse_color(value)
        if self._bpp == 4 and _is_unclear(value):
            self._sk6812.warn_once(_FLOAT_WHITE)
        return color
