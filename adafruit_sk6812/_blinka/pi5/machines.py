# SPDX-License-Identifier: MIT
"""The state machines that we drive ourselves. All strips on the same pins share one.

Some kernels do not return from a transfer until it is over, so each machine has a thread that makes
its transfers. They go out in the order that they were handed over, whatever interrupts the caller.
"""

from __future__ import annotations

import os
import threading
import time
from array import array
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING
from weakref import WeakSet

from ..._outputs.pio_machine import FREQUENCY, frame_us
from .. import claims
from ..background import RESET_S, Sender, is_too_late, signals_held
from . import faults as advice
from .device import Device, has_room_for_blinka
from .limits import most_on_a_machine
from .program import NOTHING, WRAP_TARGET, arrange, program

if TYPE_CHECKING:
    from digitalio import DigitalInOut

_FIFO_WORDS = 17  # Sixteen, and the one that is being shifted out.
_PATIENCE_S = 5  # The longest frame takes 0.7.

RUNNING: dict[range, Machine] = {}  # By their GPIO numbers.


class Machine(Sender):
    def __init__(self, device: Device, number: int, gpios: range) -> None:
        super().__init__()
        self.device, self.number, self.gpios = device, number, gpios
        self.users: WeakSet[object] = WeakSet()
        self.pins: list[DigitalInOut] = []  # Held here, as a dropped strip's frame must still end.
        self.fifo_s = frame_us(_FIFO_WORDS * (32 if len(gpios) == 1 else 4), laps=0) / 1e6
        self.failure: OSError | None = None
        self._start_thread()

    def _start_thread(self) -> None:
        self.jobs: SimpleQueue[tuple[array, float, SimpleQueue] | None] = SimpleQueue()
        self.frames_sent = self.frames_over = 0
        threading.Thread(target=self._work, name="sk6812", daemon=True).start()
        self.process = os.getpid()

    def _work(self) -> None:
        """Each job gets a reply as its transfer starts, and another when that has returned."""
        with signals_held():  # A signal would make some kernels drop the frame.
            for words, seconds, replies in iter(self.jobs.get, None):
                buffer_is_free_at = self.free_at - RESET_S - self.fifo_s
                time.sleep(max(0, buffer_is_free_at - time.monotonic()))
                self.free_at = max(self.free_at, time.monotonic()) + seconds
                replies.put("started")
                try:
                    self.device.transfer(self.number, words)
                except OSError as error:
                    self.failure = error
                replies.put("returned")

    def _hand_over(self, words: array, seconds: float, until: str) -> None:
        replies: SimpleQueue[str] = SimpleQueue()
        self.jobs.put((words, seconds, replies))
        for _ in range(10 * _PATIENCE_S):  # In steps, so that a pause by Ctrl-Z is no failure.
            with suppress(Empty):
                if RUNNING.get(self.gpios) is not self or replies.get(timeout=0.1) == until:
                    break
        else:
            raise RuntimeError(advice.STUCK)
        failure, self.failure = self.failure, None
        if failure:
            raise RuntimeError(advice.FAILED % failure)

    def connect(self) -> None:
        """Give the pins to PIO. Claiming a pin takes it away."""
        for gpio in self.gpios:
            self.device.give_to_pio(gpio)

    def send(self, frame: bytes) -> None:
        """Return once the frame has started. Until then, its thread needs the GIL."""
        strands = len(self.gpios)
        if len(frame) // strands > most_on_a_machine(strands):
            raise advice.strand_too_long(len(frame) // strands, strands)
        words, bits = arrange(frame, strands)
        with self.lock.turn(), self.starting_a_frame():
            if not frame or is_too_late([frame]):
                return
            if self.process != os.getpid():  # A child of fork has none of its parent's threads.
                super().wait()
                self._start_thread()
            self.take_over(self.gpios)
            self.frames_sent += 1
            self._hand_over(words, frame_us(bits) / 1e6, until="started")

    def wait(self) -> None:
        """The clock cannot know that a transfer started late. So this sends a word that does
        nothing: once the kernel has taken that, only the FIFO is left to go out."""
        sent = self.frames_sent
        if sent != self.frames_over and self.process == os.getpid():
            self._hand_over(NOTHING, 0, until="returned")
            time.sleep(self.fifo_s + RESET_S)
        super().wait()
        self.frames_over = sent

    def close(self) -> None:
        try:
            self.wait()
        finally:
            if RUNNING.pop(self.gpios, None):  # A signal handler may have been quicker.
                self.jobs.put(None)
                self.device.close()
                claims.release(self)


def close_unused() -> None:
    for machine in list(RUNNING.values()):
        if not machine.users:
            machine.close()


def start(gpios: range, leave_room: bool) -> Machine | None:
    """None if the PIO is full. With ``leave_room``, Blinka must still be able to start after it."""
    code, device, machine = program(len(gpios)), Device(), None
    try:
        try:
            number, entry = device.claim(), device.add_program(code)
        except OSError:
            return None
        if leave_room and not has_room_for_blinka():
            device.unclaim(1 << number)
            return None
        for other in list(RUNNING.values()):
            if set(other.gpios) & set(gpios):
                other.wait()
        device.run(number, FREQUENCY, entry, range(entry + WRAP_TARGET, entry + len(code)), gpios)
        device.set_up_transfers(number)
        machine = RUNNING[gpios] = Machine(device, number, gpios)
        return machine
    except OSError as error:
        raise RuntimeError(advice.FAILED % error) from None
    finally:
        if not machine:
            device.close()
