# SPDX-License-Identifier: MIT
"""Output on a pin under Blinka: a class for each of its back ends that has a trap."""

from __future__ import annotations

import atexit
import copy
import time
from typing import TYPE_CHECKING

from . import FairLock
from . import pin_faults as advice
from .pin_limits import PWM_0, PWM_1, ROUTES
from .pin_pair import PairOutput

# This file is imported when a strip is made. On a PC, that is when the user hears what to do.
try:
    import neopixel_write
except (ImportError, NotImplementedError) as error:
    raise NotImplementedError(advice.NO_PINS) from error
except RuntimeError as error:
    raise RuntimeError(advice.NO_BACK_END % error) from error

from .._outputs import Output
from .._outputs.pin import PinOutput

if TYPE_CHECKING:
    from digitalio import DigitalInOut
    from microcontroller import Pin

# A back end has one driver for the whole process. fork waits for it, so as not to copy it half set.
_DRIVER = FairLock()
_DRIVER.hold_during_fork()


def _let_the_frame_end() -> None:
    time.sleep(0.001)  # A Pi 5's write returns with up to 640 microseconds still to send.


class Pi5Output(PinOutput):
    """Keeps each pin until the program ends, and lends it to every later strip.

    The back end gives a pin to PIO only when the pin's number changes, while releasing or claiming
    the pin takes it away. So a pin that we released could not be lit again.
    """

    _claimed: dict[int, DigitalInOut] = {}

    def open(self, runs: list) -> None:
        if runs[-1].stop > advice.PI5_MOST_BYTES:
            raise ValueError(advice.PI5_TOO_LONG % runs[-1].stop)
        super().open(runs)

    def claim(self) -> DigitalInOut:
        with _DRIVER.turn():
            if not self._claimed:
                atexit.register(_let_the_frame_end)
            number = self.board_pin.id
            if number not in self._claimed or self._claimed[number]._pin is None:
                self._claimed[number] = super().claim()
            return self._claimed[number]

    def send(self, frame: bytearray) -> None:
        """This back end needs no lock, as it holds the GIL throughout."""
        try:
            super().send(frame)
        except RuntimeError as error:
            raise RuntimeError(f"{advice.PI5_FAILED} [{error}]") from None

    def wait(self) -> None:
        _let_the_frame_end()

    def close(self) -> None:
        _let_the_frame_end()
        self.pin = None
        super().close()

    def __deepcopy__(self, memo: dict) -> Pi5Output:
        memo[id(self.pin)] = self.pin  # A copy of the pin would release it when collected.
        return copy.copy(self)


class InThreesOutput(PinOutput):
    """For back ends that read three bytes at a time. Spare bytes fall off the strip's end."""

    def send(self, frame: bytearray) -> None:
        with _DRIVER.turn():
            super().send(frame + bytes(-len(frame) % 3))


class U2ifOutput(InThreesOutput):
    """This back end sends everything to the first pin that it was given."""

    _first: int | None = None

    def send(self, frame: bytearray) -> None:
        with _DRIVER.turn():
            if U2ifOutput._first not in (None, self.board_pin.id):
                raise RuntimeError(advice.U2IF_ONE_PIN % U2ifOutput._first)
            super().send(frame)
            U2ifOutput._first = self.board_pin.id


def _back_end() -> str:
    return getattr(getattr(neopixel_write, "_neopixel", None), "__name__", "")


def _is_pi_0_to_4() -> bool:
    return "bcm283x" in _back_end()


def can_invert(gpio: int) -> bool:
    """Only a Pi 0-4's PWM can. The virtual Pi of ``sk6812 run`` has no back end, and passes."""
    return ROUTES.get(gpio) in (PWM_0, PWM_1) and (_is_pi_0_to_4() or not _back_end())


def _checked(pin: Pin) -> Pin:
    if not hasattr(pin, "id"):
        raise TypeError(advice.NOT_A_PIN % (pin,))
    return pin


def blinka_output(pin: Pin) -> Output:
    _checked(pin)
    name = _back_end()
    if _is_pi_0_to_4():
        from .pin_dma import Ws281xOutput

        return Ws281xOutput([pin])
    if "pi5" in name:
        return Pi5Output(pin)
    if "u2if" in name:
        return U2ifOutput(pin)
    if "agnostic" in name:
        return InThreesOutput(pin)
    return PinOutput(pin)


def dma_output(pins: list[Pin]) -> Output:
    """The quickest output that this host has for one pin, or for two."""
    if len({_checked(pin).id for pin in pins}) < len(pins):
        raise ValueError(advice.SAME_PIN)
    if _is_pi_0_to_4():
        from .pin_dma import DmaOutput

        return DmaOutput(pins)
    outputs = [blinka_output(pin) for pin in pins]
    return PairOutput(*outputs) if len(pins) == 2 else outputs[0]


def numbered_output(gpio: int, invert: bool) -> Output:
    """The same for a PixelStrip. If it is known that the pin cannot work, opening it fails."""
    import board

    if gpio > 27 or not hasattr(board, f"D{gpio}"):
        raise RuntimeError(advice.NO_SUCH_GPIO % gpio)
    pin = getattr(board, f"D{gpio}")
    if _is_pi_0_to_4():
        from .pin_dma import TriedDmaOutput

        return TriedDmaOutput([pin], invert)
    return blinka_output(pin)
