# SPDX-License-Identifier: MIT
"""Which clock to ask an SPI bus for, and what to send at the clock that it gives."""

from collections import namedtuple

from .spi_timing import fits

if False:
    from collections.abc import Callable

REQUESTS = (6250000, 3125000)

# One write is `length` bytes. It has `reset` zeros at each end, because MOSI may idle high.
Signal = namedtuple("Signal", "request clocks symbols margin_ns reset length")


def choose(
    clocks_for: "Callable[[int], tuple]",
    parts: list,
    frequency: "int | None",
    size: int,
    longest: "int | None",
) -> Signal:
    """The best signal for a frame of ``size`` bytes, among those no longer than ``longest``.

    If all are longer, this returns the best of them, for the caller to refuse.
    """
    tried = []
    too_long = None
    for request in (frequency,) if frequency else REQUESTS:
        clocks = clocks_for(request)
        tried.append((request, clocks))
        reset = int(max(clocks)) // 26666 + 1  # 300 microseconds; the parts need more than 200.
        for fit in fits(clocks, parts):
            length = size * fit.symbols.width + 2 * reset
            signal = Signal(request, clocks, fit.symbols, fit.margin_ns, reset, length)
            if longest is None or length <= longest:
                return signal
            too_long = too_long or signal
    if too_long:
        return too_long
    from .spi_advice import no_fit

    raise ValueError(no_fit(tried, parts))
