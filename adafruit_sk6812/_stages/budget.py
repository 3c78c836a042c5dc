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


def stage(runs: list, budget_ma: float) -> "Callable[[bytearray], None] | None":
    """Holds a frame's worst case to the budget. None if no frame can exceed it."""
    _check_one_supply(runs)
    meter = Meter(runs, worst=True)
    if budget_ma > (meter.idle + meter.full_load) / PER_MA + 1:
        return None
    room = units(budget_ma, round_up=False) - meter.idle  # Idle current cannot be dimmed.
    if room < 0:
        from .._messages import BELOW_IDLE

        raise ValueError(BELOW_IDLE % (budget_ma, meter.idle / PER_MA))
    dim = dimmer(sum(run.pixels for run in runs))

    def limit(frame: bytearray) -> None:
        load = meter.load(frame)
        if load > room:
            dim(frame, int(room / load * 254.999))  # Just under 255, to absorb float error.

    return limit
