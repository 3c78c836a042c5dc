# SPDX-License-Identifier: MIT
"""The ulab twin of _stages.cap.cap."""

from ulab import numpy as np


def _cap_block(data: "np.ndarray", bpp: int, top: int) -> None:
    a, b, c = data[::bpp], data[1::bpp], data[2::bpp]
    channels = [a, b, c]
    if bpp == 4:
        d = data[3::4]
        channels.append(d)
        c, d = np.maximum(c, d), np.minimum(c, d)
    largest = np.maximum(np.maximum(a, b), c)
    if largest[0] <= top and np.max(largest) <= top:  # The first often saves the search.
        return
    third_largest = np.minimum(np.minimum(a, b), c)
    if bpp == 4:
        third_largest = np.maximum(third_largest, np.minimum(np.maximum(a, b), d))
    # With m the largest channel, this is what each channel x loses:
    # x - (x * top + m // 2) // m  ==  (x * (m - top) + (m - 1) // 2) // m
    largest = np.maximum(largest, top or 1)
    excess = largest - np.full(1, top, dtype=np.uint16)
    excess *= third_largest > 0
    if np.any(excess):
        half = np.right_shift(largest - 1, 1)
        for channel in channels:
            loss = channel * excess
            loss += half
            channel -= loss // largest


def cap(pixels: memoryview, bpp: int, top: int) -> None:
    data = np.frombuffer(pixels, dtype=np.uint8)
    for start in range(0, len(pixels), 320 * bpp):
        _cap_block(data[start : start + 320 * bpp], bpp, top)
