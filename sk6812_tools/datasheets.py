# SPDX-License-Identifier: MIT
"""The figures in OPSCO's datasheets that a board never needs. The driver has the others."""

from __future__ import annotations

from dataclasses import dataclass

from adafruit_sk6812 import MINI_HS, MINI_KA_HV, MINI_RV, SIDE_A, Variant

# The same for all four parts.
BIT_NS = 1250  # 800 kbit/s
GAP_MAX_NS = 20_000  # A low inside a frame is shorter than this.
RESET_MIN_NS = 200_000  # A low longer than this latches.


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
    """None stands for a figure that is not given, or not legible."""

    revision: str
    supply_v: tuple[float, float]
    channel_min_ma: float | None
    input_high: Level
    input_low: Level
    typical_high_ns: tuple[int, int]  # T0H and T1H
    pwm_khz: int | None
    celsius: tuple[int, int]
    body_mm: tuple[float, float, float]
    pins: tuple[str, ...]
    nanometers: tuple[str, str, str]  # Red, green and blue
    millicandela: tuple[str, str, str]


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
}
