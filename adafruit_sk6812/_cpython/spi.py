# SPDX-License-Identifier: MIT
"""Output on SPI under Blinka, which hides the real clock and the limit on one transfer."""

from __future__ import annotations

import errno

from .._full.messages import SPI_TOO_LONG
from .._outputs.spi import Signal, SpiOutput, best_within, signals
from . import at_fork, warn
from .spi_limits import (
    back_end,
    buffer_advice,
    hardware_limit,
    kernel_limit,
    pure_io_chunk,
    real_clocks,
)

_SENDING: set[BlinkaSpiOutput] = set()


class BlinkaSpiOutput(SpiOutput):
    def choose_signal(self, parts: list, size: int) -> Signal:
        if "u2if" in back_end(self.spi):
            warn(
                "u2if sends SPI in bursts, which LEDs read as separate frames. Use SK6812 on a pin."
            )
        name, most = hardware_limit(self.spi)
        choices = signals(self.real_clocks, parts, self.frequency, size)
        possible = [signal for signal in choices if not most or signal.data_end <= most]
        if not possible:
            raise ValueError(SPI_TOO_LONG % (name, most, min(each.data_end for each in choices)))
        chunk = pure_io_chunk(self.spi)
        if not chunk:
            return possible[0]
        signal = best_within(possible, min(chunk, kernel_limit() or chunk))
        if not signal:
            raise ValueError(buffer_advice(possible[0].length, chunk))
        return signal

    def real_clocks(self, request: int) -> tuple[float, ...]:
        self.ask_for(request)
        return real_clocks(self.spi, request)

    def send(self, frame: bytearray) -> None:
        _SENDING.add(self)
        try:
            super().send(frame)
        except OSError as error:
            chunk = pure_io_chunk(self.spi)
            if chunk and error.errno == errno.EMSGSIZE:
                raise OSError(error.errno, buffer_advice(self.signal.length, chunk)) from None
            raise
        finally:
            _SENDING.discard(self)


def _after_fork() -> None:
    """A thread that held a bus does not exist in the child."""
    while _SENDING:
        _SENDING.pop().spi.unlock()


at_fork(after_in_child=_after_fork)
