# SPDX-License-Identifier: MIT
"""A small strip's runs, for a part's name, a mixed chain, or an unusual pixel_order."""

from .._parts import Variant, byteorder, check

if False:
    from typing import Any

    from . import State


def _looked_up(part: "Any") -> "Any":
    if isinstance(part, str):
        from .._names import find

        return find(part)
    return part


def _chain(variant: "Any", n: int) -> tuple:
    """``[(variant, count), ...]``, checked."""
    try:
        pairs = [(part, count) for part, count in variant]
    except (TypeError, ValueError):
        pairs = []
    chain, sizes, total = [], [], 0
    for part, count in pairs:
        check("count in variant", count, 1, 65535)
        part = _looked_up(part)
        chain.append((part, count))
        sizes.append(len(part.pixel_order) if isinstance(part, Variant) else 0)
        total += count
    are_parts_of_one_bpp = set(sizes) in ({3}, {4})
    if not are_parts_of_one_bpp or total != n:
        raise ValueError(
            "variant must be a part, or (part, count) pairs of one bpp that add up to n"
        )
    return tuple(chain)


def update(state: "State", variant: "Any", n: int, bpp: int, pixel_order: "Any") -> str:
    """Give ``state`` its runs, and any jobs that reorder them. Return the first byte order."""
    if pixel_order not in (None, "", ()):
        from .part import order_of

        pixel_order = order_of(pixel_order)
    variant = _looked_up(variant)
    chain = ((variant, n),)
    if not isinstance(variant, Variant):
        variant = chain = _chain(variant, n)
    state["variant"], state["runs"], start = variant, [], 0
    for part, pixels in chain:
        order = byteorder(part, bpp, pixel_order)
        stop = start + pixels * len(order)
        state["runs"].append((part, order, pixels, start, stop))
        start = stop
    _, first_order, _, _, _ = state["runs"][0]
    for _, order, _, _, _ in state["runs"]:
        if order != first_order:
            from .._stages import reorder

            state["reorder"] = reorder.jobs(state["runs"])
            break
    return first_order
