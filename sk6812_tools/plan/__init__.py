# SPDX-License-Identifier: MIT
"""The figures of ``sk6812 plan``, from the driver's own data and arithmetic."""

from __future__ import annotations

import math
from dataclasses import replace

from adafruit_sk6812 import Variant

from ..shared.datasheets import SHEETS
from ..shared.hosts import Host, dma_frame_s, most_fps, pin_frame_s, pio_frame_s
from ..shared.white import full_white
from .code import first_lines
from .feeds import FEED_MA, STEP_MOHM, WIRE_M, Wiring
from .figures import Plan, StripPlan
from .host import plan_host
from .host_text import why_too_long
from .pins import Connection, connect_one, connect_several, fps_of_several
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


def _check_several(strips: list[tuple[Variant, int]], strands: int, host: Host | None) -> None:
    volts = {part.supply_v for part, _ in strips}
    if len(volts) > 1:
        raise ValueError(
            f"These strips take {min(volts):g} V and {max(volts):g} V, so they cannot share a "
            "supply. Make a plan for each voltage."
        )
    if strands > 1:
        raise ValueError("--strands splits one strip. Of several strips, each has its own pin.")
    if host and host.name == "samd21":
        raise ValueError(
            "A SAMD21 has too little memory for a Supply. Plan each strip alone, with its own "
            "--budget, or use a board such as an RP2040."
        )


def _usb_budget(idle_ma: float, budget_ma: float | None) -> float:
    if idle_ma > USB_BUDGET_MA:
        raise ValueError(
            f"USB has {USB_BUDGET_MA} mA to spare, and these pixels draw {idle_ma:g} "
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


def _connect(
    strips: list[tuple[Variant, int]], strands: int, host: Host | None, has_budget: bool
) -> tuple[list[Connection], float, int | None]:
    """How each strip is sent, the frame rate, and how many strands would reach 30."""
    sizes = [count * len(part.pixel_order) for part, count in strips]
    if len(strips) > 1:
        _check_several(strips, strands, host)
        connections = connect_several(host, strips)
        return connections, fps_of_several(host, sizes, connections), None
    part, count = strips[0]
    _check_strands(strands, count, host)
    outputs = plan_host(host, part, count, has_budget, strands) if host else None
    on_one = plan_host(host, part, count, has_budget, 1) if host and strands > 1 else outputs
    chosen = getattr(on_one, on_one.use) if on_one else None
    fps_on_one = chosen.max_fps if chosen else most_fps(pin_frame_s(sizes[0], host))
    fps = _fps_in_strands(part, count, strands, host) if strands > 1 else fps_on_one
    for_30 = _strands_for_30_fps(part, count, host, fps_on_one)
    return [connect_one(outputs, count, strands)], fps, for_30


def _with_code(plan: Plan) -> Plan:
    """Lines to paste, if the plan needs a Supply, and all of it can be built."""
    first = plan.strips[0]
    too_long = first.host and why_too_long(first.host, first.count // plan.strands, first.pin)
    can_be_built = plan.supply_in_range and plan.feeds_suffice and not too_long
    if not (can_be_built and (plan.is_several or plan.feed_limit_ma)):
        return plan
    white = plan.as_advised
    if plan.is_several:
        plan = replace(
            plan, current_ma=white.current_ma, worst_case_current_ma=white.worst_case_current_ma
        )
    return replace(plan, code=first_lines(plan), code_white_level=white.plain_white_level)


def make_plan(
    strips: list[tuple[Variant, int]],
    source: Source | None = None,
    logic_v: float = 3.3,
    host: Host | None = None,
    budget_ma: float | None = None,
    strands: int = 1,
    feed_ma: float = FEED_MA,
    step_mohm: float = STEP_MOHM,
    wire_m: float = WIRE_M,
    channel_ma: float | None = None,
) -> Plan:
    """Each strip is a part and a count. Raises ValueError for what cannot be planned."""
    parts, asked_ma = [part for part, _ in strips], budget_ma
    source = source or Source("fixed", parts[0].supply_v)
    supply_v = source.volts
    if source == USB:
        budget_ma = _usb_budget(sum(count * part.idle_ma for part, count in strips), budget_ma)
    connections, fps, strands_for_30 = _connect(strips, strands, host, bool(budget_ma))
    leds, codes, wirings = [], [], []
    for part, count in strips:
        led, code = _with_channel(part, channel_ma) if channel_ma else (part, None)
        full_ma = full_white([(led, count)]).worst_case_current_ma / count
        least_v = SHEETS[part].supply_v[0] + source.sag_v
        wiring = Wiring(
            count, led.idle_ma, full_ma, strands, supply_v, least_v, feed_ma, step_mohm, wire_m
        )
        wirings.append(replace(wiring, can_limit_feeds=not (host and host.name == "samd21")))
        leds.append((led, count))
        codes.append(code)
    power, needs = plan_power(leds, wirings, budget_ma)
    lowest_v = max(SHEETS[part].supply_v[0] for part in parts)
    highest_v = min(SHEETS[part].supply_v[1] for part in parts)
    in_range = lowest_v <= supply_v <= highest_v
    lost_v = supply_v - power.lowest_v_as_advised
    threshold = max(SHEETS[part].input_high.at(supply_v) for part in parts)
    too_high = logic_v > min(supply_v - source.sag_v, 5) + _OVERSHOOT_V
    plan = Plan(
        part=", ".join(dict.fromkeys(part.name for part in parts)),
        count=sum(count for _, count in strips),
        channel_ma=max(led.channel_ma for led, _ in leds),
        variant_code=codes[0],
        asked_budget_ma=asked_ma,
        three_color_cap=min(part.three_color_cap for part in parts),
        **vars(power),
        buy_v=supply_v if in_range else parts[0].supply_v,
        supply=source.kind,
        supply_v=supply_v,
        usable_charge_percent=charge_above(lowest_v + lost_v) if source == LIPO else None,
        supply_range_v=(lowest_v, highest_v),
        supply_in_range=in_range,
        logic_v=logic_v,
        input_high_v=threshold,
        level_shifter_needed=logic_v < threshold or too_high,
        logic_too_high=too_high,
        logic_marginal=0 <= logic_v - threshold < _THIN_MARGIN_V,
        max_fps=fps,
        strands=strands,
        strands_for_30_fps=strands_for_30,
        host=connections[0].host,
        strips=[
            StripPlan(part=part.name, count=count, variant_code=code, **vars(each), **to._asdict())
            for (part, count), code, each, to in zip(strips, codes, needs, connections)
        ],
        code=None,
        code_white_level=None,
    )
    return _with_code(plan)
