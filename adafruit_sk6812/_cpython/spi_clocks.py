# SPDX-License-Identifier: MIT
"""The clock that a bus really runs at. Blinka's ``frequency`` only echoes the request."""

from __future__ import annotations

import math
from typing import Any

# The clock that a Pi's SPI divides, by model. Older models differ by config.txt.
PI_CORE_HZ = {"5": (200_000_000,), "4": (500_000_000,), "0-3": (250_000_000, 400_000_000)}


def back_end(spi: Any) -> str:
    """The name of the module that drives this bus."""
    return type(getattr(spi, "_spi", None)).__module__


def pi_model(spi: Any) -> str | None:
    """A key of PI_CORE_HZ, if this is a Raspberry Pi's own bus."""
    if "generic_linux" not in back_end(spi):
        return None
    from adafruit_blinka.agnostic import detector

    if detector.board.any_raspberry_pi_5_board:
        return "5"
    if detector.board.any_raspberry_pi_4_board:
        return "4"
    return "0-3" if detector.board.any_raspberry_pi else None


def pi_clocks(model: str, request: int) -> tuple[float, ...]:
    """A Pi divides its core clock by an even number, and never goes above the request."""
    return tuple(sorted({hz / (2 * math.ceil(hz / request / 2)) for hz in PI_CORE_HZ[model]}))


def ftdi_clocks(request: int) -> tuple[float, ...]:
    """An FT232H divides 30 MHz by the nearest whole number."""
    return (30_000_000 / max(1, int(30_000_000 / request + 0.5)),)


def real_clocks(spi: Any, request: int) -> tuple[float, ...]:
    """Each rate that the bus may run at."""
    if "ftdi_mpsse" in back_end(spi):
        return ftdi_clocks(request)
    model = pi_model(spi)
    if model:
        return pi_clocks(model, request)
    try:
        return (float(spi.frequency or request),)  # A Binho Nova's is a string.
    except (AttributeError, NotImplementedError):
        return (request,)
