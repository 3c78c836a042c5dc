# SPDX-License-Identifier: MIT
"""The virtual board: CircuitPython's hardware modules, with any pin name."""

from __future__ import annotations

import enum
import importlib.util
import sys
import time
import types
from functools import cache
from typing import TYPE_CHECKING, Any, NoReturn

from adafruit_sk6812 import SK6812

from . import pio
from .lacking import NotProvided

if TYPE_CHECKING:
    from .bench import Bench

MODULES = ("board", "busio", "digitalio", "microcontroller", "neopixel_write", "supervisor")
# Blinka installs these, and they would look for real hardware.
_HIDDEN = ("analogio", "bitbangio", "keypad", "onewireio", "pulseio", "pwmio", "usb_hid")
_STAR_NAMES = [  # For `from board import *`.
    *(f"{prefix}{i}" for prefix in ("A", "D", "GP", "IO") for i in range(54)),
    *("LED", "MISO", "MOSI", "NEOPIXEL", "SCK", "SCLK", "SPI"),
]

Direction = enum.Enum("Direction", "INPUT OUTPUT")
DriveMode = enum.Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")
Pull = enum.Enum("Pull", "UP DOWN")


def _lacking(name: str) -> type:
    def refuse(*args: object, **keywords: object) -> NoReturn:
        raise NotProvided(name)

    return type(name, (), {"__init__": refuse})


class Pin:
    def __init__(self, name: str) -> None:
        self.id = name

    def __repr__(self) -> str:
        return f"board.{self.id}"


@cache
def _pin(name: str) -> Pin:
    if name.startswith("_"):
        raise AttributeError(name)
    return Pin(name)


class _Device:
    bench: Bench

    def __init__(self, pin: Pin) -> None:
        self.name = pin.id
        self.bench.expect()

    def deinit(self) -> None:
        """There is nothing to release."""

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()


class DigitalInOut(_Device):
    """An input reads as its pull leaves it, like a button that nobody presses."""

    direction, drive_mode = Direction.INPUT, DriveMode.PUSH_PULL
    pull: Pull | None = None
    _value = False

    @property
    def value(self) -> bool:
        return self._value if self.direction is Direction.OUTPUT else self.pull is Pull.UP

    @value.setter
    def value(self, value: bool) -> None:
        self._value = bool(value)

    def switch_to_output(self, value: bool = False, drive_mode: Any = DriveMode.PUSH_PULL) -> None:
        self.direction, self.value, self.drive_mode = Direction.OUTPUT, value, drive_mode

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self.direction, self.pull = Direction.INPUT, pull


class SPI(_Device):
    """A bus that runs at exactly the clock asked for, with LEDs on MOSI."""

    frequency = 100_000
    _locked = False

    def __init__(self, clock: Pin, MOSI: Pin | None = None, MISO: Pin | None = None) -> None:
        super().__init__(MOSI or clock)

    def try_lock(self) -> bool:
        was, self._locked = self._locked, True
        return not was

    def unlock(self) -> None:
        self._locked = False

    def configure(self, baudrate: int = 100_000, **mode: int) -> None:
        self.frequency = baudrate
        self.bench.expect()

    def write(self, buffer: Any, start: int = 0, end: int | None = None) -> None:
        self.bench.write_spi(self.name, bytes(buffer[start:end]), self.frequency)


def _module(name: str, **members: object) -> types.ModuleType:
    module = sys.modules[name] = types.ModuleType(name)
    vars(module).update(members)
    return module


def install(bench: Bench) -> None:
    """Put the virtual modules in place of Blinka's, wired to ``bench``."""
    _Device.bench = pio.StateMachine.bench = bench
    sys.modules.update(dict.fromkeys(_HIDDEN))  # type: ignore[arg-type]
    buses = {name: _lacking(name) for name in ("I2C", "UART")}
    _module("busio", SPI=SPI, **buses)
    _module(
        "board",
        __all__=_STAR_NAMES,
        __getattr__=_pin,
        board_id="virtual",
        SPI=cache(lambda: SPI(_pin("SCK"), _pin("MOSI"))),
        STEMMA_I2C=buses["I2C"],
        **buses,
    )
    _module(
        "digitalio", DigitalInOut=DigitalInOut, Direction=Direction, DriveMode=DriveMode, Pull=Pull
    )
    _module(
        "microcontroller",
        Pin=Pin,
        pin=_module("microcontroller.pin", __getattr__=_pin),
        delay_us=lambda us: time.sleep(us / 1e6),
    )
    _module(
        "neopixel_write", neopixel_write=lambda pin, data: bench.write_pin(pin.name, bytes(data))
    )
    _module("rp2pio", StateMachine=pio.StateMachine)
    _module("bitops", bit_transpose=pio.bit_transpose)
    _module(
        "supervisor",
        ticks_ms=lambda: time.monotonic_ns() // 1_000_000 % 2**29,
        runtime=types.SimpleNamespace(autoreload=True, serial_bytes_available=0),
    )
    if not importlib.util.find_spec("neopixel"):
        # With its default part, SK6812 sends the very bytes that neopixel does.
        orders = {order: order for order in ("RGB", "GRB", "BGR", "RGBW", "GRBW")}
        _module("neopixel", NeoPixel=SK6812, **orders)
