# SPDX-License-Identifier: MIT
"""The arithmetic of a frame, one file for each stage. This one has what they share.

A *loop* is called as ``loop(pixels, bpp, setting)``, and changes some pixels' bytes in place. A
*twin* is a faster version of it for some host. A *job* says which loop to use on which bytes:
``(loop, twin or None, start, stop, bpp, setting)``. Most stages are just a list of jobs.

A *run* is a row of neighboring pixels of one part: ``(part, byte order, pixels, start, stop)``. Its
bytes are ``frame[start:stop]``. A strip of one part has one run, and a mixed chain has several. The
function `run` below is the plain verb, and has nothing to do with those.
"""

from .._edition import CPYTHON

if False:  # For type checkers. A board compiles this to nothing.
    from collections.abc import Callable, Sequence

    Loop = Callable[..., None]
    Job = tuple[Loop, Loop | None, int, int, int, object]
    Chooser = Callable[[str, Callable, int], Callable]  # _twins.fastest, in the full edition.


def run(frame: bytearray, jobs: "Sequence[Job]") -> None:
    """Do each job. After a ``fill``, only the first pixel is worked out, and the rest copy it."""
    for loop, twin, start, stop, bpp, setting in jobs:
        # A board has no room for a copy, and CPython is slow with a view.
        pixels = frame[start:stop] if CPYTHON else memoryview(frame)[start:stop]
        if pixels[bpp:] != pixels[:-bpp]:
            (twin or loop)(pixels, bpp, setting)
        else:
            first = frame[start : start + bpp]
            loop(first, bpp, setting)
            if type(first) is bytearray:  # MicroPython multiplies only bytes. Dither has an array.
                first = bytes(first)  # type: ignore[assignment]
            size = stop - start
            done = 16 * bpp  # Begin with a few copies, and double them until there are enough.
            pixels[:done] = (first * 16)[:size]
            while done < size:
                pixels[done : 2 * done] = pixels[: min(done, size - done)]
                done *= 2
        if CPYTHON:
            frame[start:stop] = pixels
