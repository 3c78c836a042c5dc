# SPDX-License-Identifier: MIT
"""The full edition of SK6812, for every host but the smallest boards."""

from adafruit_pixelbuf import PixelBuf

from .. import _checks as checks
from .._edition import CPYTHON
from .._outputs import Output
from .._parts import MINI_HS, Variant
from .._pipeline import Pipeline

if False:  # For type checkers. A board compiles this to nothing.
    from typing import Any

if CPYTHON:
    from .._cpython.pipeline import ThreadSafePipeline as Pipeline
    from .._cpython.pixelbuf import PixelBuf
elif hasattr(PixelBuf, "_transmit"):  # Only the pure-Python class has this.
    from .._pipeline.pixelbuf import PixelBuf


def _pin_output(pin: "Any") -> Output:
    """The output for a pin on this host."""
    if CPYTHON:
        from .._blinka.choose import for_sk6812

        return for_sk6812(pin)
    from .._outputs.pin import PinOutput

    return PinOutput(pin)


class SK6812(PixelBuf):
    """A strip of SK6812 LEDs on one pin. Use it as you would ``neopixel.NeoPixel``.

    :param pin: The pin wired to DIN.
    :param n: How many pixels, from 0 to 65,535. LEDs beyond those keep their colors, outside any
        budget.
    :param variant: The part: a `Variant`, its name, or ``[(variant, count), ...]``.
    :param bpp: 4 for a GRBW strip.
    :param brightness: From 0.0 to 1.0.
    :param auto_write: With ``False``, nothing is sent until `show`.
    :param pixel_order: Overrides the part's byte order.
    :param three_color_cap: Above 0 and at most 1. ``None`` is the part's own limit.
    :param max_current_ma: The most that the strip may draw, in mA. ``None`` is no budget.
    :param gamma: Above 0. 1.0 is off, and 2.2 to 2.8 make ramps look even.
    :param color_balance: Each channel's full scale, from 0 to 255.
    :param auto_white: For RGBW: ``True``, or the white LED's color.
    :param dither: Only `~adafruit_sk6812.pio.SK6812_PIO` can do this. Here it must be ``False``.

    Those from ``three_color_cap`` to ``auto_white`` are properties too, described below.

    .. code-block:: python

        import board
        from adafruit_sk6812 import SK6812, SIDE_A

        pixels = SK6812(board.D18, 30, variant=SIDE_A)
        pixels.fill((255, 255, 255))  # goes out as (178, 178, 178)
    """

    __module__ = "adafruit_sk6812"  # Where help() and the manual say that it is.

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        variant: "Variant | str | list | tuple" = MINI_HS,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: "str | tuple | None" = None,
        three_color_cap: "float | None" = None,
        max_current_ma: "float | None" = None,
        gamma: float = 1.0,
        color_balance: "tuple | None" = None,
        auto_white: "bool | tuple" = False,
        dither: bool = False,
    ) -> None:
        # All of our state is behind this one name, so a subclass is free to use any other.
        self._sk6812 = pipeline = Pipeline(
            n,
            variant,
            bpp,
            pixel_order,
            three_color_cap=three_color_cap,
            max_current_ma=max_current_ma,
            gamma=gamma,
            color_balance=color_balance,
            auto_white=auto_white,
            dither=dither,
        )
        super().__init__(
            pipeline.pixel_count,
            byteorder=pipeline.runs[0].order,
            brightness=checks.brightness(brightness),
            auto_write=checks.switch("auto_write", auto_write),
        )
        # The other classes pass an output of their own in place of a pin.
        pipeline.open(pin if isinstance(pin, Output) else _pin_output(pin))
        self.pin = pipeline.output.pin

    def _transmit(self, buffer: bytearray) -> None:
        """Send the colors. PixelBuf calls this for every frame."""
        self._sk6812.send(self, buffer)

    @property
    def three_color_cap(self) -> "float | None":
        """Fraction of full scale for a pixel with three colors lit.

        ``pixels.three_color_cap = 0.7`` switches it on, ``1.0`` off, and ``None`` goes back to
        each part's own. Until you set it, a mixed chain reads ``None``.
        """
        own = getattr(self._sk6812.variant, "three_color_cap", None)
        return self._sk6812.settings["three_color_cap"] or own

    @three_color_cap.setter
    def three_color_cap(self, value: "float | None") -> None:
        self._sk6812.change(self, "three_color_cap", value)

    @property
    def max_current_ma(self) -> "float | None":
        """Supply budget, idle current included: ``pixels.max_current_ma = 500``, or ``None``."""
        return self._sk6812.settings["max_current_ma"]

    @max_current_ma.setter
    def max_current_ma(self, value: "float | None") -> None:
        self._sk6812.change(self, "max_current_ma", value)

    @property
    def gamma(self) -> float:
        """Applied to colors, while brightness stays linear: ``pixels.gamma = 2.6``."""
        return self._sk6812.settings["gamma"]

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._sk6812.change(self, "gamma", value)

    @property
    def color_balance(self) -> "tuple | None":
        """Each channel's full scale: ``pixels.color_balance = (255, 176, 240)``, or ``None``."""
        return self._sk6812.settings["color_balance"]

    @color_balance.setter
    def color_balance(self, value: "tuple | None") -> None:
        self._sk6812.change(self, "color_balance", value)

    @property
    def auto_white(self) -> "bool | tuple":
        """Whether an RGBW strip's white LED shows what red, green and blue have in common.

        After ``pixels.auto_white = True``, (255, 200, 100) goes out as (155, 100, 0, 100).
        For a white that is not neutral, give the red, green and blue that look like it:
        ``pixels.auto_white = (255, 122, 39)``.
        """
        return self._sk6812.settings["auto_white"]

    @auto_white.setter
    def auto_white(self, value: "bool | tuple") -> None:
        self._sk6812.change(self, "auto_white", value)

    @property
    def brightness_ceiling(self) -> float:
        """The highest `brightness` at which no limit can change any frame.

        After ``pixels.brightness = pixels.brightness_ceiling``, every fade is smooth, and `show`
        is quicker.
        """
        return self._sk6812.brightness_ceiling()

    @property
    def current_ma(self) -> float:
        """Typical current of the frame last sent, by the datasheet: ``pixels.current_ma``."""
        return self._sk6812.current_ma(worst=False)

    @property
    def worst_case_current_ma(self) -> float:
        """The most that the frame last sent may draw: ``pixels.worst_case_current_ma``."""
        return self._sk6812.current_ma(worst=True)

    @property
    def n(self) -> int:
        """How many pixels there are: ``pixels.n``, the same as ``len(pixels)``."""
        return len(self)

    @property
    def variant(self) -> "Variant | tuple":
        """The part, as in ``pixels.variant.name``, or a chain's ``(part, count)`` pairs."""
        return self._sk6812.variant

    def write(self) -> None:
        """``pixels.write()`` is neopixel's older name for `show`."""
        self.show()

    def deinit(self) -> None:
        """``pixels.deinit()`` turns the LEDs off and releases the output, as ``with`` does."""
        self._sk6812.release(self)

    def __enter__(self) -> "SK6812":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))
