# SPDX-License-Identifier: MIT
"""The current budget."""

from .._current import PER_MA, Meter, units
from .dim import dimmer

if False:
    from collections.abc import Callable


def _check_one_supply(runs: list) -> None:
    volts = runs[0].part.supply_v
    for run in runs:
        if run.part.supply_v != volts:
            from .._messages import TWO_SUPPLIES

            raise ValueError(TWO_SUPPLIES % (volts, run.part.supply_v))


def _room(meter: Meter, budget_ma: float) -> "int | None":
    """The load that the budget allows, or None if no frame can exceed it."""
    if budget_ma > (meter.idle + meter.full_load) / PER_MA + 1:
        return None
    room = units(budget_ma, round_up=False) - meter.idle  # Idle current cannot be dimmed.
    if room < 0:
        from .._messages import BELOW_IDLE

        raise ValueError(BELOW_IDLE % (budget_ma, meter.idle / PER_MA))
    return room


def _total_if_filled(color: list, start: int, stop: int, step: int) -> int:
    """As _current.total, for a frame that is all one color. A stepped sum is always of white."""
    if step == 1:
        return (stop - start) // len(color) * sum(color)
    _, _, _, white = color
    return len(range(start, stop, step)) * white


def passes(runs: list, budget_ma: float) -> "Callable[[list], bool]":
    """A test of whether this budget leaves a strip that is filled with a color as it is."""
    meter = Meter(runs, worst=True, add_up=_total_if_filled)
    room = _room(meter, budget_ma)
    return lambda color: room is None or meter.load(color) <= room


def stage(runs: list, budget_ma: float) -> "Callable[[bytearray], None] | None":
    """Holds a frame's worst case to the budget. None if no frame can exceed it."""
    _check_one_supply(runs)
    meter = Meter(runs, worst=True)
    room = _room(meter, budget_ma)
    if room is None:
        return None
    dim = dimmer(sum(run.pixels for run in runs))

    def limit(frame: bytearray) -> None:
        load = meter.load(frame)
        if load > room:
            dim(frame, int(room / load * 254.999))  # Just under 255, to absorb float error.

    return limit
