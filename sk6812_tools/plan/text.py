# SPDX-License-Identifier: MIT
"""A plan in words."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..shared.quantities import plural
from ..shared.white import White
from .figures import Needs, Plan, StripPlan
from .host_text import CLASSES, describe_host, describe_limits_time, describe_memory
from .sources import LIPO, USB_BUDGET_MA

_HIGHEST_BOARD_V = 5.5
_LARGEST_SEALED_A = 10  # Plug-in adapters are easy to find up to this size.
_TOO_DIM = 16  # Below this level, a strip has too few steps left to show colors.
_SPARSEST_PER_M = 30  # LEDs to a meter.
_BOOST = "Power the LEDs through a {:g} V boost converter"


def _dangers(plan: Plan) -> Iterator[tuple[str, str]]:
    """What would destroy something, and then what cannot work."""
    supply_v, (low, high) = plan.supply_v, plan.supply_range_v
    verdict = f"{supply_v:g} V is OUT OF RANGE ({low:g} to {high:g} V)."
    if supply_v > high:
        yield "DANGER", f"{verdict} It can destroy the LEDs."
    if plan.logic_too_high:
        yield "DANGER", f"{plan.logic_v:g} V logic can destroy the first LED. Use a level shifter."
    if supply_v > _HIGHEST_BOARD_V:
        keep = "Never connect it to the board, or to a level shifter."
        yield "Take care", f"{supply_v:g} V can destroy the board. {keep}"
    if supply_v < low:
        yield "Voltage", f"{verdict} No amount of power injection will help."
    elif supply_v <= high and not plan.feeds_suffice:
        no_cure = f"Even with power injection, some LEDs would get less than {low:g} V."
        yield "Voltage", f"{supply_v:g} V is TOO LOW. {no_cure}"


def _white(figures: White) -> str:
    return f"{figures.current_ma:.0f} mA typical, {figures.worst_case_current_ma:.0f} mA at worst"


def _is_too_dim(plan: Plan) -> bool:
    return plan.as_advised.plain_white_level < _TOO_DIM


def _feeds_hold_back(plan: Plan) -> bool:
    """True if the limits on the feeds add up to less than the budget."""
    return bool(plan.code and plan.feed_limit_ma) and plan.feeds_allow_ma < (plan.budget_ma or 0)


def _more_light(plan: Plan) -> str:
    """What would let more of the budget through the feeds."""
    text, more = "The feeds allow less than your budget.", plan.more_feeds
    if not more:
        return f"{text} Shorter wires may allow more: plan again with a lower --wire."
    most_ma = min(more.feeds_allow_ma, plan.budget_ma or math.inf)
    return (
        f"{text} Plan again with --feed {more.feed_ma / 1000:g}A, and {more.feeds} feeds will "
        f"allow {most_ma:.10g} mA."
    )


def _budget(plan: Plan) -> str:
    text = f"Pass max_current_ma={plan.budget_ma:.10g}"
    text += f" and variant={plan.variant_code}." if plan.variant_code else "."
    if plan.code:
        most_ma = plan.feeds_allow_ma if _feeds_hold_back(plan) else plan.budget_ma
        text = f"The lines below hold it to {most_ma:.10g} mA."
    level, plain = plan.as_advised.white_level, plan.as_advised.plain_white_level
    if level == plan.without_budget.white_level:
        return f"{text} No frame needs dimming."
    if not plan.has_white:
        return f"{text} White goes out as {level} of 255: {_white(plan.as_advised)}."
    plain_white = "is not dimmed" if plain == 255 else f"goes out as {plain}"
    return f"{text} All four colors at once go out as {level} of 255. Plain white {plain_white}."


def _current(plan: Plan) -> Iterator[tuple[str, str]]:
    if plan.has_white:
        yield "Fully lit", f"{_white(plan.without_budget)}, with all four colors on."
    else:
        cap = f", with the {plan.three_color_cap:.0%} limit" if plan.three_color_cap < 1 else ""
        yield "Full white", f"{_white(plan.without_budget)}{cap}."
    if plan.budget_ma:
        is_mixed = len({strip.part for strip in plan.strips}) > 1
        yield "Budget", _budget(plan) + (" That is on the dimmest strip." if is_mixed else "")
    if _feeds_hold_back(plan):
        yield "For more light", _more_light(plan)
    if plan.needs_ceiling and plan.supply_in_range and plan.feeds_suffice:
        if plan.feed_limit_ma:
            yield "Feed limits", f"Without add_feed, {_with_a_patch(plan)}."
        else:
            yield "Also type", "pixels.brightness = pixels.brightness_ceiling"
            yield "", f"Without that line, {_with_a_patch(plan)}."
    yield "All dark", f"{plan.idle_ma:.10g} mA."


def _with_a_patch(plan: Plan) -> str:
    low, _ = plan.supply_range_v
    text = f"a bright patch can leave the far end with {plan.lowest_v_worst_frame:.2f} V"
    if plan.lowest_v_worst_frame < low:
        text += ", so that its colors go wrong"
    if plan.feeds > 1:
        text += f". It can also draw {plan.feed_ma_worst_frame / 1000:.1f} A through one feed"
        if any(
            each.fuse_a and each.feed_ma_worst_frame > 1000 * each.fuse_a for each in plan.strips
        ):
            text += ", and blow its fuse"
    return text


def _usb_will_do(plan: Plan) -> bool:
    most_ma = min(plan.budget_ma or math.inf, plan.without_budget.worst_case_current_ma)
    return plan.supply_v == 5 and most_ma <= USB_BUDGET_MA and not _is_too_dim(plan)


def _usb(plan: Plan) -> str:
    if _is_too_dim(plan):
        return (
            "USB will not do: on what a port can spare, white is only "
            f"{plan.as_advised.plain_white_level} of 255. Plan again without --supply usb, for a "
            "supply of the strip's own."
        )
    if (plan.asked_budget_ma or 0) > USB_BUDGET_MA:
        return (
            "None. A USB port gives 500 mA and the board needs 100, so your budget is lowered. "
            "For a charger that is wired straight to the strip, type --supply 5 instead."
        )
    return "None. A USB port gives 500 mA, and the budget leaves 100 for the board."


def _supply(plan: Plan) -> str:
    if plan.supply == "usb":
        return _usb(plan)
    is_sealed = plan.buy_a <= _LARGEST_SEALED_A
    text = f"{plan.buy_v:g} V, {plan.buy_a:g} A or more"
    if plan.supply == "lipo":
        text = f"One cell with a protection circuit, rated for {plan.buy_a:g} A or more."
    elif _usb_will_do(plan):
        text += ", current-limited. A USB port will do."
    elif is_sealed:
        text += ": a sealed, current-limited adapter."
        if plan.supply_v == 5 and plan.buy_a <= 1 and plan.idle_ma < USB_BUDGET_MA / 2:
            text += f" On USB, budget {USB_BUDGET_MA} mA."
    else:
        text += (
            ", with short-circuit protection. Most of this size have bare mains terminals, which "
            "can kill. Have an electrician wire it in a closed box, or use several sealed adapters."
        )
    if plan.fire_risk:
        text += " Above 5 A, a fault can start a fire, so fit every fuse."
    if not is_sealed and plan.supply != "lipo":
        text += " With several supplies, join their grounds, and never their + wires."
    return text


def _other_supply(plan: Plan) -> str:
    """What to do about a voltage that will not do."""
    _, high = plan.supply_range_v
    usual_v = 5 if high <= _HIGHEST_BOARD_V else 12
    again = f"with --supply {usual_v}, to get the fuses and the wire."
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
    assumed = (
        f"This assumes that a feed may carry {plan.feed_ma / 1000:g} A (--feed), with "
        f"{plan.resistance_mohm:g} milliohms from one LED to the next (--resistance)."
    )
    if plan.feeds == 1:
        return f"Not needed: one feed (pair of power wires) will do. {assumed}"
    each = (
        " in all" if plan.is_several else f", one for every {plural(plan.pixels_per_feed, 'pixel')}"
    )
    text = f"Pairs of power wires, or feeds: {plan.feeds}{each}."
    if plan.feeds > len(plan.strips):
        text += " Cut the strip's + track between feeds, so that each has its own fuse."
    text += " Keep all grounds joined."
    pixels_to_the_last = max(strip.count - strip.pixels_per_feed for strip in plan.strips)
    if plan.distance_m < pixels_to_the_last / _SPARSEST_PER_M:
        text += f" If {plan.distance_m:g} m will not reach the farthest, plan again with --wire."
    return f"{text} {assumed}"


def _fuse_and_wire(plan: Plan, strip: StripPlan) -> str:
    wire = f"up to {plan.distance_m:g} m of {strip.wire_awg} AWG"
    each = ", for each feed" if strip.feeds > 1 else ""
    if plan.supply == "usb":
        return f"Use {wire} wire{each}. A USB port needs no fuse."
    if strip.fuse_a is None:
        return f"Use {wire} wire{each}. No fuse is small enough, so check --feed."
    text = f"Fit a {strip.fuse_a:g} A fuse at the supply's +, and use {wire} wire{each}."
    if _usb_will_do(plan):
        return f"{text} On USB, the port protects the wire, so fit no fuse."
    if strip.supply_blows_fuse or plan.supply == "lipo":  # A cell gives far more than its rating.
        return text
    return f"{text} If it fails to blow, the supply protects the wire."


def _each_strip(plan: Plan) -> Iterator[tuple[str, str]]:
    for number, strip in enumerate(plan.strips, 1):
        text = _fuse_and_wire(plan, strip)
        if plan.is_several:
            feeds = f"{plural(strip.feeds, 'feed')} of {plural(strip.pixels_per_feed, 'pixel')}"
            text = f"On {strip.pin.rstrip('()')}, with {feeds}. {text}"
        yield f"Strip {number}" if plan.is_several else "Fuse and wire", text


def _supply_and_feeds(needs: Needs) -> str:
    return f"{needs.buy_a:g} A and {plural(needs.feeds, 'feed')}"


def _voltage(plan: Plan) -> str:
    low, high = plan.supply_range_v
    far_end = f"far end gets {plan.lowest_v_as_advised:.2f} V"
    if plan.needs_ceiling:
        far_end += (
            " or more, with add_feed" if plan.feed_limit_ma else ", if you type the line above"
        )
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
    if plan.supply == "usb" and _is_too_dim(plan):
        return
    if plan.feeds > 1 or (free.feeds > 1 and plan.supply != "usb" and not _usb_will_do(plan)):
        yield "Power injection", _feeds(plan)
    yield from _each_strip(plan)
    if suggested and suggested.feeds < plan.feeds:
        amps, level = suggested.budget_ma / 1000, suggested.as_advised.white_level
        yield (
            "With a budget",
            f"--budget {amps:g}A would need only {_supply_and_feeds(suggested)}. "
            f"Fully lit is then {level} of 255.",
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
    yield "Frame rate", f"At most {plan.max_fps:g} a second, if your program takes no time."
    if plan.host and plan.host.name == "rp2040":
        yield from describe_limits_time(plan)
    if plan.is_several:
        return
    strands, needed = plan.strands, plan.strands_for_30_fps
    is_a_pi = plan.host and plan.host.dma
    if strands > 1:
        name = CLASSES[plan.strips[0].use]
        yield "Strands", f"{strands} of {plan.count // strands} pixels, with {name}."
    if needed is None:
        yield "For 30 fps", "Even 8 strands are too few. Use more than one controller."
    elif plan.max_fps < 30 and is_a_pi and needed <= 2:
        pins = (
            "half of the pixels on second_pin. Add --strands 2" if needed == 2 else "a single pin"
        )
        yield "For 30 fps", f"That takes SK6812_DMA, with {pins}."
    elif plan.max_fps < 30:
        yield (
            "For 30 fps",
            f"That takes {needed} strands, or pins, with SK6812_PIO on an RP2040, RP2350 or Pi 5.",
        )


def describe(plan: Plan) -> Iterator[tuple[str, str]]:
    """Rows of (question, answer)."""
    yield from _dangers(plan)
    if plan.host and plan.host.memory:
        yield from describe_memory(plan.host.memory)
    measured = f", at {plan.channel_ma:g} mA a color" if plan.variant_code else ""
    strips = ", ".join(f"{strip.count} x {strip.part}" for strip in plan.strips)
    yield "Strips" if plan.is_several else "Strip", strips + measured
    yield from _current(plan)
    yield from _power(plan)
    if plan.supply_in_range and plan.feeds_suffice:
        yield "Level shifter", _level_shifter(plan)
    yield from _frame_rate(plan)
    if plan.host:
        yield from describe_host(plan.host, plan)
