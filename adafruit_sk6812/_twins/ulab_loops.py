# SPDX-License-Identifier: MIT
"""The ulab twins for brightness, gamma, the white die and SPI."""

from ulab import numpy as np

if False:
    from collections.abc import Callable


def dim(pixels: memoryview, bpp: int, level: int) -> None:
    data = np.frombuffer(pixels, dtype=np.uint8)
    drop = np.full(1, 255 - level, dtype=np.uint16)
    for i in range(0, len(pixels), 480):
        block = data[i : i + 480]
        loss = block * drop
        loss += 254
        block -= loss // 255


def lookup(tables: "list[bytes]") -> "Callable":
    """ulab cannot index by an array. It can call a dict's ``get`` for each byte, though, without
    running any Python. Each different table then takes about 3 kB.
    """
    made = {
        table: np.vectorize(dict(enumerate(table)).get, otypes=np.uint8) for table in set(tables)
    }
    functions = [made[table] for table in tables]

    def look_up(pixels: memoryview, bpp: int, _: None) -> None:
        data = np.frombuffer(pixels, dtype=np.uint8)
        for start in range(0, len(pixels), 320 * bpp):
            block = data[start : start + 320 * bpp]
            if len(made) == 1:  # With no balance, one pass does every channel.
                pixels[start : start + len(block)] = functions[0](block).tobytes()
                continue
            for i, function in enumerate(functions):
                channel = block[i::bpp]
                values = function(channel)
                values -= channel
                channel += values

    return look_up


def white(pixels: memoryview, bpp: int, places: tuple) -> None:
    red, green, blue, white = places
    data = np.frombuffer(pixels, dtype=np.uint8)
    for start in range(0, len(pixels), 320 * 4):
        block = data[start : start + 320 * 4]
        r, g, b, w = block[red::4], block[green::4], block[blue::4], block[white::4]
        common = np.minimum(np.minimum(r, g), np.minimum(b, 255 - w))
        r -= common
        g -= common
        b -= common
        w += common


def tint(pixels: memoryview, bpp: int, setting: tuple) -> None:
    places, die = setting
    data = np.frombuffer(pixels, dtype=np.uint8)
    wide = np.ones(1, dtype=np.uint16)
    for start in range(0, len(pixels), 320 * 4):
        block = data[start : start + 320 * 4]
        red, green, blue, white = [block[at::4] for at in places]
        neutral = white * wide
        level = wide * 255
        for color, share in zip((red, green, blue), die):
            if share:  # Nothing above `share` matters, and without it the product fits 16 bits.
                level = np.minimum(level, np.minimum(color + neutral, share) * 255 // share)
        for color, share in zip((red, green, blue), die):
            rest = np.minimum(color + neutral - level * share // 255, 255)
            color -= color
            color += rest
        white -= white
        white += level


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
