# SPDX-License-Identifier: MIT
"""Where each part's bytes are in a frame."""

from collections import namedtuple

from .._parts import Variant, byteorder
from .checks import whole

if False:
    from typing import Any

# Neighboring pixels of one part. Their bytes are frame[start:stop], in this byte order.
Run = namedtuple("Run", ("part", "order", "pixels", "start", "stop"))


def _as_part(given: object) -> "Variant | None":
    if isinstance(given, str):
        from .._names import find

        return find(given)
    return given if isinstance(given, Variant) else None


def resolve(variant: object, n: int) -> "Variant | tuple":
    """The ``variant`` argument as a part, or as a chain's (part, count) pairs."""
    part = _as_part(variant)
    if part is not None:
        return part
    from .rare_checks import chain

    return chain(variant, n, _as_part)


def lay_out(variant: "Variant | tuple", n: int, bpp: int, pixel_order: "Any") -> "list[Run]":
    """The runs of a resolved variant."""
    bpp = whole("bpp", bpp, 3, 4)
    if pixel_order not in (None, "", (), "RGB", "GRB", "RGBW", "GRBW"):
        from .rare_checks import order

        pixel_order = order(pixel_order)
    runs = []
    start = 0
    for part, pixels in ((variant, n),) if isinstance(variant, Variant) else variant:
        letters = byteorder(part, bpp, pixel_order)
        stop = start + pixels * len(letters)
        runs.append(Run(part, letters, pixels, start, stop))
        start = stop
    return runs
