# SPDX-License-Identifier: MIT
"""The figures in the datasheets that a board never needs. The driver has the others."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from adafruit_sk6812 import (
    MINI_3535,
    MINI_E,
    MINI_HS,
    MINI_KA_HV,
    MINI_RV,
    RGB_5050,
    RGBW_5050,
    SIDE_A,
    Variant,
)

# The same for every part.
BIT_NS = 1250  # 800 kbit/s
GAP_MAX_NS = 20_000  # A low inside a frame is shorter than this.
_USUAL_RESET_NS = 200_000


@dataclass(frozen=True)
class Level:
    """An input threshold: a fixed voltage, or a fraction of the supply."""

    volts: float = 0
    of_supply: float = 0

    def at(self, supply_v: float) -> float:
        return round(self.volts or self.of_supply * supply_v, 6)

    def __str__(self) -> str:
        return f"{self.volts:g} V" if self.volts else f"{self.of_supply:g} x VDD"


@dataclass(frozen=True)
class Sheet:
    """None stands for a figure that is not known."""

    revision: str
    supply_v: tuple[float, float]
    channel_min_ma: float | None
    input_high: Level
    input_low: Level
    typical_high_ns: tuple[int, int]  # T0H and T1H
    pwm_khz: float | None
    celsius: tuple[int, int]
    body_mm: tuple[float, float, float]
    pins: tuple[str, ...]
    nanometers: tuple[str, str, str]  # Red, green and blue
    millicandela: tuple[str, str, str]
    typical_v: float | None = None  # Where it is not the part's nominal supply.
    reset_ns: int = _USUAL_RESET_NS  # A low longer than this latches.
    white_millicandela: str | None = None


_sheet_of_2019 = partial(
    Sheet,
    typical_v=5.2,
    channel_min_ma=None,
    input_high=Level(of_supply=0.7),
    input_low=Level(of_supply=0.3),
    reset_ns=80_000,
    pwm_khz=1.2,
    celsius=(-40, 85),
)

SHEETS: dict[Variant, Sheet] = {
    MINI_HS: Sheet(
        revision="B/0, 2024-03-21",
        supply_v=(3.7, 5.5),
        channel_min_ma=10,
        input_high=Level(of_supply=0.7),
        input_low=Level(of_supply=0.3),
        typical_high_ns=(320, 670),
        pwm_khz=1,
        celsius=(-40, 85),
        body_mm=(3.7, 3.5, 1.95),
        pins=("GND", "DIN", "VDD", "DOUT"),
        nanometers=("620-625", "520-530", "465-475"),
        millicandela=("200-385", "815-1275", "160-320"),
    ),
    SIDE_A: Sheet(
        revision="B/2, 2025-11-24",
        supply_v=(3.7, 5.5),
        channel_min_ma=10,
        input_high=Level(of_supply=0.65),
        input_low=Level(of_supply=0.3),
        typical_high_ns=(300, 900),
        pwm_khz=1,
        celsius=(-40, 80),
        body_mm=(4.0, 2.0, 1.6),
        pins=("DIN", "VDD", "DOUT", "GND"),
        nanometers=("620-625", "520-535", "460-470"),
        millicandela=("240-450", "697.5-1162.5", "160-320"),
    ),
    MINI_RV: Sheet(
        revision="B/0, 2024-04-03",
        supply_v=(3.7, 5.5),
        channel_min_ma=10.5,
        input_high=Level(volts=2.6),
        input_low=Level(volts=1.7),
        typical_high_ns=(320, 750),
        pwm_khz=None,
        celsius=(-40, 85),
        body_mm=(3.5, 3.7, 1.25),
        pins=("GND", "DIN", "VDD", "DOUT"),
        nanometers=("615-625", "520-530", "465-475"),
        millicandela=("240-450", "697.5-1162.5", "160-320"),
    ),
    MINI_KA_HV: Sheet(
        revision="B/0, 2024-04-15",
        supply_v=(9, 14),
        channel_min_ma=None,
        input_high=Level(volts=2.3),
        input_low=Level(volts=1.9),
        typical_high_ns=(300, 750),
        pwm_khz=4,
        celsius=(-40, 85),
        body_mm=(4.2, 3.6, 1.55),
        pins=("GND", "DIN", "VDD", "VDD", "DOUT", "GND"),
        nanometers=("620-625", "515-525", "458-468"),
        millicandela=("160-320", "580-1050", "100-200"),
    ),
    MINI_E: Sheet(
        revision="B/2, 2025-11-22",
        supply_v=(3.7, 5.5),
        channel_min_ma=10,
        input_high=Level(of_supply=0.7),  # From revision 02, which is stricter than B/2's 0.65.
        input_low=Level(of_supply=0.3),
        typical_high_ns=(300, 900),
        pwm_khz=1,
        celsius=(-40, 80),
        body_mm=(3.2, 2.8, 1.78),
        pins=("GND", "DIN", "VDD", "DOUT"),
        nanometers=("620-625", "515-525", "460-470"),
        millicandela=("160-320", "815-1275", "120-240"),
    ),
    MINI_3535: _sheet_of_2019(
        revision="08, 2019-03-25",
        supply_v=(3.7, 5.5),
        typical_high_ns=(320, 640),
        body_mm=(3.5, 3.7, 1.1),
        pins=("DIN", "VDD", "DOUT", "GND"),
        nanometers=("620-625", "520-530", "460-470"),
        millicandela=("400-700", "1000-1500", "200-400"),
    ),
    RGB_5050: _sheet_of_2019(
        revision="Normand 06, 2019-01-02",
        supply_v=(3.5, 5.5),
        typical_high_ns=(320, 640),
        body_mm=(5.4, 5.0, 1.6),
        pins=("VDD", "DOUT", "GND", "DIN"),
        nanometers=("620-630", "520-535", "460-475"),
        millicandela=("400-700", "1000-1500", "200-400"),
    ),
    RGBW_5050: _sheet_of_2019(
        revision="Normand 07, 2019-01-15",
        supply_v=(3.7, 5.5),
        typical_high_ns=(350, 640),
        body_mm=(5.4, 5.0, 1.6),
        pins=("VDD", "DOUT", "GND", "DIN"),
        nanometers=("620-630", "515-530", "460-475"),
        millicandela=("300-500", "1000-1500", "200-400"),
        white_millicandela="3300-5000",
    ),
}


def reset_ns(part: Variant) -> int:
    """The low that the part needs between frames. A user's own gets the longest."""
    return SHEETS[part].reset_ns if part in SHEETS else _USUAL_RESET_NS
