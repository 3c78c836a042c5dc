# SPDX-License-Identifier: MIT
"""The figures of ``sk6812 plan``, from the driver's own data and arithmetic."""

from __future__ import annotations

import math
from typing import Any

from adafruit_sk6812 import Variant
from adafruit_sk6812._cpython.for_tools import PI5_MOST_BYTES

from .datasheets import SHEETS
from .hosts import Host, best_output, pin_faults, pin_frame_s, pio_frame_s, spi_choice
from .plan_power import FEED_MA, plan_power

_THIN_MARGIN_V = 0.2
_OVERSHOOT_V = 0.5  # The 2019 datasheets' limit for an input above its supply.


def _fps(frame_s: float) -> float:
    return math.floor(10 / frame_s) / 10


def _fps_in_strands(part: Variant, count: int, strands: int) -> float:
    return _fps(pio_frame_s(math.ceil(count / strands) * len(part.pixel_order)))


def _strands_for_30_fps(part: Variant, count: int, fps_on_one: float) -> int | None:
    if fps_on_one >= 30:
        return 1
    return next((n for n in range(2, 9) if _fps_in_strands(part, count, n) >= 30), None)


def _check_strands(strands: int, count: int, host: Host | None) -> None:
    if strands > 1 and host and host.name != "rp2040":
        raise ValueError(f"--strands needs an RP2040 or RP2350, and the host is {host.title}.")
    if count % strands:
        raise ValueError(
            f"{count} pixels do not divide among {strands} strands. COUNT is the total: "
            f"try {math.ceil(count / strands) * strands}."
        )


def _outputs(host: Host, part: Variant, count: int) -> dict[str, Any]:
    size = count * len(part.pixel_order)
    faults, spi = pin_faults(host, part), spi_choice(host, part, count)
    too_long = host.pi == "5" and size > PI5_MOST_BYTES
    # With no known clock, take the shortest symbols: four SPI bytes for each of the frame's.
    spi_is_whole = spi.whole if spi else 4 * size <= (host.spi_most or math.inf)
    use = "spi" if too_long else best_output(host, part)
    answer: dict[str, Any] = {
        "name": host.name,
        "title": host.title,
        "use": use if spi_is_whole or faults is None else "pin",
        "pin": None,
        "spi": None,
        "spi_too_long": not spi_is_whole,
        "spi_most_bytes": host.spi_most,
        "note": host.note,
    }
    if faults is not None:
        problems = [str(fault) for fault in faults]
        if too_long:
            problems.append(f"a pin takes at most {PI5_MOST_BYTES // len(part.pixel_order)} pixels")
        answer["pin"] = {
            "fits": not problems,
            "problems": problems,
            "needs_root": host.uses_ws281x,
            "max_fps": _fps(pin_frame_s(size, host)),
        }
    if spi:
        answer["spi"] = {
            "clock_hz": [round(hz) for hz in spi.clocks],
            "margin_ns": math.floor(spi.margin_ns),
            "buffer_bytes": spi.buffer,
            "max_fps": _fps(spi.frame_s),
        }
    return answer


def make_plan(
    part: Variant,
    count: int,
    supply_v: float | None,
    logic_v: float,
    host: Host | None,
    budget_ma: float | None,
    strands: int = 1,
    feed_ma: float = FEED_MA,
) -> dict[str, Any]:
    """Raises ValueError for a budget, strands or a feed that the strip cannot have."""
    _check_strands(strands, count, host)
    sheet = SHEETS[part]
    lowest_v, highest_v = sheet.supply_v
    supply_v = supply_v or part.supply_v
    size = count * len(part.pixel_order)
    threshold = sheet.input_high.at(supply_v)
    too_high = logic_v > min(supply_v, 5) + _OVERSHOOT_V
    outputs = host and _outputs(host, part, count)
    chosen = outputs and outputs[outputs["use"]]
    fps_on_one = chosen["max_fps"] if chosen else _fps(pin_frame_s(size, host))
    if outputs and strands > 1:
        outputs["use"] = "pio"
    return {
        "part": part.name,
        "count": count,
        "three_color_cap": part.three_color_cap,
        **plan_power(part, count, budget_ma, feed_ma),
        "supply_v": supply_v,
        "supply_range_v": list(sheet.supply_v),
        "supply_in_range": lowest_v <= supply_v <= highest_v,
        "logic_v": logic_v,
        "input_high_v": threshold,
        "level_shifter_needed": logic_v < threshold or too_high,
        "logic_too_high": too_high,
        "logic_marginal": 0 <= logic_v - threshold < _THIN_MARGIN_V,
        "max_fps": _fps_in_strands(part, count, strands) if strands > 1 else fps_on_one,
        "strands": strands,
        "strands_for_30_fps": _strands_for_30_fps(part, count, fps_on_one),
        "host": outputs,
    }
