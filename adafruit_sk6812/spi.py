# SPDX-License-Identifier: MIT
"""SK6812 LEDs on an SPI bus, with pulses that are inside the datasheets' timing."""

import time

from . import MINI_HS, SK6812, Variant
from ._checks import CPYTHON as _CPYTHON
from ._checks import number as _number
from ._checks import refuse as _refuse
from ._spi_timing import choose as _choose

if False:
    from typing import Any

if _CPYTHON:
    from .host.spi_encode import encoder as _encoder
else:
    try:
        from ulab import numpy as _numpy  # Fails before _spi_ulab is compiled, which saves heap.

        from ._spi_ulab import encoder as _encoder
    except ImportError:
        from ._spi_loop import encoder as _encoder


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
        self,
        spi: object,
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
        frequency: "int | None" = None,
    ) -> None:
        if frequency is not None:
            frequency = int(_number("frequency", frequency, 999, 1000000000))
        self._frequency = frequency
        super().__init__(
            spi,
            n,
            variant=variant,
            bpp=bpp,
            brightness=brightness,
            auto_write=auto_write,
            pixel_order=pixel_order,
            three_color_cap=three_color_cap,
            max_current_ma=max_current_ma,
            gamma=gamma,
            color_balance=color_balance,
        )

    def _open(self, spi: "Any", size: int) -> None:
        if not hasattr(spi, "try_lock"):
            raise _refuse("spi", spi, TypeError)
        self._spi = spi
        limit = None
        if _CPYTHON:
            from .host.blinka_spi import transfer_limit

            limit = transfer_limit(spi)
        parts = [run[0] for run in self._runs]
        self._lock()
        try:
            request, symbols, reset = _choose(self._clocks, parts, self._frequency, size, limit)
        finally:
            spi.unlock()
        wire = bytearray(reset + size * symbols[0] + reset)  # Zeros both sides: MOSI may idle high.
        encode = _encoder(wire, reset, size, *symbols)

        def send(_: None, frame: bytearray) -> None:
            encode(frame)
            self._lock()
            try:
                spi.configure(baudrate=request, polarity=0, phase=0)
                (limit or spi).write(wire)
            finally:
                spi.unlock()

        self._send = send

    def _clocks(self, request: int) -> "tuple[float, ...]":
        """Ask the locked bus for a clock. Return each rate that it may really run at."""
        self._spi.configure(baudrate=request, polarity=0, phase=0)
        if _CPYTHON:
            from .host.blinka_spi import real_clocks

            return real_clocks(self._spi, request)
        return (getattr(self._spi, "frequency", request),)

    def _lock(self) -> None:
        for _ in range(2000):
            if self._spi.try_lock():
                return
            time.sleep(0.001)
        from ._messages import BUS_LOCKED

        raise RuntimeError(BUS_LOCKED)
