# SPDX-License-Identifier: MIT
"""The inside of a Supply, made safe for threads and signal handlers.

All sending is done through the lock's `do`. So the plain code in _pipeline/ never finds itself
interrupted by more of the same.
"""

from __future__ import annotations

from functools import partial

from adafruit_pixelbuf import PixelBuf

from .._lock import LOCK, locked
from .._outputs import Output
from .._pipeline import supply_ceiling  # noqa: F401 (Loaded early: see __init__.py.)
from .._pipeline.member import Member
from .._pipeline.sharing import Sharing


class ThreadSafeMember(Member):
    """A member that a signal handler may send to while the supply is sending."""

    def __init__(self, strip: PixelBuf, sharing: ThreadSafeSharing) -> None:
        super().__init__(strip, sharing.share, sharing.is_holding)
        self.sharing = sharing
        self.early_draws = 0  # Of a handler's frame that is not yet counted.

    def attach(self, output: Output, showing: bytearray | None) -> None:
        LOCK.do(partial(super().attach, output, showing))

    def limit_again(self) -> None:
        LOCK.do(super().limit_again)

    def add_feed(self, headroom: int, groups: list) -> None:
        LOCK.do(partial(super().add_feed, headroom, groups))
        LOCK.do(self.pipeline.limit_the_halves)

    def most(self) -> int:
        """The most that it can draw before the supply next works out a scale."""
        return max(self.may_draw, self.asks, self.early_draws)

    def send_early(self, frame: bytearray) -> None:
        """Send a signal handler's frame at once, if it fits beside the other strips' brightest."""
        asks, feeds_allow = self.weigh(frame)
        others = sum(each.most() for each in self.sharing.members if each is not self)
        fits = asks + others <= self.sharing.headroom and not self.output.mixes_frames
        if self.is_open and (fits or not asks):
            self.early_draws = max(asks, self.early_draws)
            self.fill_shown(frame, int(feeds_allow * self.sharing.brightness_in_force))
            self.output.send_early(self.shown)

    def send(self, frame: bytearray) -> None:
        early, self.early_draws = self.early_draws, 0
        self.draws, self.may_draw = max(self.draws, early), max(self.may_draw, early)
        super().send(bytearray(frame))  # A handler may change the one that was given.


class ThreadSafeSharing(Sharing):
    """A supply's inside that threads may share."""

    members: list[ThreadSafeMember]  # type: ignore[assignment]

    __init__ = locked(Sharing.__init__)
    change_budget = locked(Sharing.change_budget)
    brightness_ceiling = locked(Sharing.brightness_ceiling)
    current_ma = locked(Sharing.current_ma)
    release = locked(Sharing.release)

    def new_member(self, strip: PixelBuf) -> Member:
        return ThreadSafeMember(strip, self)

    def wait_until_nearly_free(self) -> None:
        """Do most of the waiting that a frame on every strip would do."""
        for member in self.members:
            member.output.wait_until_nearly_free()

    def share(self) -> None:  # type: ignore[override]
        with LOCK.turn(wait_first=self.wait_until_nearly_free):
            LOCK.do(super().share)

    def must_wait(self, brightening: list[tuple[Member, int]]) -> bool:
        """Whether the sum could pass the budget. If not, a Pi 5's strips go out together."""
        rise = sum(max(0, draws - member.may_draw) for member, draws in brightening)
        return sum(member.may_draw for member in self.members) + rise > self.headroom

    def show(self) -> None:
        with LOCK.turn(wait_first=self.wait_until_nearly_free):
            super().show()
