# SPDX-License-Identifier: MIT
"""The output of a Raspberry Pi 5."""

from __future__ import annotations

import copy

from digitalio import DigitalInOut

from ..._outputs.pin import PinOutput
from .. import claims
from ..background import Sender
from . import faults as advice

_FIFO_S = 700e-6  # A write returns with up to this much still to send.
BACK_END = Sender()


class BlinkaOutput(PinOutput):
    """Keeps each pin until the program ends, and lends it to every later strip.

    The back end gives a pin to PIO only when the pin's number changes, while releasing or claiming
    the pin takes it away. So a pin that we released could not be lit again.
    """

    _kept: list[DigitalInOut] = []

    def open(self, runs: list) -> None:
        if runs[-1].stop > advice.MOST_BYTES:
            raise ValueError(advice.TOO_LONG % runs[-1].stop)
        super().open(runs)

    def claim(self) -> DigitalInOut:
        pin = claims.claim(BACK_END, self.board_pin)
        if pin not in self._kept:
            self._kept.append(pin)
        return pin

    def send(self, frame: bytearray) -> None:
        """This back end needs no lock, as it holds the GIL throughout."""
        try:
            super().send(frame)
        except RuntimeError as error:
            raise RuntimeError(f"{advice.FAILED} [{error}]") from None
        BACK_END.busy_for(_FIFO_S)

    def wait(self) -> None:
        BACK_END.wait()

    def close(self) -> None:
        BACK_END.wait()
        self.pin = None
        super().close()

    def __deepcopy__(self, memo: dict) -> BlinkaOutput:
        memo[id(self.pin)] = self.pin  # A copy of the pin would release it when collected.
        return copy.copy(self)
