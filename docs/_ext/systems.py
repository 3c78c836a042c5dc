# SPDX-License-Identifier: MIT
"""Pictures of builds with several strips."""

from __future__ import annotations

from collections.abc import Iterable

import builds
from svg import AMBER, BLUE, GREEN, INK, RED, Picture, Point
from wiring import ON_USB, WEAK_SUPPLY, spare_gates

from sk6812_tools.plan.figures import Plan, StripPlan

SHIFTER, SUPPLY_EDGE = 208, 720


def _block(picture: Picture, box: tuple[int, int, int, int], fill: str, *lines: str) -> None:
    x, y, width, height = box
    picture.box(x, y, width, height, fill)
    for i, line in enumerate(lines):
        picture.text(x + width / 2, y + height / 2 + (i - (len(lines) - 1) / 2) * 17, line)


def _pins(picture: Picture, x: int, at: str, pins: dict[str, int]) -> None:
    for name, y in pins.items():
        picture.text(x, y, name, at, size=11)


def _stretch(picture: Picture, y: int, plan: Plan | StripPlan, name: str = "") -> None:
    """A length of strip, with a pair of wires of its own from the supply."""
    plus, minus = y - 14, y + 14
    picture.line((540, minus), (SUPPLY_EDGE, minus))
    picture.line((540, plus), (SUPPLY_EDGE, plus), color=RED)
    picture.line((570, plus), (570, y - 3), color=RED, width=2)
    picture.line((570, y + 3), (570, minus), width=2)
    for plate in (y - 3, y + 3):
        picture.line((560, plate), (580, plate), width=2)
    picture.text(585, y + 2, "470 µF, 10 V", "start", size=11)
    picture.text(553, y - 6, "+", size=11)
    _block(picture, (648, plus - 9, 64, 18), "#fff", f"{plan.fuse_a:g} A fuse")
    _block(picture, (380, y - 23, 160, 46), "#f4f4f4", name or f"{plan.pixels_per_feed} x SIDE-A")
    _pins(picture, 384, "start", {"DIN": y})
    _pins(picture, 536, "end", {"5V": plus, "GND": minus})
    picture.text(SUPPLY_EDGE + 8, plus, "+")
    picture.text(SUPPLY_EDGE + 8, minus, "−")


def _small_capacitor(picture: Picture, plus: Point, ground: Point) -> None:
    """100 nF, in a straight line down from a wire for the shifter's + to one for its ground."""
    (x, top), (_, bottom) = plus, ground
    picture.line(plus, (x, top + 14), color=RED, width=2)
    picture.line((x, top + 21), (x, bottom), width=2)
    for y in (top + 14, top + 21):
        picture.line((x - 10, y), (x + 10, y), width=2)
    picture.text(x + 14, top + 17, "100 nF", "start", size=11)
    picture.dot(*plus, RED, 4)


def _shifter(picture: Picture, chip: str, height: int, power: str, ground: str) -> None:
    """Its ground pin is drawn a second time at the top, for the 100 nF."""
    picture.line((SHIFTER, 28), (SHIFTER, 70), color=RED)
    _block(picture, (170, 70, 120, height), "#fff7e0")
    picture.text(164, 58, f"{chip} level shifter", "end", size=12)
    _small_capacitor(picture, (268, 28), (268, 70))
    _pins(picture, SHIFTER, "middle", {power: 81})
    _pins(picture, 268, "middle", {ground.split()[0].rstrip(","): 81})
    _pins(picture, 230, "middle", {ground: 59 + height})


def _supply(picture: Picture, plan: Plan, bottom: int) -> None:
    """It stands on the right, and also powers the shifter."""
    picture.line((SUPPLY_EDGE, 28), (SHIFTER, 28), color=RED)
    _block(picture, (648, 19, 64, 18), "#fff", "1 A fuse")
    picture.box(SUPPLY_EDGE, 10, 74, bottom + 4, "#ffeceb")
    for i, word in enumerate(("5 V", f"{plan.buy_a:g} A", "supply")):
        picture.text(SUPPLY_EDGE + 44, bottom / 2 + 17 * i, word)
    picture.text(SUPPLY_EDGE + 8, 28, "+")
    wires = f"Each strip's two power wires are up to {plan.distance_m:g} m of {plan.wire_awg} AWG."
    picture.text(790, bottom + 30, f"{wires} Put each resistor close to its strip.", "end")
    if not plan.supply_blows_fuse:
        picture.text(790, bottom + 49, WEAK_SUPPLY, "end")


def _ground_to_the_supply(picture: Picture, y: int) -> None:
    """For the board and the shifter, on a wire that carries no strip's current."""
    picture.line((SUPPLY_EDGE, y), (60, y), (60, y - 30))
    picture.line((230, y), (230, y - 30))
    picture.dot(230, y, INK)
    picture.text(SUPPLY_EDGE + 8, y, "−")


def _resistor(picture: Picture, x: int, y: int) -> None:
    _block(picture, (x, y - 9, 52, 18), "#f7e3bd", "470 Ω")


def _strands(
    picture: Picture, pins: list[str], gates: Iterable[tuple[int, int]], rows: Iterable[int]
) -> None:
    """A data wire from each of the Pico's pins, through one gate of the shifter, to a strip."""
    for y, pin, (into, out_of) in zip(rows, pins, gates):
        picture.line((120, y), (170, y), color=GREEN)
        picture.line((290, y), (380, y), color=GREEN)
        _resistor(picture, 318, y)
        _pins(picture, 114, "end", {pin: y})
        _pins(picture, 175, "start", {str(into): y})
        _pins(picture, 285, "end", {str(out_of): y})


def _panel() -> str:
    picture, plan = Picture(800, 604), builds.PANEL.plan()
    _supply(picture, plan, 560)
    _ground_to_the_supply(picture, 560)
    _block(picture, (10, 70, 110, 460), "#e9f0fd", "Pico, on", "its own power")
    _shifter(picture, "74AHCT245", 460, "20 and 1", "10 (GND) and 19")
    pins, gates = [f"GP{8 + i}" for i in range(8)], [(2 + i, 18 - i) for i in range(8)]
    rows = range(104, 552, 56)
    _strands(picture, pins, gates, rows)
    for y in rows:
        _stretch(picture, y, plan)
    _pins(picture, 60, "middle", {"GND": 519})
    return str(picture)


def _join_stretches(picture: Picture) -> None:
    """Those at 104 and 204 are two halves of one strip."""
    picture.line((440, 127), (440, 154), (360, 154), (360, 204), (380, 204), color=GREEN)
    picture.line((485, 127), (485, 181))
    picture.text(492, 154, "Join the grounds. Cut the 5V track.", "start", size=11)
    _pins(picture, 440, "middle", {"DOUT": 120})
    _pins(picture, 485, "middle", {"GND": 120})
    _pins(picture, 485, "middle", {"GND": 189})


def _two_feeds() -> str:
    """Ground goes beside the data all the way: from the Pi to the strip, and from half to half."""
    picture, plan = Picture(800, 330), builds.SACN.plan()
    _supply(picture, plan, 254)
    _block(picture, (10, 70, 110, 154), "#e9f0fd", "Pi, on its", "own power")
    _shifter(picture, "74AHCT125", 154, "14 (VCC)", "7 (GND) and 1")
    _strands(picture, ["GPIO 18 or MOSI"], [(2, 3)], [104])
    picture.line((60, 224), (60, 254), (318, 254), (318, 119), (380, 119))
    picture.line((230, 224), (230, 254))
    picture.dot(230, 254, INK)
    for y in (104, 204):
        _stretch(picture, y, plan)
    _pins(picture, 384, "start", {"GND": 119})
    _join_stretches(picture)
    _pins(picture, 60, "middle", {"GND": 213})
    picture.text(790, 320, spare_gates(), "end")
    return str(picture)


def _shared_supply() -> str:
    picture, plan = Picture(800, 454), builds.SHARED
    _supply(picture, plan, 390)
    _ground_to_the_supply(picture, 390)
    _block(picture, (10, 70, 110, 290), "#e9f0fd", "Pico, on USB")
    _shifter(picture, "74AHCT125", 290, "14 (VCC)", "7, 1, 4, 10, 12, 13")
    _strands(picture, ["GP2", "GP3", "GP4"], [(2, 3), (5, 6), (9, 8)], [104, 264, 324])
    shelf, stairs, keys = plan.strips
    stretches = {"shelf 0-59": shelf, "shelf 60-119": shelf, "stairs": stairs, "keys": keys}
    for y, (name, strip) in zip((104, 204, 264, 324), stretches.items()):
        _stretch(picture, y, strip, name)
    _join_stretches(picture)
    _pins(picture, 60, "middle", {"GND": 349})
    return str(picture)


def _sacn() -> str:
    picture = Picture(800, 230)
    picture.line((100, 115), (200, 115), color=BLUE)
    for i in range(3):
        y = 40 + i * 75
        picture.line((220, 115), (270, 115), (270, y), (300, y), color=BLUE)
        picture.line((450, y), (500, y), color=GREEN)
        picture.line((620, y), (680, y), color=RED)
        universes = f"universes {2 * i + 1} and {2 * i + 2}"
        _block(picture, (300, y - 25, 150, 50), "#e9f0fd", f"Pi {i + 1}", universes)
        _block(picture, (500, y - 25, 120, 50), "#f4f4f4", str(builds.SACN))
        _block(picture, (680, y - 25, 110, 50), "#ffeceb", "Own supply", "and fuses")
    _block(picture, (10, 85, 120, 60), "#e9f0fd", "xLights, LedFx", "or Python")
    _block(picture, (165, 90, 80, 50), "#fff7e0", "Network", "switch")
    return str(picture)


def _keyboard() -> str:
    picture = Picture(800, 310)
    picture.line((100, 50), (100, 20), (750, 20), (750, 160), (720, 160), color=RED)
    picture.line((300, 20), (300, 50), color=RED)
    picture.line((100, 220), (100, 250), (780, 250), (780, 110), (720, 110))
    picture.line((300, 220), (300, 250))
    picture.line((720, 80), (750, 80), color=RED)
    picture.line((720, 190), (780, 190))
    for x, y, color in ((300, 20, RED), (750, 80, RED), (300, 250, INK), (780, 190, INK)):
        picture.dot(x, y, color)
    strips = {95: "21 x MINI-E, 150 mA", 175: "6 x SIDE-A, 50 mA"}
    for y, strip in strips.items():
        picture.line((180, y), (500, y), color=GREEN)
        _resistor(picture, 435, y)
        _block(picture, (500, y - 28, 220, 56), "#f4f4f4", strip)
        _pins(picture, 505, "start", {"DIN": y})
        _pins(picture, 715, "end", {"5V (VDD)": y - 15, "GND": y + 15})
    _block(picture, (20, 50, 160, 170), "#e9f0fd", "One half's RP2040")
    _block(picture, (240, 50, 120, 170), "#fff7e0", "74AHCT125", "level shifter")
    _pins(picture, 100, "middle", {"VBUS": 61, "GND": 209})
    _pins(picture, 175, "end", {"GP0": 95, "GP1": 175})
    _small_capacitor(picture, (342, 20), (342, 50))
    _pins(picture, 342, "middle", {"7": 61})
    _pins(picture, 300, "middle", {"14 (VCC)": 61, "7 (GND), 1 and 4": 209})
    _pins(picture, 245, "start", {"2": 95, "5": 175})
    _pins(picture, 355, "end", {"3": 95, "6": 175})
    spare = spare_gates("9, 10, 12 and 13")
    picture.text(790, 272, f"{spare} Only a dot joins wires that cross.", "end")
    picture.text(790, 292, ON_USB, "end")
    return str(picture)


def _sections() -> str:
    """The two lights of examples/sk6812_sections.py."""
    picture = Picture(800, 130)
    picture.box(50, 40, 730, 34, "#f4f4f4")
    picture.line((10, 57), (50, 57), color=GREEN)
    picture.text(28, 44, "DIN", size=11)
    for name, start, stop, color in ("night_light", 0, 10, AMBER), ("lamp", 10, 30, "#fff"):
        left, right = 58 + 24 * start, 52 + 24 * stop
        for pixel in range(start, stop):
            picture.box(58 + 24 * pixel, 48, 18, 18, color)
        picture.text(left + 9, 28, str(start))
        picture.text(right - 9, 28, str(stop - 1))
        picture.line((left, 82), (left, 90), (right, 90), (right, 82), width=2)
        picture.text((left + right) / 2, 108, f"{name} = Section(strip, {start}, {stop})")
    return str(picture)


def all_pictures() -> dict[str, str]:
    return {
        "wiring-panel": _panel(),
        "wiring-supply": _shared_supply(),
        "wiring-sacn": _sacn(),
        "wiring-sacn-pi": _two_feeds(),
        "wiring-keyboard": _keyboard(),
        "sections": _sections(),
    }
