# SPDX-License-Identifier: MIT
"""Output by PIO and DMA. One buffer is filled while the other goes out."""

import atexit

from .._checks import whole
from . import Output, pio_program, power_for

if False:
    from typing import Any


class PioOutput(Output):
    def __init__(self, first_pin: object, strands: int) -> None:
        self.first_pin = first_pin
        self.strands = whole("num_strands", strands, 1, 8)
        self.machine: Any = None
        self.power: Any = None
        self.at_exit: Any = None

    def open(self, runs: list) -> None:
        pixels = sum(run.pixels for run in runs)
        if pixels % self.strands:
            from .pio_advice import uneven

            raise uneven(pixels, self.strands)
        bits = 8 * runs[-1].stop // self.strands  # In one strand.
        size = bits if self.strands > 1 else bits // 8
        self.spare, self.sending = bytearray(size), bytearray(size)
        try:
            self._start(bits)
        except (ImportError, OSError, RuntimeError, TypeError, ValueError) as error:
            from .pio_advice import explain

            raise explain(error, self.first_pin, self.strands) from None
        # The end of code.py resets the PIO, which would cut the last frame short.
        self.at_exit = self._finish
        atexit.register(self.at_exit)

    def _start(self, bits: int) -> None:
        import rp2pio  # First, as only these chips have it.

        self.machine = rp2pio.StateMachine(
            pio_program.MANY_STRANDS if self.strands > 1 else pio_program.ONE_STRAND,
            frequency=pio_program.FREQUENCY,
            wrap_target=pio_program.WRAP_TARGET,
            first_out_pin=self.first_pin,
            out_pin_count=self.strands,
            auto_pull=True,
            pull_threshold=8,
            out_shift_right=False,
            auto_push=True,  # rp2pio insists. The 24 bits that are shifted in never cause a push.
            in_shift_right=False,
        )
        # This claims the DMA channel too, so that the lack of one is an error here and not later.
        self.machine.background_write(max(bits - 1, 0).to_bytes(3, "big"))

        import bitops

        self.interleave = bitops.bit_transpose
        self.power = power_for(self.first_pin)

    def send(self, frame: bytearray) -> None:
        if not frame:
            return
        if self.strands > 1:
            self.interleave(frame, self.spare, self.strands)
        else:
            self.spare[:] = frame
        while self.machine.writing:
            pass
        self.spare, self.sending = self.sending, self.spare
        self.machine.background_write(self.sending)

    def _finish(self) -> None:
        import microcontroller

        while self.machine.writing:
            pass
        microcontroller.delay_us(500)  # For the bytes still in the FIFO, and then the reset.

    def close(self) -> None:
        try:
            if self.at_exit:
                atexit.unregister(self.at_exit)
                self._finish()
        finally:
            for claimed in (self.machine, self.power):
                if claimed:
                    claimed.deinit()
