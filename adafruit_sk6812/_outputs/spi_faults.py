# SPDX-License-Identifier: MIT
"""What goes wrong on SPI: a clock that no bit pattern suits, and a frame that is too long."""

import os

from .._stages.spi_symbols import PERIOD_MIN_NS, WIDTHS, window

STM32_MOST = 65535  # It cuts the length to 16 bits.
PAUSES_AFTER = {"NRF52840": 8192, "ESP32": 4092}


def _working(parts: list) -> "list[tuple[int, int]]":
    """The ranges of real clock, in kHz, at which some pair of symbols fits."""
    t0h, t0h_max, t1h, t1h_max, t0l, t1l = window(parts)
    found = []
    for width in WIDTHS:
        for one in range(2, width):
            for zero in range(1, one):
                least = max(t0h / zero, t1h / one, t0l / (width - zero), t1l / (width - one))
                least = max(least, PERIOD_MIN_NS / width)  # The nanoseconds of one SPI bit.
                most = min(t0h_max / zero, t1h_max / one)
                if least <= most:
                    found.append((round(1000000 / most), round(1000000 / least)))
    ranges: list[tuple[int, int]] = []
    for low, high in sorted(found):
        if ranges:
            last_low, last_high = ranges[-1]
            if low <= last_high:
                ranges[-1] = (last_low, max(last_high, high))
                continue
        ranges.append((low, high))
    return ranges


def no_fit(tried: list, parts: list) -> str:
    """Name the clocks that the bus gave, and those that would work."""
    ranges = _working(parts)
    names = " and ".join(sorted({part.name for part in parts}))
    if not ranges:
        return "No SPI clock suits the timing of %s. Check timing_ns, or use two buses." % names
    gave = ", and ".join(
        "%s for a request of %d Hz" % (" or ".join("%g MHz" % (hz / 1e6) for hz in clocks), request)
        for request, clocks in tried
    )
    return (
        "The SPI bus runs at %s. No bit pattern then meets the timing of %s. "
        "A real clock of %s MHz would work: ask for one with frequency=, such as frequency=%d."
        % (
            gave,
            names,
            " or ".join("%g to %g" % (low / 1000, high / 1000) for low, high in ranges),
            sum(ranges[-1]) * 500,
        )
    )


def check_length(choices: list) -> list:
    """Those of the signals that this board can send in one piece."""
    machine = os.uname().machine.upper()
    if "STM32" in machine:
        shortest = min(signal.length for signal in choices)
        if shortest > STM32_MOST:
            from .._checks.messages import SPI_TOO_LONG

            raise ValueError(SPI_TOO_LONG % ("An STM32", STM32_MOST, shortest))
        return [signal for signal in choices if signal.length <= STM32_MOST]
    for chip, most in PAUSES_AFTER.items():
        if chip in machine and choices[0].data_end > most:
            # A short pause does no harm, and we cannot tell how long it is.
            print(
                "Warning: this board pauses after %d bytes of SPI, and the strip needs %d. "
                "If its far end flickers or stays dark, use SK6812 on a pin."
                % (most, choices[0].data_end)
            )
    return choices
