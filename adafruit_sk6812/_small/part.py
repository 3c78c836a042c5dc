# SPDX-License-Identifier: MIT
"""The small edition's checks on a user's own Variant, and on a byte order."""

if False:
    from collections.abc import Callable
    from typing import Any


def order_of(given: "Any") -> str:
    """A pixel order, such as "GRB" or (1, 0, 2), as a string."""
    if isinstance(given, (str, tuple, list)) and len(given) in (3, 4):
        order = ""
        for letter in given:
            order += "RGBW"[letter] if letter in (0, 1, 2, 3) else str(letter)
        if "".join(sorted(order)) in ("BGR", "BGRW"):
            return order
    raise ValueError("pixel_order must be like GRB")


def update(part: "Any", given_name: object, figures: dict, check: "Callable") -> None:
    """Check the name and each figure, and give them to the part."""
    if not isinstance(given_name, str) or not given_name.strip():
        raise ValueError("name must be a word")
    part.name, part.timing_ns = given_name, (250, 400, 700, 1000, 800, 250)
    for name, value in figures.items():
        if name == "pixel_order":
            value = order_of(value)
        elif name == "timing_ns":
            value = _timing(value, check)
        elif not hasattr(type(part), name):
            raise TypeError("Variant has no " + name)
        elif value is not None or name not in ("channel_max_ma", "white_ma"):  # May be unknown.
            low = 0 if name == "idle_ma" else 0.0001
            high = 1 if name == "three_color_cap" else 1000
            check(name, value, low, high, (int, float))
        setattr(part, name, value)
    if part.channel_max_ma:
        check("channel_max_ma", part.channel_max_ma, part.channel_ma, 1000, (int, float))


def _timing(times: object, check: "Callable") -> tuple:
    if isinstance(times, (tuple, list)) and len(times) == 6:
        for ns in times:
            check("timing_ns", ns, 1, 20000)
        t0h_min, t0h_max, t1h_min, t1h_max, _, _ = times
        if t0h_min <= t0h_max < t1h_min <= t1h_max:
            return tuple(times)
    raise ValueError("timing_ns must be 6 times, the first 4 rising")
