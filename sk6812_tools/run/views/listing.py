# SPDX-License-Identifier: MIT
"""The strips as text, frame by frame, for a pipe."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import groupby

from ..leds.strip import Color, Strip
from .picture import in_rows


def _hex(color: Color | None, digits: int = 6) -> str:
    return bytes(color).hex() if color else " " * digits


def hex_rows(strip: Strip, width: int, serpentine: bool) -> Iterator[str]:
    digits = 2 * strip.bpp
    for row in in_rows(strip.colors, width, serpentine):
        yield " ".join(_hex(color, digits) for color in row)


class Listing:
    """Prints each frame that differs from the one before it, in hex."""

    def __init__(self, say: Callable[..., None], width: int | None, serpentine: bool) -> None:
        self._width, self._serpentine = width, serpentine
        self._last: dict[str, list[Color]] = {}
        self._say = say

    def __call__(self, strip: Strip) -> None:
        if self._last.get(strip.name) == strip.colors:
            return
        self._last[strip.name] = strip.colors
        heading = f"{strip.name} frame {strip.frames}, {strip.draw.typical:.0f} mA:"
        if self._width:
            rows = hex_rows(strip, self._width, self._serpentine)
            self._say(heading, *("  " + row for row in rows))
        else:
            runs = ((_hex(color), len(list(same))) for color, same in groupby(strip.colors))
            self._say(
                heading + "".join(f" {text}*{n}" if n > 1 else f" {text}" for text, n in runs)
            )
