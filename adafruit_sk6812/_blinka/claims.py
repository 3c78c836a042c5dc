# SPDX-License-Identifier: MIT
"""The one record of who holds each pin of a Raspberry Pi.

Linux gives a pin to one claim at a time. So all of our strips on a pin share one DigitalInOut, and
the last of them to close releases it. A strip that is only dropped lets go of it too.
"""

from __future__ import annotations

import copy
import errno
from typing import TypeVar
from weakref import WeakKeyDictionary, WeakSet

from digitalio import DigitalInOut
from microcontroller import Pin

from .._outputs import Output
from . import faults as advice

_Holder = TypeVar("_Holder", bound=Output)


class UnclaimedPin:
    """A stand-in for a DigitalInOut that Linux would not give us.

    LEDs can be driven without one, but the pin cannot be parted from the block that drives it.
    """

    def __init__(self, board_pin: Pin) -> None:
        self._pin: Pin | None = board_pin

    def switch_to_output(self) -> None:
        """Do nothing, as that needs the claim."""

    def deinit(self) -> None:
        self._pin = None


def gpio_of(pin: DigitalInOut) -> int:
    """A claimed pin's GPIO number."""
    return pin._pin.id


def _from_linux(board_pin: Pin, is_optional: bool) -> DigitalInOut:
    """A new claim on a pin, or an error that says who may have it."""
    try:
        pin = DigitalInOut(board_pin)
    except (OSError, RuntimeError) as error:
        if is_optional:
            return UnclaimedPin(board_pin)
        if getattr(error, "errno", None) == errno.EBUSY:
            raise OSError(errno.EBUSY, advice.PIN_IN_USE % board_pin.id) from None
        if "No Raspberry Pi header GPIO controller" in str(error):
            raise RuntimeError(advice.NO_GPIO_CHIP % error) from None
        raise
    pin.switch_to_output()
    return pin


class Claims:
    """The pins that this process has claimed, and the holders of each."""

    def __init__(self) -> None:
        self._holders: WeakKeyDictionary[DigitalInOut, WeakSet[object]] = WeakKeyDictionary()

    def _claimed(self) -> dict[int, DigitalInOut]:
        """The claims, by GPIO, without any that the program has ended by ``pin.deinit()``."""
        return {gpio_of(pin): pin for pin in list(self._holders) if pin._pin}

    def claim(self, holder: object, board_pin: Pin, is_optional: bool = False) -> DigitalInOut:
        """Hold a pin. That ``is_optional`` for PixelStrip, as rpi_ws281x has never claimed one."""
        pin = self._claimed().get(board_pin.id) or _from_linux(board_pin, is_optional)
        self.share(holder, pin)
        return pin

    def share(self, holder: object, pin: DigitalInOut) -> None:
        """Add a holder to a pin that is claimed."""
        self._holders.setdefault(pin, WeakSet()).add(holder)

    def copy_of(self, output: _Holder, memo: dict) -> _Holder:
        """An output's deep copy. It shares the pins, as a dropped copy of one would release it."""
        memo[id(output.pin)] = output.pin
        copied = copy.copy(output)
        for holders in list(self._holders.values()):
            if output in holders:
                holders.add(copied)
        return copied

    def release(self, holder: object) -> None:
        """Take a holder off its pins, and release each that has no other."""
        for pin, holders in list(self._holders.items()):
            if holder in holders:
                holders.discard(holder)
                if not holders:
                    pin.deinit()

    def gpios_in_use(self) -> set[int]:
        """The GPIOs that have a holder."""
        return {gpio for gpio, pin in self._claimed().items() if self._holders[pin]}
