# SPDX-License-Identifier: MIT
"""The three-color cap as a plain loop. The faster versions must give these bytes."""


def cap(frame: bytearray, start: int, stop: int, bpp: int, top: int) -> None:
    """Scale each pixel that has three channels lit so that its largest is at most ``top``."""
    if max(memoryview(frame)[start:stop]) <= top:
        return
    d = 0
    for i in range(start, stop, bpp):
        a = frame[i]
        b = frame[i + 1]
        c = frame[i + 2]
        if bpp == 4:
            d = frame[i + 3]
        if (a and b and (c or d)) or (d and c and (a or b)):
            m = a if a > b else b  # Quicker than a call to max().
            if c > m:
                m = c
            if d > m:
                m = d
            if m > top:
                half = m >> 1
                frame[i] = (a * top + half) // m
                frame[i + 1] = (b * top + half) // m
                frame[i + 2] = (c * top + half) // m
                if d:
                    frame[i + 3] = (d * top + half) // m
