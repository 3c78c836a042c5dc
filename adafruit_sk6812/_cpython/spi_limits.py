# SPDX-License-Identifier: MIT
"""How much a bus sends in one transfer. A frame must fit, as the strip latches in any gap."""

from __future__ import annotations

import math
import warnings
from typing import Any

from .spi_clocks import back_end

_KERNEL_SETTING = "/sys/module/spidev/parameters/bufsiz"
_KERNEL_ALIGNMENT = 128  # spidev rounds a transfer up to this before it compares.
STOCK_BUFFER = 4096


def buffer_for(length: int) -> int:
    """The size to give both buffer settings for a transfer of ``length`` bytes."""
    return math.ceil(length / STOCK_BUFFER) * STOCK_BUFFER


class Spidev:
    """A bus on /dev/spidev."""

    def __init__(self, chunk: int) -> None:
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


def transfer_limit(spi: Any) -> Spidev | None:
    """The limit on this bus's transfers. USB adapters have none."""
    if "u2if" in back_end(spi):
        warnings.warn(
            "u2if sends SPI in bursts, which LEDs read as separate frames. Use SK6812 on a pin.",
            stacklevel=7,
        )
    # PureIO reads SPI_BUFSIZE when the bus is opened, so ask it and not the environment.
    chunk = getattr(getattr(getattr(spi, "_spi", None), "_spi", None), "chunk_size", None)
    return Spidev(chunk) if isinstance(chunk, int) else None
