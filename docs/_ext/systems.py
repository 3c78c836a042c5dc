# SPDX-License-Identifier: MIT
"""Pictures of builds with several strips."""

from __future__ import annotations

from svg import AMBER, BLUE, GREEN, INK, RED, Picture


def _block(picture: Picture, box: tuple[int, int, int, int], fill: str, *lines: str) -> None:
    x, y, width, height = box
    picture.box(x, y, width, height, fill)
    for i, line in enumerate(lines):
        picture.text(x + width / 2, y + height / 2 + (i - (len(lines) - 1) / 2) * 17, line)


def _panel() -> str:
    picture = Picture(800, 400)
    picture.line((60, 330), (60, 380), (740, 380), (740, 330))
    picture.line((230, 330), (230, 380))
    picture.line((480, 330), (480, 380))
    picture.text(350, 368, "GND, to every strand too")
    picture.line((700, 60), (700, 16), (230, 16), (230, 40), color=RED)
    for strand in range(8):
        y = 58 + strand * 36
        picture.line((120, y), (400, y), color=GREEN)
        picture.box(316, y - 9, 52, 18, "#f7e3bd", AMBER)
        picture.text(342, y, "470 Ω", size=11)
        picture.line((560, y), (680, y), color=RED)
        _block(picture, (590, y - 9, 56, 18), "#fff", "fuse")
        _block(
            picture,
            (400, y - 14, 160, 34 if strand == 7 else 28),
            "#f4f4f4",
            f"Strand {strand + 1}: 128 pixels",
        )
    _block(picture, (10, 40, 110, 290), "#e9f0fd")
    picture.text(38, 185, "Pico", size=14)
    for strand in range(8):
        picture.text(114, 58 + strand * 36, f"GP{8 + strand}", "end")
    _block(
        picture,
        (170, 40, 120, 290),
        "#fff7e0",
        "74AHCT245",
        "level shifter",
        "DIR to 5 V",
        "OE to GND",
    )
    _block(picture, (680, 40, 110, 290), "#ffeceb", "5 V supply")
    _block(picture, (590, 7, 56, 18), "#fff", "fuse")
    for x in (230, 480):
        picture.dot(x, 380, INK)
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
        _block(picture, (500, y - 25, 120, 50), "#f4f4f4", "340 pixels")
        _block(picture, (680, y - 25, 110, 50), "#ffeceb", "Own supply", "and fuses")
    _block(picture, (10, 85, 120, 60), "#e9f0fd", "xLights, LedFx", "or Python")
    _block(picture, (165, 90, 80, 50), "#fff7e0", "Network", "switch")
    return str(picture)


def _keyboard() -> str:
    picture = Picture(800, 250)
    picture.line((130, 40), (130, 16), (780, 16), (780, 165), (740, 165), color=RED)
    picture.line((300, 16), (300, 55), color=RED)
    picture.line((780, 75), (740, 75), color=RED)
    picture.line((130, 200), (130, 234), (620, 234), (620, 195))
    picture.line((300, 195), (300, 234))
    picture.line((620, 105), (620, 140))
    picture.text(160, 28, "VBUS", color=RED)
    picture.text(155, 220, "GND")
    _block(picture, (20, 40, 160, 160), "#e9f0fd")
    picture.text(85, 122, "One half's RP2040")
    for y, pin, strip in ((80, "GP0", "21 x MINI-E, 150 mA"), (168, "GP1", "6 x SIDE-A, 50 mA")):
        picture.line((180, y), (520, y), color=GREEN)
        picture.text(174, y, pin, "end")
        _block(picture, (410, y - 10, 60, 20), "#f7e3bd", "470 Ω")
        _block(picture, (520, y - 28, 220, 56), "#f4f4f4", strip)
    _block(picture, (240, 55, 120, 140), "#fff7e0", "74AHCT125", "level shifter")
    return str(picture)


def all_pictures() -> dict[str, str]:
    return {"wiring-panel": _panel(), "wiring-sacn": _sacn(), "wiring-keyboard": _keyboard()}
