# SPDX-License-Identifier: MIT
"""What Blinka's SPI does not say: the real clock, and how much Linux sends in one transfer."""

from __future__ import annotations

import errno
import math
import warnings
from typing import Any

_KERNEL_SETTING = "/sys/module/spidev/parameters/bufsiz"
_KERNEL_ALIGNMENT = 128  # spidev rounds a transfer up to this before it compares.
STOCK_BUFFER = 4096

# The clock that a Pi's SPI divides, by model. Older models differ by config.txt.
PI_CORE_HZ = {"5": (200_000_000,), "4": (500_000_000,), "0-3": (250_000_000, 400_000_000)}


def buffer_for(length: int) -> int:
    """The size to give both buffer settings for a transfer of ``length`` bytes."""
    return math.ceil(length / STOCK_BUFFER) * STOCK_BUFFER


class Spidev:
    """A bus on /dev/spidev. A frame must be one transfer, as the strip latches in any gap."""

    def __init__(self, spi: Any, chunk: int) -> None:
        self._spi = spi
        self.most = chunk
        try:
            with open(_KERNEL_SETTING, encoding="ascii") as setting:
                kernel = int(setting.read())
            self.most = min(chunk, kernel - kernel % _KERNEL_ALIGNMENT)
            self._now = f"spidev.bufsiz is {kernel} and SPI_BUFSIZE is {chunk}"
        except (OSError, ValueError):
            self._now = f"spidev.bufsiz is unknown and SPI_BUFSIZE is {chunk}"

    def advice(self, length: int) -> str:
        size = buffer_for(length)
        return (
            "This strip's frame is too long for one SPI transfer, so only part of it would light. "
            f"Raise both settings: add spidev.bufsiz={size} to the kernel command line "
            "(/boot/firmware/cmdline.txt on a Raspberry Pi) and reboot, then start the program "
            f"with SPI_BUFSIZE={size} in its environment. Now, {self._now}."
        )

    def write(self, wire: bytearray) -> None:
        try:
            self._spi.write(wire)
        except OSError as error:
            if error.errno != errno.EMSGSIZE:
                raise
            raise OSError(error.errno, self.advice(len(wire))) from None


def _backend(spi: Any) -> str:
    return type(getattr(spi, "_spi", None)).__module__


def transfer_limit(spi: Any) -> Spidev | None:
    """The limit on this bus's transfers. USB adapters have none."""
    if "u2if" in _backend(spi):
        warnings.warn(
            "u2if sends SPI in bursts, which LEDs read as separate frames. Use SK6812 on a pin.",
            stacklevel=5,
        )
    # PureIO reads SPI_BUFSIZE when the bus is opened, so ask it and not the environment.
    chunk = getattr(getattr(getattr(spi, "_spi", None), "_spi", None), "chunk_size", None)
    return Spidev(spi, chunk) if isinstance(chunk, int) else None


def pi_clocks(model: str, request: int) -> tuple[float, ...]:
    """A Pi divides its core clock by an even number, and never goes above the request."""
    return tuple(sorted({hz / (2 * math.ceil(hz / request / 2)) for hz in PI_CORE_HZ[model]}))


def ftdi_clocks(request: int) -> tuple[float, ...]:
    """An FT232H divides 30 MHz by the nearest whole number."""
    return (30_000_000 / max(1, int(30_000_000 / request + 0.5)),)


def real_clocks(spi: Any, request: int) -> tuple[float, ...]:
    """Each rate that the bus may run at. Blinka's ``frequency`` only echoes the request."""
    backend = _backend(spi)
    if "ftdi_mpsse" in backend:
        return ftdi_clocks(request)
    if "generic_linux" in backend:
        from adafruit_blinka.agnostic import detector

        if detector.board.any_raspberry_pi_5_board:
            return pi_clocks("5", request)
        if detector.board.any_raspberry_pi:
            return pi_clocks("4" if detector.board.any_raspberry_pi_4_board else "0-3", request)
    try:
        return (spi.frequency or request,)
    except (AttributeError, NotImplementedError):
        return (request,)
