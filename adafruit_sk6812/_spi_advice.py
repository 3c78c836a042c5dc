# SPDX-License-Identifier: MIT
"""The error for an SPI clock that no bit pattern suits."""

from ._spi_timing import fits

_STEP = 25000


def no_fit(tried: list, parts: list) -> str:
    """Name the clocks that the bus gave, and those that would work."""
    ranges: list[list[int]] = []
    for hz in range(500000, 20000000, _STEP):
        if fits((hz,), parts):
            if ranges and ranges[-1][1] == hz - _STEP:
                ranges[-1][1] = hz
            else:
                ranges.append([hz, hz])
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
            " or ".join("%g to %g" % (low / 1e6, high / 1e6) for low, high in ranges),
            (ranges[-1][0] + ranges[-1][1]) // 2,
        )
    )
