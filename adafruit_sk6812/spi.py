# SPDX-License-Identifier: MIT
"""SK6812 LEDs on an SPI bus, with pulses that are inside the datasheets' timing."""

from . import SK6812
from ._edition import CPYTHON as _CPYTHON
from ._edition import SMALL as _SMALL

if False:
    from typing import Any

if _CPYTHON:
    from ._blinka.spi import output_for as _SpiOutput
elif _SMALL:
    try:
        from ._small.spi import SpiOutput as _SpiOutput  # type: ignore[assignment]
    except MemoryError:
        raise ImportError("There is no room for SK6812_SPI. Use SK6812.") from None
else:
    from ._outputs.spi import SpiOutput as _SpiOutput  # type: ignore[assignment]


class SK6812_SPI(SK6812):
    """A strip on the MOSI pin of an SPI bus. There is no chip select, so it needs its own bus.

    :param spi: The bus. `deinit` leaves it open.
    :param n: How many pixels.
    :param frequency: The clock to ask for, in Hz. By default it is 6.25 MHz, or 3.125 MHz for a
        frame that would not fit Linux's buffer.

    The other keywords, the properties and the methods are those of `SK6812`.

    .. code-block:: python

        import board
        from adafruit_sk6812.spi import SK6812_SPI

        pixels = SK6812_SPI(board.SPI(), 30, variant="side-a")
        pixels.fill((255, 0, 0))
    """

    def __init__(
        self, spi: object, n: int, *, frequency: "int | None" = None, **keywords: "Any"
    ) -> None:
        super().__init__(_SpiOutput(spi, frequency), n, **keywords)


if _CPYTHON:
    from ._cpython import show_every_keyword

    show_every_keyword(SK6812_SPI, SK6812)
