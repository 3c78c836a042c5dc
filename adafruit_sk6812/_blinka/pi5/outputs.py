# SPDX-License-Identifier: MIT
"""The outputs of a Raspberry Pi 5: through Blinka, or in the background on a state machine."""

from __future__ import annotations

from typing import TYPE_CHECKING

import board
from digitalio import DigitalInOut

from ..._lock import FairLock
from ..._outputs import Output
from ..._outputs.pin import PinOutput
from ..._outputs.pio_faults import uneven
from .. import claims
from ..background import finish_when_terminated
from . import faults as advice
from . import machines
from .back_end import BACK_END
from .limits import GPIOS, most_on_a_machine

if TYPE_CHECKING:
    from microcontroller import Pin

# A pin that Blinka's state machine has driven stays claimed, and low, until the program ends.
_KEPT: set[DigitalInOut] = set()


class BlinkaOutput(PinOutput):
    """Sends through Blinka's neopixel_write."""

    lock = BACK_END.lock
    claim_is_optional = False

    def open(self, runs: list) -> None:
        BACK_END.check_room()
        super().open(runs)
        BACK_END.expect(runs[-1].stop)
        finish_when_terminated()

    def claim(self) -> DigitalInOut:
        return claims.claim(self, self.board_pin, self.claim_is_optional)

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
        return claims.copy_of(self, memo)


class MachineOutput(Output):
    """Sends in the background, on consecutive pins. One strand can go through Blinka if it must."""

    claim_is_optional = False

    def __init__(self, first_pin: Pin, strands: int) -> None:
        self.gpios = range(first_pin.id, first_pin.id + strands)
        if self.gpios.stop > GPIOS:
            raise ValueError(advice.PAST_THE_HEADER % (strands, first_pin.id))
        self.machine: machines.Machine | None = None
        self.through_blinka = BlinkaOutput(first_pin)

    @property
    def lock(self) -> FairLock | None:
        return None if self.machine else BACK_END.lock

    @property
    def in_background(self) -> bool:
        """A program may assign another pin to its strip, as with neopixel."""
        return self.machine is not None and (len(self.gpios) > 1 or self.pin in self.machine.pins)

    def open(self, runs: list) -> None:
        strands, pixels = len(self.gpios), sum(run.pixels for run in runs)
        size = runs[-1].stop // strands
        fits = size <= most_on_a_machine(strands)
        if pixels % strands:
            raise uneven(pixels, strands)
        if strands > 1 and not fits:
            raise advice.strand_too_long(size, strands)
        with BACK_END.lock.turn():
            machines.close_unused()
            pins = [
                claims.claim(self, getattr(board, f"D{gpio}"), self.claim_is_optional)
                for gpio in self.gpios
            ]
            if fits:
                self._join_a_machine(pins)
        if strands == 1:
            self.pin = pins[0]
            if not self.machine:
                self.through_blinka.open(runs)
        finish_when_terminated()

    def _join_a_machine(self, pins: list[DigitalInOut]) -> None:
        driven = [gpio for gpio in self.gpios if gpio in BACK_END.carried]
        self.machine = machines.RUNNING.get(self.gpios)
        if not (self.machine or driven):
            self.machine = machines.start(self.gpios, leave_room=not BACK_END.has_started)
        if self.machine:
            self.machine.users.add(self)
            self.machine.pins = pins
            for pin in pins:
                claims.share(self.machine, pin)
            self.machine.connect()
        elif len(pins) > 1 and driven:
            raise RuntimeError(advice.BLINKA_HAS_THE_PIN % driven[0])
        elif len(pins) > 1:
            raise advice.no_machine(list(machines.RUNNING))

    def send(self, frame: bytearray) -> None:
        if self.machine and self.in_background:
            if isinstance(self.pin, claims.UnclaimedPin):  # Its holder may have let go of it.
                self.machine.connect()
            self.machine.send(bytes(frame))
        else:
            self.through_blinka.pin = self.pin
            self.through_blinka.send(frame)

    def wait(self) -> None:
        (self.machine if self.machine and self.in_background else BACK_END).wait()

    def close(self) -> None:
        try:
            self.wait()
        finally:
            with BACK_END.lock.turn():
                if self.machine:
                    self.machine.users.discard(self)
                machines.close_unused()
            claims.release(self.through_blinka)
            claims.release(self)

    def __deepcopy__(self, memo: dict) -> MachineOutput:
        copied = claims.copy_of(self, memo)
        copied.through_blinka = claims.copy_of(self.through_blinka, memo)
        if self.machine:
            self.machine.users.add(copied)
        return copied
