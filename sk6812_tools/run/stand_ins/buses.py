# SPDX-License-Identifier: MIT
"""``busio`` and ``bitbangio``. Only LEDs are on these buses, so nothing ever answers."""

from __future__ import annotations

import enum
from sys import maxsize
from typing import Any, NoReturn

from ..leds.callers import driver
from . import base
from .playground import Accelerometer

# Drivers that only ever write, so that doing without their device invents nothing.
_SCREENS = ("adafruit_displayio_", "adafruit_ht16k33", "adafruit_ssd1306")


def _no_answer(where: str) -> Exception:
    """Tell the summary, and make the error for it."""
    return base.no_device(f"{driver() or 'a device'} {where}")


def _no_answer_at(address: int) -> Exception:
    return _no_answer(f"at I2C address {address:#04x}")


class _Bus(base.Releasable):
    _locked = False

    def try_lock(self) -> bool:
        was, self._locked = self._locked, True
        return not was

    def unlock(self) -> None:
        self._locked = False


class I2C(_Bus):
    def __init__(self, scl: Any, sda: Any, *, frequency: int = 100_000, timeout: int = 255) -> None:
        self._claim("busio.I2C", scl, sda)
        self._on_board = {0x19: Accelerometer()} if scl.id == "ACCELEROMETER_SCL" else {}

    def probe(self, address: int) -> bool:
        if address not in self._on_board:
            _no_answer_at(address)
        return address in self._on_board

    def scan(self) -> list[int]:
        if not self._on_board:
            _no_answer("on I2C")
        return list(self._on_board)

    def writeto(self, address: int, buffer: Any, *, start: int = 0, end: int = maxsize) -> None:
        base.look()
        if address in self._on_board:
            self._on_board[address].write(bytes(buffer[start:end]))
        elif (driver() or "").startswith(_SCREENS):
            base.use("I2C screen")
        else:
            raise _no_answer_at(address)

    def readfrom_into(
        self, address: int, buffer: Any, *, start: int = 0, end: int = maxsize
    ) -> None:
        if address not in self._on_board:
            raise _no_answer_at(address)
        self._on_board[address].readinto(buffer, start)

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: Any,
        in_buffer: Any,
        *,
        out_start: int = 0,
        out_end: int = maxsize,
        in_start: int = 0,
        in_end: int = maxsize,
    ) -> None:
        self.writeto(address, out_buffer, start=out_start, end=out_end)
        self.readfrom_into(address, in_buffer, start=in_start, end=in_end)


class SPI(_Bus):
    """It runs at exactly the clock asked for. As on Blinka, any argument may go by position."""

    frequency = 100_000

    def __init__(
        self, clock: Any, MOSI: Any = None, MISO: Any = None, half_duplex: bool = False
    ) -> None:
        self._pin = base.name_of(MOSI or clock)
        self._hold_pins(clock, MOSI, MISO)
        base.bench.expect(self._pin)

    def configure(
        self, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8
    ) -> None:
        self.frequency = baudrate
        base.bench.expect(self._pin)

    def write(self, buffer: Any, start: int = 0, end: int = maxsize) -> None:
        if not base.bench.write_spi(self._pin, bytes(buffer[start:end]), self.frequency):
            base.use("busio.SPI")

    def readinto(
        self, buffer: Any, start: int = 0, end: int = maxsize, write_value: int = 0
    ) -> NoReturn:
        raise _no_answer("on SPI")

    def write_readinto(
        self,
        out_buffer: Any,
        in_buffer: Any,
        out_start: int = 0,
        out_end: int = maxsize,
        in_start: int = 0,
        in_end: int = maxsize,
    ) -> NoReturn:
        self.readinto(in_buffer)


class UART(base.Releasable):
    """A quiet line, which will do for MIDI or commands, but not for a sensor's driver."""

    Parity = enum.Enum("Parity", "ODD EVEN")  # The stubs put it in busio, but a board has it here.
    in_waiting = base.Polled("busio.UART", 0)
    baudrate: int
    timeout: float

    def __init__(
        self,
        tx: Any = None,
        rx: Any = None,
        *,
        rts: Any = None,
        cts: Any = None,
        rs485_dir: Any = None,
        rs485_invert: bool = False,
        baudrate: int = 9600,
        bits: int = 8,
        parity: Parity | None = None,
        stop: int = 1,
        timeout: float = 1,
        receiver_buffer_size: int = 64,
    ) -> None:
        self._claim("busio.UART", tx, rx)
        self.baudrate, self.timeout = baudrate, timeout

    def read(self, nbytes: int | None = None) -> None:
        if driver():
            raise _no_answer("on a UART")
        base.wait(self.timeout)

    def readinto(self, buf: Any) -> None:
        self.read()

    def readline(self) -> None:
        self.read()

    def write(self, buf: Any) -> int:
        base.wait(len(buf) * 10 / self.baudrate)
        return len(buf)

    def reset_input_buffer(self) -> None:
        """It is always empty."""


MODULES = {"busio": base.members(I2C, SPI, UART), "bitbangio": base.members(I2C, SPI)}
