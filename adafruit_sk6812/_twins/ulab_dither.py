# SPDX-License-Identifier: MIT
"""The ulab twins for dithering."""

from ulab import numpy as np

from .._stages.dither import THRESHOLDS

if False:
    from array import array
    from collections.abc import Callable


def _to_the_die(light: "np.ndarray", places: tuple, die: tuple) -> None:
    red, green, blue, white = [light[at::4] for at in places]
    level = np.full(1, 255.0)
    for color, share in zip((red, green, blue), die):
        color += white
        if share:
            level = np.minimum(level, color * (255 / share))
    for color, share in zip((red, green, blue), die):
        color[:] = np.minimum(color - level * (share / 255), 255.0)
    white[:] = level


def exact(curve: "list[float]", places: tuple, die: "tuple | None") -> "Callable":
    """Its floats are finer than the plain loop's, so a near tie may round the other way."""
    look_up = np.vectorize(dict(enumerate(curve)).get)  # As in ulab_loops.lookup

    def to_levels(frame: bytearray, gains: "list[float]", levels: "array") -> None:
        bpp = len(gains)
        data, out = np.frombuffer(frame, dtype=np.uint8), np.frombuffer(levels, dtype=np.uint16)
        for start in range(0, len(frame), 160 * bpp):
            light = look_up(data[start : start + 160 * bpp])
            if die:
                _to_the_die(light, places, die)
            for at, gain in enumerate(gains):
                channel = light[at::bpp]
                channel *= gain
            out[start : start + len(light)] = np.array(light, dtype=np.uint16)  # This rounds.

    return to_levels


def spreader(size: int, bpp: int, count: int) -> "Callable":
    block_size = min(size, 320 * bpp)  # 320 pixels is a whole number of turns of every cycle.
    turn = bytes(threshold for threshold in THRESHOLDS[count] for _ in range(bpp))
    thresholds = np.frombuffer(turn * (block_size // len(turn) + 2), dtype=np.uint8)

    def spread(levels: "array", frames: list) -> None:
        data = np.frombuffer(levels, dtype=np.uint16)
        for start in range(0, size, block_size):
            block = data[start : start + block_size]
            stop = start + len(block)
            steps = np.zeros(len(block), dtype=np.uint8)
            steps += block // count
            rest = block & (count - 1)
            for phase, frame in enumerate(frames):
                frame[start:stop] = steps.tobytes()
                values = np.frombuffer(frame, dtype=np.uint8)[start:stop]
                values += rest > thresholds[phase * bpp : phase * bpp + len(block)]

    return spread


def cap_levels(levels: memoryview, bpp: int, top: int) -> None:
    """A level times ``top`` passes 16 bits, so this is in floats, which hold it exactly."""
    data = np.frombuffer(levels, dtype=np.uint16)
    for start in range(0, len(levels), 160 * bpp):
        block = data[start : start + 160 * bpp]
        channels = [block[at::bpp] for at in range(bpp)]
        largest, lit = np.full(1, top or 1, dtype=np.uint16), 0
        for channel in channels:
            largest, lit = np.maximum(largest, channel), np.minimum(channel, 1) + lit
        # As in ulab_cap.py, this is what each channel loses.
        excess = (largest - top) * (lit > 2) * 1.0
        half = np.right_shift(largest - 1, 1)
        for channel in channels:
            channel -= np.array(np.floor((channel * excess + half) / largest), dtype=np.uint16)


def dim_levels(levels: memoryview, bpp: int, level: int) -> None:
    """Whole multiples of 255 are scaled apart from the rest, so that no product passes 16 bits."""
    data = np.frombuffer(levels, dtype=np.uint16)
    drop = np.full(1, 255 - level, dtype=np.uint16)
    for start in range(0, len(levels), 480):
        block = data[start : start + 480]
        whole = block // 255
        rest = block - whole * 255
        block -= whole * drop + (rest * drop + 254) // 255
