# SPDX-License-Identifier: MIT
"""Where each pixel goes in a picture, and the screen color that looks like it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import TypeVar

from ..leds.strip import Light

_Pixel = TypeVar("_Pixel")
UNLIT = (38, 38, 38)
BACKGROUND = (12, 12, 12)


@cache
def _srgb(level: float) -> int:
    """An LED's light is linear in its value, and a screen's follows the sRGB curve."""
    light = min(level / 255, 1)
    return round(255 * (12.92 * light if light < 0.0031308 else 1.055 * light ** (1 / 2.4) - 0.055))


def on_screen(color: Light) -> tuple[int, int, int]:
    if not any(color):
        return UNLIT
    white = sum(color[3:])
    red, green, blue = (_srgb(v + white) for v in color[:3])
    return red, green, blue


def in_rows(colors: Sequence[_Pixel], width: int, serpentine: bool) -> list[list[_Pixel | None]]:
    """Rows from the top. None pads a short last row that runs right to left."""
    rows: list[list[_Pixel | None]] = []
    for at in range(0, len(colors), width):
        row: list[_Pixel | None] = [*colors[at : at + width]]
        if serpentine and len(rows) % 2:
            row = (row + [None] * (width - len(row)))[::-1]
        rows.append(row)
    return rows
