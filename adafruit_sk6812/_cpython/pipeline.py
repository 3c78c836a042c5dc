# SPDX-License-Identifier: MIT
"""The pipeline, made safe for threads, signal handlers, fork and deep copies."""

from __future__ import annotations

import copy
from collections.abc import Callable
from functools import cache, cached_property, partial

from adafruit_pixelbuf import PixelBuf

from .._lock import LOCK, locked, warn
from .._outputs import Output
from .._pipeline import Pipeline
from .._pipeline.member import Member
from .._stages import ceiling, supply  # noqa: F401 (Loaded early: see __init__.py.)
from .._stages.budget import headroom
from .._stages.current import load, total
from .._twins import fastest
from .guard import Guard


def _blank(frame: bytearray, pixels: PixelBuf, buffer: bytearray) -> None:
    """A color stage that makes any frame dark."""
    frame[:] = bytes(len(frame))


class ThreadSafePipeline(Pipeline):
    """A pipeline that threads may share.

    The lock keeps one thread from sending a frame that another has not yet capped.
    """

    has_failed = False  # Whether the last show() ended in an error from the output.
    shows = 0  # How many have begun.

    open = locked(Pipeline.open)
    change = locked(Pipeline.change)
    current_ma = locked(Pipeline.current_ma)
    brightness_ceiling = locked(Pipeline.brightness_ceiling)

    @locked
    def open_again(self, output: Output) -> None:
        """Bring a released strip back, with its settings and its place on a Supply."""
        self.open(output)
        if self.member:
            self.member.rejoin(output)

    def send_through(self, member: Member | None) -> None:
        super().send_through(member)
        if not self.output.draws_on_a_strip:  # That strip has a guard of its own.
            self.destination = Guard(self.destination)
        self.limit_the_halves()

    def limit_the_halves(self) -> None:
        """Give the output the strip's limits. On two pins, it shows half of each of two frames."""
        budget_ma, limits = self.settings["max_current_ma"], []
        if self.member:  # The supply counts on no more than either whole frame draws.
            limits = [(0, self.member.groups)] + self.member.feeds
        elif budget_ma:
            limits = [headroom(self.runs, budget_ma)]
        add_up = fastest("total", total, self.pixel_count)
        self.output.keep_within(
            [(most, partial(load, groups, total=add_up)) for most, groups in limits]
        )

    def follow_the_settings(self) -> None:
        super().follow_the_settings()
        self.limit_the_halves()

    def show(self, transmit: Callable[[], None]) -> None:
        """Call ``transmit``, which sends the strip's colors, with the lock held."""
        with LOCK.turn(wait_first=self.output.wait_until_nearly_free):
            self.shows = mine = self.shows + 1
            self.has_failed = False
            try:
                transmit()
                if self.shows != mine and self.is_open:
                    transmit()  # A signal handler showed newer colors, and ours may have come last.
            except (RuntimeError, OSError):
                self.has_failed = True
                raise

    @locked
    def send(self, pixels: PixelBuf, buffer: bytearray) -> None:
        super().send(pixels, buffer)
        # The renderer reuses its frames, and a show() that fails leaves one half made.
        self.sent = list(map(bytearray, self.sent))

    def wait(self) -> None:
        with LOCK.turn(wait_first=self.output.wait_until_nearly_free):
            super().wait()

    @cached_property
    def warn_once(self) -> Callable[[str], None]:
        """A function that gives a warning, unless this strip has given it already."""
        return cache(warn)

    @locked
    def release(self, pixels: PixelBuf) -> None:
        if self.is_open and not self.settings["dither"]:
            self.renderer.color = _blank  # Another thread may still be writing colors.
        had_failed = self.has_failed
        try:
            super().release(pixels)
        except (RuntimeError, OSError):
            if not had_failed:  # One error from a dead output is enough.
                raise

    @locked
    def __deepcopy__(self, memo: dict) -> ThreadSafePipeline:
        """A copy that is on no Supply. It shares the settings and tables, which never change."""
        copied = copy.copy(self)
        sent = [self.member.shown] if self.member else self.sent
        copied.frame, copied.sent, copied.output = copy.deepcopy(
            (self.frame, sent, self.output), memo
        )
        copied.send_through(None)
        copied.renderer = copied.make_renderer(self.settings, self.renderer.color)
        return copied
