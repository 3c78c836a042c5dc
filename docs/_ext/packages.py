# SPDX-License-Identifier: MIT
"""A sketch of each package from the side that shines, all to one scale."""

from __future__ import annotations

from svg import GREY, Picture

from adafruit_sk6812 import MINI_E, RGBW_5050, SIDE_A, Variant
from adafruit_sk6812._for_tools import PARTS
from sk6812_tools.parts import constant
from sk6812_tools.shared.datasheets import SHEETS

PIXELS_A_MM = 19
CLEAR, YELLOW = "#dfe8ee", "#f5d33b"


def _package(picture: Picture, x: float, y: float, part: Variant) -> None:
    width, height, _ = (mm * PIXELS_A_MM for mm in SHEETS[part].body_mm)
    legs = len(SHEETS[part].pins) // 2
    if part is SIDE_A:  # It stands on its long edge, with its pads below.
        for i in range(4):
            picture.box(x - width / 2 + 6 + i * 18, y + height / 2 - 4, 10, 8, GREY, GREY)
    else:
        reach = 24 if part is MINI_E else 3
        for i in range(legs):
            leg_y = y + height * ((i + 0.5) / legs - 0.5)
            picture.box(x - width / 2 - reach, leg_y - 6, width + 2 * reach, 12, GREY, GREY)
    picture.box(x - width / 2, y - height / 2, width, height, "#fff")
    radius = 0.4 * min(width, height)
    if part is SIDE_A:
        picture.box(x - 0.4 * width, y - radius, 0.8 * width, 2 * radius, CLEAR, "none")
    else:
        picture.dot(x, y, CLEAR, radius)
    if part is RGBW_5050:
        picture.lower_half(x, y, YELLOW, radius)


def all_pictures() -> dict[str, str]:
    picture = Picture(800, 340)
    for i, (short, part) in enumerate(reversed(PARTS)):
        x, y = 100 + 200 * (i % 4), 62 + 170 * (i // 4)
        _package(picture, x, y, part)
        picture.text(x, y + 66, constant(short), size=15)
        picture.text(x, y + 85, "{:g} x {:g} mm".format(*SHEETS[part].body_mm))
    return {"packages": str(picture)}
