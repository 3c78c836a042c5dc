# SPDX-License-Identifier: MIT
"""Drive SK6812 LEDs, each part with its own byte order and limits."""

# Every strip loads this file, and each name and line in it costs a board heap. What the usual
# strip does not need is therefore imported where it is used.

import sys

from adafruit_pixelbuf import PixelBuf

from ._variant import MINI_HS, MINI_KA_HV, MINI_RV, SIDE_A, Variant

if False:  # For type checkers. A board compiles this to nothing.
    from typing import Any

if sys.implementation.name == "cpython":
    from .host.pixelbuf import PixelBuf
elif hasattr(PixelBuf, "_transmit"):  # Only the pure-Python class has this.
    from ._pixelbuf import PixelBuf

__version__ = "0.1.0"

RGB = "RGB"
GRB = "GRB"
BGR = "BGR"
RGBW = "RGBW"
GRBW = "GRBW"


class SK6812(PixelBuf):
    """A strip of SK6812 LEDs on one pin. Use it as you would ``neopixel.NeoPixel``.

    :param pin: The pin wired to DIN.
    :param n: How many pixels, from 0 to 65,535.
    :param variant: The part: a `Variant`, its name, or ``[(variant, count), ...]``.
    :param bpp: 4 for a GRBW strip.
    :param brightness: From 0.0 to 1.0.
    :param auto_write: With ``False``, nothing is sent until `show`.
    :param pixel_order: Overrides the part's byte order.

    The other keywords set the properties of the same name.

    .. code-block:: python

        import board
        from adafruit_sk6812 import SK6812, SIDE_A

        pixels = SK6812(board.D18, 30, variant=SIDE_A)
        pixels.fill((255, 255, 255))  # goes out as (178, 178, 178)
    """

    pin: "Any"
    _power: "Any"
    _frame: "Any"  # The bytes last sent, while the output is open.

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
    ) -> None:
        self.pin = self._power = self._frame = None
        self._variant: Any = variant
        self._settings: Any = [three_color_cap, max_current_ma, gamma, color_balance]
        self._stages: Any = [None] * 4  # Correction, byte order, cap and budget.
        if (
            type(n) is type(bpp) is int
            and 0 <= n <= 65535
            and type(variant) is Variant
            and bpp == 3
            and pixel_order is three_color_cap is max_current_ma is color_balance is None
            and type(brightness) is type(gamma) is float
            and 0 <= brightness <= gamma == 1
            and type(auto_write) is bool
        ):
            # The usual strip, which need not load _options.
            # A run is (part, byte order, first byte, byte after its last).
            self._runs = [(variant, variant.pixel_order, 0, n * len(variant.pixel_order))]
            if variant.three_color_cap < 1:
                from ._cap import stage

                self._stages[2] = stage(self._runs, None)
        else:
            from ._options import configure

            n, brightness = configure(self, n, bpp, brightness, auto_write, pixel_order)
        size = self._runs[-1][3]
        try:
            self._open(pin, size)
            super().__init__(
                n, byteorder=self._runs[0][1], brightness=brightness, auto_write=auto_write
            )
            self._frame = bytearray(size)
        except BaseException:
            self._close()
            raise

    def _open(self, pin: object, size: int) -> None:
        """Claim the output and set ``_send``. Another kind of output overrides this alone."""
        # Imported here, because on a PC these modules raise or print when imported.
        if sys.implementation.name == "cpython":
            from .host.blinka_pin import connect

            self.pin, self._send = connect(pin, size)
        else:
            import digitalio
            import neopixel_write

            self.pin, self._send = digitalio.DigitalInOut(pin), neopixel_write.neopixel_write
        self.pin.switch_to_output()
        import board

        if getattr(board, "NEOPIXEL", None) == pin:
            from ._onboard import enable

            self._power = enable()

    def _close(self) -> None:
        for pin in (self.pin, self._power):
            if pin:
                pin.deinit()

    def _transmit(self, buffer: bytearray) -> None:
        # Every way of writing ends here. `buffer` is what the user reads back, so it stays as is.
        frame = self._frame
        if frame is None:
            from ._messages import RELEASED

            raise ValueError(RELEASED)
        self._buffer = frame[:] = buffer
        for stage in self._stages:
            if stage:
                stage(frame)
        self._send(self.pin, frame)

    def _set(self, i: int, value: object) -> None:
        from ._options import update

        update(self, i, value)
        if self.auto_write:
            self.show()

    @property
    def three_color_cap(self) -> "float | None":
        """Fraction of full scale for a pixel with three colors lit.

        ``pixels.three_color_cap = 0.7`` switches it on, ``1.0`` off, and ``None`` goes back to
        each part's own. Until you set it, a mixed chain reads ``None``.
        """
        return self._settings[0] or getattr(self._variant, "three_color_cap", None)

    @three_color_cap.setter
    def three_color_cap(self, value: "float | None") -> None:
        self._set(0, value)

    @property
    def max_current_ma(self) -> "float | None":
        """Supply budget, idle current included: ``pixels.max_current_ma = 500``, or ``None``."""
        return self._settings[1]

    @max_current_ma.setter
    def max_current_ma(self, value: "float | None") -> None:
        self._set(1, value)

    @property
    def gamma(self) -> float:
        """Applied to colors, while brightness stays linear: ``pixels.gamma = 2.6``."""
        return self._settings[2]

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._set(2, value)

    @property
    def color_balance(self) -> "tuple | None":
        """Each channel's full scale: ``pixels.color_balance = (255, 176, 240)``, or ``None``."""
        return self._settings[3]

    @color_balance.setter
    def color_balance(self, value: "tuple | None") -> None:
        self._set(3, value)

    @property
    def current_ma(self) -> float:
        """Typical current of the frame last sent, by the datasheet: ``pixels.current_ma``."""
        from ._power import estimate

        return estimate(self._runs, self._frame, False)

    @property
    def worst_case_current_ma(self) -> float:
        """The most that the frame last sent may draw: ``pixels.worst_case_current_ma``."""
        from ._power import estimate

        return estimate(self._runs, self._frame, True)

    @property
    def n(self) -> int:
        """How many pixels there are: ``pixels.n``, the same as ``len(pixels)``."""
        return len(self)

    @property
    def variant(self) -> "Variant | tuple":
        """The part, as in ``pixels.variant.name``, or a chain's ``(part, count)`` pairs."""
        return self._variant

    def write(self) -> None:
        """``pixels.write()`` is neopixel's older name for `show`."""
        self.show()

    def deinit(self) -> None:
        """``pixels.deinit()`` turns the LEDs off and releases the output, as ``with`` does."""
        if self._frame is not None:
            try:
                if not getattr(self, "_failed", False):  # One error from a dead output is enough.
                    self.fill(0)
                    self.show()
            finally:
                self._frame = None
                self._close()

    def __enter__(self) -> "Any":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self))
