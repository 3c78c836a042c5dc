# SPDX-License-Identifier: MIT
"""The settings that a program can change: each one's default, its check, and what it affects."""

from collections import namedtuple

from . import number, switch

if False:
    from collections.abc import Mapping
    from typing import TypedDict

    class Settings(TypedDict):
        """A checked value for each setting. A change makes a new one."""

        three_color_cap: "float | None"
        max_current_ma: "float | None"
        gamma: float
        color_balance: "tuple | None"
        auto_white: "bool | tuple"
        dither: bool


# What a new value rebuilds. The tables for color are slow to make, so the limits leave them alone.
COLOR = "color"
LIMITS = "limits"


def _balance(name: str, value: object, bpp: int) -> tuple:
    """The check for ``color_balance``, which loads its file only now."""
    from .rare import levels

    return levels(name, value, bpp)


def _white(name: str, value: object, bpp: int) -> "bool | tuple":
    """The check for ``auto_white``, which loads its file only now."""
    from .rare import white_die

    return white_die(name, value, bpp)


# A check is called as check(name, value, bpp), and returns the value in its plain form.
Setting = namedtuple("Setting", ("default", "check", "affects"))
SETTINGS = {
    "three_color_cap": Setting(None, lambda name, value, bpp: number(name, value, 0, 1), LIMITS),
    "max_current_ma": Setting(None, lambda name, value, bpp: number(name, value), LIMITS),
    "gamma": Setting(1.0, lambda name, value, bpp: number(name, value), COLOR),
    "color_balance": Setting(None, _balance, COLOR),
    "auto_white": Setting(False, _white, COLOR),
    "dither": Setting(False, lambda name, value, bpp: bool(switch(name, value)), COLOR),
}


def checked(given: dict, bpp: int, old: "Settings | None" = None) -> "Settings":
    """New settings. What is not ``given`` is as in ``old``, or else is the default."""
    values = dict(old or {name: setting.default for name, setting in SETTINGS.items()})
    for name, value in given.items():
        setting = SETTINGS[name]
        values[name] = value if value is setting.default else setting.check(name, value, bpp)
    return values  # type: ignore[return-value]


def change_color(settings: "Mapping") -> bool:
    """Whether any setting that affects color is on."""
    for name, setting in SETTINGS.items():
        if setting.affects == COLOR and settings[name] != setting.default:
            return True
    return False
