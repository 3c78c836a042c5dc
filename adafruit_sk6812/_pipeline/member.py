# SPDX-License-Identifier: MIT
"""One strip on a Supply: the frame that it asks for, its feeds, and what its LEDs draw.

Currents here are worst cases, above idle, in the whole units of _stages/current.py. A *level* is
how far a frame is dimmed: 255 leaves it as it is.
"""

from .._outputs import Output
from .._stages import run
from .._stages.current import load, rates, total
from .._stages.dim import dim
from .._twins import fastest

if False:
    from collections.abc import Callable

    from adafruit_pixelbuf import PixelBuf


def level_within(room: int, asked: int) -> float:
    """The highest level at which ``asked`` fits. It is not yet rounded down."""
    return 255 if asked <= room else room / asked * 254.999  # As in _stages/budget.py.


class Member(Output):
    """To the strip's renderer, this is the output."""

    output: Output  # The real one.

    def __init__(self, strip: "PixelBuf", share: "Callable[[], None]") -> None:
        self.strip, self.share = strip, share
        self.pipeline = pipeline = strip._sk6812
        self.idle, self.groups = rates(pipeline.runs, worst=True)
        self.total = fastest("total", total, pipeline.pixel_count)
        self.dim = fastest("dim", dim, pipeline.pixel_count)
        self.feeds: "list[tuple[int, list]]" = []  # The room in each, and its groups of bytes.
        self.wanted = bytearray(pipeline.size)  # What the strip last showed, within its own limits.
        self.asks = 0  # What `wanted` would draw.
        self.feeds_allow: float = 255  # The highest level for `wanted`.
        self.shown = bytearray(pipeline.size)  # `wanted`, as the supply has dimmed it.
        self.level: "int | None" = 255  # Of `shown`, or None if that is out of date.
        self.draws = 0  # Once the last frame has gone out.
        self.may_draw = 0  # Until then, the LEDs may still have a brighter one.
        self.is_open = False
        self.has_begun_again = False  # Then it came back unasked, and another Supply may have it.
        self.waits_for_the_others = False

    def attach(self, output: Output, showing: "bytearray | None") -> None:
        """Start to send to ``output``, whose LEDs have that frame, or are dark."""
        self.output, self.pin, self.is_open = output, output.pin, True
        if showing and len(showing) == len(self.wanted):
            self.take(showing)
            self.shown[:] = showing
            self.level, self.draws, self.may_draw = 255, self.asks, self.asks
            self.limit_again()  # They may have changed, or a show() may have failed before them.

    def weigh(self, frame: "bytes | bytearray") -> "tuple[int, float]":
        """What a frame would draw, and the highest level that the feeds allow it."""
        asks = load(self.groups, frame, self.total)
        level: float = 255
        for room, groups in self.feeds:
            if asks > room:
                level = min(level, level_within(room, load(groups, frame, self.total)))
        return asks, level

    def take(self, frame: bytearray) -> None:
        asks, allowed = self.weigh(frame)
        # In one statement, so that Ctrl-C cannot leave a new frame with the old one's current.
        self.wanted[:], self.asks, self.feeds_allow, self.level = frame, asks, allowed, None

    def limit_again(self) -> None:
        """Hold `wanted` to the strip's own limits as they are now, as it may be sent again."""
        frame = bytearray(self.wanted)
        self.pipeline.limit(frame)
        if frame != self.wanted:
            self.take(frame)

    def add_feed(self, room: int, groups: list) -> None:
        self.feeds.append((room, groups))
        _, self.feeds_allow = self.weigh(self.wanted)

    def send(self, frame: bytearray) -> None:
        self.output.pin = self.pin
        self.take(frame)
        if self.waits_for_the_others:
            self.waits_for_the_others = False
        else:
            self.share()

    def draws_at(self, level: int) -> int:
        """This divides first, to keep within a board's small integers."""
        return self.asks // 255 * level + self.asks % 255 * level // 255

    def fill_shown(self, frame: "bytes | bytearray", level: int) -> None:
        shown = self.shown
        shown[:] = frame
        if level < 255:
            run(shown, [(dim, self.dim, 0, len(shown), self.strip.bpp, level)])

    def show_at(self, level: int, draws: int) -> None:
        # If the send fails, the LEDs may have either frame.
        self.level = None
        if draws > self.draws:
            self.draws = draws
        if draws > self.may_draw:
            self.may_draw = draws
        self.fill_shown(self.wanted, level)
        self.output.send(self.shown)
        self.level, self.draws = level, draws

    def wait_until_dimmed(self) -> None:
        self.output.wait()
        self.may_draw = self.draws

    def retire(self) -> None:
        """Another Supply has taken the strip, so it no longer counts here."""
        self.is_open, self.draws, self.may_draw = False, 0, 0

    def looping(self) -> None:
        from .._checks.messages import SUPPLY

        raise ValueError(SUPPLY["dither"])

    def close(self) -> None:
        try:
            if self.draws:  # Its dark frame is still waiting for the other strips'.
                self.show_at(0, 0)
        finally:
            self.is_open, self.may_draw = False, self.draws
            self.output.close()
