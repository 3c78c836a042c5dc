# SPDX-License-Identifier: MIT
"""SPI encoding with ulab, in blocks, so that scratch memory does not grow with the strip."""

from ulab import numpy as np

if False:
    from collections.abc import Callable


def encoder(
    wire: bytearray, start: int, size: int, width: int, zero: int, one: int
) -> "Callable[[bytearray], None]":
    """As _spi_loop.encoder."""
    low, high = (((1 << bits) - 1) << (width - bits) for bits in (zero, one))
    dark = bytes((low if width == 8 else low * 17,)) * (32 * width)
    out = np.frombuffer(wire, dtype=np.uint8)

    def encode(frame: bytearray) -> None:
        data = np.frombuffer(frame, dtype=np.uint8)
        end = start + size * width
        # Write every symbol as a zero, then lengthen the ones: ulab adds faster than it assigns.
        for i in range(start, end, len(dark)):
            wire[i : min(i + len(dark), end)] = dark if i + len(dark) <= end else dark[: end - i]
        for i in range(0, size, 480):
            block = data[i : i + 480]
            first = start + i * width
            for bit in range(8):
                ones = np.minimum(block & (128 >> bit), 1)
                ones *= (high - low) << (4 if width == 4 and not bit & 1 else 0)
                column = out[first + bit * width // 8 : first + len(block) * width : width]
                column += ones

    return encode
