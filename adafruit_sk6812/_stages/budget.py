# SPDX-License-Identifier: MIT
"""The current budget."""

from . import run
from .current import load, rates, total, units
from .dim import dim

if False:
    from collections.abc import Callable

    from . import Loop


def headroom(runs: list, ma: float) -> "tuple[int, list]":
    """What a budget leaves above the idle current, which cannot be dimmed, and `rates`' groups."""
    idle, groups = rates(runs, worst=True)
    room = units(ma, round_up=False) - idle
    if room < 0:
        raise ValueError("max_current_ma is below idle")
    return room, groups


def stage(
    runs: list, ma: float, count: int = 1, total: "Callable" = total, twin: "Loop | None" = None
) -> "Callable":
    """Holds a frame's worst case to ``ma``. With dithering, levels are ``count`` times as large."""
    first, order, _, _, _ = runs[0]
    for part, _, _, _, _ in runs:
        if part.supply_v != first.supply_v:
            raise ValueError("max_current_ma needs one supply_v")
    room, groups = headroom(runs, ma)
    room *= count

    def limit(frame: bytearray) -> None:
        result = load(groups, frame, total)
        if result > room:
            level = int(room / result * 254.999)  # Just under 255, to absorb float error.
            run(frame, [(dim, twin, 0, len(frame), len(order), level)])

    return limit
