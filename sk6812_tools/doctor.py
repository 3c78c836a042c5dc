# SPDX-License-Identifier: MIT
"""``sk6812 doctor``: what stands between this computer and a lit strip."""

from __future__ import annotations

import json
import platform
import re
from importlib import metadata

from adafruit_sk6812 import __version__
from adafruit_sk6812._for_tools import checkup, pi5_limits, set_up

from .shared.terminal import as_text

Check = set_up.Check
_NO_PINS = (
    "To try a program here, type 'sk6812 run YOUR_PROGRAM.py'. To put the library on a "
    "CircuitPython board, plug it in and type 'sk6812 install'."
)


def pin(text: str) -> int | None:
    """The GPIO number that the user typed, or None for SPI."""
    found = re.fullmatch(r"spi|(?:board\.)?(?:d|gpio ?)?([0-9]{1,2})", text.strip().lower())
    if not found or int(found[1] or 0) >= pi5_limits.GPIOS:
        raise ValueError(f"{text!r} is not a pin. Give a GPIO from 0 to 27, such as 18, or spi.")
    return int(found[1]) if found[1] else None


def _versions() -> str:
    """The versions that a bug report needs."""
    found = [f"adafruit_sk6812 {__version__}", f"Python {platform.python_version()}"]
    for name in "Adafruit-Blinka", "rpi_ws281x", "Adafruit-Blinka-Raspberry-Pi5-Neopixel":
        found += [f"{name} {each.version}" for each in metadata.distributions(name=name)][:1]
    return ", ".join([*found, platform.platform()])


def _checks(gpio: int | None) -> list[Check]:
    """The checks that suit this computer."""
    name = (set_up.read("proc/device-tree/model") or "").strip("\0")
    is_a_board = bool(name)
    try:
        from adafruit_blinka.agnostic import board_id, detector
    except Exception:  # A check will say why.
        board_id = None
    if board_id and board_id != "GENERIC_LINUX_PC":
        name, is_a_board = board_id, detector.board.any_embedded_linux
        if not is_a_board:  # It is an adapter on USB.
            return [Check("computer", set_up.UNKNOWN, f"Blinka uses {name}, which is not checked.")]
    if not is_a_board:
        return [Check("computer", set_up.PROBLEM, "This computer has no pins for LEDs.", _NO_PINS)]
    family = set_up.pi_family(name)
    checks = checkup.on_a_pi(family, gpio) if family else checkup.on_another_board()
    return [Check("computer", set_up.OK, name), *checks]


def doctor(gpio: int | None, as_json: bool) -> int:
    """Print the report, and return the exit status."""
    checks = [
        Check("versions", set_up.OK, _versions()),
        *_checks(gpio),
        Check("wiring", set_up.UNKNOWN, "No program can see the wiring, or the strip's supply."),
    ]
    problems = sum(check.status == set_up.PROBLEM for check in checks)
    if as_json:
        report = {"ok": not problems, "checks": [check._asdict() for check in checks]}
        print(json.dumps(report, indent=2))
    else:
        for name, status, detail, fix in checks:  # Lines are not folded, so commands can be copied.
            print(f"{status:8} {name}:", as_text(" ".join(detail.split())))
            for line in (fix or "").splitlines():
                print(f"{'':8} {as_text(line)}")
        print(f"\nProblems found: {problems or 'none'}.")
    return int(bool(problems))
