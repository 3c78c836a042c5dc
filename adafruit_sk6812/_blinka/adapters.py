# SPDX-License-Identifier: MIT
"""The outputs for Blinka's back ends that are not a Raspberry Pi's."""

from __future__ import annotations

from .._lock import FairLock
from .._outputs.pin import PinOutput
from .faults import U2IF_ONE_PIN

# A back end has one driver for the whole process. fork waits for it, so as not to copy it half set.
_DRIVER = FairLock()
_DRIVER.hold_during_fork()


class InThreesOutput(PinOutput):
    """For back ends that read three bytes at a time. Spare bytes fall off the strip's end."""

    lock = _DRIVER

    def send(self, frame: bytearray) -> None:
        with _DRIVER.turn():
            super().send(frame + bytes(-len(frame) % 3))


class U2ifOutput(InThreesOutput):
    """This back end sends everything to the first pin that it was given."""

    _first: int | None = None

    def send(self, frame: bytearray) -> None:
        with _DRIVER.turn():
            if U2ifOutput._first not in (None, self.board_pin.id):
                raise RuntimeError(U2IF_ONE_PIN % U2ifOutput._first)
            super().send(frame)
            U2ifOutput._first = self.board_pin.id
