# SPDX-License-Identifier: MIT
"""The three-color cap on CPython, by table: one row for each value of the largest channel."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial
from operator import getitem
from typing import Any

from .. import _cap_loop
from .fast import numpy_for

_SAME = bytes(range(256))


@lru_cache(maxsize=8)
def _rows(top: int) -> list[bytes]:
    return [
        bytes([(v * top + m // 2) // m for v in range(m + 1)]).ljust(256) if m > top else _SAME
        for m in range(256)
    ]


def _with_slices(start: int, stop: int, top: int) -> Callable[[bytearray], None]:
    """For three-byte pixels."""
    rows = _rows(top)

    def cap(frame: bytearray) -> None:
        channels = [frame[start + i : stop : 3] for i in range(3)]
        chosen = [
            rows[a if a > b and a > c else b if b > c else c] if a and b and c else _SAME
            for a, b, c in zip(*channels)
        ]
        for i, channel in enumerate(channels):
            frame[start + i : stop : 3] = bytes(map(getitem, chosen, channel))

    return cap


def _with_numpy(start: int, stop: int, bpp: int, top: int, np: Any) -> Callable[[bytearray], None]:
    table = np.frombuffer(b"".join(_rows(top)), "B")

    def cap(frame: bytearray) -> None:
        pixels = np.frombuffer(frame, "B", stop - start, start).reshape(-1, bpp).T
        channels = pixels.astype("H", order="C")
        three_lit = channels.min(0) != 0 if bpp == 3 else (channels != 0).sum(0, "B") > 2
        channels |= channels.max(0) * three_lit << 8
        pixels[:] = table.take(channels, mode="wrap")

    return cap


def for_run(start: int, stop: int, bpp: int, top: int, np: Any) -> Callable[[bytearray], None]:
    """A function that does what _cap_loop.cap does with these arguments."""
    above = bytes(v > top for v in range(256))
    if np:
        whole = _with_numpy(start, stop, bpp, top, np)
    elif bpp == 3:
        whole = _with_slices(start, stop, top)
    else:
        whole = partial(_cap_loop.cap, start=start, stop=stop, bpp=bpp, top=top)

    def cap(frame: bytearray) -> None:
        if frame[start + bpp : stop] == frame[start : stop - bpp]:  # One color throughout.
            _cap_loop.cap(frame, start, start + bpp, bpp, top)
            frame[start:stop] = frame[start : start + bpp] * ((stop - start) // bpp)
        elif 1 in frame[start:stop].translate(above):
            whole(frame)

    return cap


def stage(runs: list, value: float | None) -> Callable[[bytearray], None]:
    """As _cap.stage."""
    caps = []
    for part, order, start, stop in runs:
        top, bpp = int(255 * (value or part.three_color_cap)), len(order)
        if start < stop and top < 255:
            caps.append(for_run(start, stop, bpp, top, numpy_for((stop - start) // bpp)))

    def run(frame: bytearray) -> None:
        for cap in caps:
            cap(frame)

    return run
