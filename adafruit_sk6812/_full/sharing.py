# SPDX-License-Identifier: MIT
"""The inside of a Supply. Each strip's renderer hands its frames here, and not to its output."""

from .._edition import CPYTHON
from .._outputs import Output
from .._stages import run
from .._stages.current import PER_MA, load, rates, total, units
from .._stages.dim import dim
from .checks import number
from .twins import fastest

if False:
    from collections.abc import Sequence
    from typing import Any

    from adafruit_pixelbuf import PixelBuf


class _NoLocks:
    """A board has no threads."""

    def __init__(self, owners: object) -> None:
        pass

    def __enter__(self) -> None:
        pass

    def __exit__(self, *args: object) -> None:
        pass


if CPYTHON:
    from .._cpython import FairLock, holding
else:
    holding = _NoLocks  # type: ignore[assignment]


def _refuse(name: str, *details: object) -> Exception:
    from .messages import SUPPLY

    return (TypeError if name == "not a strip" else ValueError)(SUPPLY[name] % details)


def _check(strips: "Sequence[Any]") -> None:
    if not strips:
        raise _refuse("no strips")
    volts = set()
    for i, strip in enumerate(strips):
        if not hasattr(strip, "_sk6812"):
            raise _refuse("not a strip", type(strip).__name__)
        pipeline = strip._sk6812
        if not pipeline.is_open:
            raise _refuse("released", i + 1)
        if pipeline.member or any(strip is other for other in strips[:i]):
            raise _refuse("taken", i + 1)
        if pipeline.settings["dither"]:
            raise _refuse("dither")
        volts.update([each.part.supply_v for each in pipeline.runs])
    if len(volts) > 1:
        raise _refuse("volts", min(volts), max(volts))


class Member(Output):
    """One strip on a supply. To the strip's renderer, this is the output.

    Its currents are worst cases, above idle, in the whole units of _stages/current.py.
    """

    def __init__(self, sharing: "Sharing", strip: "PixelBuf") -> None:
        self.sharing, self.strip = sharing, strip
        self.pipeline = pipeline = strip._sk6812
        self.idle, self.groups = rates(pipeline.runs, worst=True)
        self.total = fastest("total", total, pipeline.pixel_count)
        self.dim = fastest("dim", dim, pipeline.pixel_count)
        self.wanted = bytearray(pipeline.size)  # What the strip last showed, within its own limits.
        if pipeline.sent and len(pipeline.sent[-1]) == pipeline.size:
            self.wanted[:] = pipeline.sent[-1]
            pipeline.renderer.limit(self.wanted)  # A show() that failed may not have got that far.
        self.shown = bytearray(self.wanted)  # The same, as the supply has dimmed it.
        self.level: "int | None" = 255  # Of `shown`, or None until `wanted` has gone out.
        self.asks = self.draws = load(self.groups, self.wanted, self.total)
        self.is_falling = False  # Whether a dimmer frame may still be on its way.
        self.is_open = True

    def send(self, frame: bytearray) -> None:
        asks = load(self.groups, frame, self.total)
        with holding([self.sharing]):
            self.pipeline.output.pin = self.pin
            self.wanted[:] = frame
            self.asks, self.level = asks, None
            if not self.sharing.is_collecting:
                self.sharing.share()

    def looping(self) -> None:
        raise _refuse("dither")

    def close(self) -> None:
        with holding([self.sharing]):
            self.is_open = self.is_falling = False
            self.pipeline.output.close()

    def frames(self) -> "list[bytearray]":
        with holding([self.sharing]):
            return [bytearray(self.shown)]

    def draws_at(self, level: int) -> int:
        """This divides first, to keep within a board's small integers."""
        return self.asks // 255 * level + self.asks % 255 * level // 255

    def show_at(self, level: int) -> None:
        shown, draws = self.shown, self.draws_at(level)
        shown[:] = self.wanted
        if level < 255:
            run(shown, [(dim, self.dim, 0, len(shown), self.strip.bpp, level)])
        self.is_falling = self.is_falling or draws < self.draws
        # If the send fails, the LEDs may have either frame.
        self.level, self.draws = None, max(self.draws, draws)
        self.pipeline.output.send(shown)
        self.level, self.draws = level, draws

    def let_it_fall(self) -> None:
        if self.is_falling:
            self.is_falling = False
            self.pipeline.output.wait()


class Sharing:
    """On CPython, a thread takes a strip's lock first, and this one's second."""

    def __init__(self, budget_ma: object, strips: "Sequence[Any]") -> None:
        _check(strips)
        if CPYTHON:
            self.lock = FairLock()
        self.is_collecting = False  # While it is, a strip's frame waits for the others'.
        self.everyone = [strip._sk6812 for strip in strips] + [self]
        with holding(self.everyone):
            self.members = [Member(self, strip) for strip in strips]
            self.budget_ma, self.room = self.checked(budget_ma)
            for member in self.members:
                member.pin = member.pipeline.output.pin
                member.pipeline.member = member.pipeline.renderer.output = member
            self.share()

    def checked(self, budget_ma: object) -> "tuple[float, int]":
        """The budget, and what it leaves above the idle current, which cannot be dimmed."""
        ma = number("A supply's max_current_ma", budget_ma)
        idle = sum([member.idle for member in self.members])
        room = units(ma if CPYTHON else min(ma, 1000000), round_up=False) - idle
        if room < 0:
            raise _refuse("idle", ma, idle / PER_MA)
        return ma, room

    def change(self, budget_ma: object) -> None:
        with holding([self]):
            self.budget_ma, self.room = self.checked(budget_ma)
            self.share()

    def share(self, failed: "tuple[Member, ...]" = ()) -> None:
        """Send each strip that is out of date, those whose current falls first."""
        members, room, asked = [], self.room, 0
        for member in self.members:
            if member.is_open and member not in failed:
                members.append(member)
                asked += member.asks
            else:  # It cannot be dimmed, so the others share what it leaves.
                room -= member.draws
        room = max(room, 0)
        level = 255 if asked <= room else int(room / asked * 254.999)  # As in _stages/budget.py.
        falling: "list[Member]" = []
        rising: "list[Member]" = []
        for member in members:
            if member.level is None or (member.level != level and member.asks):
                (rising if member.draws_at(level) > member.draws else falling).append(member)
        try:
            for member in falling:
                member.show_at(level)
            for member in self.members if rising else ():  # A failed one may be falling too.
                member.let_it_fall()
            for member in rising:
                member.show_at(level)
        except Exception:
            self.share(failed + (member,))
            raise

    def show(self) -> None:
        with holding(self.everyone):
            self.is_collecting = True
            try:
                for member in self.members:
                    if member.is_open:
                        member.strip.show()
            finally:
                self.is_collecting = False
                self.share()

    def current_ma(self, worst: bool) -> float:
        with holding(self.everyone):
            return sum([member.pipeline.current_ma(worst) for member in self.members])

    def release(self) -> None:
        failures = []
        with holding(self.everyone):
            self.room = 0  # Or each strip that went dark would brighten the rest.
            for member in self.members:
                try:
                    member.strip.deinit()
                except Exception as error:
                    failures.append(error)
        if failures:
            raise failures[0]
