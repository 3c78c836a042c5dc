# SPDX-License-Identifier: MIT
"""The highest brightness at which a Supply and its feeds have nothing to do.

As in _stages/ceiling.py, it is enough to ask about the brightest frame. See member.py for units.
"""

from .._stages.ceiling import _total_if_filled
from .._stages.current import load

if False:
    from .member import Member


def _fits(members: "list[Member]", headroom: int, level: int) -> bool:
    """True if every channel can be at that level, less the color balance, within every limit."""
    for member in members:
        balance = list(member.pipeline.settings["color_balance"] or ())
        color = [full * level // 255 for full in (balance + [255] * 4)[: member.strip.bpp]]
        headroom -= load(member.groups, color, _total_if_filled)
        for feed_headroom, groups in member.feeds:
            if load(groups, color, _total_if_filled) > feed_headroom:
                return False
    return headroom >= 0


def ceiling(members: "list[Member]", headroom: int) -> float:
    """The lowest of the supply's ceiling, each feed's and each strip's own."""
    level = 0
    for step in 128, 64, 32, 16, 8, 4, 2, 1:
        if _fits(members, headroom, level + step):
            level += step
    # Dimming rounds down, so every brightness short of the next level is as safe as this one.
    shared = min(1.0, (level + 0.99) / 255)
    return min([shared] + [member.pipeline.brightness_ceiling() for member in members])
