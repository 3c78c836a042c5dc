# SPDX-License-Identifier: MIT
"""The outputs of a Raspberry Pi 5: through Blinka, or in the background on a state machine."""

from __future__ import annotations

import microcontroller
from digitalio import DigitalInOut
from neopixel_write import neopixel_write

from ..._outputs import Output
from ..._outputs.pio_faults import uneven
from ..claims import UnclaimedPin
from ..process import PROCESS, Sender
from . import faults as advice
from . import machines
from .back_end import BACK_END
from .limits import GPIOS, most_on_a_machine


class BlinkaOutput(Output):
    """An output that sends through Blinka's neopixel_write."""

    def __init__(self, board_pin: microcontroller.Pin, claim_is_optional: bool = False) -> None:
        self.board_pin, self.claim_is_optional = board_pin, claim_is_optional

    @property
    def sender(self) -> Sender:
        """The hardware that its frames go to."""
        return BACK_END

    def open(self, runs: list) -> None:
        BACK_END.check_room()
        self.pin = PROCESS.claims.claim(self, self.board_pin, self.claim_is_optional)
        BACK_END.expect(runs[-1].stop)
        PROCESS.handle_termination()

    def send(self, frame: bytearray) -> None:
        BACK_END.check_room()  # Another program may have started since this strip was made.
        BACK_END.keep(self.pin)
        neopixel_write(self.pin, frame)

    def send_early(self, frame: bytearray) -> None:
        # Until Blinka has started, the handler may have interrupted a search for its room.
        if self.in_background or BACK_END.has_started:
            self.send(frame)

    def wait(self) -> None:
        self.sender.wait()

    def close(self) -> None:
        try:
            self.wait()
        finally:
            PROCESS.claims.release(self)

    def __deepcopy__(self, memo: dict) -> BlinkaOutput:
        return PROCESS.claims.copy_of(self, memo)


class MachineOutput(BlinkaOutput):
    """An output that sends in the background, on consecutive pins.

    A single strand goes through Blinka if it can have no state machine.
    """

    machine: machines.Machine | None = None

    def __init__(
        self, first_pin: microcontroller.Pin, strands: int, claim_is_optional: bool = False
    ) -> None:
        super().__init__(first_pin, claim_is_optional)
        self.gpios = range(first_pin.id, first_pin.id + strands)
        if self.gpios.stop > GPIOS:
            raise ValueError(advice.PAST_THE_HEADER % (strands, first_pin.id))

    @property
    def in_background(self) -> bool:  # type: ignore[override]
        """True if it has a state machine, and the program has not assigned it another pin."""
        return self.machine is not None and (len(self.gpios) > 1 or self.pin in self.machine.pins)

    @property
    def sender(self) -> Sender:
        return self.machine if self.machine and self.in_background else BACK_END

    def open(self, runs: list) -> None:
        strands, pixels = len(self.gpios), sum(run.pixels for run in runs)
        size = runs[-1].stop // strands
        fits = size <= most_on_a_machine(strands)
        if pixels % strands:
            raise uneven(pixels, strands)
        if strands > 1 and not fits:
            raise advice.strand_too_long(size, strands)
        machines.close_unused()
        board_pins = [getattr(microcontroller.pin, f"D{gpio}") for gpio in self.gpios]
        pins = [PROCESS.claims.claim(self, each, self.claim_is_optional) for each in board_pins]
        self.pin = pins[0] if strands == 1 else None
        if fits:
            self._join_a_machine(pins)
        if not self.machine:
            super().open(runs)
        PROCESS.handle_termination()

    def _join_a_machine(self, pins: list[DigitalInOut]) -> None:
        """Use the state machine that is on these pins, or start one. Several strands must."""
        driven = [gpio for gpio in self.gpios if gpio in BACK_END.carried]
        self.machine = machines.running().get(self.gpios)
        if not (self.machine or driven):
            self.machine = machines.start(self.gpios, self, leave_room=not BACK_END.has_started)
        if self.machine:
            self.machine.join(self, pins)
            self.machine.connect()
        elif len(pins) > 1 and driven:
            raise RuntimeError(advice.BLINKA_HAS_THE_PIN % driven[0])
        elif len(pins) > 1:
            raise advice.no_machine(list(machines.running()))

    def send(self, frame: bytearray) -> None:
        if self.machine and self.in_background:
            if isinstance(self.pin, UnclaimedPin):  # Its holder may have let go of it.
                self.machine.connect()
            self.machine.send(bytes(frame))
        else:
            super().send(frame)

    def wait_until_nearly_free(self) -> None:
        self.sender.wait_until_nearly_free()

    def close(self) -> None:
        try:
            super().close()
        finally:
            if self.machine:
                self.machine.leave(self)

    def __deepcopy__(self, memo: dict) -> MachineOutput:
        copied = PROCESS.claims.copy_of(self, memo)
        if self.machine:
            self.machine.join(copied, self.machine.pins)
        return copied
