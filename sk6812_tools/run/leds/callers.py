# SPDX-License-Identifier: MIT
"""Who is using the hardware. A pin or a bus is not told, so this looks up the call stack."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import Any

from adafruit_pixelbuf import PixelBuf

from adafruit_sk6812._for_tools import Member

# Libraries that use a bus, but stand for no one device.
_NOT_DRIVERS = ("adafruit_bus_device", "adafruit_register", "adafruit_midi", "adafruit_bluefruit")
_LIBRARIES = ("adafruit_", "busdisplay", "epaperdisplay")


def _objects() -> Iterator[Any]:
    """Each object that is in the middle of a method, from the innermost."""
    frame: Any = sys._getframe()
    while frame:
        if frame.f_code.co_varnames[:1] == ("self",):
            yield frame.f_locals.get("self")
        frame = frame.f_back


def pixels() -> Any:
    """The strip object, if there is one. A Supply may send one strip during another's show()."""
    for each in _objects():
        if isinstance(each, (PixelBuf, Member)):
            return each.strip if isinstance(each, Member) else each
    return None


def driver() -> str | None:
    """The full name of a device's driver class, if there is one."""
    for kind in map(type, _objects()):
        if kind.__module__.startswith(_LIBRARIES) and not kind.__module__.startswith(_NOT_DRIVERS):
            return f"{kind.__module__}.{kind.__name__}"
    return None
