# SPDX-License-Identifier: MIT
"""The inside of a Supply, made safe for threads and signal handlers.

A supply and its strips share one lock, and all sending is done through its `do`. So the plain code
in _pipeline/ never finds itself interrupted by more of the same.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from adafruit_pixelbuf import PixelBuf

from .._blinka.pair import PairOutput
from .._lock import FairLock
from .._outputs import Output
from .._pipeline.member import Member
from .._pipeline.sharing import Sharing
from .guard import send_early


class ThreadSafeMember(Member):
    def __init__(self, strip: PixelBuf, sharing: ThreadSafeSharing) -> None:
        super().__init__(strip, sharing.share)
        self.sharing, self.lock = sharing, sharing.lock
        self.early_draws: int | None = None  # Of a handler's frame that is not yet counted.

    def attach(self, output: Output, showing: bytearray | None) -> None:
        self.lock.do(partial(super().attach, output, showing))

    def limit_again(self) -> None:
        self.lock.do(super().limit_again)

    def add_feed(self, room: int, groups: list) -> None:
        self.lock.do(partial(super().add_feed, room, groups))
        self.lock.do(self.pipeline.limit_the_halves)

    def most(self) -> int:
        """The most that it can draw before the supply next works out a level."""
        return max(self.may_draw, self.asks, self.early_draws or 0)

    def send_early(self, frame: bytearray) -> None:
        """Only if it fits, whatever the other strips are about to be sent. A dark frame does."""
        asks, feeds_allow = self.weigh(frame)
        others = [each.most() for each in self.sharing.members if each is not self]
        fits = asks + sum(others) <= self.sharing.room and not isinstance(self.output, PairOutput)
        if self.is_open and (fits or not asks):
            self.early_draws = max(asks, self.early_draws or 0)
            self.fill_shown(frame, int(feeds_allow * self.sharing.brightness))
            send_early(self.output, self.shown)

    def send(self, frame: bytearray) -> None:
        early, self.early_draws = self.early_draws or 0, None
        self.draws, self.may_draw = max(self.draws, early), max(self.may_draw, early)
        super().send(bytearray(frame))  # A handler may change the one that was given.

    def show_at(self, level: int, draws: int) -> None:
        if self.early_draws is None:
            super().show_at(level, draws)
        else:  # It has a newer frame already.
            self.draws = self.early_draws

    def wait(self) -> None:
        self.output.wait()


class ThreadSafeSharing(Sharing):
    members: list[ThreadSafeMember]  # type: ignore[assignment]

    def __init__(self, budget_ma: object, strips: Sequence[PixelBuf]) -> None:
        drivers = [strip._sk6812.drivers_lock() for strip in strips]
        self.lock = next(filter(None, drivers), None) or FairLock()
        with self.lock.turn():
            super().__init__(budget_ma, strips)

    def new_member(self, strip: PixelBuf) -> Member:
        return ThreadSafeMember(strip, self)

    def share(self) -> None:  # type: ignore[override]
        self.lock.do(super().share)

    def must_wait(self, brightening: list[tuple[Member, int]]) -> bool:
        """On a Pi 5 the strips go out together, unless the sum could pass the budget meanwhile."""
        rise = sum(max(0, draws - member.may_draw) for member, draws in brightening)
        return sum(member.may_draw for member in self.members) + rise > self.room

    def change_budget(self, budget_ma: object) -> None:
        with self.lock.turn():
            super().change_budget(budget_ma)

    def show(self) -> None:
        with self.lock.turn():
            super().show()

    def current_ma(self, worst: bool) -> float:
        with self.lock.turn():
            return super().current_ma(worst)

    def release(self) -> None:
        with self.lock.turn():
            super().release()
