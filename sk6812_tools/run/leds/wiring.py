# SPDX-License-Identifier: MIT
"""Which LEDs are on a data line."""

from __future__ import annotations

from typing import Any, NamedTuple

from adafruit_sk6812 import MINI_HS, SK6812, Variant
from adafruit_sk6812._for_tools import runs_of


class Stretch(NamedTuple):
    """Neighboring LEDs of one kind."""

    part: Variant
    order: str
    pixels: int


Wiring = tuple[Stretch, ...]


def length(wiring: Wiring) -> int:
    return sum(stretch.pixels for stretch in wiring)


def declared(pixels: Any, size: int, part: Variant | None) -> Wiring:
    """What a program that sends ``size`` bytes says is there. Only SK6812 can name a part."""
    if isinstance(pixels, SK6812):
        return tuple(Stretch(run.part, run.order, run.pixels) for run in runs_of(pixels))
    if pixels is not None and "P" not in pixels.byteorder:
        return (Stretch(MINI_HS, pixels.byteorder, max(len(pixels), size // pixels.bpp)),)
    order = (part or MINI_HS).pixel_order
    return (Stretch(MINI_HS, order, size // len(order)),)


def soldered(wiring: Wiring, part: Variant | None) -> Wiring:
    """What is really there, if the user has said so."""
    return (Stretch(part, part.pixel_order, length(wiring)),) if part else wiring


def between(wiring: Wiring, start: int, stop: int) -> Wiring:
    """The wiring of pixels ``start`` to ``stop``."""
    kept = []
    for stretch in wiring:
        pixels = min(stop, stretch.pixels) - max(start, 0)
        if pixels > 0:
            kept.append(stretch._replace(pixels=pixels))
        start, stop = start - stretch.pixels, stop - stretch.pixels
    return tuple(kept)
