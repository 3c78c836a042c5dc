# SPDX-License-Identifier: MIT
"""Turns a strip's arguments and settings into runs and stages, or says what is wrong with them."""

from ._checks import number, order, refuse, whole
from ._variant import Variant

if False:
    from typing import Any


def configure(
    strip: "Any", n: int, bpp: int, brightness: float, auto_write: bool, pixel_order: object
) -> "tuple[int, float]":
    """Give a new strip its runs and stages. Return ``n`` and ``brightness`` as plain numbers."""
    n = whole("n", n, 0, 65535)
    bpp = whole("bpp", bpp, 3, 4)
    if not isinstance(brightness, bool):
        brightness = number("brightness", brightness, -1e30)
    if auto_write not in (True, False, None):
        raise refuse("auto_write", auto_write, TypeError)
    override = None if pixel_order in (None, "", ()) else order(pixel_order)

    if isinstance(strip._variant, str):
        from ._names import find

        strip._variant = find(strip._variant)
    chain: Any = ((strip._variant, n),)
    if not isinstance(strip._variant, Variant):
        from ._chain import parse

        strip._variant = chain = parse(strip._variant, n)
    strip._runs = []
    start = 0
    for part, count in chain:
        letters = override or (part.pixel_order if len(part.pixel_order) >= bpp else "GRBW")
        strip._runs.append((part, letters, start, start + count * len(letters)))
        start += count * len(letters)
    if len(chain) > 1:
        from ._chain import reorderer

        strip._stages[1] = reorderer(strip._runs)

    for i in range(3):  # Gamma and balance are one stage.
        update(strip, i, strip._settings[i])
    return n, brightness


def update(strip: "Any", i: int, value: object) -> None:
    """Change setting ``i`` and rebuild its stage. A bad value raises before anything changes."""
    settings = list(strip._settings)
    settings[i] = value
    cap, budget, gamma, balance = settings
    runs, stage = strip._runs, None
    if i == 0:
        if cap is not None:
            cap = number("three_color_cap", cap, 0, 1)
        if min(cap or run[0].three_color_cap for run in runs) < 1:
            from . import _cap

            stage = _cap.stage(runs, cap)
        strip._stages[2] = stage
    elif i == 1:
        if budget is not None:
            from ._power import limiter

            budget = number("max_current_ma", budget)
            stage = limiter(runs, budget)
        strip._stages[3] = stage
    else:
        gamma = number("gamma", gamma)
        if hasattr(balance, "tolist"):  # A numpy or ulab array.
            balance = balance.tolist()
        if gamma != 1 or balance is not None:
            from ._color import corrector

            stage = corrector(strip, runs[0][1], gamma, balance)
            balance = balance and tuple(balance)
        strip._stages[0] = stage
    strip._settings = [cap, budget, gamma, balance]
