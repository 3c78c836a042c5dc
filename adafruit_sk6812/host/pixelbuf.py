# SPDX-License-Identifier: MIT
"""PixelBuf at CPython's speed: whole-buffer operations, and brightness applied once a frame."""

from __future__ import annotations

import struct
import threading
from itertools import starmap
from typing import Any

from .. import _pixelbuf
from .._checks import number


def _array_bytes(array: Any, count: int, bpp: int) -> bytes | None:
    """The bytes of a numpy array of channel values, if a plain cast is right for it."""
    if not count or array.shape not in ((count, bpp), (count * bpp,)):
        return None
    if array.dtype.char != "B":
        # A float for white may be a fraction, so those take the plain path.
        kinds = "iuf" if bpp == 3 else "iu"
        if array.dtype.kind not in kinds or not (array.min() >= 0 and array.max() < 256):
            return None
        array = array.astype("B")
    return array.tobytes()


class PixelBuf(_pixelbuf.PixelBuf):
    """Each shortcut takes only input that is plainly valid, and leaves the rest to the parent.

    Writes go to ``_pre_brightness_buffer`` alone; `show` derives the other buffer from it.
    """

    def __init__(self, n: int, *, byteorder: str, brightness: float, auto_write: bool) -> None:
        self._dimmed = bytes(range(256))
        self._sending = threading.RLock()
        super().__init__(n, byteorder=byteorder, brightness=brightness, auto_write=auto_write)
        self._pre_brightness_buffer = bytearray(n * self._bpp)
        self._pack = struct.Struct("B" * self._bpp).pack

    @property
    def brightness(self) -> float:
        """From 0.0 to 1.0, as in ``pixels.brightness = 0.2``. Other numbers are clamped."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        if not isinstance(value, bool):
            value = number("brightness", value, -1e30)
        value = float(min(max(value, 0), 1))
        if abs(value - self._brightness) >= 0.001:  # PixelBuf's own threshold.
            self._brightness: float = value
            self._dimmed = bytes([int(v * value) for v in range(256)])
            if self.auto_write:
                self.show()

    def show(self) -> None:
        """``pixels.show()`` sends the colors. You need it only with ``auto_write=False``."""
        # Without the lock, one thread could send a frame that another has not yet capped.
        with self._sending:
            self._post_brightness_buffer[:] = self._pre_brightness_buffer.translate(self._dimmed)
            self._failed = False
            try:
                self._transmit(self._post_brightness_buffer)
            except (RuntimeError, OSError):
                self._failed = True  # Read by SK6812.deinit.
                raise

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
            super().__setitem__(index, value)
            return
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

    def _parse_color(self, value: Any) -> tuple[int, int, int, int]:
        if type(value) is int:
            if not value >> 24:
                r, g, b = value >> 16, value >> 8 & 255, value & 255
                return (0, 0, 0, r) if self._bpp == 4 and r == g == b else (r, g, b, 0)
        elif type(value) in (tuple, list):
            try:
                if len(value) == 4:
                    r, g, b, w = bytes(value)
                    return r, g, b, w
                r, g, b = bytes(value)
                return (0, 0, 0, r) if self._bpp == 4 and r == g == b else (r, g, b, 0)
            except (TypeError, ValueError):
                pass
        return super()._parse_color(value)

    def _parse_colors(self, values: Any, count: int) -> bytes | bytearray:
        bpp = self._bpp
        if isinstance(values, (bytes, bytearray)):
            if len(values) == count * bpp:
                return values
        elif hasattr(values, "astype"):
            return _array_bytes(values, count, bpp) or self._parse_colors(values.tolist(), count)
        elif type(values) in (list, tuple) and len(values) == count > 4:
            try:
                if type(values[0]) is not int:
                    return b"".join(starmap(self._pack, values))
                words = bytearray(struct.pack(f">{count}I", *values))
                if bpp == 3 and words[::4].count(0) == count:
                    del words[::4]
                    return words
            except (TypeError, struct.error):
                pass
            return b"".join([self._pack(*self._parse_color(each)[:bpp]) for each in values])
        return super()._parse_colors(values, count)

    def _store(self, where: range, data: bytes | bytearray) -> None:
        if not where:
            return
        bpp = self._bpp
        for channel, offset in enumerate(self._byteorder):
            stop = where.stop * bpp + offset if where.stop >= 0 else None
            start = where.start * bpp + offset
            self._pre_brightness_buffer[start : stop : where.step * bpp] = data[channel::bpp]
