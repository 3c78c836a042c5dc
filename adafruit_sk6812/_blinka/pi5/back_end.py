# SPDX-License-Identifier: MIT
"""A wrapper for Blinka's back end on a Raspberry Pi 5. A plain neopixel strip goes through it too.

The back end has one state machine for all pins, and three traps:

- It sets the transfer's size again whenever that changes, which can hang the whole Pi.
- It takes a frame to be over a millisecond after the kernel's call returns. Some kernels wait for
  the frame, but others only queue it. There the next frame would join on, or a change of pin would
  send the rest to another strip.
- It crashes if it changes pin in any thread but the one that wrote first. So such a pin gets a
  state machine of our own, or borrows one if none is free.
"""

from __future__ import annotations

import sys
import threading
import time
import weakref
from contextlib import closing
from typing import Any

import adafruit_raspberry_pi5_neopixel_write as blinka

from ..process import PROCESS, Sender, signals_held
from . import faults as advice
from . import machines
from .device import Device, are_all_machines_free, has_room_for_blinka
from .limits import MOST_BYTES

_BYTE_S = 8 / 800_000
_FIFO_S = 0.001  # A kernel that waits for a frame returns less than this before its end.
_MARGIN_S = 0.003  # A call may be this slow by chance, so a shorter frame proves nothing.
_PROOF_S = 0.025  # We believe that the kernel waits once it has seemed to for this long.


class _BackEnd(Sender):
    """The sender for Blinka's state machine, which keeps its frames out of those traps."""

    def __init__(self) -> None:
        self.kept: set[object] = set()  # The pins that it has driven for our strips.
        self.size = 0  # Of every frame: that of the longest strip so far.
        self.carried: dict[int, bytes] = {}  # The last frame on each GPIO.
        self.last_gpio: int | None = None  # None if that is in doubt.
        self.is_writing = False  # It stays True if Ctrl-C ends a write.
        self.last_pin: weakref.ref[object] | None = None
        self.kernel_queues = False  # True once a write has returned too soon to have waited.
        self.last_write_waited = False
        self.seemed_to_wait_s = 0.0
        self.first_writer: threading.Thread | None = None
        if "neopixel" in sys.modules and not are_all_machines_free():
            self.first_writer = threading.main_thread()  # It may have started before we came.
            self.busy_for(MOST_BYTES * _BYTE_S)
        self.blinkas_write = blinka.neopixel_write

    @property
    def has_started(self) -> bool:
        """True once Blinka has taken its state machine."""
        return bool(self.carried)

    def check_room(self) -> None:
        """Refuse to go on if Blinka would find no state machine, as it then ends the process."""
        if not (self.has_started or has_room_for_blinka()):
            raise RuntimeError(advice.NO_ROOM)

    def keep(self, pin: Any) -> None:
        """Keep a pin claimed, and so low, until the program ends."""
        self.kept.add(pin)
        PROCESS.claims.share(self, pin)

    def expect(self, size: int) -> None:
        """Make every frame from now on at least that long."""
        if size > MOST_BYTES:
            raise ValueError(advice.TOO_LONG % size)
        self.size = max(self.size, size)

    def _is_set_up_for(self, gpio: int) -> bool:
        """True if a frame on that GPIO needs no change of pin or size."""
        return gpio == self.last_gpio and len(self.carried[gpio]) == self.size

    def _may_drive(self, gpio: int) -> bool:
        """True if this thread can have Blinka send on that GPIO, with no crash."""
        return gpio == self.last_gpio or self.first_writer in (None, threading.current_thread())

    def wait(self) -> None:
        if self.is_writing:  # Its frame may have begun just now.
            self.busy_for(self.frame_s)
        super().wait()

    @PROCESS.starts_a_frame
    def write(self, pin: Any, frame: bytearray) -> None:
        """Our wrapper for Blinka's write."""
        gpio, data = getattr(pin, "_pin", pin).id, bytes(memoryview(frame))
        gpios = range(gpio, gpio + 1)
        machines.close_unused()
        machine = machines.running().get(gpios)
        if not (machine or self._may_drive(gpio)):
            machine = machines.start(gpios, self, leave_room=False)
        if machine:
            machine.connect()
            machine.send(data)
            machine.wait()
        elif data:
            self.expect(len(data))
            PROCESS.clear_the_way(self, gpios)
            # The real strip may be longer than this one, and its other LEDs keep their colors.
            data = (data + self.carried.get(gpio, b"")[len(data) :]).ljust(self.size, b"\0")
            if self._may_drive(gpio):
                self._send(pin, gpio, data)
            else:
                machines.lender().send_elsewhere(gpio, data)
                self.carried[gpio] = data

    def _send(self, pin: Any, gpio: int, data: bytes) -> None:
        """Call Blinka, and learn from its time whether this kernel waits for a frame."""
        # After a write that waited, Blinka's own pause is enough. But a write can also be slow
        # by chance, so that is never relied on before a change of pin or size.
        if not (self.last_write_waited and self._is_set_up_for(gpio)):
            self.wait()
        if self.last_gpio in (gpio, None) and self.last_pin != weakref.ref(pin):
            with closing(Device()) as device:  # Blinka does this only for a new number.
                device.give_to_pio(gpio)
        wire_s = (len(data) + 3) * _BYTE_S  # Blinka fills the last word.
        can_be_timed = self._is_set_up_for(gpio) and wire_s > _MARGIN_S
        self.first_writer = self.first_writer or threading.current_thread()
        self.gpios, self.frame_s, self.last_write_waited = range(gpio, gpio + 1), wire_s, False
        self.last_gpio = gpio if gpio == self.last_gpio else None
        self.carried[gpio], self.is_writing = data, True
        started = time.monotonic()
        try:
            with signals_held():  # A signal would make some kernels drop the frame.
                self.blinkas_write(pin, data)
                self.busy_for(wire_s)
                self.last_gpio, self.last_pin, self.is_writing = gpio, weakref.ref(pin), False
        except RuntimeError as error:
            raise RuntimeError(advice.FAILED % error) from None
        took_s = time.monotonic() - started
        self.kernel_queues |= took_s < wire_s - _FIFO_S
        if can_be_timed and not self.kernel_queues:
            self.seemed_to_wait_s += wire_s if took_s < wire_s + _MARGIN_S else 0
            self.last_write_waited = self.seemed_to_wait_s >= _PROOF_S


BACK_END = _BackEnd()
PROCESS.add(BACK_END)
blinka.neopixel_write = BACK_END.write
