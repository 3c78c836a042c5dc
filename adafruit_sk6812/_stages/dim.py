# SPDX-License-Identifier: MIT
"""Dimming a whole frame, for brightness after a correction and for the budget."""

from .._twins import fastest

if False:
    from collections.abc import Callable


def dim(frame: bytearray, level: int) -> None:
    """Scale every byte so that 255 becomes ``level``, rounding down."""
    for i in range(len(frame)):
        frame[i] = frame[i] * level // 255


def dimmer(pixels: int) -> "Callable[[bytearray, int], None]":
    return fastest("dim", dim, pixels)
