# SPDX-License-Identifier: MIT
"""Gamma and color balance, by lookup table."""

from ._checks import refuse, whole
from ._ops import dim, lookup

if False:
    from collections.abc import Callable
    from typing import Any


def _undim(pixels: "Any", frame: bytearray) -> None:
    """Put the colors into ``frame`` as the user wrote them, before brightness."""
    if hasattr(pixels, "_pre_brightness_buffer"):
        if pixels._pre_brightness_buffer:
            frame[:] = pixels._pre_brightness_buffer
        return
    # The native class hides that buffer, but rebuilds the live one from it, in C.
    brightness, auto_write = pixels.brightness, pixels.auto_write
    try:
        pixels.auto_write = False
        pixels.brightness = 1
        frame[:] = pixels._buffer
    finally:
        pixels.brightness = brightness
        pixels.auto_write = auto_write


def corrector(
    pixels: "Any", order: str, gamma: float, balance: "tuple | None"
) -> "Callable[[bytearray], None] | None":
    """The stage that corrects the colors of ``pixels``, or None if it would change nothing.

    It corrects the undimmed colors and then dims them. So the tables do not depend on
    brightness: a fade rebuilds nothing, and no channel ever steps against the fade.
    """
    scales = [255] * 4
    if balance is not None:
        if not isinstance(balance, (tuple, list)):
            raise refuse("color_balance", balance, TypeError)
        if not 3 <= len(balance) <= len(order):
            raise refuse("color_balance", balance)
        for i, scale in enumerate(balance):
            scales[i] = whole("color_balance", scale, 0, 255)
    if gamma == 1 and min(scales) == 255:
        return None
    made = {
        scale: bytes(int(scale * (v / 255) ** gamma + 0.5) for v in range(256))
        for scale in set(scales[: len(order)])
    }
    tables = [made[scales["RGBW".index(letter)]] for letter in order]

    def correct(frame: bytearray) -> None:
        level = int(255 * pixels.brightness)
        if level < 255:
            _undim(pixels, frame)
        lookup(frame, tables)
        if level < 255:
            dim(frame, level)

    return correct
