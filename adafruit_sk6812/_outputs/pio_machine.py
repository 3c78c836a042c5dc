# SPDX-License-Identifier: MIT
"""A state machine, and the program that it runs. That is kept assembled, from this source::

        set y, 2                ; Once: three bytes give the bits in a strand's frame, less one.
    length:
        out x, 8
        in x, 8
        jmp y-- length
    .wrap_target
        mov y, isr
    bit:
        out x, WIDTH            ; One bit for each strand. With no data, it waits here, low.
        mov pins, ~null [3]     ; 4 cycles high,
        mov pins, x [4]         ; 5 more for a one,
        mov pins, null [4]      ; and low for the rest of 16.
        jmp y-- bit
        LAPS                    ; The reset, so that no frame can follow another too soon.
    lap:
        set y, 31 [6]
    pause:
        jmp y-- pause [31]
        jmp x-- lap
    .wrap

WIDTH is 1 for one strand. For more it is 8, as each byte then holds a bit of every strand.

LAPS is ``set x, 3``, for a reset of four laps. Dithering needs a longer one on a short strand, and
a PIO has room for only two such programs. So there it is ``out x, 8``, and each frame ends in a
byte that gives the laps, less one.
"""

import time
from array import array

if False:
    from collections.abc import Callable

    from rp2pio import StateMachine

FREQUENCY = 12500000  # A cycle is 80 ns. This divides 125, 150 and 200 MHz exactly.
WRAP_TARGET = 4
LAPS = 4  # A reset of 330 microseconds. Each further lap adds 83.
_REWIND = 0xA046  # mov y, isr
_DISCARD = 0x6060  # out null, 32
_ONE_HIGH_CYCLES = 9
_DRAIN_US = 60  # The FIFO outlasts the DMA by at most five bytes.
_TICKS_MASK = 0x1FFFFFFF  # supervisor.ticks_ms wraps after this.
_MADE: dict = {}


def program(strands: int, repeats: bool) -> array:
    """The assembled program. State machines share memory only if given the very same array."""
    width = 8 if strands > 1 else 1
    length = (0xE042, 0x6028, 0x4028, 0x0081)
    bit = (_REWIND, 0x6020 | width, 0xA30B, 0xA401, 0xA403, 0x0085)
    reset = (0x6028 if repeats else 0xE020 | LAPS - 1, 0xE65F, 0x1F8C, 0x004B)
    return _MADE.setdefault((width, repeats), array("H", length + bit + reset))


def frame_us(bits: int, laps: int = LAPS) -> int:
    """How long a strand's frame takes, with its reset, rounded up."""
    lap = 7 + 32 * 32 + 1  # The program's last three lines.
    cycles = 16 * bits + laps * lap + 2
    return (2 * cycles + 24) // 25  # There are 25 cycles in 2 microseconds.


def keeps_time(cpu_hz: int) -> bool:
    """Whether a one is high for 700 ns, although its edges fall on the CPU's own cycles."""
    khz = cpu_hz // 1000
    cpu_cycles = _ONE_HIGH_CYCLES * khz // (FREQUENCY // 1000)
    needed_cycles = (700 * khz + 999999) // 1000000  # Rounded up.
    return cpu_cycles >= needed_cycles


_REWIND_PROGRAM = array("H", (_REWIND,))
_RESET_US = frame_us(bits=0)


class Machine:
    """One of an RP2's state machines. This claims it, waits for it, and starts it afresh."""

    def __init__(self, first_pin: object, strands: int) -> None:
        self.first_pin, self.strands = first_pin, strands
        self.hardware: "StateMachine" = None  # While it is claimed.
        self.laps: "int | None" = None  # Of a repeated frame's reset. None for single frames.

    def start(self, bits: int, laps: "int | None") -> None:
        """Give up whatever is going out, and start afresh for strands of this many bits."""
        was_claimed = self.hardware
        if was_claimed:
            from .pio_faults import clear_dma_errors

            self.hardware.stop_background_write()
            self.hardware.run(array("H", (_DISCARD,) * 5))  # The rest of the FIFO.
            self.release()
            clear_dma_errors()
        self.bits, self.laps = bits, laps
        self.frame_us = frame_us(bits, laps or LAPS)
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
        """Take a state machine and a DMA channel, and tell the program a strand's length."""
        import rp2pio  # First, as only these chips have it.

        self.hardware = rp2pio.StateMachine(
            program(self.strands, repeats=bool(self.laps)),
            frequency=FREQUENCY,
            wrap_target=WRAP_TARGET,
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
        """Give back the state machine."""
        if self.hardware:
            self.hardware.deinit()
            self.hardware = None

    def follow_the_clock(self) -> None:
        """Set the divider again if the CPU's clock has changed, as it does not follow."""
        hz = self.cpu.frequency
        if self.hardware and hz != self.cpu_hz:
            if not keeps_time(hz):
                from .pio_faults import bad_clock

                raise bad_clock(hz)
            self.hardware.frequency, self.cpu_hz = FREQUENCY, hz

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
        """True once the DMA has read the last buffer."""
        return not self.hardware.writing

    def _is_starved(self) -> bool:
        """True if the state machine is waiting for data."""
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
            self.hardware.run(_REWIND_PROGRAM)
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
