# SPDX-License-Identifier: MIT
"""Twins of the plain loops that use CPython's slices and translate."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, lru_cache
from operator import add, getitem, sub

_SAME = bytes(range(256))
_CLIPPED = _SAME.ljust(511, b"\xff")


@lru_cache(maxsize=8)
def cap_rows(top: int) -> list[bytes]:
    """What each channel value becomes: one row for each value of a pixel's largest channel."""
    return [
        bytes([(v * top + m // 2) // m for v in range(m + 1)]).ljust(256) if m > top else _SAME
        for m in range(256)
    ]


@cache
def _above(top: int) -> bytes:
    return bytes(v > top for v in range(256))


def is_under(pixels: bytearray, top: int) -> bool:
    return 1 not in pixels.translate(_above(top))


def cap(pixels: bytearray, bpp: int, top: int) -> None:
    if is_under(pixels, top):
        return
    rows = cap_rows(top)
    channels = [pixels[i::bpp] for i in range(bpp)]
    if bpp == 3:
        chosen = [
            rows[a if a > b and a > c else b if b > c else c] if a and b and c else _SAME
            for a, b, c in zip(*channels)
        ]
    else:
        chosen = [rows[max(pixel)] if pixel.count(0) < 2 else _SAME for pixel in zip(*channels)]
    for i, channel in enumerate(channels):
        pixels[i::bpp] = bytes(map(getitem, chosen, channel))


@cache
def _dimmed(level: int) -> bytes:
    return bytes(v * level // 255 for v in range(256))


def dim(pixels: bytearray, bpp: int, level: int) -> None:
    pixels[:] = pixels.translate(_dimmed(level))


def total(frame: bytearray, start: int, stop: int, step: int) -> int:
    return sum(frame[start:stop:step])


def lookup(tables: list[bytes]) -> Callable[[bytearray, int, None], None]:
    def look_up(pixels: bytearray, bpp: int, _: None) -> None:
        for i, table in enumerate(tables):
            pixels[i::bpp] = pixels[i::bpp].translate(table)

    return look_up


def white(pixels: bytearray, bpp: int, places: tuple) -> None:
    red, green, blue, white = places
    channels = (pixels[at::4] for at in (red, green, blue, white))
    common = []
    for r, g, b, w in zip(*channels):
        least = 255 - w  # The room that white has left. These tests are quicker than min().
        if r < least:
            least = r
        if g < least:
            least = g
        if b < least:
            least = b
        common.append(least)
    # No byte borrows or carries, so the whole frame can be one number.
    spread = bytearray(len(pixels))
    spread[::4] = common
    change = (1 << 8 * white) - (1 << 8 * red) - (1 << 8 * green) - (1 << 8 * blue)
    result = int.from_bytes(pixels, "little") + int.from_bytes(spread, "little") * change
    pixels[:] = result.to_bytes(len(pixels), "little")


@lru_cache(maxsize=8)
def _tint_tables(share: int) -> tuple[bytes, bytes]:
    """For one color: the most white that each target allows, and what each white level covers."""
    allows = bytes(min(255, target * 255 // share) if share else 255 for target in range(511))
    return allows, bytes(level * share // 255 for level in range(256))


def tint(pixels: bytearray, bpp: int, setting: tuple) -> None:
    places, die = setting
    *colors, white = places
    targets = [list(map(add, pixels[at::4], pixels[white::4])) for at in colors]
    allows, covers = zip(*map(_tint_tables, die))
    limits = (map(table.__getitem__, target) for table, target in zip(allows, targets))
    levels = pixels[white::4] = bytes(map(min, *limits))
    for at, target, table in zip(colors, targets, covers):
        pixels[at::4] = bytes(map(_CLIPPED.__getitem__, map(sub, target, levels.translate(table))))


def swap(pixels: bytearray, bpp: int, places: tuple[int, int]) -> None:
    here, there = places
    pixels[here::bpp], pixels[there::bpp] = pixels[there::bpp], pixels[here::bpp]


def symbol_table(width: int, zero: int, one: int) -> bytes:
    """The ``width`` SPI bytes for each value from 0 to 255, one value after another."""
    table = bytearray()
    for value in range(256):
        symbols = 0
        for bit in range(7, -1, -1):
            symbols = symbols << width | (one if value >> bit & 1 else zero)
        table += symbols.to_bytes(width, "big")
    return bytes(table)


def encoder(width: int, zero: int, one: int) -> Callable[[bytearray, bytearray, int], None]:
    table = symbol_table(width, zero, one)
    columns = [table[i::width] for i in range(width)]

    def encode(frame: bytearray, wire: bytearray, start: int) -> None:
        stop = start + len(frame) * width
        for first, column in enumerate(columns, start):
            wire[first:stop:width] = frame.translate(column)

    return encode
