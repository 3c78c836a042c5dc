# SPDX-License-Identifier: MIT
"""The state machines that we drive ourselves. All strips on the same pins share one."""

from __future__ import annotations

import os
import time
from array import array
from collections.abc import Callable
from functools import partial
from weakref import WeakSet

from digitalio import DigitalInOut

from ..._outputs.pio_machine import FREQUENCY, frame_us
from ..process import PROCESS, RESET_S, Sender, signals_held
from . import faults as advice
from .device import Device, has_room_for_blinka
from .limits import most_on_a_machine
from .program import NOTHING, WRAP_TARGET, arrange, program
from .worker import Worker

_FIFO_WORDS = 17  # Sixteen, and the one that is being shifted out.


class Machine(Sender):
    """One of the PIO's state machines, on consecutive pins, with the thread that feeds it."""

    def __init__(self, device: Device, number: int, entry: int, gpios: range) -> None:
        self.device, self.number, self.entry, self.gpios = device, number, entry, gpios
        self.users: WeakSet[object] = WeakSet()
        self.pins: list[DigitalInOut] = []  # Held here, as a dropped strip's frame must still end.
        self.fifo_s = frame_us(_FIFO_WORDS * (32 if len(gpios) == 1 else 4), laps=0) / 1e6
        self.lost: tuple[array, float] | None = None  # The last frame, if its transfer failed.
        self.frames_sent = self.frames_over = 0
        self._drive(gpios)
        device.set_up_transfers(number)
        self.worker = Worker(self._wait_for_the_buffer)

    def _drive(self, gpios: range) -> None:
        """Start the program afresh, with its output on those pins."""
        wrap = range(self.entry + WRAP_TARGET, self.entry + len(program(len(self.gpios))))
        self.device.start(self.number, FREQUENCY, self.entry, wrap, gpios)

    def _wait_for_the_buffer(self) -> None:
        """Sleep until the DMA has read the last frame, and only the FIFO is left to go out."""
        self.sleep_until(RESET_S + self.fifo_s)

    def _hand_over(self, job: Callable[[], None], until: str) -> None:
        """Give a job to this process's worker. A child of fork has none of its parent's threads."""
        if self.worker.pid != os.getpid():
            super().wait()
            self.worker = Worker(self._wait_for_the_buffer)
        self.worker.hand_over(job, until)

    def _transfer(self, words: array, seconds: float) -> None:
        """Give the kernel some words, which take that long to go out."""
        self.frame_s, self.free_at = seconds, max(self.free_at, time.monotonic()) + seconds
        with signals_held():  # A signal would make some kernels drop the frame.
            self.device.transfer(self.number, words)

    def _send_own(self, words: array, seconds: float) -> None:
        """A job: send a frame on the machine's own pins, and keep it if that fails."""
        self.lost = words, seconds
        self._transfer(words, seconds)
        self.lost = None

    def _drain(self) -> None:
        """A job: let the last frame go out and latch. One that was lost is sent again.

        The clock cannot know that a transfer started late. So this sends a word that does nothing:
        once the kernel has taken that, only the FIFO is left to go out.
        """
        if self.lost:
            self._send_own(*self.lost)
        self._transfer(NOTHING, 0)
        time.sleep(self.fifo_s + RESET_S)
        super().wait()

    def _visit(self, gpio: int, words: array, seconds: float) -> None:
        """A job: send one frame on another pin, and come back. The transfer's size is kept."""
        self._drain()
        try:
            self._drive(range(gpio, gpio + 1))
            self.device.give_to_pio(gpio)
            self._transfer(words, seconds)
            self._drain()
        finally:
            self._drive(self.gpios)

    def join(self, user: object, pins: list[DigitalInOut]) -> None:
        """Keep running for as long as that user lives, and hold its pins."""
        self.users.add(user)
        self.pins = pins
        for pin in pins:
            PROCESS.claims.share(self, pin)

    def leave(self, user: object) -> None:
        """Undo `join`, and close if that was the last user."""
        self.users.discard(user)
        close_unused()

    def connect(self) -> None:
        """Give the pins to PIO. Claiming a pin takes it away."""
        for gpio in self.gpios:
            self.device.give_to_pio(gpio)

    def _prepare(self, frame: bytes) -> tuple[array, float]:
        """The words for a frame, and how long they take to go out."""
        strands = len(self.gpios)
        if len(frame) // strands > most_on_a_machine(strands):
            raise advice.strand_too_long(len(frame) // strands, strands)
        words, bits = arrange(frame, strands)
        return words, frame_us(bits) / 1e6

    @PROCESS.starts_a_frame
    def send(self, frame: bytes) -> None:
        """Start a frame, and return once it has started. Until then, its thread needs the GIL."""
        if frame:
            PROCESS.clear_the_way(self, self.gpios)
            self.frames_sent += 1
            self._hand_over(partial(self._send_own, *self._prepare(frame)), until="started")

    def send_elsewhere(self, gpio: int, frame: bytes) -> None:
        """Send a frame on a pin that is not the machine's own, and return once it is over."""
        as_first_strand = frame.ljust(len(frame) * len(self.gpios), b"\0")
        self._hand_over(partial(self._visit, gpio, *self._prepare(as_first_strand)), until="done")

    def wait(self) -> None:
        sent = self.frames_sent
        if sent != self.frames_over and self.worker.pid == os.getpid():
            self._hand_over(self._drain, until="done")
            self.frames_over = sent
        else:
            super().wait()

    def close(self) -> None:
        """Let the last frame end, and give back the state machine, its thread and its pins."""
        try:
            self.wait()
        finally:
            if self in PROCESS.senders:  # A signal handler may have been quicker.
                PROCESS.remove(self)
                self.worker.stop()
                self.device.close()
                PROCESS.claims.release(self)


def running() -> dict[range, Machine]:
    """Our state machines, by their GPIO numbers."""
    return {each.gpios: each for each in PROCESS.senders if isinstance(each, Machine)}


def lender() -> Machine:
    """The state machine that is best to borrow. One with fewer strands takes a longer frame."""
    if not running():
        raise RuntimeError(advice.NO_LENDER)
    return min(running().values(), key=lambda machine: len(machine.gpios))


def close_unused() -> None:
    """Close each state machine whose strips have all been released or dropped."""
    for machine in running().values():
        if not machine.users:
            machine.close()


def start(gpios: range, user: object, leave_room: bool) -> Machine | None:
    """A new state machine, or None if the PIO is full. ``leave_room`` keeps one for Blinka."""
    device, machine = Device(), None
    try:
        try:
            number, entry = device.claim(), device.add_program(program(len(gpios)))
        except OSError:
            return None
        if leave_room and not has_room_for_blinka():
            device.unclaim(1 << number)
            return None
        PROCESS.clear_the_way(None, gpios)
        machine = Machine(device, number, entry, gpios)
        machine.join(user, [])
        PROCESS.add(machine)
        return machine
    except OSError as error:
        raise RuntimeError(advice.FAILED % error) from None
    finally:
        if not machine:
            device.close()
