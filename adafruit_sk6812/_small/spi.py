# SPDX-License-Identifier: MIT
"""The small edition's output on SPI."""

import time

from .. import _sheets  # noqa: F401  # The parts' timing. Later, there may be no room to load it.
from .._parts import check
from .._stages.spi_symbols import REQUESTS, encoder, fits, reset_bytes

if False:
    from collections.abc import Callable

    from busio import SPI


class SpiOutput:
    def __init__(self, spi: "SPI", frequency: "int | None") -> None:
        if frequency is not None:
            check("frequency", frequency, 1000, 1000000000, (int, float))
        if not hasattr(spi, "try_lock"):
            raise TypeError("spi must be an SPI bus")
        self.spi, self.requests = spi, (int(frequency),) if frequency else REQUESTS

    def open(self, runs: list) -> "Callable":
        """Take the first clock that suits the parts. Return what stands for neopixel_write."""
        parts, _, _, _, stops = zip(*runs)
        for request in self.requests:
            self.request = request
            self._write(None)
            clocks = (getattr(self.spi, "frequency", request),)
            for _, symbols in fits(clocks, list(parts)):
                self.reset = reset_bytes(clocks)  # At both ends, as MOSI may idle high.
                self.wire = bytearray(stops[-1] * symbols.width + 2 * self.reset)
                self.encode = encoder(*symbols)
                return self._send
        raise ValueError("frequency must suit the LEDs, as 6000000 does")

    def _send(self, pin: None, frame: bytearray) -> None:
        self.encode(frame, self.wire, self.reset)
        self._write(self.wire)

    def _write(self, data: "bytearray | None") -> None:
        """Set the bus's clock, then send any data."""
        for _ in range(2000):
            if self.spi.try_lock():
                try:
                    self.spi.configure(baudrate=self.request, polarity=0, phase=0)
                    if data:
                        self.spi.write(data)
                    return
                finally:
                    self.spi.unlock()
            time.sleep(0.001)
        raise RuntimeError("The SPI bus stayed locked")
