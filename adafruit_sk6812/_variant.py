# SPDX-License-Identifier: MIT
"""The full edition's Variant. _parts.py has the small edition's."""

from collections import namedtuple

from . import _sheets
from ._full.checks import number, order, refuse, whole

if False:
    from typing import Any

_FIELDS = (
    "name pixel_order channel_ma channel_max_ma idle_ma white_ma three_color_cap supply_v timing_ns"
).split()
_Figures = namedtuple("_Figures", _FIELDS)  # type: ignore[misc]


def _timing(value: object) -> tuple:
    if not isinstance(value, (tuple, list)):
        raise refuse("timing_ns", value, TypeError)
    times = tuple([whole("timing_ns", ns, 1, 20000) for ns in value])
    if len(times) == 6:
        t0h_min, t0h_max, t1h_min, t1h_max, _, _ = times
        if t0h_min <= t0h_max < t1h_min <= t1h_max:
            return times
    raise refuse("timing_ns", times)


class Variant:
    """A kind of LED. Each argument becomes a read-only attribute.

    :param name: What messages call it.
    :param pixel_order: Its byte order on the wire, such as ``"GRB"`` or ``"GRBW"``.
    :param channel_ma: Typical current of one color at 255.
    :param channel_max_ma: The most that can be. ``None`` assumes typical x 14.5 / 12.
    :param idle_ma: Current of a dark pixel.
    :param white_ma: Typical current of white at 255. ``None`` assumes two colors' worth.
    :param three_color_cap: Fraction of full scale allowed when three colors are lit.
    :param supply_v: Nominal supply voltage.
    :param timing_ns: T0H min and max, T1H min and max, T0L min, T1L min.
        The default is the tightest window of the built-in parts.

    .. code-block:: python

        from adafruit_sk6812 import Variant

        WARM = Variant("warm RGBW", pixel_order="GRBW", channel_ma=9, white_ma=18)
    """

    __module__ = "adafruit_sk6812"  # Where help() and the manual say that it is.
    __slots__ = ("_figures",)

    name: str
    pixel_order: str
    channel_ma: float
    channel_max_ma: "float | None"
    idle_ma: float
    white_ma: "float | None"
    three_color_cap: float
    supply_v: float
    timing_ns: "tuple[int, ...]"

    def __init__(
        self,
        name: str,
        *,
        pixel_order: "str | tuple" = "GRB",
        channel_ma: float = 12,
        channel_max_ma: "float | None" = None,
        idle_ma: float = 0.6,
        white_ma: "float | None" = None,
        three_color_cap: float = 1.0,
        supply_v: float = 5,
        timing_ns: "tuple[int, ...]" = (250, 400, 700, 1000, 800, 250),
    ) -> None:
        if not isinstance(name, str):
            raise refuse("name", name, TypeError)
        if not name.strip():
            raise refuse("name", name)
        channel_ma = number("channel_ma", channel_ma, 0, 1000)
        if channel_max_ma is not None:
            channel_max_ma = number("channel_max_ma", channel_max_ma, 0, 1000)
            if channel_max_ma < channel_ma:
                raise refuse("channel_max_ma", channel_max_ma)
        if white_ma is not None:
            white_ma = number("white_ma", white_ma, 0, 1000)
        idle_ma = number("idle_ma", idle_ma, -1, 1000)
        if idle_ma < 0:
            raise refuse("idle_ma", idle_ma)
        self._figures = _Figures(  # type: ignore[call-arg]
            name,
            order(pixel_order),
            channel_ma,
            channel_max_ma,
            idle_ma,
            white_ma,
            number("three_color_cap", three_color_cap, 0, 1),
            number("supply_v", supply_v),
            _timing(timing_ns),
        )

    def __repr__(self) -> str:
        return self.name


# Properties make it read-only on every build; small ones have no __setattr__.
for _field in _FIELDS:
    _getter = property(lambda part, field=_field: getattr(part._figures, field))  # type: ignore[misc]
    setattr(Variant, _field, _getter)


def part(sheet: str, **figures: "Any") -> Variant:
    """A built-in part, with its name and timing from _sheets.py."""
    return Variant(_sheets.NAME[sheet], timing_ns=_sheets.TIMING_NS[sheet], **figures)
