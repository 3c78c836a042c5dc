# SPDX-License-Identifier: MIT
"""The four parts side by side, for ``sk6812 parts`` and the docs."""

from __future__ import annotations

from adafruit_sk6812 import Variant
from adafruit_sk6812._cpython.for_tools import PARTS

from .datasheets import SHEETS
from .plan import full_white


def _span(*figures: float | None) -> str:
    return "/".join("?" if figure is None else f"{figure:g}" for figure in figures)


def _column(part: Variant) -> dict[str, str]:
    sheet, cap = SHEETS[part], part.three_color_cap
    t0h_min, t0h_max, t1h_min, t1h_max, t0l_min, t1l_min = part.timing_ns
    t0h, t1h = sheet.typical_high_ns
    lowest_v, highest_v = sheet.supply_v
    column = {
        "Byte order": part.pixel_order,
        "3-color limit": f"{cap:.0%}" if cap < 1 else "none given",
        "Supply, V": _span(lowest_v, part.supply_v, highest_v),
        "One color, mA": _span(sheet.channel_min_ma, part.channel_ma, part.channel_max_ma),
        "Full white, mA": f"{full_white(part, 1)['current_ma']:.1f}",
        "Dark, mA": _span(part.idle_ma),
        "Input high, min": str(sheet.input_high),
        "Input low, max": str(sheet.input_low),
        "T0H, ns": _span(t0h_min, t0h, t0h_max),
        "T1H, ns": _span(t1h_min, t1h, t1h_max),
        "T0L min, ns": _span(t0l_min),
        "T1L min, ns": _span(t1l_min),
        "PWM, kHz": _span(sheet.pwm_khz),
        "Operating, C": "{} to {}".format(*sheet.celsius),
        "Body, mm": "x".join(map(str, sheet.body_mm)),
    }
    for color, nm, mcd in zip(("Red", "Green", "Blue"), sheet.nanometers, sheet.millicandela):
        column[f"{color}, nm"], column[f"{color}, mcd"] = nm, mcd
    column["Pins, from 1"] = " ".join(sheet.pins)
    return column


def comparison() -> list[list[str]]:
    """A row of headings, then a row for each figure."""
    columns = [_column(part) for _, part in PARTS]
    rows = [[label, *(column[label] for column in columns)] for label in columns[0]]
    return [["", *(short for short, _ in PARTS)], *rows]
