# SPDX-License-Identifier: MIT
"""The current that a frame draws, and the stage that holds it to a budget.

Currents are whole numbers, so that a board's 30-bit floats cannot round a frame past the budget.
In microamps they stay below 2**30 up to 1,000 A, a longer strip than fits in the RAM of any
board without long integers.
"""

from ._checks import CPYTHON
from ._ops import dim, total

if False:
    from collections.abc import Callable

    from ._variant import Variant

_PER_MA = 1000000000 if CPYTHON else 1000


def channel_ma(part: "Variant", worst: bool) -> "tuple[float, float]":
    """The current of one color, and of white, at 255."""
    color = part.channel_ma
    if worst:
        color = part.channel_max_ma or color * 14.5 / 12  # The tolerance of MINI-HS and SIDE-A.
    return color, color * (part.white_ma / part.channel_ma if part.white_ma else 2)


def _units(ma: float, round_up: bool) -> int:
    exact = ma * _PER_MA
    near = round(exact)
    if abs(exact - near) <= exact * (1e-14 if CPYTHON else 1e-6):  # Only the float's own error.
        return near
    return int(exact) + round_up


def _model(runs: list, worst: bool) -> "tuple[int, list]":
    """The idle current, and (start, stop, step, current at 255) for each group of bytes."""
    idle = 0
    groups = []
    for part, order, start, stop in runs:
        idle += (stop - start) // len(order) * _units(part.idle_ma, True)
        color, white = (_units(ma, True) for ma in channel_ma(part, worst))
        groups.append((start, stop, 1, color))
        if "W" in order:
            groups.append((start + order.index("W"), stop, 4, white - color))
    return idle, groups


def _load(groups: list, frame: bytearray) -> int:
    """The current above idle, rounded up."""
    load = rest = 0
    for start, stop, step, full in groups:
        steps = total(frame, start, stop, step)
        rest += steps % 255 * full
        load += steps // 255 * full + rest // 255
        rest %= 255
    return load + (rest > 0)


def estimate(runs: list, frame: "bytearray | None", worst: bool) -> float:
    """What ``frame`` draws, in mA. No frame means a dark strip."""
    idle, groups = _model(runs, worst)
    return (idle + (_load(groups, frame) if frame else 0)) / _PER_MA


def limiter(runs: list, budget_ma: float) -> "Callable[[bytearray], None] | None":
    """The stage that holds the worst case to the budget, or None if no frame can exceed it."""
    for run in runs:
        if run[0].supply_v != runs[0][0].supply_v:
            from ._messages import TWO_SUPPLIES

            raise ValueError(TWO_SUPPLIES % (runs[0][0].supply_v, run[0].supply_v))
    idle, groups = _model(runs, True)
    most = idle + sum(
        (stop - start + step - 1) // step * full for start, stop, step, full in groups
    )
    if budget_ma > most / _PER_MA + 1:
        return None
    room = _units(budget_ma, False) - idle  # Idle current cannot be dimmed.
    if room < 0:
        from ._messages import BELOW_IDLE

        raise ValueError(BELOW_IDLE % (budget_ma, idle / _PER_MA))

    def limit(frame: bytearray) -> None:
        load = _load(groups, frame)
        if load > room:
            dim(frame, int(room / load * 254.999))  # Just under 255, to absorb float error.

    return limit
