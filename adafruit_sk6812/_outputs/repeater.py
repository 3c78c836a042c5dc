# SPDX-License-Identifier: MIT
"""Repeating a cycle of frames, for dithering, on PIO."""

from . import pio_machine

if False:
    from typing import Protocol

    class PioOutput(Protocol):
        """What a repeater needs of the output that it belongs to."""

        machine: pio_machine.Machine
        bits: int
        size: int

        def measure(self, runs: list) -> None: ...
        def arrange(self, frame: bytearray, buffer: memoryview) -> None: ...
        def switch_program(self, laps: "int | None") -> None: ...


_SHORTEST_FRAME_US = 2000  # Two periods of the LEDs' own PWM.
_LONGEST_CYCLE_US = 20000  # 50 times a second


class PioRepeater:
    """The PIO's Repeater. DMA repeats one buffer while the other is filled."""

    def __init__(self, output: "PioOutput") -> None:
        self.output, self.machine = output, output.machine
        self.cycles: "list[bytearray]" = []  # The two buffers, the one going out first.
        self.is_repeating = False

    def prepare(self, runs: list) -> int:
        if not self.cycles:
            self.output.measure(runs)
            bits = self.output.bits
            self.laps = pio_machine.LAPS  # A short strand gets a longer reset.
            while pio_machine.frame_us(bits, self.laps) <= _SHORTEST_FRAME_US:
                self.laps += 1
            fitting = _LONGEST_CYCLE_US // pio_machine.frame_us(bits, self.laps)
            if fitting < 2:
                from .pio_faults import too_long_to_dither

                raise too_long_to_dither(bits // 8)
            self.count = max(count for count in (2, 4, 8) if count <= fitting)
            frame_and_laps = bytearray(self.output.size) + bytes((self.laps - 1,))
            self.cycles = [frame_and_laps * self.count, frame_and_laps * self.count]
        return self.count

    def _has_switched(self) -> bool:
        """Whether the DMA has moved on to the last buffer that it was given."""
        try:
            return not self.machine.hardware.pending_write
        except AttributeError:  # Early releases of CircuitPython 9 have only this name for it.
            return not self.machine.hardware.pending

    def _await_switch(self) -> None:
        """Wait for the last cycle to begin. If it never does, the DMA has halted."""
        if self.is_repeating and not self.machine.until(self._has_switched, 2 * self.count):
            self.is_repeating = False
            self.machine.start(self.output.bits, self.laps)

    def repeat(self, frames: list) -> None:
        size = self.output.size
        if not size:
            return
        self.machine.follow_the_clock()
        self._await_switch()
        if not self.is_repeating:
            self.output.switch_program(self.laps)
        sending, spare = self.cycles
        view, start = memoryview(spare), 0
        for frame in frames:
            self.output.arrange(frame, view[start : start + size])
            start += size + 1  # The byte after each frame gives its reset.
        self.machine.hardware.background_write(loop=spare)
        self.cycles, self.is_repeating = [spare, sending], True

    def let_the_cycle_end(self) -> None:
        """Stop repeating at the end of a cycle, and wait for its last frame."""
        self._await_switch()
        if self.is_repeating:
            self.is_repeating = False
            last_frame = memoryview(self.cycles[0])[-(self.output.size + 1) :]
            self.machine.hardware.background_write(last_frame)
            self.machine.wait(self.count + 1)

    def stop(self) -> None:
        if self.is_repeating:
            self.machine.follow_the_clock()
            self.let_the_cycle_end()
        self.cycles = []

    def wait(self) -> None:
        """Wait until the last cycle is going out."""
        self._await_switch()
        # The old cycle's last frame, and the new one's first.
        self.machine.delay_us(2 * self.machine.frame_us)
