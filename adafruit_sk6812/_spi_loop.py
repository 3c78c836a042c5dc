# SPDX-License-Identifier: MIT
"""SPI encoding as a plain loop. The faster versions must give these bytes."""

if False:
    from collections.abc import Callable


def encoder(
    wire: bytearray, start: int, size: int, width: int, zero: int, one: int
) -> "Callable[[bytearray], None]":
    """A function that writes a frame of ``size`` bytes into ``wire`` from ``start``, as symbols."""
    low, high = (((1 << bits) - 1) << (width - bits) for bits in (zero, one))
    if width == 8:
        table = bytes((low, high))
    else:  # Two symbols to a byte.
        table = bytes(first << 4 | second for first in (low, high) for second in (low, high))

    def encode(frame: bytearray) -> None:
        out, symbol, i = wire, table, start
        if width == 8:
            for v in frame:
                out[i] = symbol[v >> 7]
                out[i + 1] = symbol[v >> 6 & 1]
                out[i + 2] = symbol[v >> 5 & 1]
                out[i + 3] = symbol[v >> 4 & 1]
                out[i + 4] = symbol[v >> 3 & 1]
                out[i + 5] = symbol[v >> 2 & 1]
                out[i + 6] = symbol[v >> 1 & 1]
                out[i + 7] = symbol[v & 1]
                i += 8
        else:
            for v in frame:
                out[i] = symbol[v >> 6]
                out[i + 1] = symbol[v >> 4 & 3]
                out[i + 2] = symbol[v >> 2 & 3]
                out[i + 3] = symbol[v & 3]
                i += 4

    return encode
