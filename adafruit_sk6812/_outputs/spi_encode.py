# SPDX-License-Identifier: MIT
"""SPI encoding as a plain loop."""

if False:
    from collections.abc import Callable


def encoder(width: int, zero: int, one: int) -> "Callable[[bytearray, bytearray, int], None]":
    """A function that writes a frame into ``wire`` from ``start``, one symbol for each bit."""
    if width == 8:
        table = bytes((zero, one))
    else:  # Two symbols to a byte.
        table = bytes(first << 4 | second for first in (zero, one) for second in (zero, one))

    def encode(frame: bytearray, wire: bytearray, start: int) -> None:
        symbol, i = table, start
        if width == 8:
            for v in frame:
                wire[i] = symbol[v >> 7]
                wire[i + 1] = symbol[v >> 6 & 1]
                wire[i + 2] = symbol[v >> 5 & 1]
                wire[i + 3] = symbol[v >> 4 & 1]
                wire[i + 4] = symbol[v >> 3 & 1]
                wire[i + 5] = symbol[v >> 2 & 1]
                wire[i + 6] = symbol[v >> 1 & 1]
                wire[i + 7] = symbol[v & 1]
                i += 8
        else:
            for v in frame:
                wire[i] = symbol[v >> 6]
                wire[i + 1] = symbol[v >> 4 & 3]
                wire[i + 2] = symbol[v >> 2 & 3]
                wire[i + 3] = symbol[v & 3]
                i += 4

    return encode
