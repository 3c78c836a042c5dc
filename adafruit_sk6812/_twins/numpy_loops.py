# SPDX-License-Identifier: MIT
"""Twins of the plain loops that use numpy."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from .cpython_loops import cap_rows, is_under, symbol_table


@lru_cache(maxsize=8)
def _cap_table(top: int) -> np.ndarray:
    return np.frombuffer(b"".join(cap_rows(top)), "B")


def cap(pixels: bytearray, bpp: int, top: int) -> None:
    if is_under(pixels, top):
        return
    rows = np.frombuffer(pixels, "B").reshape(-1, bpp).T
    channels = rows.astype("H", order="C")
    three_lit = channels.min(0) != 0 if bpp == 3 else (channels != 0).sum(0, "B") > 2
    channels |= channels.max(0) * three_lit << 8
    rows[:] = _cap_table(top).take(channels, mode="wrap")


def white(pixels: bytearray, bpp: int, places: tuple) -> None:
    red, green, blue, white = places
    data = np.frombuffer(pixels, "B")
    r, g, b, w = (data[at::4] for at in (red, green, blue, white))
    common = np.minimum(np.minimum(r, g), np.minimum(b, ~w))
    r -= common
    g -= common
    b -= common
    w += common


def tint(pixels: bytearray, bpp: int, setting: tuple) -> None:
    places, die = setting
    data = np.frombuffer(pixels, "B")
    *colors, white = (data[at::4] for at in places)
    targets = [color + white.astype("i") for color in colors]
    level = np.full(len(white), 255)
    for target, share in zip(targets, die):
        if share:
            level = np.minimum(level, target * 255 // share)
    for color, target, share in zip(colors, targets, die):
        color[:] = np.minimum(target - level * share // 255, 255)
    white[:] = level


def encoder(width: int, zero: int, one: int) -> Callable[[bytearray, bytearray, int], None]:
    word = np.dtype(f"u{width}")
    words = np.frombuffer(symbol_table(width, zero, one), word)

    def encode(frame: bytearray, wire: bytearray, start: int) -> None:
        out = np.frombuffer(wire, word, len(frame), start)
        words.take(np.frombuffer(frame, "B"), out=out, mode="wrap")

    return encode
