# SPDX-License-Identifier: MIT
"""The twin of _outputs.spi_encode.encoder."""

from ulab import numpy as np

if False:
    from collections.abc import Callable


def encoder(width: int, zero: int, one: int) -> "Callable[[bytearray, bytearray, int], None]":
    dark = bytes((zero if width == 8 else zero << 4 | zero,)) * (32 * width)

    def encode(frame: bytearray, wire: bytearray, start: int) -> None:
        data = np.frombuffer(frame, dtype=np.uint8)
        out = np.frombuffer(wire, dtype=np.uint8)
        end = start + len(frame) * width
        # Write every symbol as a zero, then lengthen the ones.
        for i in range(start, end, len(dark)):
            wire[i : min(i + len(dark), end)] = dark if i + len(dark) <= end else dark[: end - i]
        for i in range(0, len(frame), 480):
            block = data[i : i + 480]
            first = start + i * width
            for bit in range(8):
                ones = np.minimum(block & (128 >> bit), 1)
                in_high_half = width == 4 and bit % 2 == 0  # Such symbols go two to a byte.
                ones *= (one - zero) << (4 if in_high_half else 0)
                column = out[first + bit * width // 8 : first + len(block) * width : width]
                column += ones

    return encode
