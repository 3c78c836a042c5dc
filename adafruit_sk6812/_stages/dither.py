# SPDX-License-Identifier: MIT
"""Dithering: levels with no rounding, and a cycle of frames that has them as its mean.

A cycle has ``count`` frames. A level here is a byte's sum over them all, so it is ``count`` times
as large as the byte.
"""

from .current import load

if False:
    from array import array
    from collections.abc import Callable

# If `rest` is left over from a level, each frame whose threshold is below that is a step higher.
# This order spreads those frames out, so that what flicker there is comes as fast as it can.
THRESHOLDS = {2: (0, 1), 4: (0, 2, 1, 3), 8: (0, 4, 2, 6, 1, 5, 3, 7)}


def _to_the_die(light: list, places: tuple, die: tuple) -> None:
    """As white.tint, for one pixel."""
    *colors, white = places
    neutral = light[white]
    level = 255
    for at, share in zip(colors, die):
        light[at] += neutral
        if share:
            level = min(level, light[at] * 255 / share)
    for at, share in zip(colors, die):
        light[at] = min(255, light[at] - level * share / 255)
    light[white] = level


def exact(curve: "list[float]", places: tuple, die: "tuple | None") -> "Callable":
    """A function that puts colors through ``curve``, the white die, and a gain for each channel."""

    def to_levels(frame: bytearray, gains: "list[float]", levels: "array") -> None:
        bpp = len(gains)
        for i in range(0, len(frame), bpp):
            light = [curve[value] for value in frame[i : i + bpp]]
            if die:
                _to_the_die(light, places, die)
            for at in range(bpp):
                levels[i + at] = int(light[at] * gains[at] + 0.5)

    return to_levels


def spreader(size: int, bpp: int, count: int) -> "Callable":
    """A function that fills ``count`` frames. Each pixel is a frame ahead of the one before it."""
    thresholds = THRESHOLDS[count]

    def spread(levels: "array", frames: list) -> None:
        for i in range(size):
            steps, rest = divmod(levels[i], count)
            phase = i // bpp
            for frame in frames:
                frame[i] = steps + (rest > thresholds[phase % count])
                phase += 1

    return spread


def trim(levels: "array", frames: list, room: int, groups: list) -> None:
    """Round some bytes down, in each frame whose rounding up has put it over the budget.

    The levels fit the budget, so a frame with every byte rounded down does too. The bytes take
    turns, so that none loses more than its share.
    """
    count, i = len(frames), 0
    for frame in frames:
        excess = 255 * (load(groups, frame) - room)
        while excess > 0:
            if frame[i] > levels[i] // count:
                frame[i] -= 1
                for start, stop, step, at_255 in groups:
                    if start <= i < stop and (i - start) % step == 0:
                        excess -= at_255
            i = (i + 1) % len(frame)
