# SPDX-License-Identifier: MIT
"""Which clock to ask an SPI bus for, and which bit patterns to send at the clock it gives.

Symbols are ``(width, zero, one)``: an LED bit takes ``width`` SPI bits, of which the first
``zero`` or ``one`` are high. A width of 4 or 8 keeps every byte ending low, so a controller that
pauses between bytes only lengthens a low.
"""

if False:
    from collections.abc import Callable
    from typing import Any

PERIOD_MIN_NS = 1200  # The same for all four parts.
REQUESTS = (6250000, 3125000)


def _pulse(clocks: tuple, width: int, least: int, most: int, low: int) -> "tuple[float, int]":
    """The best margin in ns for one kind of pulse, and how many high bits give it."""
    short, long = 1000000000 / max(clocks), 1000000000 / min(clocks)
    return max(
        (min(bits * short - least, most - bits * long, (width - bits) * short - low), bits)
        for bits in range(1, width)
    )


def window(parts: list) -> tuple:
    """The timing that suits every one of ``parts``, in the order of Variant.timing_ns."""
    return tuple(
        (min if i in (1, 3) else max)(part.timing_ns[i] for part in parts) for i in range(6)
    )


def fits(clocks: tuple, parts: list) -> list:
    """``(margin in ns, symbols)`` for each width that suits all parts at all clocks, best first."""
    t0h, t0h_max, t1h, t1h_max, t0l, t1l = window(parts)
    found = []
    for width in (4, 8):
        zero = _pulse(clocks, width, t0h, t0h_max, t0l)
        one = _pulse(clocks, width, t1h, t1h_max, t1l)
        margin = min(zero[0], one[0], 1000000000 / max(clocks) * width - PERIOD_MIN_NS)
        if margin >= 0:
            found.append((margin, (width, zero[1], one[1])))
    return sorted(found, key=lambda fit: (-fit[0], fit[1]))


def choose(
    clocks_for: "Callable[[int], tuple]",
    parts: list,
    frequency: "int | None",
    size: int,
    limit: "Any",
) -> tuple:
    """The clock to ask for, the symbols, and the bytes of reset for each end of ``size`` bytes.

    ``limit`` is None, or the bus's limit on one transfer (host.blinka_spi.Spidev).
    """
    tried = []
    needed = 0
    for request in (frequency,) if frequency else REQUESTS:
        clocks = clocks_for(request)
        tried.append((request, clocks))
        reset = int(max(clocks)) // 26666 + 1  # 300 microseconds; the parts need more than 200.
        for _, symbols in fits(clocks, parts):
            length = size * symbols[0] + 2 * reset
            if not limit or length <= limit.most:
                return request, symbols, reset
            needed = needed or length
    if needed:
        raise ValueError(limit.advice(needed))
    from ._spi_advice import no_fit

    raise ValueError(no_fit(tried, parts))
