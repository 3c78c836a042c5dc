# SPDX-License-Identifier: MIT
"""What ``--supply`` can name: a voltage, a USB port, or one lithium cell."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..shared import quantities
from .power import HEADROOM

USB_BUDGET_MA = 400  # A USB 2 port gives 500 mA, and we leave 100 for the board.

# A resting LiPo cell's volts at 0, 5, 10 ... 100 % of its charge, from Ampow's LiPo voltage chart.
_CELL_V = (
    *(3.27, 3.61, 3.69, 3.71, 3.73, 3.75, 3.77, 3.79, 3.80, 3.82, 3.84),
    *(3.85, 3.87, 3.91, 3.95, 3.98, 4.02, 4.08, 4.11, 4.15, 4.20),
)
_HALF_CHARGED_V = _CELL_V[len(_CELL_V) // 2]


class Source(NamedTuple):
    kind: str
    volts: float
    sag_v: float = 0  # The feeds must still suffice when it has fallen by this much.


USB = Source("usb", 5, 0.25)
LIPO = Source("lipo", _CELL_V[-1], _CELL_V[-1] - _HALF_CHARGED_V)
_NAMES = {"usb": USB, "lipo": LIPO, "liion": LIPO, "1s": LIPO, "18650": LIPO}


def source(text: str) -> Source:
    """The source that was typed. For a supply's rating in amps, the error gives its budget."""
    rating = re.search(r"[\d.,]*\d\s*(ma|a|amps?)\s*$", text.lower())
    if rating:
        rating_ma = quantities.milliamps(rating[0])
        raise ValueError(
            f"This takes only a voltage. For a supply of {rating_ma / 1000:g} A, type --budget "
            f"{rating_ma // (10 * HEADROOM) * 10:.0f}mA, so that it never runs at its limit."
        )
    named = _NAMES.get(text.strip().lower().replace("-", ""))
    try:
        return named or Source("fixed", quantities.volts(text))
    except ValueError as error:
        raise ValueError(f"{error} For a port or a cell, write usb or lipo.") from None


def charge_above(volts: float) -> int:
    """The percentage of a cell's charge that it gives before it falls below ``volts``."""
    return max(0, 5 * (sum(level >= volts - 1e-9 for level in _CELL_V) - 1))
