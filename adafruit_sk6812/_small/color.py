# SPDX-License-Identifier: MIT
"""The small edition's settings for color. This also refuses any name that is no setting."""

from .._parts import check

if False:
    from typing import Any

    from . import State


def _checked(name: str, value: "Any", bpp: int) -> "Any":
    if name == "gamma":
        check(name, value, 0.0001, 1e30, (int, float))
    elif name == "auto_white":
        allowed = (False, None) if bpp == 3 else (False, None, True)
        if value not in allowed:
            raise ValueError("auto_white must be False, or True for RGBW")
        return bool(value)
    elif name == "dither":
        if value:
            raise TypeError("dither needs the DMA of SK6812_PIO")
        return None
    elif name in ("brightness_ceiling", "current_ma", "worst_case_current_ma", "variant"):
        raise AttributeError("can't set attribute")
    elif name != "color_balance":
        raise TypeError("SK6812 has no " + name)
    elif value is not None:
        if not isinstance(value, (tuple, list)) or len(value) not in (3, bpp):
            raise ValueError("color_balance must have a level for each channel")
        for level in value:
            check(name, level, 0, 255)
        return tuple(value)
    return value


def update(state: "State", name: str, value: object) -> object:
    """Rebuild the correction for this value, and return the value in its plain form."""
    _, order, _, _, _ = state["runs"][0]
    value = _checked(name, value, len(order))
    is_off = not value or (name == "gamma" and value == 1)
    if state.get("color") or not is_off:
        from .._stages.correction import correction

        settings = dict(state)
        settings[name] = value
        state["color"] = correction(state["runs"], settings, None)
    return value
