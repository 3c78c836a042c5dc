# SPDX-License-Identifier: MIT
"""Output on SPI under Blinka, which hides the real clock and the limit on one transfer.

``frequency`` only echoes the request. A frame must fit one transfer, as the strip latches in a gap.
"""

from __future__ import annotations

import errno
import math
from typing import TYPE_CHECKING

from .._checks.messages import SPI_TOO_LONG
from .._lock import warn
from .._outputs import Output
from .._outputs.spi import Signal, SpiOutput, best_within, signals
from . import set_up

if TYPE_CHECKING:
    from busio import SPI

# The clock that a Pi's SPI divides, by model. Older models differ by config.txt.
PI_CORE_HZ = {"5": (200_000_000,), "4": (500_000_000,), "0-3": (250_000_000, 400_000_000)}
_KERNEL_SETTING = "sys/module/spidev/parameters/bufsiz"
_KERNEL_ALIGNMENT = 128  # spidev rounds a transfer up to this before it compares.
STOCK_BUFFER = 4096
PI_MOST = 65532  # On a Pi 0-4, whatever the buffer's size.
FTDI_MOST = 65280


def back_end(spi: SPI) -> str:
    """The name of the module that drives this bus."""
    return type(getattr(spi, "_spi", None)).__module__


def pi_model(spi: SPI) -> str | None:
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


def real_clocks(spi: SPI, request: int) -> tuple[float, ...]:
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


def buffer_for(length: int) -> int:
    """The size to give both buffer settings for a transfer of ``length`` bytes."""
    return math.ceil(length / STOCK_BUFFER) * STOCK_BUFFER


def _bufsiz() -> int | None:
    """The kernel's spidev.bufsiz, if that can be read."""
    try:
        return int(set_up.read(_KERNEL_SETTING) or "")
    except ValueError:
        return None


def kernel_limit() -> int | None:
    """The longest transfer that /dev/spidev takes, if that can be read."""
    bufsiz = _bufsiz()
    return bufsiz and bufsiz - bufsiz % _KERNEL_ALIGNMENT


def pure_io_chunk(spi: SPI) -> int | None:
    """SPI_BUFSIZE as PureIO read it when the bus was opened. None for a bus that is not Linux's."""
    chunk = getattr(getattr(getattr(spi, "_spi", None), "_spi", None), "chunk_size", None)
    return chunk if isinstance(chunk, int) else None


def buffer_advice(length: int, chunk: int) -> str:
    """The message for a transfer that is longer than Linux's buffer."""
    size = buffer_for(length)
    return (
        "This strip's frame is too long for one SPI transfer, so only part of it would light. "
        "Raise both settings: add spidev.bufsiz=%d to the kernel command line "
        "(/boot/firmware/cmdline.txt on a Raspberry Pi) and reboot, then start the program "
        "with SPI_BUFSIZE=%d in its environment. Now, spidev.bufsiz is %s and SPI_BUFSIZE is %d."
        % (size, size, _bufsiz() or "unknown", chunk)
    )


def hardware_limit(spi: SPI) -> tuple[str, int | None]:
    """What the bus is called, and the limit that no setting can raise, if it has one."""
    module = back_end(spi)
    if ".nova." in module:
        return "A Binho Nova", 1024 if int(spi._spi._novaCMDVer) >= 1 else 64
    if "nxp_lpc4330" in module:
        return "A GreatFET", spi._spi.buffer_size
    if "ftdi_mpsse" in module:
        return "An FTDI adapter", FTDI_MOST
    if pi_model(spi) in ("0-3", "4"):
        return "A Raspberry Pi 0-4", PI_MOST
    return "This bus", None


class BlinkaSpiOutput(SpiOutput):
    """An output on one of Blinka's buses, whose real clock and longest transfer it works out."""

    is_sending = False

    def choose_signal(self, parts: list, size: int) -> Signal:
        if "u2if" in back_end(self.spi):
            warn(
                "u2if sends SPI in bursts, which LEDs read as separate frames. Use SK6812 on a pin."
            )
        if pi_model(self.spi) in ("0-3", "4"):
            set_up.warn_of_the_core_clock()
        name, most = hardware_limit(self.spi)
        choices = signals(self.real_clocks, parts, self.frequency, size)
        possible = [signal for signal in choices if not most or signal.data_end <= most]
        if not possible:
            raise ValueError(SPI_TOO_LONG % (name, most, min(each.data_end for each in choices)))
        chunk = pure_io_chunk(self.spi)
        if not chunk:
            return possible[0]
        signal = best_within(possible, min(chunk, kernel_limit() or chunk))
        if not signal:
            raise ValueError(buffer_advice(possible[0].length, chunk))
        return signal

    def real_clocks(self, request: int) -> tuple[float, ...]:
        self.ask_for(request)
        return real_clocks(self.spi, request)

    def send(self, frame: bytearray) -> None:
        if self.is_sending:  # A signal handler has interrupted us, and we have the bus locked.
            self.encode(frame, self.wire, self.signal.reset)
            self.ask_for(self.signal.request)
            self.spi.write(self.wire)
            return
        try:
            self.is_sending = True
            super().send(frame)
        except OSError as error:
            chunk = pure_io_chunk(self.spi)
            if chunk and error.errno == errno.EMSGSIZE:
                raise OSError(error.errno, buffer_advice(self.signal.length, chunk)) from None
            raise
        finally:
            self.is_sending = False


def output_for(spi: SPI | Output, frequency: int | None) -> Output:
    """The output for a bus. An output in a bus's place, such as a MockPin, is used as it is."""
    return spi if isinstance(spi, Output) else BlinkaSpiOutput(spi, frequency)
