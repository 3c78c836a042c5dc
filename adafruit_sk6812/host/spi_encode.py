# SPDX-License-Identifier: MIT
"""SPI encoding by table: one numpy lookup, or one translate for each byte of a symbol group."""

from __future__ import annotations

from collections.abc import Callable

from .. import _spi_loop
from .fast import numpy_for


def encoder(
    wire: bytearray, start: int, size: int, width: int, zero: int, one: int
) -> Callable[[bytearray], None]:
    """As _spi_loop.encoder, which also fills the table."""
    table = bytearray(256 * width)
    _spi_loop.encoder(table, 0, 256, width, zero, one)(bytearray(range(256)))
    np = numpy_for(size // 3)
    if np:
        words = np.frombuffer(table, f"u{width}")
        out = np.frombuffer(wire, f"u{width}", size, start)

        def take(frame: bytearray) -> None:
            words.take(np.frombuffer(frame, "B"), out=out, mode="wrap")

        return take

    columns = [
        (slice(start + i, start + size * width, width), table[i::width]) for i in range(width)
    ]

    def translate(frame: bytearray) -> None:
        for where, column in columns:
            wire[where] = frame.translate(column)

    return translate
