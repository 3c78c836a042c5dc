# SPDX-License-Identifier: MIT
"""Operations on a frame as plain loops. The faster versions must give these bytes."""


def total(frame: bytearray, start: int, stop: int, step: int) -> int:
    """The sum of ``frame[start:stop:step]``."""
    if step == 1:
        return sum(memoryview(frame)[start:stop])
    result = 0
    for i in range(start, stop, step):
        result += frame[i]
    return result


def dim(frame: bytearray, level: int) -> None:
    """Scale every byte so that 255 becomes ``level``, rounding down."""
    for i in range(len(frame)):
        frame[i] = frame[i] * level // 255


def lookup(frame: bytearray, tables: list) -> None:
    """Put each channel of every pixel through its own table."""
    a, b, c = tables[:3]
    for i in range(0, len(frame), len(tables)):  # A pixel a turn: on a board, each turn is costly.
        frame[i] = a[frame[i]]
        frame[i + 1] = b[frame[i + 1]]
        frame[i + 2] = c[frame[i + 2]]
    for d in tables[3:]:
        for i in range(3, len(frame), 4):
            frame[i] = d[frame[i]]


def swap(frame: bytearray, start: int, stop: int, step: int, distance: int) -> None:
    """Exchange each byte of ``frame[start:stop:step]`` with the one ``distance`` after it."""
    for i in range(start, stop, step):
        frame[i], frame[i + distance] = frame[i + distance], frame[i]
