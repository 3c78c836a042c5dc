# SPDX-License-Identifier: MIT
"""Output on the MOSI pin of an SPI bus."""

import time
from collections import namedtuple

from .._checks import number, refuse
from .._stages.spi_symbols import REQUESTS, encoder, fits, reset_bytes
from .._twins import fastest
from . import Output

if False:
    from collections.abc import Callable

    from busio import SPI

_ANY_BOARD_SENDS = 4092  # Bytes in one transfer.

# One write is `length` bytes: `reset` zeros, the data up to `data_end`, and `reset` zeros again.
# The zeros are at both ends because MOSI may idle high.
Signal = namedtuple(
    "Signal", ("request", "clocks", "symbols", "margin_ns", "reset", "data_end", "length")
)


def signals(
    clocks_for: "Callable[[int], tuple]", parts: list, frequency: "int | None", size: int
) -> "list[Signal]":
    """Each signal that suits ``parts``, for a frame of ``size`` bytes, best first."""
    found = []
    tried = []
    for request in (frequency,) if frequency else REQUESTS:
        clocks = clocks_for(request)
        tried.append((request, clocks))
        reset = reset_bytes(clocks)
        for margin_ns, symbols in fits(clocks, parts):
            data_end = reset + size * symbols.width
            length = data_end + reset
            found.append(Signal(request, clocks, symbols, margin_ns, reset, data_end, length))
    if not found:
        from .spi_faults import no_fit

        raise ValueError(no_fit(tried, parts))
    return found


def best_within(choices: "list[Signal]", longest: int) -> "Signal | None":
    """The first signal that is at most ``longest`` bytes, if there is one."""
    for signal in choices:
        if signal.length <= longest:
            return signal
    return None


class SpiOutput(Output):
    """An output on an SPI bus. The bus is the program's, so it stays open."""

    def __init__(self, spi: "SPI", frequency: "int | None") -> None:
        if frequency is not None:
            frequency = int(number("frequency", frequency, 999, 1000000000))
        if not hasattr(spi, "try_lock"):
            raise refuse("spi", spi, TypeError)
        self.spi, self.frequency = spi, frequency

    def open(self, runs: list) -> None:
        self._lock()
        try:
            self.signal = self.choose_signal([run.part for run in runs], runs[-1].stop)
            self.ask_for(self.signal.request)
        finally:
            self.spi.unlock()
        self.wire = bytearray(self.signal.length)
        make = fastest("encoder", encoder, sum(run.pixels for run in runs))
        self.encode = make(*self.signal.symbols)

    def choose_signal(self, parts: list, size: int) -> Signal:
        """The best signal that this host can send, for those parts and a frame of that size."""
        choices = signals(self.real_clocks, parts, self.frequency, size)
        if choices[0].data_end <= _ANY_BOARD_SENDS:
            return choices[0]
        from .spi_faults import check_length

        return check_length(choices)[0]

    def ask_for(self, request: int) -> None:
        """Set the locked bus's clock."""
        self.spi.configure(baudrate=request, polarity=0, phase=0)

    def real_clocks(self, request: int) -> "tuple[float, ...]":
        """Ask the locked bus for a clock. Return each rate that it may really run at."""
        self.ask_for(request)
        return (getattr(self.spi, "frequency", request),)

    def send(self, frame: bytearray) -> None:
        self.encode(frame, self.wire, self.signal.reset)
        self._lock()
        try:
            self.ask_for(self.signal.request)
            self.spi.write(self.wire)
        finally:
            self.spi.unlock()

    def _lock(self) -> None:
        """Lock the bus, or give up after two seconds."""
        for _ in range(2000):
            if self.spi.try_lock():
                return
            time.sleep(0.001)
        from .._checks.messages import BUS_LOCKED

        raise RuntimeError(BUS_LOCKED)
