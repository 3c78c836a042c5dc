# SPDX-License-Identifier: MIT
"""What a plan holds. Each field is a key of the JSON, and docs/json.rst says what it means."""

from __future__ import annotations

from dataclasses import dataclass

from ..shared.white import White


@dataclass(frozen=True)
class Feeds:
    feeds: int
    feeds_suffice: bool
    pixels_per_feed: int
    lowest_v: float
    fuse_a: float | None
    supply_blows_fuse: bool
    wire_awg: int
    wire_m: float


@dataclass(frozen=True)
class Needs(Feeds):
    """The supply and the feeds for one total current."""

    buy_a: float
    fire_risk: bool
    lowest_v_worst_frame: float
    feed_ma_worst_frame: float
    needs_ceiling: bool
    feed_limit_ma: float | None
    lowest_v_as_advised: float


@dataclass(frozen=True)
class SuggestedBudget(Needs):
    budget_ma: float
    white_level: int
    as_advised: White


@dataclass(frozen=True)
class MoreFeeds:
    """The feeds that a lower ``--feed`` would give."""

    feed_ma: float
    feeds: int
    feeds_allow_ma: float


@dataclass(frozen=True)
class Power(White, Needs):
    budget_ma: float | None
    feeds_allow_ma: float
    more_feeds: MoreFeeds | None
    as_advised: White
    without_budget: White
    idle_ma: float
    feed_ma: float
    resistance_mohm: float
    distance_m: float
    needs_without_budget: Needs
    suggested_budget: SuggestedBudget | None


@dataclass(frozen=True)
class OnAPin:
    fits: bool
    near_miss: bool
    problems: list[str]
    needs_root: bool
    d10_most_pixels: int | None
    max_fps: float


@dataclass(frozen=True)
class OverSpi:
    clock_hz: list[int]
    margin_ns: int
    buffer_bytes: int | None
    max_fps: float


@dataclass(frozen=True)
class ByDma:
    fits: bool
    most_pixels: int  # On each pin but D21.
    d21_most_pixels: int
    max_fps: float


@dataclass(frozen=True)
class MostPixels:
    any: int
    built_in_pixelbuf: int
    compiled: int


@dataclass(frozen=True)
class Memory:
    fits: str  # "yes", "some boards" or "no"
    most_pixels: MostPixels


@dataclass(frozen=True)
class HostPlan:
    name: str
    title: str
    use: str  # "pin", "spi", "pio" or "dma"
    pin: OnAPin | None
    spi: OverSpi | None
    dma: ByDma | None
    strand_most_pixels: int | None
    spi_too_long: bool
    spi_most_bytes: int | None
    memory: Memory | None
    note: str


@dataclass(frozen=True)
class StripPlan(Needs):
    part: str
    count: int
    variant_code: str | None
    use: str
    pin: str  # Its name in `board`.
    host: HostPlan | None


@dataclass(frozen=True)
class Plan(Power):
    part: str
    count: int
    channel_ma: float
    variant_code: str | None
    asked_budget_ma: float | None
    three_color_cap: float
    buy_v: float
    supply: str  # "fixed", "usb" or "lipo"
    supply_v: float
    usable_charge_percent: int | None
    supply_range_v: tuple[float, float]
    supply_in_range: bool
    logic_v: float
    input_high_v: float
    level_shifter_needed: bool
    logic_too_high: bool
    logic_marginal: bool
    max_fps: float
    strands: int
    strands_for_30_fps: int | None
    host: HostPlan | None
    strips: list[StripPlan]
    code: str | None
    code_white_level: int | None

    @property
    def is_several(self) -> bool:
        return len(self.strips) > 1

    @property
    def has_white(self) -> bool:
        return "RGBW" in self.part
