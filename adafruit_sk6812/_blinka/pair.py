# SPDX-License-Identifier: MIT
"""One frame on two pins, each with an output of its own."""

from __future__ import annotations

from collections.abc import Callable

from .._outputs import Output
from .._outputs.runs import between


class PairOutput(Output):
    """Two outputs as one. The first sends the first half of a frame, and the second the rest.

    For a moment, the LEDs have one half of the new frame and one of the old. That mix must keep
    to the ``limits`` too. Each is its headroom, and a function that gives a frame's load on it.
    """

    mixes_frames = True

    def __init__(self, first: Output, second: Output) -> None:
        self.first, self.second = first, second
        self.limits: list[tuple[int, Callable[[bytes], int]]] = []
        self.showing: bytes | None = None  # None after a send that did not finish.

    def open(self, runs: list) -> None:
        size = runs[-1].stop // 2
        self.first.open(between(runs, 0, size) or runs)
        self.second.open(between(runs, size, 2 * size, origin=size) or runs)
        self.pin, self.showing = self.first.pin, bytes(2 * size)

    def keep_within(self, limits: list) -> None:
        self.limits = limits

    def _is_safe(self, mix: bytes, old: bytes, new: bytes) -> bool:
        """True if the mix keeps to each limit, or draws no more than one of its two frames."""
        return all(
            load(mix) <= headroom or load(mix) <= max(load(old), load(new))
            for headroom, load in self.limits
        )

    def send(self, frame: bytearray) -> None:
        new, old, half = bytes(frame), self.showing, len(frame) // 2
        if old is None:
            dimmer = bytes(len(new))
        else:
            first_may_lead = self._is_safe(new[:half] + old[half:], old, new)
            second_may_lead = self._is_safe(old[:half] + new[half:], old, new)
            if first_may_lead or second_may_lead:
                self._send(new, first_may_lead, in_turn=first_may_lead != second_may_lead)
                return
            dimmer = bytes(map(min, old, new))
        # Any mix is safe with a frame that is nowhere brighter than the old one or the new.
        if self.limits and dimmer != new:
            self._send(dimmer, first_leads=True, in_turn=True)
        self._send(new, first_leads=True, in_turn=True)

    def _send(self, frame: bytes, first_leads: bool, in_turn: bool) -> None:
        """Send both halves. With ``in_turn``, one is over before the other starts."""
        half = len(frame) // 2
        halves = [(self.first, frame[:half]), (self.second, frame[half:])]
        at_once = not in_turn and self.first.in_background and self.second.in_background
        self.showing = None
        for output, data in halves if first_leads else reversed(halves):
            if not at_once:
                self.wait()
            output.send(bytearray(data))
        self.showing = frame

    def send_early(self, frame: bytearray) -> None:
        """Send a handler's frame only if it is dark, as half of the interrupted one may follow."""
        if not (self.limits and any(frame)):
            self._send(bytes(frame), first_leads=True, in_turn=False)

    def wait_until_nearly_free(self) -> None:
        self.first.wait_until_nearly_free()

    def wait(self) -> None:
        self.first.wait()
        self.second.wait()

    def close(self) -> None:
        try:
            self.first.close()
        finally:
            self.second.close()
