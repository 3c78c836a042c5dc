# SPDX-License-Identifier: MIT
"""The parts side by side, for ``sk6812 parts`` and the docs."""

from __future__ import annotations

from collections.abc import Sequence

from adafruit_sk6812 import Variant
from adafruit_sk6812._for_tools import PARTS

from .shared.datasheets import SHEETS
from .shared.white import full_white

GROUPS = (PARTS[:4], PARTS[4:])  # Four columns fit a terminal or a page.


def constant(short: str) -> str:
    """A part's name as a program writes it."""
    return short.replace("-", "_")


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
        "Supply, V": _span(lowest_v, sheet.typical_v or part.supply_v, highest_v),
        "One color, mA": _span(sheet.channel_min_ma, part.channel_ma, part.channel_max_ma),
        "Full white, mA": f"{full_white([(part, 1)]).current_ma:.1f}",
        "Dark, mA": _span(part.idle_ma),
        "Input high, min": str(sheet.input_high),
        "Input low, max": str(sheet.input_low),
        "T0H, ns": _span(t0h_min, t0h, t0h_max),
        "T1H, ns": _span(t1h_min, t1h, t1h_max),
        "T0L min, ns": _span(t0l_min),
        "T1L min, ns": _span(t1l_min),
        "Reset over, us": _span(sheet.reset_ns / 1000),
        "PWM, kHz": _span(sheet.pwm_khz),
        "Operating, C": "{} to {}".format(*sheet.celsius),
        "Body, mm": "x".join(map(str, sheet.body_mm)),
    }
    for color, nm, mcd in zip(("Red", "Green", "Blue"), sheet.nanometers, sheet.millicandela):
        column[f"{color}, nm"], column[f"{color}, mcd"] = nm, mcd
    has_white = "W" in part.pixel_order
    column["White, mA"] = _span(part.white_ma) if has_white else "none"
    column["White, mcd"] = sheet.white_millicandela or "none"
    column["Pins, from 1"] = " ".join(sheet.pins)
    column["Revision"] = sheet.revision
    return column


def comparison(group: Sequence[tuple[str, Variant]]) -> list[list[str]]:
    """A row of headings, then a row for each figure that any of these parts has."""
    columns = [_column(part) for _, part in group]
    rows = [
        [label, *(column[label] for column in columns)]
        for label in columns[0]
        if any(column[label] != "none" for column in columns)
    ]
    return [["", *(constant(short) for short, _ in group)], *rows]


def show_parts() -> None:
    from .shared import tables

    names = ", ".join(part.name for _, part in PARTS)
    tables.show(
        [tables.with_headings(*comparison(group)) for group in GROUPS],
        f"Three figures are min/typical/max; ? is not known. Full names: {names}.",
    )
