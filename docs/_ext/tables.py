# SPDX-License-Identifier: MIT
"""The manual's tables, from the library's own data."""

from __future__ import annotations

from collections.abc import Sequence

from adafruit_sk6812 import SIDE_A, SK6812, Variant
from adafruit_sk6812._for_tools import PARTS
from adafruit_sk6812.mock import MockPin
from sk6812_tools.parts import GROUPS, comparison, constant
from sk6812_tools.plan import make_plan
from sk6812_tools.plan.host import SAMD21_PIXELS
from sk6812_tools.shared.datasheets import SHEETS
from sk6812_tools.shared.hosts import HOSTS, Host, best_output, pin_faults, spi_choice

Table = list[list[str]]
Group = Sequence[tuple[str, Variant]]
SAMD21_LIMITS = {
    "None": (False, False),
    "70 %": (True, False),
    "A budget": (False, True),
    "Both": (True, True),
}


def _choice(host: Host, part: Variant) -> str:
    faults = pin_faults(host, part)
    notes = [f"{fault.rule} {fault.ns - fault.limit:+.0f}" for fault in faults or ()]
    if faults is None or host.needs_root:
        notes.insert(0, "no pin" if faults is None else "sudo")
    choice = "Pin" if best_output(host, part) == "pin" else "**SPI**"
    return f"{choice} ({', '.join(notes)})" if notes else choice


def _waveform(host: Host) -> list[str]:
    pin = [str(ns) for ns in host.pin_ns] if host.pin_ns else ["none"] * 4
    spi = spi_choice(host, SIDE_A, 1)
    clocks = " or ".join(f"{hz / 1e6:.4g}" for hz in spi.clocks) if spi else "by board"
    return [host.title, *pin, clocks, str(spi.margin_ns) if spi else ""]


def _capped(color: tuple[int, ...], brightness: float) -> list[str]:
    pin = MockPin()
    SK6812(pin, 1, variant=SIDE_A, brightness=brightness).fill(color)
    return [str(color), str(brightness), str(pin.colors[0])]


def _frame_rates(count: int) -> list[str]:
    hosts = [host for host in HOSTS if host.name in ("rp2040", "pi4", "pi5")]
    pico, pi4, pi5 = (make_plan([(SIDE_A, count)], host=host).host for host in hosts)
    rates = [pico.pin, pi4.pin, pi4.dma, pi5.pin, pi5.spi]
    return [str(count), *(f"{rate.max_fps:.1f}" for rate in rates)]


def _figures(group: Group) -> Table:
    headings, *rows = comparison(group)
    rows = [row for row in rows if not row[0].startswith("Pins")]  # They have their own table.
    return [headings, ["Full name", *(part.name for _, part in group)], *rows]


def _choices(group: Group) -> Table:
    return [
        ["Host", *(constant(short) for short, _ in group)],
        *([host.title, *(_choice(host, part) for _, part in group)] for host in HOSTS),
    ]


def _pins(short: str, part: Variant) -> list[str]:
    return [constant(short), SHEETS[part].revision, *(SHEETS[part].pins + ("", ""))[:6]]


def all_tables() -> dict[str, Table]:
    samples = [(255, 255, 255), (255, 128, 64), (255, 1, 1), (255, 255, 0), (178, 178, 178)]
    return {
        **{f"parts-{i}": _figures(group) for i, group in enumerate(GROUPS, 1)},
        **{f"choice-{i}": _choices(group) for i, group in enumerate(GROUPS, 1)},
        "pins": [["Part", "Revision", *"123456"], *(_pins(*each) for each in PARTS)],
        "waveforms": [
            ["Host", "T0H", "T0L", "T1H", "T1L", "SPI, MHz", "SPI margin"],
            *map(_waveform, HOSTS),
        ],
        "cap": [
            ["You set", "Brightness", "SIDE-A gets"],
            *(_capped(color, 1.0) for color in samples),
            _capped(samples[0], 0.5),
        ],
        "samd21": [
            ["Limits", "Trinkey", "Playground Express", "QT Py"],
            *(
                [name, *map(str, reversed(SAMD21_PIXELS[limits]))]
                for name, limits in SAMD21_LIMITS.items()
            ),
        ],
        "frame-rates": [
            ["Pixels", "RP2040 pin", "Pi 4 pin", "Pi 4 SK6812_DMA", "Pi 5 pin", "Pi SPI"],
            *map(_frame_rates, (30, 300, 1024)),
        ],
    }
