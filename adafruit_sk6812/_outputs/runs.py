# SPDX-License-Identifier: MIT
"""The runs of a part of a frame, for a half on its own pin, a feed or a Section."""


def between(runs: list, start: int, stop: int, origin: int = 0) -> list:
    """The runs of the frame's bytes from ``start`` to ``stop``, counted from byte ``origin``."""
    kept = []
    for run in runs:
        first, last = max(run.start, start) - origin, min(run.stop, stop) - origin
        if last > first:
            pixels = (last - first) // len(run.order)
            kept.append(type(run)(run.part, run.order, pixels, first, last))
    return kept
