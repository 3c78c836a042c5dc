# SPDX-License-Identifier: MIT
"""Byte order in a mixed chain. PixelBuf writes the first run's, and later runs may differ."""

from .._twins import fastest

if False:
    from collections.abc import Callable


def swap(frame: bytearray, start: int, stop: int, step: int, distance: int) -> None:
    """Exchange each byte of ``frame[start:stop:step]`` with the one ``distance`` after it."""
    for i in range(start, stop, step):
        frame[i], frame[i + distance] = frame[i + distance], frame[i]


def stage(runs: list) -> "Callable[[bytearray], None]":
    """Turns the first run's byte order into each later run's own."""
    jobs = []
    for run in runs:
        loop = fastest("swap", swap, run.pixels)
        have = list(runs[0].order)
        for here, letter in enumerate(run.order):
            there = have.index(letter)
            if here != there:
                have[here], have[there] = have[there], have[here]
                jobs.append((loop, run.start + here, run.stop, len(run.order), there - here))

    def reorder(frame: bytearray) -> None:
        for loop, start, stop, step, distance in jobs:
            loop(frame, start, stop, step, distance)

    return reorder
