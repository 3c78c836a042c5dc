# SPDX-License-Identifier: MIT
"""The current that a frame draws.

Currents are whole numbers, so that a board's 30-bit floats cannot round a frame past the budget.
In microamps they stay below 2**30 up to 1,000 A, a longer strip than fits in the RAM of any
board without long integers.
"""

from .._edition import CPYTHON

if False:
    from collections.abc import Callable

PER_MA = 1000000000 if CPYTHON else 1000


def units(ma: float, round_up: bool = True) -> int:
    """Milliamps as a whole number, of which PER_MA make one."""
    exact = ma * PER_MA
    if abs(exact - round(exact)) <= exact * (1e-14 if CPYTHON else 1e-6):  # The float's own error.
        return round(exact)
    return int(exact) + round_up


def rates(runs: list, worst: bool) -> "tuple[int, list]":
    """The idle current, and groups: each byte of frame[start:stop:step] draws at_255 when full."""
    idle, groups = 0, []
    for part, order, pixels, start, stop in runs:
        idle += pixels * units(part.idle_ma)
        color = part.channel_ma
        if worst:
            color = part.channel_max_ma or color * 14.5 / 12  # The tolerance of MINI-HS and SIDE-A.
        groups.append((start, stop, 1, units(color)))
        if "W" in order:
            white = color * (part.white_ma / part.channel_ma if part.white_ma else 2)
            groups.append((start + order.index("W"), stop, 4, units(white) - units(color)))
    return idle, groups


def total(frame: bytearray, start: int, stop: int, step: int) -> int:
    """The sum of ``frame[start:stop:step]``."""
    if step == 1:
        return sum(memoryview(frame)[start:stop])
    result = 0
    for i in range(start, stop, step):
        result += frame[i]
    return result


def load(groups: list, frame: "bytes | bytearray | list", total: "Callable" = total) -> int:
    """What comes above idle, rounded up. It divides as it goes, to keep every product small."""
    result = rest = 0
    for start, stop, step, at_255 in groups:
        levels = total(frame, start, stop, step)
        rest += levels % 255 * at_255
        result += levels // 255 * at_255 + rest // 255
        rest %= 255
    return result + (rest > 0)
