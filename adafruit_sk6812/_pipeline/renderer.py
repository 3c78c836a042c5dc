# SPDX-License-Identifier: MIT
"""A renderer turns pixels into frames, and hands them to an output. This is the plain one.

It is built for one set of settings. A stage that is off is not even imported.
"""

import gc
from collections import namedtuple

from .._checks.settings import change_color
from .._edition import CPYTHON
from .._stages import run as do_jobs

if False:
    from collections.abc import Callable

    from adafruit_pixelbuf import PixelBuf

    from .._checks.settings import Settings
    from .._outputs import Output
    from .._stages import Job

# A run is a row of neighboring pixels of one part. Its bytes are frame[start:stop], in this order.
Run = namedtuple("Run", ("part", "order", "pixels", "start", "stop"))
_SPARE_HEAP = 32768  # With fewer bytes free, a board does no work ahead of time.


def is_under(pixels: bytearray, top: int) -> bool:
    """Whether no value is above ``top``."""
    return not pixels or max(pixels) <= top


def _runs_to_cap(runs: "list[Run]") -> "list[Run]":
    """The runs that the cap works on.

    In machine code, starting a job takes longer than its loop, so runs with one cap are joined.
    """
    from .._twins import MACHINE_CODE

    if MACHINE_CODE and len({each.part.three_color_cap for each in runs}) == 1:
        pixels = sum(each.pixels for each in runs)
        return [Run(runs[0].part, runs[0].order, pixels, 0, runs[-1].stop)]
    return runs


class Renderer:
    """The stages for one set of settings. The plain and the dithered renderer share this part."""

    frames: "list[bytearray]"  # What `show` sends.
    color: "Callable | None"  # Its work on colors, which the next renderer may be able to keep.

    def __init__(self, runs: "list[Run]", settings: "Settings", count: int) -> None:
        """``count`` is how many frames one `show` makes. The stages see a byte's sum over them."""
        self.runs, self.settings, self.count = runs, settings, count
        self.ceiling: "float | None" = None  # Until it is worked out.
        self.safe_level = 0  # Likewise: no frame whose values are all this low can break a limit.
        self.is_under: "Callable | None" = None
        self.reorder: "list[Job]" = []
        self.cap: "list[Job]" = []
        self.budget: "Callable | None" = None  # Unless no frame could reach it.
        if any(each.order != runs[0].order for each in runs):
            from .._stages import reorder

            self.reorder = reorder.jobs(runs, self.choose)
        cap_setting, budget_ma = settings["three_color_cap"], settings["max_current_ma"]
        if any((cap_setting or each.part.three_color_cap) < 1 for each in runs):
            from .._stages import cap

            self.cap = cap.jobs(_runs_to_cap(runs), cap_setting, self.choose, count)
        if budget_ma:
            from .._stages import budget, current, dim, supply

            supply.check(runs, budget_ma)
            if supply.can_exceed(runs, budget_ma):
                pixels = sum(each.pixels for each in runs)
                total = self.choose("total", current.total, pixels)
                dim_twin = self.choose("dim", dim.dim, pixels)
                self.budget = budget.stage(runs, budget_ma, count, total, dim_twin)
        # A board prepares now if it has the heap, or its first dim frame would stall.
        if (self.cap or self.budget) and not CPYTHON and gc.mem_free() > _SPARE_HEAP:  # type: ignore[attr-defined]
            self.prepare_for_dim_frames()

    def choose(self, name: str, loop: "Callable", pixels: int) -> "Callable":
        """The twin of a stage's loop. With no stage on, the chooser is never loaded."""
        from .._twins import fastest

        return fastest(name, loop, pixels)

    def show(self, pixels: "PixelBuf", buffer: bytearray, output: "Output") -> None:
        """Send ``buffer`` through the stages. The user reads it back, so they work on a copy."""
        raise NotImplementedError

    def settle(self) -> None:
        """Leave one still frame on the LEDs. After an error, `show` still works."""

    def _ceiling_with(self, **changes: object) -> float:
        """The ceiling that the strip would have with those changes to its settings."""
        from .._stages.ceiling import ceiling

        if not self.cap:  # This keeps the cap's file off the heap.
            changes["three_color_cap"] = 1
        return ceiling(self.runs, dict(self.settings, **changes))

    def brightness_ceiling(self) -> float:
        """The highest brightness at which the cap and the budget change no frame."""
        if self.ceiling is None:
            self.ceiling = self._ceiling_with()
        return self.ceiling

    def prepare_for_dim_frames(self) -> "Callable":
        """Work out what lets a dim frame skip the limits. Return the twin that looks at one."""
        ceiling = self.brightness_ceiling()
        if self.settings["color_balance"] or self.settings["dither"]:
            # A subclass's frame need not have been through the color balance.
            ceiling = self._ceiling_with(color_balance=None, dither=False)
        self.safe_level = int(255 * ceiling) * self.count
        self.is_under = self.choose("is_under", is_under, sum(each.pixels for each in self.runs))
        return self.is_under

    def is_harmless(self, frame: bytearray) -> bool:
        """Whether the frame is too dim to reach a limit. One look at it is quicker than both."""
        look = self.is_under or self.prepare_for_dim_frames()
        return look(frame, self.safe_level)

    def finish(self, frame: bytearray, brightness: float) -> bool:
        """The last stages: byte order, cap and budget. Return whether those two could act."""
        if self.reorder:
            do_jobs(frame, self.reorder)
        if not (self.cap or self.budget):
            return False
        # Brightness says only whether to look: the bytes may never have been dimmed by it.
        is_dim = brightness < 1 and brightness <= (self.ceiling or self.brightness_ceiling())
        if is_dim and self.is_harmless(frame):
            return False
        self.limit(frame)
        return True

    def limit(self, frame: bytearray) -> None:
        """Apply the cap, and then the budget."""
        if self.cap:
            do_jobs(frame, self.cap)
        if self.budget:
            self.budget(frame)


class PlainRenderer(Renderer):
    """The renderer with dither off: one `show` makes one frame."""

    def __init__(
        self,
        runs: "list[Run]",
        settings: "Settings",
        color: "Callable | None",
        frame: bytearray,
    ) -> None:
        super().__init__(runs, settings, count=1)
        if not color and change_color(settings):
            from .._stages.correction import correction

            color = correction(runs, settings, self.choose)
        self.color, self.frames = color, [frame]

    def show(self, pixels: "PixelBuf", buffer: bytearray, output: "Output") -> None:
        frame = self.frames[0]
        frame[:] = buffer
        if self.color:
            self.color(frame, pixels, buffer)
        if self.cap or self.budget or self.reorder:
            self.finish(frame, pixels.brightness)
        output.send(frame)
