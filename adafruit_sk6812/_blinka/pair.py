# SPDX-License-Identifier: MIT
"""One frame on two pins, each with an output of its own."""

from __future__ import annotations

from .._outputs import Output


def _between(runs: list, start: int, stop: int) -> list:
    """The runs of the frame's bytes from ``start`` to ``stop``, as a frame of their own."""
    kept = []
    for run in runs:
        first, last = max(run.start, start) - start, min(run.stop, stop) - start
        if last > first:
            pixels = (last - first) // len(run.order)
            kept.append(run._replace(pixels=pixels, start=first, stop=last))
    return kept or runs


class PairOutput(Output):
    """Sends the first half of a frame on one output, and the second half on the other."""

    def __init__(self, first: Output, second: Output) -> None:
        self.first, self.second = first, second

    def open(self, runs: list) -> None:
        size = runs[-1].stop // 2
        self.first.open(_between(runs, 0, size))
        self.second.open(_between(runs, size, 2 * size))
        self.pin = self.first.pin

    def _go_together(self) -> bool:
        return all(getattr(each, "in_background", False) for each in (self.first, self.second))

    def send(self, frame: bytearray) -> None:
        size = len(frame) // 2
        self.first.send(frame[:size])
        if not self._go_together():
            self.first.wait()
        self.second.send(frame[size:])

    def wait(self) -> None:
        self.first.wait()
        self.second.wait()

    def close(self) -> None:
        try:
            self.first.close()
        finally:
            self.second.close()
