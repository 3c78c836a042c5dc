# SPDX-License-Identifier: MIT
"""Pins that are on or off: ``digitalio``, ``touchio`` and ``neopixel_write``."""

from __future__ import annotations

import enum
from typing import Any

from adafruit_sk6812.dma import SK6812_DMA

from ..leds import callers
from . import base

Direction = enum.Enum("Direction", "INPUT OUTPUT")
DriveMode = enum.Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")
Pull = enum.Enum("Pull", "UP DOWN")


class DigitalInOut(base.Releasable):
    """An input rests low unless it is pulled up. A press takes it the other way."""

    direction, drive_mode = Direction.INPUT, DriveMode.PUSH_PULL
    pull: Pull | None = None
    _value = False

    def __init__(self, pin: Any) -> None:
        self._pin = base.name_of(pin)
        # SK6812_DMA is for a Pi, where a new strip may use the pin of an older one.
        self._may_share = isinstance(callers.pixels(), SK6812_DMA)
        holder, _ = base.pins_in_use.get(self._pin, (None, ""))
        if self._may_share and isinstance(holder, DigitalInOut) and holder._may_share:
            holder.deinit()
        self._hold(self._pin)
        base.bench.expect(self._pin)

    @property
    def value(self) -> bool:
        if self.direction is Direction.OUTPUT:
            base.look()
            return self._value
        base.use("digitalio")
        return base.reads_high(base.is_pressed(self._pin), rests_high=self.pull is Pull.UP)

    @value.setter
    def value(self, value: bool) -> None:
        self._value = bool(value)

    def switch_to_output(self, value: bool = False, drive_mode: Any = DriveMode.PUSH_PULL) -> None:
        self.direction, self.value, self.drive_mode = Direction.OUTPUT, value, drive_mode

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self.direction, self.pull = Direction.INPUT, pull


class TouchIn(base.Releasable):
    """Its raw value is at one end of the scale or the other, so that any threshold works."""

    threshold = 100

    def __init__(self, pin: Any, pull: Pull | None = None) -> None:
        self._pin = base.name_of(pin)
        self._hold(self._pin)
        base.use("touchio")

    @property
    def value(self) -> bool:
        return base.is_pressed(self._pin)

    @property
    def raw_value(self) -> int:
        return 65535 if self.value else 0


def neopixel_write(digitalinout: DigitalInOut, buf: Any) -> None:
    base.bench.write_pin(digitalinout._pin, bytes(buf))


MODULES = {
    "digitalio": base.members(DigitalInOut, Direction, DriveMode, Pull),
    "neopixel_write": base.members(neopixel_write),
    "touchio": base.members(TouchIn),
}
