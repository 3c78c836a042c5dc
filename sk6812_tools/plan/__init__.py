# SPDX-License-Identifier: MIT
"""The figures of ``sk6812 plan``, from the driver's own data and arithmetic."""

from __future__ import annotations

import math

from adafruit_sk6812 import Variant

from ..shared.datasheets import SHEETS
from ..shared.hosts import Host, dma_frame_s, most_fps, pin_frame_s, pio_frame_s
from .feeds import FEED_MA, STEP_MOHM, WIRE_M, Wiring
from .figures import Plan
from .host import plan_host
from .power import plan_power
from .sources import LIPO, USB, USB_BUDGET_MA, Source, charge_above

MOST_PIXELS = 65535
_THIN_MARGIN_V = 0.2
_OVERSHOOT_V = 0.5  # The 2019 datasheets' limit for an input above its supply.


def _fps_in_strands(part: Variant, count: int, strands: int, host: Host | None) -> float:
    size = math.ceil(count / strands) * len(part.pixel_order)
    if host and host.has_dma and strands <= 2:
        return most_fps(dma_frame_s(size, host))
    return most_fps(pio_frame_s(size))


def _strands_for_30_fps(
    part: Variant, count: int, host: Host | None, fps_on_one: float
) -> int | None:
    if fps_on_one >= 30:
        return 1
    fewest = 1 if host and host.has_dma else 2  # SK6812_DMA is quicker even on one pin.
    return next((n for n in range(fewest, 9) if _fps_in_strands(part, count, n, host) >= 30), None)


def _check_strands(strands: int, count: int, host: Host | None) -> None:
    if host and strands > host.most_strands:
        raise ValueError(
            f"--strands {strands} needs an RP2040, an RP2350 or a Raspberry Pi 5, and the host is "
            f"{host.title}." + (" It can send on 2 pins at once." if host.has_dma else "")
        )
    if count % strands:
        nearest = min(math.ceil(count / strands), MOST_PIXELS // strands) * strands
        raise ValueError(
            f"{count} pixels do not divide among {strands} strands. COUNT is the total: "
            f"try {nearest}."
        )


def _usb_budget(part: Variant, count: int, budget_ma: float | None) -> float:
    if count * part.idle_ma > USB_BUDGET_MA:
        raise ValueError(
            f"USB has {USB_BUDGET_MA} mA to spare, and these pixels draw {count * part.idle_ma:g} "
            "mA when dark. Leave out --supply, to plan a supply of their own."
        )
    return min(budget_ma or USB_BUDGET_MA, USB_BUDGET_MA)


def _with_channel(part: Variant, channel_ma: float) -> tuple[Variant, str]:
    """The part with another current, and the code that makes the same in a program.

    A Variant's own ratios for the worst case and for white are those of every built-in part.
    """
    if not 0.5 <= channel_ma <= 1000:
        raise ValueError(
            f"--channel is {channel_ma:g} mA. Give what one color of one LED draws, such as 8mA."
        )
    usual = Variant("usual")
    names = "pixel_order", "idle_ma", "three_color_cap", "supply_v"
    own = {
        name: getattr(part, name) for name in names if getattr(part, name) != getattr(usual, name)
    }
    others = "".join(f", {name}={value!r}" for name, value in own.items()).replace("'", '"')
    code = f'Variant("mine", channel_ma={channel_ma:.10g}{others})'
    return Variant(part.name, channel_ma=channel_ma, **own), code


def make_plan(
    part: Variant,
    count: int,
    source: Source | None,
    logic_v: float,
    host: Host | None,
    budget_ma: float | None,
    strands: int = 1,
    feed_ma: float = FEED_MA,
    step_mohm: float = STEP_MOHM,
    wire_m: float = WIRE_M,
    channel_ma: float | None = None,
) -> Plan:
    """Raises ValueError for a budget, strands or a feed that the strip cannot have."""
    _check_strands(strands, count, host)
    sheet = SHEETS[part]
    lowest_v, highest_v = sheet.supply_v
    source = source or Source("fixed", part.supply_v)
    supply_v = source.volts
    asked_ma = budget_ma
    if source == USB:
        budget_ma = _usb_budget(part, count, budget_ma)
    size = count * len(part.pixel_order)
    threshold = sheet.input_high.at(supply_v)
    too_high = logic_v > min(supply_v - source.sag_v, 5) + _OVERSHOOT_V
    in_range = lowest_v <= supply_v <= highest_v
    wiring = Wiring(count, strands, supply_v, lowest_v + source.sag_v, feed_ma, step_mohm, wire_m)
    leds, code = _with_channel(part, channel_ma) if channel_ma else (part, None)
    power = plan_power(leds, budget_ma, wiring)
    lost_v = supply_v - (power.lowest_v if power.needs_ceiling else power.lowest_v_worst_frame)
    outputs = plan_host(host, part, count, bool(budget_ma), strands) if host else None
    on_one = plan_host(host, part, count, bool(budget_ma), 1) if host and strands > 1 else outputs
    chosen = getattr(on_one, on_one.use) if on_one else None
    fps_on_one = chosen.max_fps if chosen else most_fps(pin_frame_s(size, host))
    return Plan(
        part=part.name,
        count=count,
        channel_ma=leds.channel_ma,
        variant_code=code,
        asked_budget_ma=asked_ma,
        three_color_cap=part.three_color_cap,
        **vars(power),
        buy_v=supply_v if in_range else part.supply_v,
        supply=source.kind,
        supply_v=supply_v,
        usable_charge_percent=charge_above(lowest_v + lost_v) if source == LIPO else None,
        supply_range_v=sheet.supply_v,
        supply_in_range=in_range,
        logic_v=logic_v,
        input_high_v=threshold,
        level_shifter_needed=logic_v < threshold or too_high,
        logic_too_high=too_high,
        logic_marginal=0 <= logic_v - threshold < _THIN_MARGIN_V,
        max_fps=_fps_in_strands(part, count, strands, host) if strands > 1 else fps_on_one,
        strands=strands,
        strands_for_30_fps=_strands_for_30_fps(part, count, host, fps_on_one),
        host=outputs,
    )
