# SPDX-License-Identifier: MIT
"""What the manual has you build. The pictures take their supply, fuse and wire from these plans."""

from __future__ import annotations

from typing import NamedTuple

from adafruit_sk6812 import MINI_E, MINI_KA_HV, RGBW_5050, SIDE_A, Variant
from adafruit_sk6812._for_tools import PARTS
from sk6812_tools.plan import make_plan
from sk6812_tools.plan.figures import Plan


class Build(NamedTuple):
    part: Variant
    pixels: int
    budget_ma: int | None = None
    strands: int = 1

    def plan(self) -> Plan:
        return make_plan([(self.part, self.pixels)], budget_ma=self.budget_ma, strands=self.strands)

    def __str__(self) -> str:
        return f"{self.pixels} x {next(short for short, part in PARTS if part is self.part)}"


BOARD = Build(SIDE_A, 8, 400)
ANIMATIONS = Build(SIDE_A, 30, 400)
LAMP = Build(RGBW_5050, 8, 400)
RGBW = Build(RGBW_5050, 60, 2000)
PI = Build(SIDE_A, 30, 1500)
SERVICE = Build(SIDE_A, 30, 900)
TWELVE_VOLTS = Build(MINI_KA_HV, 60)
PANEL = Build(SIDE_A, 1024, 8000, strands=8)
SACN = Build(SIDE_A, 340, 4000)
SHARED = make_plan([(RGBW_5050, 120), (SIDE_A, 45), (MINI_E, 20)], budget_ma=4000)
