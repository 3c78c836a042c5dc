# SPDX-License-Identifier: MIT
"""The frame operations of _loops, with CPython's slices and translate."""

from __future__ import annotations

from functools import cache
from typing import Any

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
