# SPDX-License-Identifier: MIT
"""A strip's inside: checked settings, the stages that they ask for, and the output."""

from ._checks import number, whole
from ._runs import lay_out, resolve

if False:
    from typing import Any

    from ._outputs import Output


class Settings:
    """Each setting, checked, under the name of its keyword."""

    three_color_cap: "float | None"
    max_current_ma: "float | None"
    gamma: float
    color_balance: "tuple | None"


def _checked(name: str, value: object, bpp: int) -> object:
    if name == "gamma":
        return number(name, value)
    if value is None:
        return None
    if name == "three_color_cap":
        return number(name, value, 0, 1)
    if name == "max_current_ma":
        return number(name, value)
    from ._stages.color import checked_balance

    return checked_balance(value, bpp)


class Pipeline:
    """Turns a PixelBuf's bytes into frames. A stage is imported only when it is switched on."""

    output: "Output"

    def __init__(
        self, n: int, variant: object, bpp: int, pixel_order: object, **settings: object
    ) -> None:
        self.pixel_count = whole("n", n, 0, 65535)
        self.variant = resolve(variant, self.pixel_count)
        self.runs = lay_out(self.variant, self.pixel_count, bpp, pixel_order)
        self.settings = Settings()
        for name, value in settings.items():
            setattr(self.settings, name, _checked(name, value, len(self.runs[0].order)))
        self.correction = self._correction()
        self.stages = self._stages()
        self.frame: Any = None  # The bytes last sent, while the output is open.

    def _correction(self) -> "Any":
        """What is done to the colors before brightness, if anything."""
        if self.settings.gamma == 1 and not self.settings.color_balance:
            return None
        from ._correction import correction

        return correction(self.runs[0].order, self.pixel_count, self.settings)

    def _stages(self) -> list:
        """The stages after brightness, in order. None of them raises a value."""
        runs, settings = self.runs, self.settings
        stages: list = []
        if any(run.order != runs[0].order for run in runs):
            from ._stages import order

            stages.append(order.stage(runs))
        caps = [settings.three_color_cap or run.part.three_color_cap for run in runs]
        if min(caps) < 1:
            from ._stages import cap

            stages.append(cap.stage(runs, caps))
        if settings.max_current_ma:
            from ._stages import budget

            stages.append(budget.stage(runs, settings.max_current_ma))
        return [stage for stage in stages if stage]

    def open(self, output: "Output") -> None:
        """Claim the hardware. This comes last, so that a refused strip holds nothing."""
        frame = bytearray(self.runs[-1].stop)
        try:
            output.open(self.runs)
        except BaseException:
            output.close()
            raise
        self.output, self.frame = output, frame

    def send(self, pixels: "Any", buffer: bytearray) -> None:
        """One frame. ``buffer`` is what the user reads back, so the stages work on a copy."""
        frame = self.frame
        if frame is None:
            from ._messages import RELEASED

            raise ValueError(RELEASED)
        frame[:] = buffer
        if self.correction:
            self.correction(frame, pixels, buffer)
        for stage in self.stages:
            stage(frame)
        self.output.pin = pixels.pin  # As with neopixel, a program may assign another.
        self.output.send(frame)

    def change(self, pixels: "Any", name: str, value: object) -> None:
        """Give one setting a new value. A bad one changes nothing."""
        old = getattr(self.settings, name)
        setattr(self.settings, name, _checked(name, value, pixels.bpp))
        try:
            stages = self._stages()
            if name in ("gamma", "color_balance"):  # Their tables are slow to make on a board.
                self.correction = self._correction()
            self.stages = stages
        except BaseException:
            setattr(self.settings, name, old)
            raise
        if pixels.auto_write:
            pixels.show()

    def current_ma(self, worst: bool) -> float:
        from ._current import estimate

        return estimate(self.runs, self.frame, worst)

    def release(self, pixels: "Any") -> None:
        """Turn the LEDs off, and close the output even if that fails."""
        if self.frame is not None:
            try:
                pixels.fill(0)
                pixels.show()
            finally:
                self.frame = None
                self.output.close()
