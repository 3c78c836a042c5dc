# SPDX-License-Identifier: MIT
"""Output by PIO and DMA. One buffer is filled while the other goes out."""

import atexit

from .._checks import whole
from . import Output, power_for
from .pio_machine import Machine

if False:
    from collections.abc import Callable

    from digitalio import DigitalInOut

    from .repeater import PioRepeater


class PioOutput(Output):
    """An output on an RP2's PIO, which sends up to eight strands in the background."""

    def __init__(self, first_pin: object, strands: int) -> None:
        self.strands = whole("num_strands", strands, 1, 8)
        self.machine = Machine(first_pin, self.strands)
        self.power: "DigitalInOut | None" = None
        self.at_exit: "Callable | None" = None
        self.dithering: "PioRepeater | None" = None  # From the first time that dither is on.

    def measure(self, runs: list) -> None:
        """Work out the length of a strand and of a frame. The strands must be equal."""
        pixels = sum(run.pixels for run in runs)
        if pixels % self.strands:
            from .pio_faults import uneven

            raise uneven(pixels, self.strands)
        self.bits = 8 * runs[-1].stop // self.strands  # In one strand.
        self.size = self.bits if self.strands > 1 else self.bits // 8  # Of a frame, for the DMA.

    def open(self, runs: list) -> None:
        self.measure(runs)
        self.spare, self.sending = bytearray(self.size), bytearray(self.size)
        self.machine.start(self.bits, laps=None)
        import bitops  # Only the chips with PIO have it.

        self.interleave = bitops.bit_transpose
        self.power = power_for(self.machine.first_pin)
        # The end of code.py resets the PIO, which would cut the last frame short.
        self.at_exit = self._finish
        atexit.register(self.at_exit)

    def arrange(self, frame: bytearray, buffer: "bytearray | memoryview") -> None:
        """Put a frame into ``buffer``, in the form that the state machine takes."""
        if self.strands > 1:
            self.interleave(frame, buffer, self.strands)
        else:
            buffer[:] = frame

    def switch_program(self, laps: "int | None") -> None:
        """Let the last frame end, and restart for repeated frames, or with None for single."""
        self.machine.follow_the_clock()
        self.machine.wait()
        self.machine.start(self.bits, laps)

    def send(self, frame: bytearray) -> None:
        if not frame:
            return
        self.arrange(frame, self.spare)
        takes_single_frames = self.machine.hardware and not self.machine.laps
        if not takes_single_frames:
            self.switch_program(laps=None)
        self.machine.make_ready()
        self.spare, self.sending = self.sending, self.spare
        self.machine.hardware.background_write(self.sending)

    def repeater(self) -> "PioRepeater":
        from .repeater import PioRepeater

        self.dithering = self.dithering or PioRepeater(self)
        return self.dithering

    def wait(self) -> None:
        if self.dithering and self.dithering.is_repeating:
            self.dithering.wait()
        else:
            self.machine.wait()

    def _finish(self) -> None:
        """Let whatever is going out end."""
        try:
            if self.dithering:
                self.dithering.let_the_cycle_end()
            self.machine.wait()
        except (RuntimeError, ValueError):  # A restart has failed, so nothing is going out.
            pass

    def close(self) -> None:
        try:
            if self.at_exit:
                atexit.unregister(self.at_exit)
                self._finish()
        finally:
            self.machine.release()
            if self.power:
                self.power.deinit()
