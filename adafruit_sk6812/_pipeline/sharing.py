# SPDX-License-Identifier: MIT
"""The inside of a Supply: it dims all of its strips to one scale. See member.py for the units."""

from .._checks import number, switch
from .._checks.ranges import fraction, pixel_range
from .._edition import CPYTHON
from .._outputs.runs import between
from .._stages.current import PER_MA, rates, units
from .member import Member, scale_within

if False:
    from collections.abc import Sequence
    from typing import Any

    from adafruit_pixelbuf import PixelBuf


def _refuse(name: str, *details: object) -> Exception:
    """The error with that name in messages.SUPPLY."""
    from .._checks.messages import SUPPLY

    return (TypeError if name == "not a strip" else ValueError)(SUPPLY[name] % details)


def check(strips: "Sequence[Any]") -> None:
    """Refuse strips that cannot share a new Supply."""
    if not strips:
        raise _refuse("no strips")
    volts = set()
    for i, strip in enumerate(strips):
        if not hasattr(strip, "_sk6812"):
            raise _refuse("not a strip", type(strip).__name__)
        pipeline = strip._sk6812
        if not pipeline.is_open:
            raise _refuse("released", i + 1)
        if pipeline.output.draws_on_a_strip:
            raise _refuse("section", i + 1)
        is_taken = pipeline.member and not pipeline.member.has_begun_again
        if is_taken or any(strip is other for other in strips[:i]):
            raise _refuse("taken", i + 1)
        if pipeline.settings["dither"]:
            raise _refuse("dither")
        volts.update([each.part.supply_v for each in pipeline.runs])
    if len(volts) > 1:
        raise _refuse("volts", min(volts), max(volts))


def _headroom(whose: str, ma: float, idle: int) -> int:
    """What a limit leaves above the idle current, which cannot be dimmed."""
    headroom = units(ma if CPYTHON else min(ma, 1000000), round_up=False) - idle
    if headroom < 0:
        raise _refuse("idle", whose, ma, idle / PER_MA)
    return headroom


class Sharing:
    """A supply's budget and brightness, and a member for each of its strips."""

    def __init__(self, budget_ma: object, strips: "Sequence[PixelBuf]") -> None:
        self.brightness = 1.0
        self.brightness_in_force = 1.0  # With auto_write off, a new one waits for `show`.
        self.auto_write = True
        self.is_showing = False  # True during `show`.
        self.members = [self.new_member(strip) for strip in strips]
        self._set_budget(budget_ma)
        earlier = [member.pipeline.member for member in self.members]
        try:
            for member in self.members:
                member.attach(member.pipeline.output, member.pipeline.showing())
                member.pipeline.send_through(member)
            self.share()
        except BaseException:
            for member, before in zip(self.members, earlier):
                member.pipeline.send_through(before)
            raise
        for before in earlier:
            if before:
                before.retire()

    def new_member(self, strip: "PixelBuf") -> Member:
        """A member for that strip, of the class that suits this host."""
        return Member(strip, self.share, self.is_holding)

    def _set_budget(self, budget_ma: object) -> None:
        """Check a budget, and keep it."""
        ma = number("A supply's max_current_ma", budget_ma)
        self.headroom = _headroom("supply", ma, sum([member.idle for member in self.members]))
        self.budget_ma = ma

    def change_budget(self, budget_ma: object) -> None:
        """Apply a new budget at once."""
        self._set_budget(budget_ma)
        self.share()

    def change_brightness(self, value: object) -> None:
        """Check a new brightness, and apply it unless it must wait for `show`."""
        self.brightness = fraction("A supply's brightness", value)
        if self.auto_write:
            self.brightness_in_force = self.brightness
            self.share()

    def change_auto_write(self, value: object) -> None:
        """Switch auto_write on or off. As on a strip, that sends nothing by itself."""
        self.auto_write = switch("auto_write", value)
        if self.auto_write:
            self.brightness_in_force = self.brightness

    def is_holding(self) -> bool:
        """True if a strip's new picture must wait for `show`."""
        return not (self.auto_write or self.is_showing)

    def add_feed(self, strip: object, budget_ma: object, start: object, stop: object) -> None:
        """Check a feed, and apply it at once."""
        found = [each for each in self.members if each.strip is strip and each.is_open]
        if not found:
            raise _refuse("not ours")
        member, ma = found[0], number("A feed's max_current_ma", budget_ma)
        first, last = pixel_range("feed", start, stop, member.pipeline.pixel_count)
        bpp = member.strip.bpp
        idle, groups = rates(between(member.pipeline.runs, first * bpp, last * bpp), worst=True)
        member.add_feed(_headroom("feed", ma, idle), groups)
        self.share()

    def scale_for(self, failed: "tuple[Member, ...]") -> int:
        """The least that the supply or any feed allows, times the brightness."""
        headroom, asked, scale = self.headroom, 0, 255.0
        for member in self.members:
            if not member.is_open or member in failed:
                headroom -= member.draws  # It cannot be dimmed, so the others share what it leaves.
            else:
                asked += member.asks
                if member.feeds_allow < scale:
                    scale = member.feeds_allow
        if asked > headroom:
            scale = min(scale, scale_within(max(headroom, 0), asked))
        return int(scale * self.brightness_in_force)

    def share(self, failed: "tuple[Member, ...]" = ()) -> None:
        """Bring every strip to one scale. Those that get dimmer go first, to make way."""
        scale = self.scale_for(failed)
        brightening = []
        try:
            for member in self.members:
                if not member.is_open or member in failed:
                    continue
                has_a_new_frame = member.scale is None
                needs_another_scale = member.asks and member.scale != scale
                if not (has_a_new_frame or needs_another_scale):
                    continue
                draws = member.draws_at(scale)
                if draws > member.draws:
                    brightening.append((member, draws))
                else:
                    member.show_at(scale, draws)
            if brightening and self.must_wait(brightening):
                for member in self.members:
                    if member.may_draw > member.draws:
                        member.wait_until_dimmed()
            for member, draws in brightening:
                member.show_at(scale, draws)
        except Exception:
            if member not in failed:  # The others go on without it.
                Sharing.share(self, failed + (member,))
            raise

    def must_wait(self, brightening: "list[tuple[Member, int]]") -> bool:
        """Whether dimmer frames must be over before these start. To wait is always safe."""
        return True

    def show(self) -> None:
        """Show every strip, and send to each only once."""
        was_showing = self.is_showing  # True if a signal handler has interrupted another `show`.
        try:
            self.is_showing, self.brightness_in_force = True, self.brightness
            for member in self.members:
                if member.is_open:
                    member.render()
        finally:
            self.is_showing = was_showing
            self.share()

    def brightness_ceiling(self) -> float:
        """The highest brightness of all its strips at which no limit changes a frame."""
        from .supply_ceiling import ceiling

        return ceiling([member for member in self.members if member.is_open], self.headroom)

    def current_ma(self, worst: bool) -> float:
        """What all the strips draw."""
        return sum([member.pipeline.current_ma(worst) for member in self.members])

    def release(self) -> None:
        """Release every strip, even if one fails."""
        failures = []
        # With no headroom, a strip that goes dark cannot brighten the rest.
        headroom, self.headroom = self.headroom, 0
        try:
            for member in self.members:
                try:
                    if member.pipeline.member is member:
                        member.strip.deinit()
                except Exception as error:
                    failures.append(error)
        finally:
            self.headroom = headroom  # A PixelStrip may begin again.
        if failures:
            raise failures[0]
