# SPDX-License-Identifier: MIT
"""The three-color cap."""

from .._checks import CPYTHON
from .._twins import fastest

if False:
    from collections.abc import Callable


def cap(frame: bytearray, start: int, stop: int, bpp: int, top: int) -> None:
    """Scale each pixel that has three channels lit so that its largest is at most ``top``."""
    if max(memoryview(frame)[start:stop]) <= top:
        return
    d = 0
    for i in range(start, stop, bpp):
        a = frame[i]
        b = frame[i + 1]
        c = frame[i + 2]
        if bpp == 4:
            d = frame[i + 3]
        if (a and b and (c or d)) or (d and c and (a or b)):
            largest = a if a > b else b  # Quicker than a call to max().
            if c > largest:
                largest = c
            if d > largest:
                largest = d
            if largest > top:
                half = largest >> 1
                frame[i] = (a * top + half) // largest
                frame[i + 1] = (b * top + half) // largest
                frame[i + 2] = (c * top + half) // largest
                if d:
                    frame[i + 3] = (d * top + half) // largest


def _top(fraction: float) -> int:
    # A board's short floats put 255 * 0.8 just under 204.
    return int(255 * fraction + (0 if CPYTHON else 0.0005))


def passes(fraction: float) -> "Callable[[list], bool]":
    """A test of whether this cap leaves a color as it is."""
    return lambda color: len(color) - color.count(0) < 3 or max(color) <= _top(fraction)


def stage(runs: list, caps: "list[float]") -> "Callable[[bytearray], None]":
    """Holds each run to its own cap, a fraction of full scale."""
    jobs = []
    for run, fraction in zip(runs, caps):
        top = _top(fraction)
        if run.pixels and top < 255:
            jobs.append((fastest("cap", cap, run.pixels), run.start, run.stop, len(run.order), top))

    def cap_each_run(frame: bytearray) -> None:
        for loop, start, stop, bpp, top in jobs:
            loop(frame, start, stop, bpp, top)

    return cap_each_run
