# SPDX-License-Identifier: MIT
"""The one place that chooses between a plain loop and its faster twins.

A twin has its loop's name and arguments, and gives the same bytes. The ulab twins work in blocks,
so that scratch memory does not grow with the strip. They subtract and add in place, which ulab does
far faster than it assigns.
"""

import sys

from .._edition import CPYTHON

if False:
    from collections.abc import Callable

# Every loop that may be asked for. A name that is not here is an error, on every host.
# For one that has a ulab twin: its file, and the fewest pixels on which that twin is worth its
# garbage, or for lookup, its tables.
_IN_ULAB = {
    "cap": ("ulab_cap", 12),
    "dim": ("ulab_loops", 8),
    "encoder": ("ulab_loops", 12),
    "is_under": ("ulab_ceiling", 24),
    "lookup": ("ulab_loops", 64),
    "swap": None,
    "tint": ("ulab_loops", 8),
    "total": None,
    "white": ("ulab_loops", 8),
    "exact": ("ulab_dither", 4),
    "spreader": ("ulab_dither", 4),
    "cap_levels": ("ulab_dither", 24),
    "dim_levels": ("ulab_dither", 8),
    "is_under_levels": None,
    "swap_levels": None,
    "total_levels": None,
}
_ARM_CHIPS = range(4, 9)  # MicroPython's numbers for armv6m and the chips that also run its code.


def _installed(module: str) -> bool:
    """True if that module can be imported."""
    try:
        __import__(module)
    except ImportError:
        return False
    return True


def _module(name: str) -> object:
    """One of the files beside this one, imported."""
    return __import__("adafruit_sk6812._twins." + name, None, None, ("",))


def _loaders_chip() -> int:
    """The number of the chip whose machine code this firmware loads. With no loader, it is 0."""
    return getattr(sys.implementation, "_mpy", 0) >> 10 & 15


def _load_machine_code() -> object:
    """The module of twins that `sk6812 install` compiled, or None if this host cannot use it."""
    if _loaders_chip() not in _ARM_CHIPS:
        return None
    try:
        return _module("machine_code")
    except (ImportError, MemoryError, ValueError):  # The last is for another version's file.
        return None


MACHINE_CODE = _load_machine_code()


def fastest(name: str, plain: "Callable", pixels: int) -> "Callable":
    """The quickest version that this host has of the loop ``plain``, for that many pixels."""
    in_ulab = _IN_ULAB[name]
    if CPYTHON:
        from . import cpython_loops

        if name in ("exact", "spreader") or name.endswith("_levels"):  # Only a board dithers.
            return plain
        if name in ("cap", "encoder", "tint", "white") and pixels >= 128 and _installed("numpy"):
            from . import numpy_loops

            return getattr(numpy_loops, name)
        return getattr(cpython_loops, name)
    if hasattr(MACHINE_CODE, name):
        return getattr(MACHINE_CODE, name)
    if in_ulab:
        file, fewest = in_ulab
        if pixels >= fewest and _installed("ulab.numpy"):
            return getattr(_module(file), name)
    return plain
