# SPDX-License-Identifier: MIT
"""The frame operations of _loops and _cap_loop, with CPython's slices, translate and numpy."""

from __future__ import annotations

from functools import cache
from typing import Any

from .. import _cap, _cap_loop

# On a shorter strip numpy saves too little to be worth its import.
_NUMPY_FROM_PIXELS = 128


def numpy_for(n: int) -> Any:
    """numpy, if it is installed and a strip of ``n`` pixels gains from it; else None."""
    if n < _NUMPY_FROM_PIXELS:
        return None
    try:
        import numpy
    except ImportError:
        return None
    return numpy


def cap(frame: bytearray, start: int, stop: int, bpp: int, top: int, numpy: Any) -> None:
    if frame[start + bpp : stop] == frame[start : stop - bpp]:  # One color throughout.
        _cap_loop.cap(frame, start, start + bpp, bpp, top)
        frame[start:stop] = frame[start : start + bpp] * ((stop - start) // bpp)
    elif 1 in frame[start:stop].translate(_above(top)):
        (_cap if numpy else _cap_loop).cap(frame, start, stop, bpp, top, numpy)


@cache
def _above(top: int) -> bytes:
    return bytes(v > top for v in range(256))


@cache
def _dimmed(level: int) -> bytes:
    return bytes(v * level // 255 for v in range(256))


def total(frame: bytearray, start: int, stop: int, step: int) -> int:
    return sum(frame[start:stop:step])


def dim(frame: bytearray, level: int) -> None:
    frame[:] = frame.translate(_dimmed(level))


def lookup(frame: bytearray, tables: list[bytes]) -> None:
    for i, table in enumerate(tables):
        frame[i :: len(tables)] = frame[i :: len(tables)].translate(table)


def swap(frame: bytearray, start: int, stop: int, step: int, distance: int) -> None:
    first, second = slice(start, stop, step), slice(start + distance, stop, step)
    frame[first], frame[second] = frame[second], frame[first]
