# SPDX-License-Identifier: MIT
"""What a run found, as data and in words."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...shared.quantities import plural
from ..leds.bench import Bench
from ..process.stalls import PATIENCE_S

_RULES = {"three_color": "70% rule", "timing": "Timing", "pixel_size": "Pixel size"}
_UNCHECKED = {
    "three_color": "does not apply to this part",
    "timing": "is checked only on SPI and PIO",
}


_UNSEEN = {
    "never read": "the program never read that pin",
    "missed": "the program did not see it while it was down",
    "too late": "the run was over by then",
}


def summarize(
    bench: Bench, files: dict[str, str], warnings: list[str], unchecked: list[str], failed: bool
) -> dict[str, Any]:
    strips = [
        {
            "pin": strip.name,
            "part": strip.part_names,
            "pixels": len(strip.colors),
            "frames": strip.frames,
            "peak_current_ma": round(strip.peak.typical, 2),
            "peak_worst_case_current_ma": round(strip.peak.worst, 2),
            **{rule: dict(vars(getattr(strip, rule))) for rule in _RULES},
            "order_mismatch": strip.order_mismatch,
            "last_frame": [bytes(color).hex() for color in strip.colors],
        }
        for strip in bench.strips.values()
    ]
    presses = bench.presses
    return {
        "ok": not bench.breaks_a_rule and not failed,
        "stopped": bench.stopped,
        "seconds": round(bench.seconds, 3),
        "strips": strips,
        "not_checked": bench.unshown,
        "children_not_checked": unchecked,
        "warnings": warnings,
        "peak_total_current_ma": round(bench.peak.typical, 2),
        "peak_total_worst_case_current_ma": round(bench.peak.worst, 2),
        "mean_total_current_ma": round(bench.mean_ma, 2),
        "budget": {"limit_ma": bench.budget_ma, **vars(bench.over_budget)},
        "stand_ins": dict(sorted(bench.stand_ins.items())),
        "missing_devices": bench.missing_devices,
        "files_changed": files,
        "inputs_read": sorted(presses.pins_read),
        "presses": [
            {
                "pin": each.pin,
                "seconds": each.start,
                "outcome": presses.outcome(each, bench.seconds),
            }
            for each in presses.in_order()
        ],
    }


def describe(summary: dict[str, Any]) -> Iterator[str]:
    if summary["stopped"] == "idle":
        yield "Stopped, as the program sends no more frames."
    if summary["stopped"] == "stalled":
        yield f"Stalled: for {PATIENCE_S} s, the program neither slept nor sent a frame."
    if not summary["strips"] and summary["stopped"] != "error":
        yield "The program sent no frames. With auto_write=False, it must call show()."
        yield "So nothing was checked, and --strict counts that as a failure."
        if summary["inputs_read"] and not summary["presses"]:
            yield f"If it waits for a button, try --press {summary['inputs_read'][0]}@1."
    for strip in summary["strips"]:
        yield from _describe_strip(strip, summary["seconds"])
    budget = summary["budget"]
    if len(summary["strips"]) > 1 or budget["checked"]:
        yield "All strips at one moment"
        yield _peak(summary["peak_total_current_ma"], summary["peak_total_worst_case_current_ma"])
    if summary["strips"]:
        yield f"  Mean current  {summary['mean_total_current_ma']:.0f} mA typical, over the run"
    if budget["frames"]:
        limit, frames = f"{budget['limit_ma']:g} mA", plural(budget["frames"], "frame")
        where = f"first at frame {budget['first']['frame']}"
        yield f"  Budget        {limit} BROKEN in {frames}, {where}:"
        yield " " * 16 + budget["first"]["problem"]
    elif budget["checked"]:
        yield f"  Budget        no frame passes {budget['limit_ma']:g} mA"
    if summary["stopped"] != "error" or summary["strips"]:
        for strip in summary["not_checked"]:
            name = f"{strip['pin'] or 'A strip'}: {plural(strip['pixels'], 'pixel')}"
            yield f"{name}, NOT CHECKED, as it was never shown."
        yield from _describe_inputs(summary)
    for reason in summary["children_not_checked"]:
        yield f"NOT CHECKED: {reason}. Only the program's own frames are seen."
    if summary["warnings"]:
        yield "Warnings: this ran here, but would fail on the hardware"
        yield from (f"  {warning}" for warning in summary["warnings"])
    if summary["files_changed"]:
        yield "Files that the program changed"
        yield from (f"  {how:12}  {name}" for name, how in summary["files_changed"].items())


def _peak(typical: float, worst: float) -> str:
    return f"  Peak current  {typical:.0f} mA typical, {worst:.0f} mA at worst"


def _describe_strip(strip: dict[str, Any], seconds: float) -> Iterator[str]:
    yield f"{strip['pin']}: {plural(strip['pixels'], 'pixel')}, {strip['part']}"
    yield f"  Frames        {strip['frames']} in {seconds:.2f} s"
    yield _peak(strip["peak_current_ma"], strip["peak_worst_case_current_ma"])
    for rule, label in _RULES.items():
        frames, first = strip[rule]["frames"], strip[rule]["first"]
        if rule == "pixel_size" and not frames:
            continue
        if not strip[rule]["checked"]:
            yield f"  {label:14}{_UNCHECKED[rule]}"
        elif not frames:
            yield f"  {label:14}no frame breaks it"
        else:
            where = f"first at frame {first['frame']}, pixel {first['pixel']}"
            yield f"  {label:14}BROKEN in {plural(frames, 'frame')}, {where}:"
            yield from (" " * 16 + problem for problem in first["problem"].split("; "))
    if strip["order_mismatch"]:
        yield f"  Byte order    differs, so colors are swapped: {strip['order_mismatch']}"


def _describe_inputs(summary: dict[str, Any]) -> Iterator[str]:
    if summary["stand_ins"]:
        yield "Stand-ins, so not tested"
        width = max(12, *map(len, summary["stand_ins"]))
        yield from (f"  {name:{width}}  {does}" for name, does in summary["stand_ins"].items())
    for device in summary["missing_devices"]:
        yield f"Looked for, but not here: {device}."
    for press in summary["presses"]:
        if press["outcome"] in _UNSEEN:
            flag = f"--press {press['pin']}@{press['seconds']:g}"
            yield f"{flag} did nothing: {_UNSEEN[press['outcome']]}."
    if any(press["outcome"] == "never read" for press in summary["presses"]):
        yield f"Pins that it read as buttons: {', '.join(summary['inputs_read']) or 'none'}."
