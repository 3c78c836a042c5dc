# SPDX-License-Identifier: MIT
"""The renderer with dither on: one show() makes a cycle of frames, which the output repeats.

The cap and the budget act on the exact levels. On each frame by itself they would cause flicker.
"""

from array import array

from .._stages import dither
from .._stages.budget import headroom
from .._stages.correction import undim
from .._stages.gamma import full_scales
from .._twins import fastest
from .renderer import Renderer

if False:
    from collections.abc import Callable

    from adafruit_pixelbuf import PixelBuf

    from .._checks.settings import Settings
    from .._outputs import Output
    from .renderer import Run


def _exact_color(order: str, pixels: int, settings: "Settings") -> "Callable":
    """The function that applies gamma and white with no rounding."""
    curve = [255 * (value / 255) ** settings["gamma"] for value in range(256)]
    places = tuple(order.index(letter) for letter in "RGBW"[: len(order)])
    die = (255, 255, 255) if settings["auto_white"] is True else settings["auto_white"]
    return fastest("exact", dither.exact, pixels)(curve, places, die)


class DitheredRenderer(Renderer):
    """A renderer that hands its frames to the output's way of repeating them."""

    color: "Callable"

    def __init__(
        self,
        runs: "list[Run]",
        settings: "Settings",
        color: "Callable | None",
        frame: bytearray,
        output: "Output",
    ) -> None:
        repeater = output.repeater()
        if not repeater:
            from .._checks.messages import NO_DITHER

            raise TypeError(NO_DITHER)
        count = repeater.prepare(runs)
        super().__init__(runs, settings, count)
        order, size = runs[0].order, len(frame)
        pixels = size // len(order)
        self.undimmed, self.repeater = frame, repeater
        self.color = color or _exact_color(order, pixels, settings)
        self.gains = [
            count * scale / 255 for scale in full_scales(order, settings["color_balance"])
        ]
        self.levels = array("H", bytes(2 * size))
        self.frames = [bytearray(size) for _ in range(count)]
        self.spread = fastest("spreader", dither.spreader, pixels)(size, len(order), count)
        if self.budget:
            self.headroom, self.groups = headroom(runs, settings["max_current_ma"] or 0)

    def choose(self, name: str, loop: "Callable", pixels: int) -> "Callable":
        """The twin of a stage's loop for exact levels, which do not fit in bytes."""
        return fastest(name + "_levels", loop, pixels)

    def show(self, pixels: "PixelBuf", buffer: bytearray, output: "Output") -> None:
        brightness, levels = pixels.brightness, self.levels
        self.undimmed[:] = buffer
        if brightness < 1:
            undim(self.undimmed, pixels, buffer)
        self.color(self.undimmed, [gain * brightness for gain in self.gains], levels)
        is_limited = self.finish(levels, brightness)  # type: ignore[arg-type]
        self.spread(levels, self.frames)
        if is_limited and self.budget:
            dither.trim(levels, self.frames, self.headroom, self.groups)
        self.repeater.repeat(self.frames)

    def settle(self) -> None:
        self.repeater.stop()
