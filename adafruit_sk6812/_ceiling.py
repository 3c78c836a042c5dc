# SPDX-License-Identifier: MIT
"""The highest brightness at which the cap and the budget have nothing to do.

Both act on a frame only if they would also act on a brighter one. So it is enough to ask about the
brightest frame, with every channel at 255.
"""

if False:
    from collections.abc import Callable
    from typing import Any


def _highest_level(passes: "Callable[[list], bool]", full: "list[int]") -> int:
    """The highest level from 0 to 255 at which the color ``full``, dimmed to it, passes."""
    low, high = 0, 255
    while low < high:
        level = (low + high + 1) // 2
        if passes([value * level // 255 for value in full]):
            low = level
        else:
            high = level - 1
    return low


def ceiling(runs: list, caps: "list[float]", settings: "Any") -> float:
    balance = list(settings.color_balance or ())
    unbalanced_channels = len(runs[0].order) - len(balance)
    full = balance + [255] * unbalanced_channels
    level = 255
    if min(caps) < 1:
        from ._stages import cap

        level = _highest_level(cap.passes(min(caps)), full)
    if settings.max_current_ma:
        from ._stages import budget

        level = min(level, _highest_level(budget.passes(runs, settings.max_current_ma), full))
    # Dimming rounds down, so every brightness short of the next level is as safe as this one.
    return min(1.0, (level + 0.99) / 255)
