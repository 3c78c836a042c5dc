# SPDX-License-Identifier: MIT
"""Validation of a user's own Variant."""

from ._checks import number, order, refuse, whole

if False:
    from ._variant import Variant


def checked(part: "Variant") -> tuple:
    """The part's figures, checked and in their plain, immutable form."""
    if not isinstance(part.name, str):
        raise refuse("name", part.name, TypeError)
    if not part.name.strip():
        raise refuse("name", part.name)
    typical = number("channel_ma", part.channel_ma, 0, 1000)
    most, white = part.channel_max_ma, part.white_ma
    if most is not None:
        most = number("channel_max_ma", most, 0, 1000)
        if most < typical:
            raise refuse("channel_max_ma", most)
    if white is not None:
        white = number("white_ma", white, 0, 1000)
    idle = number("idle_ma", part.idle_ma, -1, 1000)
    if idle < 0:
        raise refuse("idle_ma", idle)
    if not isinstance(part.timing_ns, (tuple, list)):
        raise refuse("timing_ns", part.timing_ns, TypeError)
    ns = tuple(whole("timing_ns", each, 1, 20000) for each in part.timing_ns)
    if len(ns) != 6 or not ns[0] <= ns[1] < ns[2] <= ns[3]:
        raise refuse("timing_ns", ns)
    cap = number("three_color_cap", part.three_color_cap, 0, 1)
    volts = number("supply_v", part.supply_v)
    return part.name, order(part.pixel_order), typical, most, idle, white, cap, volts, ns
