# SPDX-License-Identifier: MIT
"""What a run found, as data and in words."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .bench import Bench
from .watchdog import IDLE_S

_RULES = {"three_color": "70% rule", "timing": "Timing"}
_UNCHECKED = {
    "three_color": "does not apply to this part",
    "timing": "is checked only on SPI and PIO",
}


def summarize(bench: Bench) -> dict[str, Any]:
    strips = [
        {
            "pin": strip.name,
            "part": strip.part_names,
            "pixels": len(strip.colors),
            "frames": strip.frames,
            "peak_current_ma": round(strip.peak_ma, 2),
            "peak_worst_case_current_ma": round(strip.peak_worst_ma, 2),
            **{rule: dict(vars(getattr(strip, rule))) for rule in _RULES},
            "last_frame": [bytes(color).hex() for color in strip.colors],
        }
        for strip in bench.strips.values()
    ]
    return {
        "ok": not any(strip[rule]["frames"] for strip in strips for rule in _RULES),  # type: ignore[index]
        "stopped": bench.stopped,
        "seconds": round(bench.seconds, 3),
        "strips": strips,
    }


def _plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def describe(summary: dict[str, Any]) -> Iterator[str]:
    if summary["stopped"] == "idle":
        yield f"Stopped, as the program sent no frame for {IDLE_S} s."
    if not summary["strips"] and summary["stopped"] != "error":
        yield "The program sent no frames. With auto_write=False, it must call show()."
    for strip in summary["strips"]:
        yield f"{strip['pin']}: {_plural(strip['pixels'], 'pixel')}, {strip['part']}"
        yield f"  Frames        {strip['frames']} in {summary['seconds']:.2f} s"
        yield (
            f"  Peak current  {strip['peak_current_ma']:.0f} mA typical, "
            f"{strip['peak_worst_case_current_ma']:.0f} mA at worst"
        )
        for rule, label in _RULES.items():
            frames, first = strip[rule]["frames"], strip[rule]["first"]
            if not strip[rule]["checked"]:
                yield f"  {label:14}{_UNCHECKED[rule]}"
            elif not frames:
                yield f"  {label:14}no frame breaks it"
            else:
                where = f"first at frame {first['frame']}, pixel {first['pixel']}"
                yield f"  {label:14}BROKEN in {_plural(frames, 'frame')}, {where}:"
                yield from (" " * 16 + problem for problem in first["problem"].split("; "))
