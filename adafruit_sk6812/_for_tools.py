# SPDX-License-Identifier: MIT
"""All that sk6812_tools may use of the driver, beyond its public API."""

from __future__ import annotations

from ._blinka import checkup, choose, set_up
from ._blinka.pair import PairOutput
from ._blinka.pi0_4 import limits as pin_limits
from ._blinka.pi5 import limits as pi5_limits
from ._blinka.spi import FTDI_MOST, PI_MOST, STOCK_BUFFER, buffer_for, ftdi_clocks, pi_clocks
from ._full import SK6812
from ._lock import LOCK
from ._names import PARTS, match, why_no_match
from ._outputs import Output, pio_machine
from ._outputs.spi import best_within, signals
from ._outputs.spi_faults import PAUSES_AFTER, STM32_MOST
from ._pipeline.member import Member
from ._pipeline.renderer import Run
from ._stages.current import total
from ._stages.spi_symbols import PERIOD_MIN_NS, REQUESTS
from ._stages.supply import estimate as _estimate
from ._twins import fastest

__all__ = [
    "FTDI_MOST",
    "PARTS",
    "PAUSES_AFTER",
    "PERIOD_MIN_NS",
    "PI_MOST",
    "REQUESTS",
    "STM32_MOST",
    "STOCK_BUFFER",
    "LOCK",
    "Member",
    "Output",
    "Run",
    "best_within",
    "buffer_for",
    "checkup",
    "choose",
    "estimate",
    "ftdi_clocks",
    "is_left_dark",
    "match",
    "pi5_limits",
    "pi_clocks",
    "pin_limits",
    "pins_of",
    "pio_machine",
    "runs_of",
    "set_up",
    "signals",
    "why_no_match",
]

_TOTAL = fastest("total", total, pixels=0)  # On a computer, every length gets the same twin.


def runs_of(strip: SK6812) -> list[Run]:
    """What a strip says is on its wire."""
    return strip._sk6812.runs


def pins_of(strip: object) -> list[str]:
    """The names of the two pins that share a strip's frame. For any other strip, none."""
    output = strip._sk6812.output if isinstance(strip, SK6812) else None
    if not isinstance(output, PairOutput):
        return []
    return [each.board_pin.id for each in (output.first, output.second)]  # type: ignore[attr-defined]


def estimate(runs: list[Run], frame: bytes | bytearray, worst: bool) -> float:
    """What ``frame`` draws, in mA."""
    return _estimate(runs, frame, worst, _TOTAL)


def is_left_dark(strip: object) -> bool:
    """True if a strip has colors, and its ``max_current_ma`` has just dimmed them all to 0."""
    if not isinstance(strip, SK6812) or not strip.max_current_ma:
        return False
    is_dark = not any(map(any, strip._sk6812.renderer.frames))
    return is_dark and strip.brightness_ceiling < 1 / 255 and any(strip._post_brightness_buffer)
