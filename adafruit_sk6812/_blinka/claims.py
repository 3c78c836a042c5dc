# SPDX-License-Identifier: MIT
"""The one record of who holds each pin of a Raspberry Pi.

Linux gives a pin to one claim at a time. So all of our strips on a pin share one DigitalInOut, and
the last of them to close releases it. A strip that is only dropped lets go of it too.
"""

from __future__ import annotations

import copy
from typing import TYPE_CHECKING, TypeVar
from weakref import WeakKeyDictionary, WeakSet

from digitalio import DigitalInOut

from .._cpython import FairLock
from .._outputs import Output

if TYPE_CHECKING:
    from microcontroller import Pin

_Holder = TypeVar("_Holder", bound=Output)
_HOLDERS: WeakKeyDictionary[DigitalInOut, WeakSet[object]] = WeakKeyDictionary()
_LOCK = FairLock()


def gpio_of(pin: DigitalInOut) -> int:
    return pin._pin.id


def _claimed() -> dict[int, DigitalInOut]:
    """Without any that the program has released, as ``pixels.pin.deinit()`` does."""
    return {gpio_of(pin): pin for pin in list(_HOLDERS) if pin._pin}


def claim(holder: object, board_pin: Pin) -> DigitalInOut:
    with _LOCK.turn():
        pin = _claimed().get(board_pin.id)
        if pin is None:
            pin = DigitalInOut(board_pin)
            pin.switch_to_output()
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
