# SPDX-License-Identifier: MIT
"""The parts, with the figures that a frame needs. _sheets.py and the tools have the rest."""

from ._edition import SMALL

if False:  # For type checkers. A board compiles this to nothing.
    from typing import Any

if not SMALL:
    from ._variant import Variant, part
else:

    def check(name: str, value: "Any", min: float, max: float, kinds: tuple = (int,)) -> None:
        """The small edition's one check on a number."""
        if not (type(value) in kinds and min <= value and value <= max):
            raise ValueError("%s must be %g to %g" % (name, min, max))

    class Variant:  # type: ignore[no-redef]
        """A part holds only the figures that differ from these. _variant.py documents them."""

        pixel_order = "GRB"
        channel_ma = 12
        channel_max_ma = white_ma = None
        idle_ma = 0.6
        three_color_cap = 1.0
        supply_v = 5

        def __init__(self, name: str, **figures: object) -> None:
            if "_sheet" not in figures:  # `part`, below, fills in a built-in one.
                from ._small import part

                part.update(self, name, figures, check)

        def __getattr__(self, name: str) -> "Any":
            """Finds a built-in part's ``name`` and ``timing_ns``."""
            from . import _sheets

            return getattr(_sheets, name)[self._sheet]

        def __repr__(self) -> str:
            return self.name

    def part(sheet: str, **figures: object) -> Variant:  # type: ignore[misc]
        """The figures below are known to be right, so the file that checks a user's stays out."""
        variant = Variant(sheet, _sheet=sheet)  # type: ignore[call-arg]
        figures["_sheet"] = sheet
        for name in figures:
            setattr(variant, name, figures[name])
        return variant


def byteorder(part: Variant, bpp: int, pixel_order: "str | None") -> str:
    """A run's byte order: the user's, or else the part's, or GRBW if ``bpp`` asks for white."""
    return pixel_order or (part.pixel_order if len(part.pixel_order) >= bpp else "GRBW")


# Where a figure is not given, Variant's default is the datasheet's.
MINI_HS = part("MINI_HS", channel_max_ma=14.5)
SIDE_A = part("SIDE_A", channel_max_ma=14.5, three_color_cap=0.7)
MINI_RV = part("MINI_RV", idle_ma=0.25)
MINI_KA_HV = part("MINI_KA_HV", pixel_order="RGB", channel_ma=9, idle_ma=0.21, supply_v=12)
# The stricter figure of its two datasheets, in each case.
MINI_E = part("MINI_E", channel_max_ma=14.5, idle_ma=1, three_color_cap=0.7)
MINI_3535 = part("MINI_3535", idle_ma=1)
RGB_5050 = part("RGB_5050", idle_ma=1)
RGBW_5050 = part("RGBW_5050", pixel_order="GRBW", idle_ma=1)
del part  # Its work is done, and a SAMD21 needs the room.
