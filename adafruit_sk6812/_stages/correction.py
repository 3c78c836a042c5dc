# SPDX-License-Identifier: MIT
"""Color correction: the stages that come before brightness, in their order.

PixelBuf has applied brightness already. So this takes the colors as the user wrote them, corrects
those, and dims them again. No table then depends on brightness: a fade rebuilds nothing, and no
channel ever steps against the fade.
"""

from . import run
from .dim import dim

if False:
    from collections.abc import Callable, Mapping

    from adafruit_pixelbuf import PixelBuf

    from . import Chooser, Job


def undim(frame: bytearray, pixels: "PixelBuf", buffer: bytearray) -> None:
    """Put the colors into ``frame`` as the user wrote them."""
    if hasattr(pixels, "_pre_brightness_buffer"):
        if pixels._pre_brightness_buffer:
            frame[:] = pixels._pre_brightness_buffer
        return
    # The native class hides those colors, but rebuilds `buffer` from them, in C.
    brightness, auto_write = pixels.brightness, pixels.auto_write
    try:
        pixels.auto_write = False
        pixels.brightness = 1
        frame[:] = buffer
    finally:
        pixels.brightness = brightness
        pixels.auto_write = auto_write


def _color_jobs(
    order: str, size: int, settings: "Mapping", fastest: "Chooser | None"
) -> "list[Job]":
    """Gamma, then white, then balance."""

    def tables(power: float, balance: "tuple | None") -> "list[Job]":
        if power == 1 and not balance:
            return []
        from . import gamma

        return gamma.jobs(order, size, power, balance, fastest)

    power, balance = settings.get("gamma", 1), settings.get("color_balance")
    if not settings.get("auto_white"):  # One table then does both.
        return tables(power, balance)
    from . import white

    to_the_die = white.jobs(order, size, settings["auto_white"], fastest)
    return tables(power, None) + to_the_die + tables(1, balance)


def correction(runs: list, settings: "Mapping", fastest: "Chooser | None") -> "Callable | None":
    """The function that corrects a frame, or None if these settings change no color."""
    _, order, _, _, _ = runs[0]
    _, _, _, _, size = runs[-1]
    jobs = _color_jobs(order, size, settings, fastest)
    if not jobs:
        return None
    twin = fastest and fastest("dim", dim, size // len(order))

    def correct(frame: bytearray, pixels: "PixelBuf", buffer: bytearray) -> None:
        level = int(255 * pixels.brightness)
        if level < 255:
            undim(frame, pixels, buffer)
        run(frame, jobs)
        if level < 255:
            run(frame, [(dim, twin, 0, size, len(order), level)])

    return correct
