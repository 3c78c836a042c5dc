# SPDX-License-Identifier: MIT
"""One strip on a Supply: the frame that it asks for, its feeds, and what its LEDs draw.

Currents here are worst cases, above idle, in the whole units of _stages/current.py. *Headroom* is
what a limit allows above idle. A *scale* is how far a frame is dimmed: 255 leaves it as it is.
"""

from .._outputs import Output
from .._stages import run as do_jobs
from .._stages.current import load, rates, total
from .._stages.dim import dim
from .._twins import fastest

if False:
    from collections.abc import Callable

    from adafruit_pixelbuf import PixelBuf


def scale_within(headroom: int, asked: int) -> float:
    """The highest scale at which ``asked`` fits. It is not yet rounded down."""
    return 255 if asked <= headroom else headroom / asked * 254.999  # As in _stages/budget.py.


class Member(Output):
    """A strip's place on a Supply. It stands between the strip's renderer and its output."""

    def __init__(
        self, strip: "PixelBuf", share: "Callable[[], None]", is_holding: "Callable[[], bool]"
    ) -> None:
        self.strip, self.share, self.is_holding = strip, share, is_holding
        self.pipeline = pipeline = strip._sk6812
        self.output: Output = pipeline.output  # The real one.
        self.idle, self.groups = rates(pipeline.runs, worst=True)
        self.total = fastest("total", total, pipeline.pixel_count)
        self.dim = fastest("dim", dim, pipeline.pixel_count)
        self.feeds: "list[tuple[int, list]]" = []  # Each one's headroom, and its groups of bytes.
        self.wanted = bytearray(pipeline.size)  # What the strip last showed, within its own limits.
        self.asks = 0  # What `wanted` would draw.
        self.feeds_allow: float = 255  # The highest scale for `wanted`.
        self.shown = bytearray(pipeline.size)  # `wanted`, as the supply has dimmed it.
        self.scale: "int | None" = 255  # Of `shown`, or None if that is out of date.
        self.draws = 0  # Once the last frame has gone out.
        self.may_draw = 0  # Until then, the LEDs may still have a brighter one.
        self.is_open = False
        self.has_begun_again = False  # True if a PixelStrip rejoined through begin().
        self.waits_for_the_others = False

    def attach(self, output: Output, showing: "bytearray | None") -> None:
        """Start to send to ``output``, whose LEDs have that frame, or are dark."""
        self.output, self.is_open = output, True
        if showing and len(showing) == len(self.wanted):
            self.take(showing)
            self.shown[:] = showing
            self.scale, self.draws, self.may_draw = 255, self.asks, self.asks
            self.limit_again()  # They may have changed, or a show() may have failed before them.

    def rejoin(self, output: Output) -> None:
        """Take back a PixelStrip that has begun again. A new Supply may then take it over."""
        self.has_begun_again = True
        self.attach(output, None)

    def weigh(self, frame: "bytes | bytearray") -> "tuple[int, float]":
        """What a frame would draw, and the highest scale that the feeds allow it."""
        asks = load(self.groups, frame, self.total)
        scale: float = 255
        for headroom, groups in self.feeds:
            if asks > headroom:
                scale = min(scale, scale_within(headroom, load(groups, frame, self.total)))
        return asks, scale

    def take(self, frame: bytearray) -> None:
        """Make this the frame that the strip asks for."""
        asks, allowed = self.weigh(frame)
        # In one statement, so that Ctrl-C cannot leave a new frame with the old one's current.
        self.wanted[:], self.asks, self.feeds_allow, self.scale = frame, asks, allowed, None

    def limit_again(self) -> None:
        """Hold `wanted` to the strip's own limits as they are now, as it may be sent again."""
        frame = bytearray(self.wanted)
        self.pipeline.renderer.limit(frame)
        if frame != self.wanted:
            self.take(frame)
            if self.is_holding():  # A lowered limit must not wait for the next picture.
                self.share()

    def add_feed(self, headroom: int, groups: list) -> None:
        """Hold those groups of bytes to that headroom."""
        self.feeds.append((headroom, groups))
        _, self.feeds_allow = self.weigh(self.wanted)

    def render(self) -> None:
        """Have the strip show its pixels, but leave the sending to the supply's next `share`."""
        try:
            self.waits_for_the_others = True
            self.strip.show()
        finally:
            self.waits_for_the_others = False

    def send(self, frame: bytearray) -> None:
        self.take(frame)
        if self.waits_for_the_others:
            self.waits_for_the_others = False
        else:
            self.share()

    def draws_at(self, scale: int) -> int:
        """What `wanted` draws at that scale. This divides first, to keep to small integers."""
        return self.asks // 255 * scale + self.asks % 255 * scale // 255

    def fill_shown(self, frame: "bytes | bytearray", scale: int) -> None:
        """Put ``frame`` into `shown`, at that scale."""
        shown = self.shown
        shown[:] = frame
        if scale < 255:
            do_jobs(shown, [(dim, self.dim, 0, len(shown), self.strip.bpp, scale)])

    def show_at(self, scale: int, draws: int) -> None:
        """Send `wanted` at that scale. If that fails, the LEDs may have either frame."""
        self.scale = None
        if draws > self.draws:
            self.draws = draws
        if draws > self.may_draw:
            self.may_draw = draws
        self.fill_shown(self.wanted, scale)
        self.output.send(self.shown)
        self.scale, self.draws = scale, draws

    def wait(self) -> None:
        self.output.wait()

    def wait_until_dimmed(self) -> None:
        """Return once the LEDs have the last frame, and so draw no more than that."""
        try:
            self.output.wait()
        except Exception:  # It may never have got there.
            self.scale, self.draws = None, self.may_draw
            raise
        self.may_draw = self.draws

    def retire(self) -> None:
        """Stop counting the strip, as another Supply has taken it."""
        self.is_open, self.draws, self.may_draw = False, 0, 0

    def repeater(self) -> None:
        from .._checks.messages import SUPPLY

        raise ValueError(SUPPLY["dither"])

    def close(self) -> None:
        try:
            if self.draws or self.scale is None:  # Its dark frame has not yet been sent.
                self.show_at(0, 0)
            if self.may_draw:
                self.wait_until_dimmed()
        finally:
            self.is_open, self.may_draw = False, self.draws
            self.output.close()
