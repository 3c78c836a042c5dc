# SPDX-License-Identifier: MIT
"""A strip's inside: its layout, its settings, the renderer that they ask for, and the output."""

from .._checks import whole
from .._checks.settings import COLOR, SETTINGS, checked
from .._parts import Variant, byteorder
from .renderer import PlainRenderer, Run

if False:
    from collections.abc import Callable
    from typing import Any

    from adafruit_pixelbuf import PixelBuf

    from .._checks.settings import Settings
    from .._outputs import Output
    from .member import Member
    from .renderer import Renderer


def _as_part(given: object) -> "Variant | None":
    """The part that was given, or named. Anything else gives None."""
    if isinstance(given, str):
        from .._names import find

        return find(given)
    return given if isinstance(given, Variant) else None


def _resolve(variant: object, n: int) -> "Variant | tuple":
    """The ``variant`` argument as a part, or as a chain's (part, count) pairs."""
    part = _as_part(variant)
    if part is not None:
        return part
    from .._checks.rare import chain

    return chain(variant, n, _as_part)


def _lay_out(variant: "Variant | tuple", n: int, bpp: int, pixel_order: "Any") -> "list[Run]":
    """The runs of a resolved variant."""
    bpp = whole("bpp", bpp, 3, 4)
    if pixel_order not in (None, "", (), "RGB", "GRB", "RGBW", "GRBW"):
        from .._checks.rare import order

        pixel_order = order(pixel_order)
    runs = []
    start = 0
    for part, pixels in ((variant, n),) if isinstance(variant, Variant) else variant:
        letters = byteorder(part, bpp, pixel_order)
        stop = start + pixels * len(letters)
        runs.append(Run(part, letters, pixels, start, stop))
        start = stop
    return runs


class Pipeline:
    """All that a strip adds to PixelBuf: the way from its pixels to its output.

    It is one object, ``pixels._sk6812``, so that a user's subclass is free to use any other name.
    """

    output: "Output"
    destination: "Output"  # Where the renderer sends.
    renderer: "Renderer"
    frame: bytearray
    member: "Member | None" = None  # On a Supply, this stands between the renderer and the output.
    is_releasing = False  # True while `release` sends its dark frame, which no Supply holds back.

    def __init__(
        self, n: int, variant: object, bpp: int, pixel_order: object, **settings: object
    ) -> None:
        self.pixel_count = whole("n", n, 0, 65535)
        self.variant = _resolve(variant, self.pixel_count)
        self.runs = _lay_out(self.variant, self.pixel_count, bpp, pixel_order)
        self.size = self.runs[-1].stop  # Of a frame, in bytes.
        self.settings = checked(settings, len(self.runs[0].order))
        self.sent: "list[bytearray]" = []  # The frames that the LEDs are showing.
        self.is_open = False

    def make_renderer(self, settings: "Settings", color: "Callable | None") -> "Renderer":
        """A renderer for these settings. ``color`` is the last one's work on colors, if kept."""
        if not settings["dither"]:
            return PlainRenderer(self.runs, settings, color, self.frame)
        from .dithered import DitheredRenderer

        return DitheredRenderer(self.runs, settings, color, self.frame, self.member or self.output)

    def open(self, output: "Output") -> None:
        """Start to use ``output``. It is claimed last, so that a refused strip holds nothing."""
        self.output, self.frame = output, bytearray(self.size)
        self.renderer = self.make_renderer(self.settings, None)
        self.send_through(self.member)
        try:
            output.open(self.runs)
        except BaseException:
            output.close()
            raise
        self.is_open = True

    def send_through(self, member: "Member | None") -> None:
        """Send every later frame to a Supply's member, or with None, straight to the output."""
        self.member, self.destination = member, member or self.output

    def showing(self) -> "bytearray | None":
        """The frame that the LEDs have, if they have been sent one."""
        if self.member:
            return self.member.shown
        return self.sent[-1] if self.sent else None

    def has_a_limit(self) -> bool:
        """True if the strip has a cap, a budget or a Supply."""
        return bool(self.renderer.cap or self.settings["max_current_ma"] or self.member)

    def send(self, pixels: "PixelBuf", buffer: bytearray) -> None:
        """Render PixelBuf's buffer, and send the result."""
        if not self.is_open:
            from .._checks.messages import RELEASED

            raise ValueError(RELEASED)
        if len(buffer) != self.size and self.has_a_limit():
            from .._checks.messages import WRONG_SIZE

            raise ValueError(WRONG_SIZE % (self.size, len(buffer)))
        if self.member and self.member.is_holding() and not self.is_releasing:
            return  # The supply's own show() will ask for the picture again.
        if pixels.pin is not self.output.pin:
            self.output.use_pin(pixels.pin)
        self.renderer.show(pixels, buffer, self.destination)
        self.sent = self.renderer.frames

    def wait(self) -> None:
        """Return once the last frame has gone out and latched."""
        if self.is_open:
            self.destination.wait()

    def change(self, pixels: "PixelBuf", name: str, value: object) -> None:
        """Give one setting a new value. All that can fail comes before anything is replaced."""
        settings = checked({name: value}, pixels.bpp, self.settings)
        kept_color = None if SETTINGS[name].affects == COLOR else self.renderer.color
        renderer = self.make_renderer(settings, kept_color)
        if not settings["dither"]:
            self.renderer.settle()
            self.sent = self.sent[-1:]
        self.settings, self.renderer = settings, renderer
        self.follow_the_settings()
        if pixels.auto_write:
            pixels.show()

    def follow_the_settings(self) -> None:
        """Pass new settings on to whatever else holds frames to them."""
        if self.member:
            self.member.limit_again()

    def brightness_ceiling(self) -> float:
        """The highest brightness at which the strip's own limits change no frame."""
        return self.renderer.brightness_ceiling()

    def current_ma(self, worst: bool) -> float:
        """What the LEDs draw. Of a cycle of frames, that is the mean, or at worst the highest."""
        from .._stages.current import total
        from .._stages.supply import estimate
        from .._twins import fastest

        add_up = fastest("total", total, self.pixel_count)
        frames = [self.member.shown] if self.member else self.sent or [bytearray()]
        each = [estimate(self.runs, frame, worst, add_up) for frame in frames]
        return max(each) if worst else sum(each) / len(each)

    def release(self, pixels: "PixelBuf") -> None:
        """Turn the LEDs off, and close the output even if that fails."""
        if self.is_open:
            try:
                self.is_releasing = True
                pixels.fill(0)
                pixels.show()
            finally:
                self.is_open, self.is_releasing, self.sent = False, False, []
                self.destination.close()
