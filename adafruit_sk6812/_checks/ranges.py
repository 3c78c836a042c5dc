# SPDX-License-Identifier: MIT
"""Checks on a fraction and on a range of pixels. Only a Supply and a Section load them."""

from . import number, refuse, whole


def fraction(name: str, value: object) -> float:
    """``value``, which must be a number from 0 to 1."""
    checked = number(name, value, -1, 1)
    if checked < 0:
        raise refuse(name, value)
    return checked


def pixel_range(noun: str, start: object, stop: object, count: int) -> "tuple[int, int]":
    """A feed's or a Section's start and stop, which must be inside a strip of ``count`` pixels."""
    whose = "A %s's " % noun.lower()
    first = whole(whose + "start", start, -65535, 65535)
    last = count if stop is None else whole(whose + "stop", stop, -65535, 65535)
    if not 0 <= first < last <= count:
        from .messages import OUTSIDE_THE_STRIP

        raise ValueError(OUTSIDE_THE_STRIP % (noun, first, last, count))
    return first, last
