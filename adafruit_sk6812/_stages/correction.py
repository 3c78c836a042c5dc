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


def correction(runs: list, settings: "Mapping", fastest: "Chooser | None") -> "Callable | None":
    """The function that applies gamma, white and balance, or None if they change no color."""
    _, order, _, _, _ = runs[0]
    _, _, _, _, size = runs[-1]
    power, die = settings.get("gamma", 1), settings.get("auto_white")
    balance = settings.get("color_balance")
    jobs: "list[Job]" = []
    if power != 1 or balance:
        from . import gamma

        # With no white between them, one table does both gamma and balance.
        jobs += gamma.jobs(order, size, power, None if die else balance, fastest)
    if die:
        from . import white

        jobs += white.jobs(order, size, die, fastest)
        if balance:
            jobs += gamma.jobs(order, size, 1, balance, fastest)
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
