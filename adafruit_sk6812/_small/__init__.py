# SPDX-License-Identifier: MIT
"""The small edition, for boards with 32 kB of RAM. _full/__init__.py documents the API.

PixelBuf keeps the colors, applies brightness, and calls `_transmit` to show them. That copies them
into a frame, puts the frame through each stage that is on, and sends it. Whatever a plain capped
strip does not need is in the files beside this one, which are imported on first use.
"""

from adafruit_pixelbuf import PixelBuf

from .._parts import MINI_HS, Variant, byteorder, check
from .._stages import run

if False:  # For type checkers. A board compiles this to nothing.
    from collections.abc import Callable, Sequence
    from typing import Any, TypedDict

    import digitalio

    from .._stages import Job

    # It must stay in this file: the compiler stores these names once only if it has met them here.
    class State(TypedDict, total=False):
        """All that a strip knows, behind one name, so that a subclass is free to use any other."""

        variant: "Variant | tuple"
        runs: list
        frame: "bytearray | None"  # The bytes last sent, until deinit().
        write: Callable  # neopixel_write, or what stands for it.
        power: digitalio.DigitalInOut
        # The settings. One that was never set is not here.
        three_color_cap: "float | None"
        max_current_ma: "float | None"
        gamma: float
        color_balance: "tuple | None"
        auto_white: bool
        # The stages that are on. Each changes the frame in place.
        color: "Callable | None"
        reorder: Sequence[Job]
        cap: Sequence[Job]
        budget: "Callable | None"


def change(state: "State", name: str, value: "Any") -> None:
    """Give one setting a new value, and rebuild its stage. A bad value changes nothing."""
    if name == "three_color_cap":
        if value is not None:
            check(name, value, 0.001, 1, (int, float))
        value = value or getattr(state["variant"], name, None)  # A chain has none of its own.
        if value == 1:
            state["cap"] = ()
        else:
            from .._stages import cap

            state["cap"] = cap.jobs(state["runs"], value)
    elif name == "max_current_ma":
        if value is None:
            state["budget"] = None
        else:
            check(name, value, 0.001, 1e30, (int, float))
            from .._stages import budget

            # More than 1,000 A would need long integers.
            state["budget"] = budget.stage(state["runs"], min(value, 1000000))
    else:
        from . import color

        value = color.update(state, name, value)
    state[name] = value  # type: ignore[literal-required]


class Setting:
    """Like ``property``, but one class does for them all, in less memory."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, pixels: "SK6812", _: type) -> object:
        from . import readings

        return readings.read(pixels._sk6812, self.name)

    def __set__(self, pixels: "SK6812", value: object) -> None:
        change(pixels._sk6812, self.name, value)
        if pixels.auto_write:
            pixels.show()


class SK6812(PixelBuf):
    """A strip of SK6812 LEDs on one pin. Use it as you would ``neopixel.NeoPixel``."""

    pin: "digitalio.DigitalInOut | None" = None

    def __init__(
        self,
        pin: "Any",
        n: int,
        *,
        variant: "Any" = MINI_HS,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: "Any" = None,
        **settings: object,
    ) -> None:
        check("n", n, 0, 65535)
        check("bpp", bpp, 3, 4)
        check("brightness", brightness, -1e30, 1e30, (int, float, bool))  # PixelBuf clamps it.
        check("auto_write", auto_write or 0, 0, 1, (int, bool))
        state: "State"
        self._sk6812 = state = {"variant": variant}
        if type(variant) is Variant and pixel_order in (None, "RGB", "GRB", "BGR", "RGBW", "GRBW"):
            order = byteorder(variant, bpp, pixel_order)
            # A run is a row of one part's pixels, and its bytes are frame[start:stop].
            state["runs"] = [(variant, order, n, 0, n * len(order))]
        else:
            from . import layout

            order = layout.update(state, variant, n, bpp, pixel_order)
        # The pixels need unbroken memory, so they get it before any stage is loaded.
        super().__init__(n, byteorder=order, brightness=brightness, auto_write=auto_write)
        state["frame"] = bytearray(n * len(order))
        change(state, "three_color_cap", None)
        for name in settings:
            change(state, name, settings[name])
        if hasattr(pin, "open"):  # SK6812_SPI passes an output of its own.
            state["write"] = pin.open(state["runs"])
            return
        import board
        import digitalio
        import neopixel_write  # Not every SAMD21 board has it.

        state["write"] = neopixel_write.neopixel_write
        self.pin = digitalio.DigitalInOut(pin)
        self.pin.switch_to_output()
        try:
            if pin == board.NEOPIXEL:
                state["power"] = power = digitalio.DigitalInOut(board.NEOPIXEL_POWER)
                power.switch_to_output(True)
        except (AttributeError, ValueError):  # The board has no such pin, or the program holds it.
            pass

    def _transmit(self, buffer: bytearray) -> None:
        """``buffer`` is what the user reads back, so the stages work on a copy."""
        state = self._sk6812
        frame = state["frame"]
        if frame is None:
            raise ValueError("This strip was released")
        frame[:] = buffer
        correction, budget = state.get("color"), state.get("budget")
        if correction:
            correction(frame, self, buffer)
        run(frame, state.get("reorder", ()))
        run(frame, state["cap"])
        if budget:
            budget(frame)
        state["write"](self.pin, frame)

    three_color_cap = Setting("three_color_cap")
    max_current_ma = Setting("max_current_ma")
    gamma = Setting("gamma")
    color_balance = Setting("color_balance")
    auto_white = Setting("auto_white")
    current_ma = Setting("current_ma")
    worst_case_current_ma = Setting("worst_case_current_ma")
    brightness_ceiling = Setting("brightness_ceiling")
    variant = Setting("variant")
    n = property(len)

    def write(self) -> None:
        self.show()

    def deinit(self) -> None:
        state = self._sk6812
        if state["frame"] is not None:
            self.fill(0)
            self.show()
            state["frame"] = None
            for pin in (self.pin, state.get("power")):
                if pin:
                    pin.deinit()

    def __enter__(self) -> "SK6812":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))
