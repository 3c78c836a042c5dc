# SPDX-License-Identifier: MIT
"""SK6812 LEDs on a Raspberry Pi: in the background, and on two pins at once. Not for a board."""

from __future__ import annotations

from typing import Any

from . import SK6812
from ._blinka import choose
from ._blinka.faults import ODD_LENGTH
from ._checks import whole
from ._cpython import show_every_keyword


class SK6812_DMA(SK6812):
    """A strip whose `show` returns while the frame goes out, on any Raspberry Pi.

    On another computer that has Blinka, it sends the same colors and waits for them. So it does on
    GPIO 10 of a Pi 0-4, and on a Pi 5 that has :ref:`no state machine for it <pi5>`.

    :param pin: The pin wired to DIN.
    :param n: How many pixels there are in all.
    :param second_pin: The pin for the second half of the pixels. On a Pi, both halves go out at
        once. On a Pi 0-4, one pin must be 12 or 18, and the other 13 or 19.

    The other keywords, the properties and the methods are those of `SK6812`. One
    ``max_current_ma`` covers both halves.

    .. code-block:: python

        import board
        from adafruit_sk6812.dma import SK6812_DMA

        pixels = SK6812_DMA(board.D18, 2 * 30, second_pin=board.D13)
        pixels.fill((0, 0, 255))
    """

    def __init__(self, pin: object, n: int, *, second_pin: object = None, **keywords: Any) -> None:
        pins = [pin] if second_pin is None else [pin, second_pin]
        if whole("n", n, 0, 65535) % len(pins):
            raise ValueError(ODD_LENGTH % n)
        super().__init__(choose.for_dma(pins), n, **keywords)

    def wait(self) -> None:
        """``pixels.wait()`` returns when the last frame shown has gone out and latched."""
        self._sk6812.wait()


show_every_keyword(SK6812_DMA, SK6812)
