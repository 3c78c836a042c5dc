# SPDX-License-Identifier: MIT
"""One state machine that runs our program: claiming it, waiting for it, and starting it afresh."""

import time
from array import array

from . import pio_program

if False:
    from collections.abc import Callable

    from rp2pio import StateMachine

_REWIND = array("H", (pio_program.REWIND,))
_RESET_US = pio_program.frame_us(bits=0)
_DRAIN_US = 60  # The FIFO outlasts the DMA by at most five bytes.
_TICKS_MASK = 0x1FFFFFFF  # supervisor.ticks_ms wraps after this.


class Machine:
    def __init__(self, first_pin: object, strands: int) -> None:
        self.first_pin, self.strands = first_pin, strands
        self.hardware: "StateMachine" = None  # While it is claimed.
        self.laps: "int | None" = None  # The length of a loop's reset. None for single frames.

    def start(self, bits: int, laps: "int | None") -> None:
        """Give up whatever is going out, and start afresh for strands of this many bits."""
        was_claimed = self.hardware
        if was_claimed:
            from .pio_faults import clear_dma_errors

            self.hardware.stop_background_write()
            self.hardware.run(array("H", (pio_program.DISCARD,) * 5))  # The rest of the FIFO.
            self.release()
            clear_dma_errors()
        self.bits, self.laps = bits, laps
        self.frame_us = pio_program.frame_us(bits, laps or pio_program.LAPS)
        self.due_ns = 0  # When all that has been sent will have latched.
        self.cpu_hz = 0
        try:
            self._claim()
        except (ImportError, OSError, RuntimeError, TypeError, ValueError) as error:
            from .pio_faults import explain

            self.release()
            raise explain(error, self.first_pin, self.strands) from None
        if was_claimed:
            self.delay_us(_RESET_US)  # Let a part of a frame latch.
        self.follow_the_clock()

    def _claim(self) -> None:
        import rp2pio  # First, as only these chips have it.

        self.hardware = rp2pio.StateMachine(
            pio_program.program(self.strands, loops=bool(self.laps)),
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
        self.hardware.background_write(max(self.bits - 1, 0).to_bytes(3, "big"))

        import microcontroller
        import supervisor

        self.ticks_ms = supervisor.ticks_ms
        self.cpu, self.delay_us = microcontroller.cpu, microcontroller.delay_us
        if not self.until(self._is_read):
            raise OSError("it does not run")

    def release(self) -> None:
        if self.hardware:
            self.hardware.deinit()
            self.hardware = None

    def follow_the_clock(self) -> None:
        """A state machine keeps its divider when the CPU's clock changes."""
        hz = self.cpu.frequency
        if self.hardware and hz != self.cpu_hz:
            if not pio_program.keeps_time(hz):
                from .pio_faults import bad_clock

                raise bad_clock(hz)
            self.hardware.frequency, self.cpu_hz = pio_program.FREQUENCY, hz

    def until(self, happened: "Callable[[], bool]", frames: int = 1) -> bool:
        """Wait for as long as that many frames take. Return whether it happened."""
        if happened():
            return True
        start = self.ticks_ms()
        limit_ms = frames * self.frame_us // 900 + 2  # A ninth more than they need, and two ticks.
        while (self.ticks_ms() - start) & _TICKS_MASK <= limit_ms:
            if happened():
                return True
        return happened()

    def _is_read(self) -> bool:
        return not self.hardware.writing

    def _is_starved(self) -> bool:
        return self.hardware.txstall

    def make_ready(self) -> None:
        """Wait until the last buffer is free, and see that the next will start a frame."""
        self.follow_the_clock()
        if not self.until(self._is_read):
            self.start(self.bits, self.laps)
        self.hardware.clear_txstall()
        if not self.hardware.txstall:
            self.delay_us(_DRAIN_US)  # This costs nothing, as the frame's reset is still to come.
        now = time.monotonic_ns()
        if self.hardware.txstall:
            # It is idle, or else a frame was cut short, and it would wait for the rest for ever.
            if now < self.due_ns:
                self.delay_us(_RESET_US)
            self.hardware.run(_REWIND)
            self.due_ns = 0
        self.due_ns = max(now, self.due_ns) + 1000 * self.frame_us

    def wait(self, frames: int = 1) -> None:
        """Wait until that many frames have gone out and latched."""
        if not self.hardware:
            return
        if not self.until(self._is_read, frames):
            self.start(self.bits, self.laps)
        self.hardware.clear_txstall()
        self.until(self._is_starved)  # It asks for more data only after the reset.
