# SPDX-License-Identifier: MIT
"""What a supply must give: a frame's current in mA, and whether a budget makes sense."""

from .current import PER_MA, load, rates, total, units

if False:
    from collections.abc import Callable


def check(runs: list, budget_ma: float) -> None:
    """Refuse a budget that no frame could keep. budget.py does too, in fewer words."""
    first, *others = [part.supply_v for part, _, _, _, _ in runs]
    for volts in others:
        if volts != first:
            raise ValueError(
                "One max_current_ma cannot cover %g V and %g V parts, which have separate "
                "supplies. Leave it out, or give each supply its own strip." % (first, volts)
            )
    idle, _ = rates(runs, worst=True)
    if units(min(budget_ma, idle / PER_MA + 1), round_up=False) < idle:
        raise ValueError(
            "max_current_ma is %g, but these pixels draw %g mA when dark. "
            "Raise the budget above that, or use fewer pixels." % (budget_ma, idle / PER_MA)
        )


def can_exceed(runs: list, budget_ma: float) -> bool:
    """Whether any frame could come near this budget."""
    most, groups = rates(runs, worst=True)
    for start, stop, step, at_255 in groups:
        most += len(range(start, stop, step)) * at_255
    return budget_ma <= most / PER_MA + 1


def estimate(
    runs: list, frame: "bytes | bytearray | None", worst: bool, total: "Callable" = total
) -> float:
    """What ``frame`` draws, in mA. No frame means a dark strip."""
    idle, groups = rates(runs, worst)
    return (idle + (load(groups, frame, total) if frame else 0)) / PER_MA
