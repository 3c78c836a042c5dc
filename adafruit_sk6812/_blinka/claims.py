# SPDX-License-Identifier: MIT
"""The one record of who holds each pin of a Raspberry Pi.

Linux gives a pin to one claim at a time. So all of our strips on a pin share one DigitalInOut, and
the last of them to close releases it. A strip that is only dropped lets go of it too.
"""

from __future__ import annotations

import copy
import errno
from typing import TYPE_CHECKING, TypeVar
from weakref import WeakKeyDictionary, WeakSet

from digitalio import DigitalInOut

from .._lock import FairLock
from .._outputs import Output
from . import faults as advice

if TYPE_CHECKING:
    from microcontroller import Pin

_Holder = TypeVar("_Holder", bound=Output)
_HOLDERS: WeakKeyDictionary[DigitalInOut, WeakSet[object]] = WeakKeyDictionary()
_LOCK = FairLock()


class UnclaimedPin:
    """Takes the place of a DigitalInOut that Linux would not give us.

    LEDs can be driven without one, but the pin cannot be parted from the block that drives it.
    """

    def __init__(self, board_pin: Pin) -> None:
        self._pin: Pin | None = board_pin

    def switch_to_output(self) -> None:
        pass

    def deinit(self) -> None:
        self._pin = None


def gpio_of(pin: DigitalInOut) -> int:
    return pin._pin.id


def _claimed() -> dict[int, DigitalInOut]:
    """Without any that the program has released, as ``pixels.pin.deinit()`` does."""
    return {gpio_of(pin): pin for pin in list(_HOLDERS) if pin._pin}


def _from_linux(board_pin: Pin, is_optional: bool) -> DigitalInOut:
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


def claim(holder: object, board_pin: Pin, is_optional: bool = False) -> DigitalInOut:
    """A claim ``is_optional`` for PixelStrip, as programs for rpi_ws281x have never needed one."""
    with _LOCK.turn():
        pin = _claimed().get(board_pin.id) or _from_linux(board_pin, is_optional)
        share(holder, pin)
        return pin


def share(holder: object, pin: DigitalInOut) -> None:
    with _LOCK.turn():
        _HOLDERS.setdefault(pin, WeakSet()).add(holder)


def copy_of(output: _Holder, memo: dict) -> _Holder:
    """For ``__deepcopy__``. It shares the pins: a copy of one would release it when collected."""
    memo[id(output.pin)] = output.pin
    copied = copy.copy(output)
    with _LOCK.turn():
        for holders in list(_HOLDERS.values()):
            if output in holders:
                holders.add(copied)
    return copied


def release(holder: object) -> None:
    with _LOCK.turn():
        for pin, holders in list(_HOLDERS.items()):
            if holder in holders:
                holders.discard(holder)
                if not holders:
                    pin.deinit()


def gpios_in_use() -> set[int]:
    with _LOCK.turn():
        return {gpio for gpio, pin in _claimed().items() if _HOLDERS[pin]}
