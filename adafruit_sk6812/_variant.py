# SPDX-License-Identifier: MIT
"""The full edition's Variant. _parts.py has the small edition's."""

from collections import namedtuple

if False:
    from typing import Any

_FIELDS = (
    "name pixel_order channel_ma channel_max_ma idle_ma white_ma three_color_cap supply_v timing_ns"
).split()
_Figures = namedtuple("_Figures", _FIELDS)  # type: ignore[misc]
# A built-in part has this for its timing, and its key in _sheets.py for its name.
_IN_SHEETS: tuple = ("in _sheets.py",)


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
        figures = _Figures(  # type: ignore[call-arg]
            name,
            pixel_order,
            channel_ma,
            channel_max_ma,
            idle_ma,
            white_ma,
            three_color_cap,
            supply_v,
            timing_ns,
        )
        if timing_ns is not _IN_SHEETS:  # A built-in part's figures are known to be right.
            from ._checks import rare

            figures = _Figures(*rare.figures(figures))
        self._figures = figures

    def __repr__(self) -> str:
        return self.name


def _figure(part: Variant, field: str) -> object:
    """One of a part's figures. A built-in part's name and timing are loaded only now."""
    figures: "Any" = part._figures
    if field in ("name", "timing_ns") and figures.timing_ns == _IN_SHEETS:
        from . import _sheets

        return getattr(_sheets, field)[figures.name]
    return getattr(figures, field)


# Properties make it read-only on every build; small ones have no __setattr__.
for _field in _FIELDS:
    setattr(Variant, _field, property(lambda part, field=_field: _figure(part, field)))  # type: ignore[misc]


def part(sheet: str, **figures: "Any") -> Variant:
    """A built-in part, by its key in _sheets.py."""
    return Variant(sheet, timing_ns=_IN_SHEETS, **figures)
