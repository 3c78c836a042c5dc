# SPDX-License-Identifier: MIT
"""The highest brightness at which the cap and the budget have nothing to do.

Both act on a frame only if they would also act on a brighter one. So it is enough to ask about the
brightest frame, with every channel at 255.
"""

if False:
    from collections.abc import Mapping


def _total_if_filled(color: list, start: int, stop: int, step: int) -> int:
    """As current.total, for a frame that is all one color. A stepped sum is always of white."""
    if step == 1:
        return (stop - start) // len(color) * sum(color)
    _, _, _, white = color
    return len(range(start, stop, step)) * white


def ceiling(runs: list, settings: "Mapping") -> float:
    """Dithering rounds up in some of its frames, so its ceiling is a little lower."""
    cap, budget_ma = settings.get("three_color_cap"), settings.get("max_current_ma")
    top, room, groups = 255, 0, None
    if cap != 1:
        from .cap import top_of

        top = min([top_of(part, cap) for part, _, _, _, _ in runs])
    if budget_ma:
        from .budget import headroom
        from .current import load
        from .supply import can_exceed

        if can_exceed(runs, budget_ma):
            room, groups = headroom(runs, budget_ma)

    _, order, _, _, _ = runs[0]
    balance = list(settings.get("color_balance") or ())
    full = balance + [255] * (len(order) - len(balance))
    dither = settings.get("dither")
    almost_a_step = 254 if dither else 0
    low, high = 0, 255  # The search for the highest safe level halves this range each time.
    while low < high:
        level = (low + high + 1) // 2
        color = [(value * level + almost_a_step) // 255 for value in full]
        lit_channels = len(color) - color.count(0)
        is_capped = lit_channels >= 3 and max(color) > top
        is_dimmed = groups and load(groups, color, _total_if_filled) > room
        if is_capped or is_dimmed:
            high = level - 1
        else:
            low = level
    if dither:
        return low / 255
    # Dimming rounds down, so every brightness short of the next level is as safe as this one.
    return min(1.0, (low + 0.99) / 255)
