# SPDX-License-Identifier: MIT
"""The requests that we make of /dev/pio0, as piolib's rp1_pio_if.h lays them out.

Blinka's back end makes every one of these kinds too, so owners have proved them on real Pis.
"""

from __future__ import annotations

import fcntl
import os
import struct
from array import array
from collections.abc import Sequence
from contextlib import closing

from . import faults as advice
from .limits import MOST_BYTES

_WRITE, _MAGIC = 1, 102  # Two fields of every request's number.
_SET_UP_TRANSFERS, _TRANSFER = 0, 1
_ADD_PROGRAM, _REMOVE_PROGRAM = 11, 12
_CLAIM, _UNCLAIM = 20, 21
_INIT, _CLEAR_FIFOS, _SET_PIN_DIRECTIONS, _SET_ENABLED = 30, 33, 36, 37
_SET_GPIO_FUNCTION = 51

_PIO_FUNCTION = 7
_CLOCK_HZ = 200_000_000
_JOIN_TX_FIFO, _AUTOPULL = 1 << 30, 1 << 17  # A short FIFO may not hold a burst from the DMA.
_TO_THE_MACHINE = 0
_ANYWHERE = 0xFFFF
_INSTRUCTIONS = 32
_ALL_MACHINES = 0b1111
_AS_LONG_AS_BLINKAS = [0xA042] * 4  # A program that does nothing.


class Device:
    """One open file of /dev/pio0. Closing it gives back all that it has claimed."""

    def __init__(self) -> None:
        try:
            self.file = os.open("/dev/pio0", os.O_RDWR)
        except FileNotFoundError:
            raise RuntimeError(advice.NO_DEVICE) from None
        except PermissionError:
            raise RuntimeError(advice.NO_PERMISSION) from None
        except OSError as error:
            raise RuntimeError(advice.FAILED % error) from None

    def close(self) -> None:
        os.close(self.file)

    def _ask(self, number: int, layout: str, *values: int) -> int:
        """Make one request, while other threads run. A native layout suits a 32-bit system too."""
        arguments = struct.pack(layout, *values)
        request = _WRITE << 30 | len(arguments) << 16 | _MAGIC << 8 | number
        # The kernel takes any answer for a number of bytes to write back, so those need room.
        return fcntl.ioctl(self.file, request, bytearray(arguments + bytes(_INSTRUCTIONS)))

    def claim(self, mask: int = 0) -> int:
        """Take the state machines in ``mask``. With none, take any, and return its number."""
        return self._ask(_CLAIM, "H", mask)

    def unclaim(self, mask: int) -> None:
        """Give back the state machines in ``mask``."""
        self._ask(_UNCLAIM, "H", mask)

    def add_program(self, program: Sequence[int]) -> int:
        """Load a program, and return its address. Added twice, it stays until a reboot."""
        padded = list(program) + [0] * (_INSTRUCTIONS - len(program))
        return self._ask(_ADD_PROGRAM, "34H", len(program), _ANYWHERE, *padded)

    def remove_program(self, length: int, address: int) -> None:
        """Give back the memory of a program."""
        self._ask(_REMOVE_PROGRAM, "2H", length, address)

    def start(self, machine: int, hz: int, entry: int, wrap: range, gpios: range) -> None:
        """Start a state machine that shifts whole words out to those pins, from the top bit."""
        clock = (_CLOCK_HZ << 16) // hz
        wrap_bits = wrap[-1] << 12 | wrap[0] << 7
        out_pins, mask = len(gpios) << 20 | gpios[0], sum(1 << gpio for gpio in gpios)
        self._ask(_CLEAR_FIFOS, "H", machine)
        self._ask(_SET_PIN_DIRECTIONS, "H2x2I", machine, mask, mask)  # Make the pins outputs.
        self._ask(
            _INIT, "2H4I", machine, entry, clock, wrap_bits, _JOIN_TX_FIFO | _AUTOPULL, out_pins
        )
        self._ask(_SET_ENABLED, "HBx", 1 << machine, True)

    def set_up_transfers(self, machine: int) -> None:
        """Ask for one buffer that holds any frame. To ask a second time can hang the Pi."""
        self._ask(_SET_UP_TRANSFERS, "4H", machine, _TO_THE_MACHINE, MOST_BYTES, 1)

    def transfer(self, machine: int, words: array) -> None:
        """Send words by DMA. Each kernel waits for the buffer, and some until it is empty too."""
        address, count = words.buffer_info()
        self._ask(_TRANSFER, "3H2xP", machine, _TO_THE_MACHINE, 4 * count, address)

    def give_to_pio(self, gpio: int) -> None:
        """Let the state machines drive that pin."""
        self._ask(_SET_GPIO_FUNCTION, "2H", gpio, _PIO_FUNCTION)


def are_all_machines_free() -> bool:
    """True if no program has any of the state machines."""
    with closing(Device()) as device:
        try:
            device.claim(_ALL_MACHINES)
        except OSError:
            return False
        device.unclaim(_ALL_MACHINES)
        return True


def has_room_for_blinka() -> bool:
    """True if a state machine is free, with the memory for Blinka's program."""
    with closing(Device()) as device:
        try:
            device.unclaim(1 << device.claim())
            address = device.add_program(_AS_LONG_AS_BLINKAS)
            device.remove_program(len(_AS_LONG_AS_BLINKAS), address)
        except OSError:
            return False
        return True
