# SPDX-License-Identifier: MIT
"""Wiring pictures. Power is along the top, data in the middle, and ground below."""

from __future__ import annotations

import builds
from svg import AMBER, BLUE, GREEN, INK, RED, Picture

from sk6812_tools.plan.figures import Plan

POWER, DATA, GROUND = 90, 160, 230
HOST_EDGE, SHIFTER, STRIP_EDGE, RIGHT = 160, 250, 580, 790
JOINT, THICK = 548, 6  # Where the supply's thick wires meet the strip's.
ON_USB = "On USB, fit no large capacitor. The rush of current as it charges can shut the port off."
WEAK_SUPPLY = (
    "If this supply is too small to blow the fuse, its own current limit protects the wire."
)


def spare_gates(pins: str = "4, 5, 9, 10, 12 and 13") -> str:
    return f"Join the shifter's pins {pins} to ground."


def _strip(picture: Picture, runs: tuple[object, ...], power: str) -> None:
    width = (RIGHT - STRIP_EDGE + 20) / len(runs) - 20
    for i, name in enumerate(runs):
        x = STRIP_EDGE + i * (width + 20)
        picture.box(x, POWER - 45, width, GROUND - POWER + 65, "#f4f4f4")
        picture.text(x + width / 2, POWER - 28, str(name), size=14)
        for y, label, color in ((POWER, power, RED), (DATA, "DIN", GREEN), (GROUND, "GND", INK)):
            picture.text(x + 6, y, label, "start")
            if i:
                picture.line((x - 20, y), (x, y), color=color)
        picture.text(x + width - 6, DATA, "DOUT", "end")
        pixels = int(str(name).split()[0])  # Each name begins with its count, as in "8 LEDs".
        places = range(int(x) + 7, int(x + width) - 24, 26)
        for left in places:
            if left == places[-1] and pixels > len(places):
                picture.text(left + 11, DATA - 35, "...", size=18)
            else:
                picture.box(left, DATA - 46, 22, 22, "#fff")
                picture.dot(left + 11, DATA - 35, BLUE, 7)


def _capacitor(picture: Picture, x: float, *label: str) -> None:
    """Its lead hops over the data wire."""
    picture.line((x, POWER), (x, 114), color=RED, width=2)
    hop = [(x, DATA - 10), (x + 7, DATA - 7), (x + 10, DATA), (x + 7, DATA + 7), (x, DATA + 10)]
    picture.line((x, 123), *hop, (x, GROUND), width=2)
    for y in (114, 123):
        picture.line((x - 13, y), (x + 13, y))
    picture.dot(x, POWER, RED)
    picture.dot(x, GROUND, INK)
    for i, line in enumerate(label):
        picture.text(x - 18, 119 - 8 * (len(label) - 1) + 16 * i, line, "end")


def _shifter(picture: Picture, x: float) -> None:
    _capacitor(picture, x + 128, "100 nF")
    picture.line((x, POWER), (x, DATA), color=RED)
    picture.line((x, DATA), (x, GROUND))
    picture.dot(x, POWER, RED)
    picture.dot(x, GROUND, INK)
    picture.box(x - 58, DATA - 40, 116, 80, "#fff7e0")
    picture.text(x, DATA - 29, "14 (VCC)", size=11)
    picture.text(x, DATA + 29, "7 (GND) and 1", size=11)
    picture.text(x - 53, DATA, "2", "start", size=11)
    picture.text(x + 53, DATA, "3", "end", size=11)
    picture.text(x, DATA - 7, "74AHCT125", size=12)
    picture.text(x, DATA + 8, "level shifter", size=11)


def _supply(picture: Picture, plan: Plan) -> None:
    """Its two wires go straight to the strip, so no other carries the strip's current."""
    picture.line((HOST_EDGE, 24), (JOINT, 24), (JOINT, POWER), color=RED, width=THICK)
    picture.line((20, 56), (8, 56), (8, 272), (JOINT, 272), (JOINT, GROUND), width=THICK)
    picture.line((JOINT, POWER), (STRIP_EDGE, POWER), color=RED, width=THICK)
    picture.line((JOINT, GROUND), (STRIP_EDGE, GROUND), width=THICK)
    picture.box(20, 8, HOST_EDGE - 20, 62, "#ffeceb")
    picture.text(88, 39, f"{plan.buy_v:g} V, {plan.buy_a:g} A supply", size=14)
    picture.text(HOST_EDGE - 6, 22, "+", "end")
    picture.text(26, 58, "−", "start")
    picture.box(176, 15, 68, 18, "#fff")
    picture.text(210, 24, f"{plan.fuse_a:g} A fuse", size=12)
    picture.text(390, 44, f"Thick wires: up to {plan.distance_m:g} m of {plan.wire_awg} AWG")
    _capacitor(picture, JOINT, "470 µF", "25 V" if plan.buy_v > 5 else "10 V")
    picture.text(JOINT + 10, 104, "+")


def _data(
    picture: Picture, pin: str, runs: tuple[object, ...], shift: bool, power: str = "5V (VDD)"
) -> None:
    picture.line((HOST_EDGE, GROUND), (STRIP_EDGE, GROUND))
    picture.line((HOST_EDGE, DATA), (STRIP_EDGE, DATA), color=GREEN)
    picture.text(HOST_EDGE - 6, DATA, pin, "end")
    picture.text(HOST_EDGE - 6, GROUND, "GND", "end")
    if shift:
        picture.line((SHIFTER, POWER), (STRIP_EDGE, POWER), color=RED)
        _shifter(picture, SHIFTER)
    picture.box(462, DATA - 10, 60, 20, "#f7e3bd", AMBER)
    picture.text(470, DATA + 24, "470 Ω, at the strip")
    _strip(picture, runs, power)


def _on_usb(host: str, pin: str, *runs: object, height: int = 280) -> Picture:
    picture = Picture(800, height)
    picture.box(20, POWER - 45, HOST_EDGE - 20, GROUND - POWER + 65, "#e9f0fd")
    picture.text(90, POWER - 28, host, size=14)
    picture.text(HOST_EDGE - 6, POWER, "5V, USB or VBUS", "end")
    picture.line((HOST_EDGE, POWER), (SHIFTER, POWER), color=RED)
    picture.text(400, 20, ON_USB)
    _data(picture, pin, runs, shift=True)
    picture.text(RIGHT, 268, spare_gates(), "end")
    return picture


def _on_a_supply(host: str, pin: str, build: builds.Build, label: str = "") -> Picture:
    picture, plan = Picture(800, 326), build.plan()
    picture.box(20, 105, HOST_EDGE - 20, GROUND - 85, "#e9f0fd")
    picture.text(90, 120, host, size=14)
    picture.text(90, 137, "on its own power", size=11)
    shift = plan.level_shifter_needed or plan.logic_marginal
    _data(picture, pin, (label or build,), shift, f"{plan.buy_v:g}V (VDD)")
    _supply(picture, plan)
    notes = [spare_gates()] * shift + [WEAK_SUPPLY] * (not plan.supply_blows_fuse)
    for i, note in enumerate(notes):
        picture.text(RIGHT, 294 + 19 * i, note, "end")
    return picture


def _lamp() -> Picture:
    picture = _on_usb("Pico", "GP5", builds.LAMP, height=320)
    picture.text(50, 238, "GP15")
    picture.line((50, 250), (50, 290), (95, 290), color=BLUE)
    picture.line((125, 290), (175, 290), (175, GROUND))
    picture.line((92, 280), (128, 280))
    picture.line((110, 280), (110, 270))
    for x, y in ((95, 290), (125, 290), (175, GROUND)):
        picture.dot(x, y, INK)
    picture.text(110, 308, "Button")
    return picture


def all_pictures() -> dict[str, str]:
    pictures = {
        "board": _on_usb("Board", "D5", "8 LEDs"),
        "animations": _on_usb("Board", "D5", builds.ANIMATIONS),
        "chain": _on_usb("Board", "D5", "42 x MINI-HS", "12 x SIDE-A"),
        "lamp": _lamp(),
        "rgbw": _on_a_supply("Board", "D5", builds.RGBW),
        "pi": _on_a_supply("Raspberry Pi", "GPIO 18", builds.PI, "30 LEDs"),
        "service": _on_a_supply("Raspberry Pi", "GPIO 18", builds.SERVICE),
        "12v": _on_a_supply("Board", "D5", builds.TWELVE_VOLTS),
        "virtual": _virtual(),
    }
    return {f"wiring-{name}": str(picture) for name, picture in pictures.items()}


def _virtual() -> Picture:
    picture = Picture(800, 90)
    picture.line((100, 45), (700, 45), color=GREEN)
    for x, name in ((10, "Your program"), (210, "The real driver"), (410, "Virtual board")):
        picture.box(x, 20, 150, 50, "#e9f0fd")
        picture.text(x + 75, 45, name, size=14)
    picture.text(600, 32, "bytes")
    picture.box(640, 20, 150, 50, "#f4f4f4")
    picture.text(715, 45, "Virtual LEDs", size=14)
    return picture
