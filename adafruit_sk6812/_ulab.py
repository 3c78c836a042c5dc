# SPDX-License-Identifier: MIT
"""Dimming with ulab, in blocks, so that scratch memory does not grow with the strip."""

from ulab import numpy as np


def dim(frame: bytearray, level: int) -> None:
    """As _loops.dim. It subtracts, which ulab does far faster than it assigns."""
    data = np.frombuffer(frame, dtype=np.uint8)
    drop = np.full(1, 255 - level, dtype=np.uint16)
    for i in range(0, len(frame), 256):
        block = data[i : i + 256]
        loss = block * drop
        loss += 254
        block -= loss // 255
