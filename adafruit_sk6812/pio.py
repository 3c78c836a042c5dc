# SPDX-License-Identifier: MIT
"""SK6812 LEDs on the PIO of an RP2 or a Pi 5: in the background, and up to 8 strands at once."""

from . import SK6812
from ._edition import CPYTHON as _CPYTHON
from ._edition import SMALL as _SMALL

if _SMALL:
    raise ImportError("The small edition has no SK6812_PIO. Use SK6812.")
elif _CPYTHON:
    from ._blinka.choose import for_pio as _output
else:
    from ._outputs.pio import PioOutput as _output  # type: ignore[assignment]

if False:
    from typing import Any


class SK6812_PIO(SK6812):
    """A strip whose `show` returns while the frame goes out. It is for an RP2040, RP2350 or Pi 5.

    :param first_pin: The pin wired to the first strand's DIN.
    :param n: How many pixels there are in all. They are split evenly, strand after strand.
    :param num_strands: From 1 to 8. Each further strand is on the next GPIO number.

    The other keywords, the properties and the methods are those of `SK6812`. One
    ``max_current_ma`` covers all strands.

    .. code-block:: python

        import board
        from adafruit_sk6812.pio import SK6812_PIO

        pixels = SK6812_PIO(board.GP8, 4 * 30, num_strands=4)  # GP8 to GP11
        pixels.fill((0, 0, 255))
    """

    def __init__(
        self, first_pin: object, n: int, *, num_strands: int = 1, **keywords: "Any"
    ) -> None:
        super().__init__(_output(first_pin, num_strands), n, **keywords)

    @property
    def dither(self) -> bool:
        """Whether DMA repeats a cycle of frames, for :ref:`finer steps of dim light <dither>`.

        It is a keyword too, and a Pi 5 refuses it. Set ``pixels.dither = False`` before light
        sleep.
        """
        return self._sk6812.settings["dither"]

    @dither.setter
    def dither(self, value: bool) -> None:
        self._sk6812.change(self, "dither", value)

    def wait(self) -> None:
        """``pixels.wait()`` returns when the last frame shown has gone out and latched.

        Call it before light sleep, which stops the PIO, and before a write to flash. With `dither`
        on, it returns once the last cycle shown is going out, and that never ends.
        """
        self._sk6812.wait()


if _CPYTHON:
    from ._cpython import show_every_keyword

    show_every_keyword(SK6812_PIO, SK6812)
