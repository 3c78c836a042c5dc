# SPDX-License-Identifier: MIT
"""Mixed chains: runs of different parts on one data line."""

from ._checks import refuse, whole
from ._variant import Variant

if False:
    from collections.abc import Callable


def parse(variant: object, n: int) -> "tuple[tuple[Variant, int], ...]":
    """``[(variant, count), ...]``, checked, with names looked up."""
    if not isinstance(variant, (list, tuple)):
        raise refuse("variant", variant, TypeError)
    if not variant:
        raise refuse("variant", variant)
    chain = []
    for run in variant:
        if not isinstance(run, (list, tuple)) or len(run) != 2:
            raise refuse("variant", variant, TypeError)
        part = run[0]
        if isinstance(part, str):
            from ._names import find

            part = find(part)
        if not isinstance(part, Variant):
            raise refuse("variant", variant, TypeError)
        chain.append((part, whole("count", run[1], 1, 65535)))
        first = chain[0][0]
        if len(part.pixel_order) != len(first.pixel_order):
            raise ValueError(
                "%s is %s and %s is %s: three- and four-byte parts cannot share a strip. "
                "Give each kind its own pin."
                % (first.name, first.pixel_order, part.name, part.pixel_order)
            )
    total = sum(count for _, count in chain)
    if total != n:
        raise ValueError(
            "The counts in variant add up to %d, but n is %d. Make them equal." % (total, n)
        )
    return tuple(chain)


def reorderer(runs: list) -> "Callable[[bytearray], None] | None":
    """The stage that turns the first run's byte order into each later run's own."""
    from ._ops import swap

    swaps = []
    for _, order, start, stop in runs:
        have = list(runs[0][1])
        for i, letter in enumerate(order):
            j = have.index(letter)
            if i != j:
                have[i], have[j] = have[j], have[i]
                swaps.append((start + i, stop, len(order), j - i))

    def reorder(frame: bytearray) -> None:
        for each in swaps:
            swap(frame, *each)

    return reorder if swaps else None
