# SPDX-License-Identifier: MIT
"""Output on SPI under Blinka, which hides the real clock and the limit on one transfer."""

from __future__ import annotations

import errno

from .._outputs.spi import SpiOutput
from .._outputs.spi_signal import Signal, choose
from .spi_clocks import real_clocks
from .spi_limits import transfer_limit


class BlinkaSpiOutput(SpiOutput):
    def choose_signal(self, parts: list, size: int) -> Signal:
        self.limit = limit = transfer_limit(self.spi)
        longest = limit.most if limit else None
        signal = choose(self.real_clocks, parts, self.frequency, size, longest)
        if limit and signal.length > limit.most:
            raise ValueError(limit.advice(signal.length))
        return signal

    def real_clocks(self, request: int) -> tuple[float, ...]:
        self.spi.configure(baudrate=request, polarity=0, phase=0)
        return real_clocks(self.spi, request)

    def send(self, frame: bytearray) -> None:
        try:
            super().send(frame)
        except OSError as error:
            if self.limit and error.errno == errno.EMSGSIZE:
                raise OSError(error.errno, self.limit.advice(self.signal.length)) from None
            raise
