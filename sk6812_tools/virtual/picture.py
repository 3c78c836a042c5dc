# SPDX-License-Identifier: MIT
"""Where each pixel goes in a picture, and the screen color that looks like it."""

from __future__ import annotations

from .strip import Color

# An LED's light is linear in its value, and a screen's follows the sRGB curve.
_SRGB = bytes(round(255 * max(0, 1.055 * (v / 255) ** (1 / 2.4) - 0.055)) for v in range(256))
UNLIT = (38, 38, 38)
BACKGROUND = (12, 12, 12)


def on_screen(color: Color) -> tuple[int, int, int]:
    if not any(color):
        return UNLIT
    white = sum(color[3:])
    red, green, blue = (_SRGB[min(v + white, 255)] for v in color[:3])
    return red, green, blue


def in_rows(colors: list[Color], width: int, serpentine: bool) -> list[list[Color | None]]:
    """Rows from the top. None pads a short last row that runs right to left."""
    rows: list[list[Color | None]] = []
    for at in range(0, len(colors), width):
        row: list[Color | None] = [*colors[at : at + width]]
        if serpentine and len(rows) % 2:
            row = (row + [None] * (width - len(row)))[::-1]
        rows.append(row)
    return rows
