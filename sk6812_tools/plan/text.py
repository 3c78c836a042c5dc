# SPDX-License-Identifier: MIT
"""A plan in words."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..shared.quantities import plural
from ..shared.white import White
from .figures import Needs, Plan
from .host_text import describe_host, describe_memory
from .power import HEADROOM
from .sources import LIPO, USB_BUDGET_MA

_HIGHEST_BOARD_V = 5.5
_BOOST = "Feed the LEDs through a {:g} V boost converter"


def _dangers(plan: Plan) -> Iterator[tuple[str, str]]:
    """What would destroy something, and then what cannot work."""
    supply_v, (low, high) = plan.supply_v, plan.supply_range_v
    verdict = f"{supply_v:g} V is OUT OF RANGE ({low:g} to {high:g} V)."
    if supply_v > high:
        yield "DANGER", f"{verdict} It can destroy the LEDs."
    if plan.logic_too_high:
        yield "DANGER", f"{plan.logic_v:g} V logic can destroy the first LED. Shift it down."
    if supply_v > _HIGHEST_BOARD_V:
        keep = "Keep it from the board and from any level shifter."
        yield "Take care", f"{supply_v:g} V can destroy the board. {keep}"
    if supply_v < low:
        yield "Voltage", f"{verdict} No number of feeds will do."
    elif supply_v <= high and not plan.feeds_suffice:
        no_cure = f"No sensible number of feeds keeps every LED above {low:g} V."
        yield "Voltage", f"{supply_v:g} V is TOO LOW. {no_cure}"


def _white(figures: White) -> str:
    return f"{figures.current_ma:.0f} mA typical, {figures.worst_case_current_ma:.0f} mA at worst"


def _current(plan: Plan) -> Iterator[tuple[str, str]]:
    free = plan.without_budget
    capped = plan.three_color_cap < 1
    cap = f", with the {plan.three_color_cap:.0%} cap" if capped else ""
    yield "Full white", f"{_white(free)}{cap}."
    if plan.budget_ma:
        effect = (
            "No frame needs dimming."
            if plan.white_level == free.white_level
            else f"White goes out as {plan.white_level} of 255: {_white(plan)}."
        )
        yield "Budget", f"Pass max_current_ma={plan.budget_ma:.10g}. {effect}"
    yield "All dark", f"{plan.idle_ma:.10g} mA."


def _usb_will_do(plan: Plan) -> bool:
    most_ma = min(plan.budget_ma or math.inf, plan.without_budget.worst_case_current_ma)
    return plan.supply_v == 5 and most_ma <= USB_BUDGET_MA


def _supply(plan: Plan) -> str:
    if plan.supply == "usb":
        return "None. A USB port gives 500 mA, and the budget leaves 100 for the board."
    text = f"{plan.buy_v:g} V, {plan.buy_a:g} A or more"
    if plan.supply == "lipo":
        text = f"One cell with a protection circuit, rated for {plan.buy_a:g} A or more."
    elif _usb_will_do(plan):
        text += ", current-limited. A USB port will do."
    elif plan.supply_v == 5 and plan.buy_a <= 1 and plan.idle_ma < USB_BUDGET_MA:
        text += f", current-limited. On USB, budget {USB_BUDGET_MA} mA."
    elif not plan.supply_blows_fuse:
        text += ", current-limited: it may not blow the fuse."
    else:
        text += f", which leaves at least {HEADROOM - 1:.0%} spare."
    if plan.fire_risk:
        text += (
            " Above 5 A, a fault can start a fire. Fit every fuse, or share the strip among "
            "smaller supplies, with their grounds joined and their + wires kept apart."
        )
    return text


def _other_supply(plan: Plan) -> str:
    """What to do about a voltage that will not do."""
    _, high = plan.supply_range_v
    usual_v = 5 if high <= _HIGHEST_BOARD_V else 12
    again = f"with --supply {usual_v}, for the feeds, fuse and wire."
    if plan.supply_v > high:
        sold = " A strip that is sold as 12 V has other parts on it, so follow its seller."
        return f"Not this one. Plan again {again}{sold if usual_v == 5 else ''}"
    if plan.supply_v <= LIPO.volts:
        boost = _BOOST.format(usual_v)
        return f"Not this one. A lithium cell is too low here. {boost}, and plan again {again}"
    if plan.supply_v < usual_v:
        return f"Not this one. Plan again {again}"
    return "Not with this wiring. Plan again with a shorter --wire, or a lower --budget."


def _feeds(plan: Plan) -> str:
    feeds = plan.feeds
    text = "One is enough."
    if feeds > 1:
        text = f"{feeds}, one for every {plural(plan.pixels_per_feed, 'pixel')}."
    text += (
        f" This assumes that a feed may carry {plan.feed_ma / 1000:g} A (--feed), with "
        f"{plan.resistance_mohm:g} milliohms from one LED to the next (--resistance)."
    )
    if feeds > 1 and plan.white_level < plan.without_budget.white_level:
        text += " Stay under brightness_ceiling, or a bright patch can overload its feed."
    return text


def _fuse_and_wire(plan: Plan) -> str:
    each = ", for each feed." if plan.feeds > 1 else "."
    wire = f"{plan.distance_m:g} m of {plan.wire_awg} AWG{each}"
    if plan.supply == "usb":
        return f"{wire} A USB port needs no fuse."
    if plan.fuse_a is None:
        return f"{wire} No fuse is small enough: check --feed."
    if plan.supply_blows_fuse or plan.supply == "lipo":  # A cell gives far more than its rating.
        return f"{plan.fuse_a:g} A at the supply, and {wire}"
    no_fuse = " On USB, leave the fuse out." if _usb_will_do(plan) else ""
    return f"{plan.fuse_a:g} A, and {wire} The supply's limit protects the wire.{no_fuse}"


def _supply_and_feeds(needs: Needs) -> str:
    return f"{needs.buy_a:g} A and {plural(needs.feeds, 'feed')}"


def _voltage(plan: Plan) -> str:
    low, high = plan.supply_range_v
    far_end = f"far end gets {plan.lowest_v:.2f} V"
    if plan.usable_charge_percent is None:
        return f"{plan.supply_v:g} V is in range ({low:g} to {high:g} V). The {far_end}."
    return (
        f"From a full cell, the {far_end}. It stays above the part's {low:g} V for at most about "
        f"{plan.usable_charge_percent}% of the charge, and colors may then go wrong. Recharge "
        f"early, or lower --budget. {_BOOST.format(5)} to use it all."
    )


def _power(plan: Plan) -> Iterator[tuple[str, str]]:
    if not (plan.supply_in_range and plan.feeds_suffice):
        yield "Supply to buy", _other_supply(plan)
        return
    free, suggested = plan.needs_without_budget, plan.suggested_budget
    yield "Supply to buy", _supply(plan)
    if plan.feeds > 1 or (free.feeds > 1 and not _usb_will_do(plan)):
        yield "Power feeds", _feeds(plan)
    yield "Fuse and wire", _fuse_and_wire(plan)
    if suggested and suggested.feeds < plan.feeds:
        amps, level = suggested.budget_ma / 1000, suggested.white_level
        yield (
            "With a budget",
            f"--budget {amps:g}A would need only {_supply_and_feeds(suggested)}. "
            f"Full white is then {level} of 255.",
        )
    elif plan.feeds < free.feeds and free.feeds_suffice and plan.supply == "fixed":
        yield "Without a budget", f"It would need {_supply_and_feeds(free)}."
    yield "Voltage", _voltage(plan)


def _level_shifter(plan: Plan) -> str:
    logic, need = plan.logic_v, plan.input_high_v
    if plan.logic_too_high:
        return f"Needed: {logic:g} V logic may be too high for DIN on this supply."
    if plan.level_shifter_needed:
        return f"Needed: {logic:g} V logic is below the {need:.4g} V that DIN requires."
    if plan.logic_marginal:
        return (
            f"Advised: {logic:g} V logic is only {(logic - need) * 1000:.0f} mV above the "
            f"{need:.4g} V that DIN requires."
        )
    return f"Not needed: {logic:g} V logic is above the {need:.4g} V that DIN requires."


def _frame_rate(plan: Plan) -> Iterator[tuple[str, str]]:
    yield "Frame rate", f"At most {plan.max_fps:g} a second, before your program's own time."
    strands, needed = plan.strands, plan.strands_for_30_fps
    is_a_pi = plan.host and plan.host.dma
    if strands > 1:
        name = "SK6812_DMA" if is_a_pi else "SK6812_PIO"
        yield "Strands", f"{strands} of {plan.count // strands} pixels, with {name}."
    if needed is None:
        yield "30 a second", "Even 8 strands are too few. Share the pixels among controllers."
    elif plan.max_fps < 30 and is_a_pi and needed <= 2:
        pins = "half of the pixels on second_pin. Add --strands 2" if needed == 2 else "one pin"
        yield "30 a second", f"That takes SK6812_DMA, with {pins}."
    elif plan.max_fps < 30:
        yield "30 a second", f"That takes {needed} strands, with SK6812_PIO on an RP2040 or RP2350."


def describe(plan: Plan) -> Iterator[tuple[str, str]]:
    """Rows of (question, answer)."""
    yield from _dangers(plan)
    if plan.host and plan.host.memory:
        yield from describe_memory(plan.host.memory)
    yield "Strip", f"{plan.count} x {plan.part}"
    yield from _current(plan)
    yield from _power(plan)
    if plan.supply_in_range and plan.feeds_suffice:
        yield "Level shifter", _level_shifter(plan)
    yield from _frame_rate(plan)
    if plan.host:
        yield from describe_host(plan.host, plan)
