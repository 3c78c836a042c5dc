# SPDX-License-Identifier: MIT
"""The ulab twin of _pipeline.renderer.is_under. It is alone here, as a dim strip needs no other."""

from ulab import numpy as np


def is_under(pixels: bytearray, top: int) -> bool:
    return np.max(np.frombuffer(pixels, dtype=np.uint8)) <= top
