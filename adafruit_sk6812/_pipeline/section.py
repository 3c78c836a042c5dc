# SPDX-License-Identifier: MIT
"""The output of a Section: some pixels of another strip, in a pin's place."""

from .._checks.ranges import fraction, pixel_range
from .._outputs import Output
from .._outputs.runs import between
from .._stages import run as do_jobs
from .._stages.dim import dim
from .._twins import fastest

if False:
    from typing import Any


def _refuse(name: str, *details: object) -> Exception:
    """The error with that name in messages.SECTION."""
    from .._checks.messages import SECTION

    return (ValueError if name == "released" else TypeError)(SECTION[name] % details)


class SectionOutput(Output):
    """An output that assigns each frame to a slice of a strip, and shows the strip.

    Those are ordinary calls, as a program would make them, so the strip's limits act afterwards.
    """

    draws_on_a_strip = True
    dimmer = 1.0
    is_closed = False

    def __init__(self, strip: "Any", start: object, stop: object) -> None:
        if not hasattr(strip, "_sk6812"):
            raise _refuse("not a strip", type(strip).__name__)
        self.strip, self.pipeline = strip, strip._sk6812
        if not self.pipeline.is_open:
            raise _refuse("released")
        self.start, self.stop = pixel_range("Section", start, stop, len(strip))
        self.dim = fastest("dim", dim, self.stop - self.start)

    def with_layout(self, keywords: dict) -> dict:
        """A section's keywords, with the strip's parts and the byte order that a slice takes."""
        for name in "variant", "bpp", "pixel_order":
            if name in keywords:
                raise _refuse("layout", name)
        bpp = self.strip.bpp
        runs = between(self.pipeline.runs, self.start * bpp, self.stop * bpp)
        variant = runs[0].part if len(runs) == 1 else [(run.part, run.pixels) for run in runs]
        return dict(keywords, variant=variant, pixel_order="RGBW"[:bpp])

    def change_dimmer(self, value: object) -> None:
        """Check a new dimmer, and keep it for the next frame."""
        self.dimmer = fraction("dimmer", value)

    def send(self, frame: bytearray) -> None:
        if not self.pipeline.is_open:
            raise _refuse("released")
        level = int(255 * self.dimmer)
        if level < 255:  # In place, so that the section's current_ma is of the dimmed frame.
            do_jobs(frame, [(dim, self.dim, 0, len(frame), self.strip.bpp, level)])
        self.draw(frame)
        if self.is_closed:  # A signal handler released the section meanwhile.
            self.draw(bytearray(len(frame)))

    def draw(self, frame: bytearray) -> None:
        """Put a frame on the strip, and show that once."""
        strip = self.strip
        strip[self.start : self.stop] = frame
        if not strip.auto_write:
            strip.show()

    def wait_until_nearly_free(self) -> None:
        self.pipeline.output.wait_until_nearly_free()

    def repeater(self) -> None:
        raise _refuse("dither")

    def close(self) -> None:
        self.is_closed = True
