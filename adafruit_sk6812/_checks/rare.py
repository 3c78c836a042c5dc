# SPDX-License-Identifier: MIT
"""Checks on arguments that most programs never give, so a board seldom loads them.

Each returns its argument in a plain form.
"""

from . import number, refuse, switch, whole

if False:
    from collections.abc import Callable
    from typing import Any, Protocol

    class Part(Protocol):
        """What a chain's check needs of a Variant."""

        name: str
        pixel_order: str


def order(value: "Any") -> str:
    """A pixel order as a string."""
    text = value
    if isinstance(value, (tuple, list)):
        text = ""
        for i in value:
            text += "RGBW"[whole("pixel_order", i, 0, 3)]
    if not isinstance(text, str):
        raise refuse("pixel_order", value, TypeError)
    if "".join(sorted(text)) not in ("BGR", "BGRW"):
        raise refuse("pixel_order", value)
    return text


def levels(name: str, given: "Any", most: int) -> tuple:
    """A level for each of three to ``most`` channels."""
    if hasattr(given, "tolist"):  # A numpy or ulab array.
        given = given.tolist()
    if not isinstance(given, (tuple, list)):
        raise refuse(name, given, TypeError)
    if not 3 <= len(given) <= most:
        raise refuse(name, given)
    return tuple([whole(name, level, 0, 255) for level in given])


def white_die(name: str, value: object, bpp: int) -> "bool | tuple":
    """``auto_white``: on, off, or the white LED's color."""
    die: "bool | tuple"
    if isinstance(value, (tuple, list)) or getattr(value, "shape", None):
        die = levels(name, value, 3)
        if not any(die):
            raise refuse(name, die)
    else:
        die = bool(switch(name, value))
    if die and bpp == 3:
        from .messages import NO_WHITE

        raise ValueError(NO_WHITE)
    return die


def _timing(value: object) -> tuple:
    """A part's six times, as a tuple."""
    if not isinstance(value, (tuple, list)):
        raise refuse("timing_ns", value, TypeError)
    times = tuple([whole("timing_ns", ns, 1, 20000) for ns in value])
    if len(times) == 6:
        t0h_min, t0h_max, t1h_min, t1h_max, _, _ = times
        if t0h_min <= t0h_max < t1h_min <= t1h_max:
            return times
    raise refuse("timing_ns", times)


def figures(given: "Any") -> tuple:
    """A user's own Variant: its arguments, in their order."""
    if not isinstance(given.name, str):
        raise refuse("name", given.name, TypeError)
    if not given.name.strip():
        raise refuse("name", given.name)
    channel_ma = number("channel_ma", given.channel_ma, 0, 1000)
    channel_max_ma, white_ma = given.channel_max_ma, given.white_ma
    if channel_max_ma is not None:
        channel_max_ma = number("channel_max_ma", channel_max_ma, 0, 1000)
        if channel_max_ma < channel_ma:
            raise refuse("channel_max_ma", channel_max_ma)
    if white_ma is not None:
        white_ma = number("white_ma", white_ma, 0, 1000)
    idle_ma = number("idle_ma", given.idle_ma, -1, 1000)
    if idle_ma < 0:
        raise refuse("idle_ma", idle_ma)
    return (
        given.name,
        order(given.pixel_order),
        channel_ma,
        channel_max_ma,
        idle_ma,
        white_ma,
        number("three_color_cap", given.three_color_cap, 0, 1),
        number("supply_v", given.supply_v),
        _timing(given.timing_ns),
    )


def chain(variant: object, n: int, as_part: "Callable[[object], Part | None]") -> tuple:
    """A chain of different parts on one data line, as (part, count) pairs."""
    if not isinstance(variant, (list, tuple)):
        raise refuse("variant", variant, TypeError)
    if not variant:
        raise refuse("variant", variant)
    pairs = []
    for pair in variant:
        if not isinstance(pair, (list, tuple)) or len(pair) != 2:
            raise refuse("variant", variant, TypeError)
        given, count = pair
        part = as_part(given)
        if part is None:
            raise refuse("variant", variant, TypeError)
        pairs.append((part, whole("count", count, 1, 65535)))
    first, _ = pairs[0]
    for part, _ in pairs:
        if len(part.pixel_order) != len(first.pixel_order):
            raise ValueError(
                "%s is %s and %s is %s: three- and four-byte parts cannot share a strip. "
                "Give each kind its own pin."
                % (first.name, first.pixel_order, part.name, part.pixel_order)
            )
    total = sum(count for _, count in pairs)
    if total != n:
        raise ValueError(
            "The counts in variant add up to %d, but n is %d. Make them equal." % (total, n)
        )
    return tuple(pairs)
