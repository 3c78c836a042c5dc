# SPDX-License-Identifier: MIT
"""The outputs of a Raspberry Pi 5."""

from __future__ import annotations

import copy

from digitalio import DigitalInOut

from ..._outputs.pin import PinOutput
from .. import claims
from ..background import finish_when_terminated
from .back_end import BACK_END

# A pin that Blinka's state machine has driven stays claimed, and low, until the program ends.
_KEPT: set[DigitalInOut] = set()


class BlinkaOutput(PinOutput):
    """Sends through Blinka's neopixel_write."""

    def open(self, runs: list) -> None:
        BACK_END.check_room()
        super().open(runs)
        BACK_END.expect(runs[-1].stop)
        finish_when_terminated()

    def claim(self) -> DigitalInOut:
        return claims.claim(self, self.board_pin)

    def send(self, frame: bytearray) -> None:
        BACK_END.check_room()  # Another program may have started since this strip was made.
        if self.pin not in _KEPT:
            _KEPT.add(self.pin)
            claims.share(BACK_END, self.pin)
        super().send(frame)

    def wait(self) -> None:
        BACK_END.wait()

    def close(self) -> None:
        self.wait()
        claims.release(self)

    def __deepcopy__(self, memo: dict) -> BlinkaOutput:
        memo[id(self.pin)] = self.pin  # A copy of the pin would release it when collected.
        copied = copy.copy(self)
        claims.share(copied, self.pin)
        return copied
