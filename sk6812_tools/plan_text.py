# SPDX-License-Identifier: MIT
"""A plan in words."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from .hosts import d10_most_pixels
from .plan_power import HEADROOM, SUPPLIES_A
from .quantities import plural

_CLASSES = {"pin": "SK6812", "spi": "SK6812_SPI", "pio": "SK6812_PIO"}


def _white(figures: dict[str, Any]) -> str:
    return (
        f"{figures['current_ma']:.0f} mA typical, "
        f"{figures['worst_case_current_ma']:.0f} mA at worst"
    )


def _current(plan: dict[str, Any]) -> Iterator[tuple[str, str]]:
    free = plan["without_budget"]
    capped = plan["three_color_cap"] < 1
    cap = f", with the {plan['three_color_cap']:.0%} cap" if capped else ""
    yield "Full white", f"{_white(free)}{cap}."
    if plan["budget_ma"]:
        effect = (
            "No frame needs dimming."
            if plan["white_level"] == free["white_level"]
            else f"White goes out as {plan['white_level']} of 255: {_white(plan)}."
        )
        yield "Budget", f"Pass max_current_ma={plan['budget_ma']:.10g}. {effect}"
    yield "All dark", f"{plan['idle_ma']:.10g} mA."
    supply = (
        f"{plan['buy_v']:g} V, {plan['buy_a']:g} A or more, "
        f"which leaves at least {HEADROOM - 1:.0%} spare."
    )
    if plan["buy_a"] > max(SUPPLIES_A):
        supply += (
            " That much can start a fire. Share it among smaller supplies, with their grounds "
            "joined and their + wires kept apart."
        )
    yield "Supply to buy", supply


def _supply_and_feeds(needs: dict[str, Any]) -> str:
    return f"{needs['buy_a']:g} A and {plural(needs['feeds'], 'feed')}"


def _feeds(plan: dict[str, Any]) -> Iterator[tuple[str, str]]:
    free, feeds = plan["needs_without_budget"], plan["feeds"]
    if free["feeds"] == 1:
        return
    text = "One is enough, with its own fuse."
    if feeds > 1:
        pixels = math.ceil(plan["count"] / feeds)
        text = f"{feeds}, one for every {pixels} pixels, each with its own fuse."
    text += (
        f" This assumes that a feed may carry {plan['feed_ma'] / 1000:g} A: change it with --feed."
    )
    if 1 < feeds < free["feeds"]:
        text += " Stay under brightness_ceiling, or a bright patch can overload its feed."
    yield "Power feeds", text
    suggested = plan["suggested_budget"]
    if suggested:
        amps, level = suggested["budget_ma"] / 1000, suggested["white_level"]
        yield (
            "With a budget",
            f"--budget {amps:g}A would need only {_supply_and_feeds(suggested)}. "
            f"Full white is then {level} of 255.",
        )
    elif feeds < free["feeds"]:
        yield "Without a budget", f"It would need {_supply_and_feeds(free)}."


def _voltages(plan: dict[str, Any]) -> Iterator[tuple[str, str]]:
    low, high = plan["supply_range_v"]
    verdict = "is in range" if plan["supply_in_range"] else "is OUT OF RANGE"
    harm = " It can destroy the LEDs." if plan["supply_v"] > high else ""
    yield "Voltage", f"{plan['supply_v']:g} V {verdict} ({low:g} to {high:g} V).{harm}"
    logic, need = plan["logic_v"], plan["input_high_v"]
    if plan["logic_too_high"]:
        answer = f"Needed: {logic:g} V logic may be too high for DIN on this supply."
    elif plan["level_shifter_needed"]:
        answer = f"Needed: {logic:g} V logic is below the {need:.4g} V that DIN requires."
    elif plan["logic_marginal"]:
        answer = (
            f"Advised: {logic:g} V logic is only {(logic - need) * 1000:.0f} mV above the "
            f"{need:.4g} V that DIN requires."
        )
    else:
        answer = f"Not needed: {logic:g} V logic is above the {need:.4g} V that DIN requires."
    yield "Level shifter", answer


def _frame_rate(plan: dict[str, Any]) -> Iterator[tuple[str, str]]:
    yield "Frame rate", f"At most {plan['max_fps']:g} a second, before your program's own time."
    strands, needed = plan["strands"], plan["strands_for_30_fps"]
    if strands > 1:
        yield "Strands", f"{strands} of {plan['count'] // strands} pixels, with SK6812_PIO."
    if needed is None:
        yield "30 a second", "Even 8 strands are too few. Share the pixels among controllers."
    elif plan["max_fps"] < 30:
        yield "30 a second", f"That takes {needed} strands, with SK6812_PIO on an RP2040 or RP2350."


def _outputs(host: dict[str, Any]) -> Iterator[tuple[str, str]]:
    pin, spi = host["pin"], host["spi"]
    yield "Host", f"{host['title']}: use {_CLASSES[host['use']]}."
    if host["use"] == "pio":
        return
    if not pin:
        yield "On a pin", "This host has no neopixel_write."
    else:
        timing = "Inside the timing" if pin["fits"] else "Outside: " + "; ".join(pin["problems"])
        yield "On a pin", f"{timing}.{' Needs root.' if pin['needs_root'] else ''}"
    if pin and pin["needs_root"]:
        most = f"at most {d10_most_pixels()} RGB pixels"
        yield "On D10", f"No root, but {most}, and SPI is then dead until a reboot."
    if host["spi_too_long"]:
        most = host["spi_most_bytes"]
        yield "Over SPI", f"Too long: this host breaks off a transfer after {most} bytes."
    elif not spi:
        yield "Over SPI", "The clock depends on the board. SK6812_SPI checks it, and says if not."
    else:
        clocks = " or ".join(f"{hz / 1e6:.4g}" for hz in spi["clock_hz"])
        text = f"Inside the timing at {clocks} MHz, with {spi['margin_ns']} ns to spare."
        if spi["buffer_bytes"]:
            size = spi["buffer_bytes"]
            text += f" This length needs spidev.bufsiz={size} and SPI_BUFSIZE={size}."
        yield "Over SPI", text
    if host["note"]:
        yield "Note", host["note"]


def describe(plan: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Rows of (question, answer)."""
    yield "Strip", f"{plan['count']} x {plan['part']}"
    yield from _current(plan)
    yield from _feeds(plan)
    yield from _voltages(plan)
    yield from _frame_rate(plan)
    if plan["host"]:
        yield from _outputs(plan["host"])
