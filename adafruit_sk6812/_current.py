# SPDX-License-Identifier: MIT
"""The current that a frame draws.

Currents are whole numbers, so that a board's 30-bit floats cannot round a frame past the budget.
In microamps they stay below 2**30 up to 1,000 A, a longer strip than fits in the RAM of any
board without long integers.
"""

from ._checks import CPYTHON
from ._twins import fastest

if False:
    from typing import Any

    from ._parts import Variant

PER_MA = 1000000000 if CPYTHON else 1000


def total(frame: bytearray, start: int, stop: int, step: int) -> int:
    """The sum of ``frame[start:stop:step]``."""
    if step == 1:
        return sum(memoryview(frame)[start:stop])
    result = 0
    for i in range(start, stop, step):
        result += frame[i]
    return result


def units(ma: float, round_up: bool) -> int:
    """Milliamps as a whole number, of which PER_MA make one."""
    exact = ma * PER_MA
    near = round(exact)
    if abs(exact - near) <= exact * (1e-14 if CPYTHON else 1e-6):  # Only the float's own error.
        return near
    return int(exact) + round_up


def _at_255(part: "Variant", worst: bool) -> "tuple[int, int]":
    """The current of one color, and of white."""
    color = part.channel_ma
    if worst:
        color = part.channel_max_ma or color * 14.5 / 12  # The tolerance of MINI-HS and SIDE-A.
    white = color * (part.white_ma / part.channel_ma if part.white_ma else 2)
    return units(color, round_up=True), units(white, round_up=True)


class Meter:
    """The typical or worst-case current of some runs, in units. Load is what comes above idle."""

    def __init__(self, runs: list, worst: bool, add_up: "Any" = None) -> None:
        self.idle = self.full_load = 0
        self._groups = []  # The bytes frame[start:stop:step] each draw this much at 255.
        self._total = add_up or fastest("total", total, sum(run.pixels for run in runs))
        for run in runs:
            color, white = _at_255(run.part, worst)
            self.idle += run.pixels * units(run.part.idle_ma, round_up=True)
            self.full_load += run.pixels * 3 * color
            self._groups.append((run.start, run.stop, 1, color))
            if "W" in run.order:
                self.full_load += run.pixels * white
                self._groups.append((run.start + run.order.index("W"), run.stop, 4, white - color))

    def load(self, frame: "Any") -> int:
        """Rounded up. It divides as it goes, to keep every product small."""
        load = rest = 0
        for start, stop, step, at_255 in self._groups:
            levels = self._total(frame, start, stop, step)
            rest += levels % 255 * at_255
            load += levels // 255 * at_255 + rest // 255
            rest %= 255
        return load + (rest > 0)


def estimate(runs: list, frame: "bytearray | None", worst: bool) -> float:
    """What ``frame`` draws, in mA. No frame means a dark strip."""
    meter = Meter(runs, worst)
    return (meter.idle + (meter.load(frame) if frame else 0)) / PER_MA
