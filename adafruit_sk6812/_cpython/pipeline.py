# SPDX-License-Identifier: MIT
"""The pipeline, made safe for threads, fork and deep copies."""

from __future__ import annotations

import copy

from adafruit_pixelbuf import PixelBuf

from .._full.pipeline import Pipeline
from . import FairLock


def _blank(frame: bytearray, pixels: PixelBuf, buffer: bytearray) -> None:
    frame[:] = bytes(len(frame))


class ThreadSafePipeline(Pipeline):
    """Without its lock, one thread could send a frame that another has not yet capped."""

    def __init__(
        self, n: int, variant: object, bpp: int, pixel_order: object, **settings: object
    ) -> None:
        super().__init__(n, variant, bpp, pixel_order, **settings)
        self.failed = False  # Whether the last show() ended in an error from the output.
        self.warned_of_float = False
        self.lock = FairLock()

    def send(self, pixels: PixelBuf, buffer: bytearray) -> None:
        with self.lock.turn():
            super().send(pixels, buffer)
            # The renderer reuses its frames, and a show() that fails leaves one half made.
            self.sent = list(map(bytearray, self.sent))

    def current_ma(self, worst: bool) -> float:
        with self.lock.turn():
            return super().current_ma(worst)

    def change(self, pixels: PixelBuf, name: str, value: object) -> None:
        with self.lock.turn():
            super().change(pixels, name, value)

    def brightness_ceiling(self) -> float:
        with self.lock.turn():
            return super().brightness_ceiling()

    def release(self, pixels: PixelBuf) -> None:
        with self.lock.turn():
            if self.is_open and not self.settings["dither"]:
                # Another thread may still be writing colors.
                self.renderer = self.make_renderer(self.settings, _blank)
            already_failed = self.failed
            try:
                super().release(pixels)
            except (RuntimeError, OSError):
                if not already_failed:  # One error from a dead output is enough.
                    raise

    def __deepcopy__(self, memo: dict) -> ThreadSafePipeline:
        """The parts, the settings and the color tables never change, so a copy shares them."""
        with self.lock.turn():
            copied = copy.copy(self)
            copied.frame, copied.sent, copied.output = copy.deepcopy(
                (self.frame, self.sent, self.output), memo
            )
            copied.renderer = copied.make_renderer(self.settings, self.renderer.color)
        copied.lock = FairLock()
        return copied
