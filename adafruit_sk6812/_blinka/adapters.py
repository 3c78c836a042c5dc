# SPDX-License-Identifier: MIT
"""The outputs for Blinka's back ends that are not a Raspberry Pi's."""

from __future__ import annotations

from .._outputs.pin import PinOutput
from .faults import U2IF_ONE_PIN


class InThreesOutput(PinOutput):
    """An output for back ends that read three bytes at a time. Spare ones fall off the strip."""

    def send(self, frame: bytearray) -> None:
        super().send(frame + bytes(-len(frame) % 3))


class U2ifOutput(InThreesOutput):
    """An output for u2if, whose back end sends everything to the first pin that it was given."""

    _first: int | None = None

    def send(self, frame: bytearray) -> None:
        if U2ifOutput._first not in (None, self.board_pin.id):
            raise RuntimeError(U2IF_ONE_PIN % U2ifOutput._first)
        super().send(frame)
        U2ifOutput._first = self.board_pin.id
