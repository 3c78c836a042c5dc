# SPDX-License-Identifier: MIT
"""The settings of a Raspberry Pi 0-4 that spoil the signal with no error.

A strip warns of them when it is made, and ``sk6812 doctor`` reports them.
"""

from __future__ import annotations

import re
import subprocess
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .._lock import warn
from . import faults as advice

ROOT = Path("/")  # Of the system's files. A test makes up its own.
OK, PROBLEM, UNKNOWN = "ok", "problem", "unknown"
_QUICK_S = 0.04  # The longest that a new strip waits for the firmware.
# By model: the default core_freq and core_freq_min in MHz, and the lines that make them equal.
_CORE_CLOCKS = {
    "1": (250, 250, "the line core_freq=250"),
    "3": (400, 250, "the line core_freq=250"),
    "4": (500, 200, "the two lines core_freq=500 and core_freq_min=500"),
}


class Check(NamedTuple):
    """One thing that was looked at, what was found, and for a problem, what to do."""

    name: str
    status: str
    detail: str
    fix: str | None = None


def read(path: str | Path) -> str | None:
    """The text of a system file, or None if that cannot be read."""
    try:
        return (ROOT / path).read_text(encoding="utf-8", errors="replace")
    except OSError:
        return None


def pi_family(name: str) -> str | None:
    """A model's family: "1" for a Pi 1 or 2, "3" for a Pi 3 or a Zero, "4", "5", or None."""
    found = re.match(r"RASPBERRY.PI.(?:CM|COMPUTE MODULE )?(ZERO|[345])?", name.upper())
    return found and (found[1] or "1").replace("ZERO", "3")


def ask_the_firmware(question: str, seconds: float) -> dict[str, int]:
    """vcgencmd's answer, which is what is in force. It is empty if none comes in time."""
    try:
        child = subprocess.Popen(
            ["vcgencmd"] + question.split(),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        text = child.communicate(timeout=seconds)[0].decode(errors="replace")
    except OSError:
        return {}
    except subprocess.TimeoutExpired:
        child.kill()
        with suppress(subprocess.TimeoutExpired):  # Stuck in the kernel, it may never end.
            child.communicate(timeout=0.005)
        return {}
    pairs = re.findall(r"^(\w+)=(0x[0-9a-f]+|0|[1-9]\d*)$", text, re.MULTILINE)
    return {} if child.returncode else {name: int(value, 0) for name, value in pairs}


def core_clock(family: str, seconds: float) -> Check:
    """Whether the core clock holds still. SPI's bits are timed by it."""
    highest, lowest, lines = _CORE_CLOCKS[family]
    settings = ask_the_firmware("get_config int", seconds)
    if not settings:
        return Check("core clock", UNKNOWN, advice.NO_ANSWER, advice.HOLD_THE_CLOCK % lines)
    highest, lowest = settings.get("core_freq") or highest, settings.get("core_freq_min") or lowest
    if highest <= lowest or settings.get("force_turbo") or settings.get("core_freq_fixed"):
        return Check("core clock", OK, f"The core clock stays at {highest} MHz.")
    cause = advice.CLOCK_MOVES % (highest, lowest)
    return Check("core clock", PROBLEM, cause, advice.HOLD_THE_CLOCK % lines)


def audio_jack() -> Check:
    """Whether the audio jack is on. It uses the same PWM as GPIO 12, 13, 18 and 19."""
    cards = read("proc/asound/cards")
    if cards is None:
        return Check("audio jack", UNKNOWN, "/proc/asound/cards cannot be read.")
    if re.search("bcm2835.*Headphones", cards):
        return Check("audio jack", PROBLEM, advice.AUDIO_IS_ON, advice.SWITCH_AUDIO_OFF)
    return Check("audio jack", OK, "The audio jack is off, or this Pi has none.")


def _warn_of(check: Check) -> None:
    """Give a check's warning, if it found a problem."""
    if check.status == PROBLEM:
        warn(f"{check.detail} {check.fix}")


@cache
def warn_of_the_core_clock() -> None:
    """Warn if the core clock can move. Only a process's first call looks."""
    from adafruit_blinka.agnostic import board_id

    _warn_of(core_clock(pi_family(board_id or "") or "1", _QUICK_S))


@cache
def warn_of_the_audio_jack() -> None:
    """Warn if the audio jack is on. Only a process's first call looks."""
    _warn_of(audio_jack())
