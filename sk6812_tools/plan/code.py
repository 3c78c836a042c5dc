# SPDX-License-Identifier: MIT
"""The first lines of a program, which keep it to its plan."""

from __future__ import annotations

import math
from collections.abc import Iterator

from adafruit_sk6812._for_tools import PARTS

from .figures import Plan, StripPlan
from .host_text import CLASSES

_SHORT_NAMES = {part.name: short.lower() for short, part in PARTS}


def _imports(plan: Plan) -> Iterator[str]:
    yield "import board"
    if plan.variant_code:
        yield "from adafruit_sk6812 import Variant"
    for use in sorted({strip.use for strip in plan.strips}):
        yield f"from adafruit_sk6812{'' if use == 'pin' else '.' + use} import {CLASSES[use]}"
    yield "from adafruit_sk6812.supply import Supply"


def _strip(strip: StripPlan, strands: int) -> str:
    variant = strip.variant_code or f'"{_SHORT_NAMES[strip.part]}"'
    more = ""
    if strands > 1:
        more = ", second_pin=board.D13" if strip.use == "dma" else f", num_strands={strands}"
    return f"{CLASSES[strip.use]}(board.{strip.pin}, {strip.count}{more}, variant={variant})"


def _feeds(name: str, strip: StripPlan, strands: int) -> Iterator[str]:
    add = f"supply.add_feed({name}, {strip.feed_limit_ma:.10g}"
    count, size, strand = strip.count, strip.pixels_per_feed, strip.count // strands
    if strip.feeds == 1:
        yield f"{add})"
    elif strands == 1 or strand % size == 0:
        stop = f"min(start + {size}, {count})" if count % size else f"start + {size}"
        yield f"for start in range(0, {count}, {size}):"
        yield f"    {add}, start, {stop})"
    else:
        yield f"for end in range({strand}, {count + 1}, {strand}):  # Of each strand."
        yield f"    for start in range(end - {strand}, end, {size}):"
        yield f"        {add}, start, min(start + {size}, end))"


def first_lines(plan: Plan) -> str:
    lines = [*_imports(plan), ""]
    if not (plan.host and plan.host.name.startswith("pi")):
        lines.append("# Put in the names of the pins that you have used.")
    made = [_strip(strip, plan.strands) for strip in plan.strips]
    budget_ma = plan.budget_ma or math.ceil(plan.without_budget.worst_case_current_ma + 0.01)
    if plan.is_several:
        lines += ["strips = [", *(f"    {each}," for each in made), "]"]
    else:
        lines.append(f"pixels = {made[0]}")
    lines.append(f"supply = Supply({budget_ma:.10g}, {'*strips' if plan.is_several else 'pixels'})")
    for i, strip in enumerate(plan.strips):
        if strip.feed_limit_ma:
            lines += _feeds(f"strips[{i}]" if plan.is_several else "pixels", strip, plan.strands)
    return "\n".join(lines) + "\n"
