# SPDX-License-Identifier: MIT
"""The pipeline, made safe for threads, signal handlers, fork and deep copies."""

from __future__ import annotations

import copy
from functools import partial
from typing import TYPE_CHECKING

from adafruit_pixelbuf import PixelBuf

from .._blinka.pair import PairOutput
from .._lock import FairLock
from .._outputs import Output
from .._pipeline import Pipeline
from .._stages.budget import headroom
from .._stages.current import load, total
from .._twins import fastest
from .guard import Guard

if TYPE_CHECKING:
    from .._pipeline.member import Member


def _blank(frame: bytearray, pixels: PixelBuf, buffer: bytearray) -> None:
    frame[:] = bytes(len(frame))


class ThreadSafePipeline(Pipeline):
    """Without its lock, one thread could send a frame that another has not yet capped."""

    def __init__(
        self, n: int, variant: object, bpp: int, pixel_order: object, **settings: object
    ) -> None:
        super().__init__(n, variant, bpp, pixel_order, **settings)
        self.failed = False  # Whether the last show() ended in an error from the output.
        self.shows = 0  # How many have begun.
        self.warned_of_float = False
        self.lock = FairLock()

    def drivers_lock(self) -> FairLock | None:
        """A driver that sends for several strips has a lock, and they all use that one.

        With a lock each, a signal handler that came while the driver was busy could wait for a
        strip whose own thread was waiting for the driver.
        """
        return getattr(self.output, "lock", None)

    def open(self, output: Output) -> None:
        super().open(output)
        if not self.member:
            self.lock = self.drivers_lock() or self.lock
        self._send_through(self.member)

    def open_again(self, output: Output) -> None:
        """Bring a released strip back, with its settings and its place on a Supply."""
        with self.lock.turn():
            self.open(output)
            if self.member:
                self.member.has_begun_again = True
                self.member.attach(output, None)

    def aim(self) -> None:
        super().aim()
        self.lock = getattr(self.member, "lock", self.lock)
        self.destination = Guard(self.destination, self.lock)
        self.limit_the_halves()

    def limit_the_halves(self) -> None:
        """Between its two sends, a strip on two pins shows half of each frame."""
        if isinstance(self.output, PairOutput):
            budget_ma, limits = self.settings["max_current_ma"], []
            if self.member:  # The supply counts on no more than either whole frame draws.
                limits = [(0, self.member.groups)] + self.member.feeds
            elif budget_ma:
                limits = [headroom(self.runs, budget_ma)]
            add_up = fastest("total", total, self.pixel_count)
            self.output.limits = [
                (room, partial(load, groups, total=add_up)) for room, groups in limits
            ]

    def join(self, member: Member) -> None:
        with self.lock.turn():
            super().join(member)

    def follow_the_settings(self) -> None:
        super().follow_the_settings()
        self.limit_the_halves()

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
            sent = [self.member.shown] if self.member else self.sent
            copied.frame, copied.sent, copied.output = copy.deepcopy(
                (self.frame, sent, self.output), memo
            )
            copied.member = None  # A copy is on no Supply.
            copied.lock = copied.drivers_lock() or FairLock()
            copied.aim()
            copied.renderer = copied.make_renderer(self.settings, self.renderer.color)
        return copied
