# SPDX-License-Identifier: MIT
"""Which bit patterns suit some parts at an SPI clock, and writing a frame in them.

A width of 4 or 8 keeps every byte ending low, so a controller that pauses between bytes only
lengthens a low.
"""

from collections import namedtuple

if False:
    from collections.abc import Callable

PERIOD_MIN_NS = 1200  # The same for every part.
WIDTHS = (4, 8)
REQUESTS = (6250000, 3125000)  # The clocks to ask for, best first.

# An LED bit takes `width` SPI bits. `zero` and `one` are its two patterns, such as 0b11000000.
Symbols = namedtuple("Symbols", ("width", "zero", "one"))
Fit = namedtuple("Fit", ("margin_ns", "symbols"))
Window = namedtuple("Window", ("t0h_min", "t0h_max", "t1h_min", "t1h_max", "t0l_min", "t1l_min"))


def window(parts: list) -> Window:
    """The timing that suits every one of ``parts``."""
    timings = []
    for part in parts:  # A comprehension would be one call deeper, and a SAMD21's stack is short.
        timings.append(part.timing_ns)
    t0h_min, t0h_max, t1h_min, t1h_max, t0l_min, t1l_min = zip(*timings)
    return Window(
        max(t0h_min), min(t0h_max), max(t1h_min), min(t1h_max), max(t0l_min), max(t1l_min)
    )


def _pulse(clocks: tuple, width: int, least: int, most: int, low: int) -> "tuple[float, int]":
    """The best margin in ns for one kind of pulse, and the pattern that gives it."""
    short, long = 1000000000 / max(clocks), 1000000000 / min(clocks)
    margin, high_bits = max(
        (min(bits * short - least, most - bits * long, (width - bits) * short - low), bits)
        for bits in range(1, width)
    )
    return margin, ((1 << high_bits) - 1) << (width - high_bits)


def fits(clocks: tuple, parts: list) -> "list[Fit]":
    """A fit for each width that suits all parts at all clocks, best first."""
    ns = window(parts)
    found = []
    for width in WIDTHS:
        zero_margin, zero = _pulse(clocks, width, ns.t0h_min, ns.t0h_max, ns.t0l_min)
        one_margin, one = _pulse(clocks, width, ns.t1h_min, ns.t1h_max, ns.t1l_min)
        margin = min(zero_margin, one_margin, 1000000000 / max(clocks) * width - PERIOD_MIN_NS)
        if margin >= 0:
            found.append(Fit(margin, Symbols(width, zero, one)))
    return sorted(found, key=lambda fit: (-fit.margin_ns, fit.symbols.width))


def reset_bytes(clocks: tuple) -> int:
    """The zeros that last 300 microseconds. The parts need more than 200."""
    return int(max(clocks)) // 26666 + 1


def encoder(width: int, zero: int, one: int) -> "Callable[[bytearray, bytearray, int], None]":
    """A function that writes a frame into ``wire`` from ``start``, one symbol for each bit."""
    if width == 8:
        table = bytes((zero, one))
    else:  # Two symbols to a byte.
        table = bytes(first << 4 | second for first in (zero, one) for second in (zero, one))

    def encode(frame: bytearray, wire: bytearray, start: int) -> None:
        symbol, i = table, start
        if width == 8:
            for v in frame:
                wire[i] = symbol[v >> 7]
                wire[i + 1] = symbol[v >> 6 & 1]
                wire[i + 2] = symbol[v >> 5 & 1]
                wire[i + 3] = symbol[v >> 4 & 1]
                wire[i + 4] = symbol[v >> 3 & 1]
                wire[i + 5] = symbol[v >> 2 & 1]
                wire[i + 6] = symbol[v >> 1 & 1]
                wire[i + 7] = symbol[v & 1]
                i += 8
        else:
            for v in frame:
                wire[i] = symbol[v >> 6]
                wire[i + 1] = symbol[v >> 4 & 3]
                wire[i + 2] = symbol[v >> 2 & 3]
                wire[i + 3] = symbol[v & 3]
                i += 4

    return encode
