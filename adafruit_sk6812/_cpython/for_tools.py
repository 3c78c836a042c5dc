# SPDX-License-Identifier: MIT
"""All that sk6812_tools may use of the driver, beyond its public API."""

from __future__ import annotations

from typing import Any

from .._current import estimate
from .._names import PARTS, match, why_no_match
from .._outputs import Output
from .._outputs.spi_signal import REQUESTS, Signal, choose
from .._outputs.spi_timing import PERIOD_MIN_NS
from .._runs import Run
from .pin_advice import PI5_MOST_BYTES
from .spi_clocks import ftdi_clocks, pi_clocks
from .spi_limits import STOCK_BUFFER, buffer_for

__all__ = [
    "PARTS",
    "PERIOD_MIN_NS",
    "PI5_MOST_BYTES",
    "REQUESTS",
    "STOCK_BUFFER",
    "Output",
    "Run",
    "Signal",
    "buffer_for",
    "choose",
    "estimate",
    "ftdi_clocks",
    "match",
    "pi_clocks",
    "runs_of",
    "why_no_match",
]


def runs_of(strip: Any) -> list[Run]:
    """What a strip says is on its wire."""
    return strip._sk6812.runs
