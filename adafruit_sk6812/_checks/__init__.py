# SPDX-License-Identifier: MIT
"""Checks that every strip needs. The wording is in messages.py, which loads only when one fails."""

if False:
    from typing import Any


def refuse(name: str, value: object, error: "type[Exception]" = ValueError) -> Exception:
    """The error that says what ``name`` must be."""
    from .messages import must_be

    return error(must_be(name, value))


def number(name: str, value: "Any", low: float = 0, high: float = 1e30) -> float:
    """``value``, which must be a number above ``low`` and at most ``high``."""
    if type(value) not in (int, float):
        if isinstance(value, bool) or not hasattr(value, "__float__"):
            raise refuse(name, value, TypeError)
        value = float(value)
    if not low < value <= high:
        raise refuse(name, value)
    return value


def whole(name: str, value: "Any", low: int, high: int) -> int:
    """``value``, which must be an integer from ``low`` to ``high``."""
    if type(value) is not int and (isinstance(value, bool) or not hasattr(value, "__index__")):
        raise refuse(name, value, TypeError)
    if not low <= value <= high:
        raise refuse(name, value)
    return int(value)


def switch(name: str, value: "Any") -> bool:
    """``value``, which must be on or off."""
    if value not in (True, False, None):
        raise refuse(name, value, TypeError)
    return value


def brightness(value: "Any") -> float:
    """``value``, which may be any number, as PixelBuf clamps it."""
    return value if isinstance(value, bool) else number("brightness", value, -1e30)
