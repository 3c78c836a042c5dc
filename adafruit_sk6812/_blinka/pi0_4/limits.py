# SPDX-License-Identifier: MIT
"""Which pins a Raspberry Pi 0-4's C driver can use, and how much it can send on each.

The driver counts in words. A word takes 32 bits of time, even if only 24 of them carry a color.
"""

from __future__ import annotations

from typing import NamedTuple

from ..spi import STOCK_BUFFER, kernel_limit


class Route(NamedTuple):
    """The block of the chip that sends on a GPIO, and which of that block's channels."""

    block: str
    channel: int


PWM_0, PWM_1 = Route("PWM", 0), Route("PWM", 1)
PCM, SPI = Route("PCM", 0), Route("SPI", 0)
SPI_GPIO = 10
ROUTES = {12: PWM_0, 18: PWM_0, 13: PWM_1, 19: PWM_1, 21: PCM, SPI_GPIO: SPI}
FEWEST_SPI_WORDS = 6  # These make 96 bytes. Linux sends less with no DMA, and LEDs then flicker.
_LONGEST_DMA = 65535  # A longer transfer wraps round, with no error.


def blinka_words(size: int) -> int:
    """How many words Blinka makes of ``size`` bytes. It takes any multiple of 3 for RGB."""
    return size // 4 if size % 3 else size // 3


def packed_words(size: int) -> int:
    """The same for our own use of the driver, which fills every word."""
    return (size + 3) // 4


def transfer_bytes(words: int) -> int:
    """What the driver sends on one channel: three bits for each bit, and a short tail of zeros."""
    return (12 * words + 16) // 8 * 8 + 8


def words_within(limit: int) -> int:
    """The most words whose `transfer_bytes` are at most ``limit``."""
    return (limit // 8 * 8 - 17) // 12


def most_words(gpio: int) -> int:
    block = ROUTES[gpio].block
    if block == "SPI":
        return words_within(kernel_limit() or STOCK_BUFFER)
    # One PWM transfer holds both channels, even if only one is in use.
    return words_within(_LONGEST_DMA // 2 if block == "PWM" else _LONGEST_DMA)


def most_packed_pixels(gpio: int, bpp: int) -> int:
    """How many pixels fit when every word is filled, as in `packed_words`."""
    return 4 * most_words(gpio) // bpp
