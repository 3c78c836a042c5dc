# SPDX-License-Identifier: MIT
"""Pictures of where a hand must put a wire: a board's pins, a strip's end, and the breadboard."""

from __future__ import annotations

from svg import AMBER, BLUE, GREEN, GREY, INK, RED, Picture

PCB, GOLD, WHITE = "#d9f2df", "#c9a227", "#fff"
# From the USB socket down. The left side has pins 1 to 20, and the right side 40 to 21.
PICO_LEFT = "GP0 GP1 GND GP2 GP3 GP4 GP5 GND GP6 GP7 GP8 GP9 GND GP10 GP11 GP12 GP13 GND GP14 GP15"
PICO_RIGHT = "VBUS VSYS GND 3V3_EN 3V3 VREF GP28 GND GP27 GP26 RUN GP22 GND GP21 GP20 GP19 GP18 GND"
PICO_RIGHT += " GP17 GP16"


def _pi_header() -> str:
    picture = Picture(800, 290)
    picture.box(20, 70, 740, 210, PCB)
    picture.box(690, 190, 100, 70, "#ddd")
    picture.text(740, 225, "USB sockets")
    picture.box(8, 200, 70, 50, "#ddd")
    picture.text(43, 225, "SD card")
    picture.text(380, 255, "A Raspberry Pi, from above", size=14)
    picture.box(56, 78, 608, 64, "#333")
    marked = {
        2: (RED, "2 and 4: 5 V", "Leave free."),
        4: (RED,),
        6: (INK, "6: GND"),
        12: (GREEN, "12: GPIO 18", "board.D18"),
        19: (BLUE, "19: MOSI", "for SPI"),
        33: (BLUE, "33: GPIO 13", "for a second strip"),
        40: (BLUE, "40: GPIO 21", "for a third"),
    }
    for pin in range(1, 41):
        x, is_outer = 75 + 30 * ((pin - 1) // 2), pin % 2 == 0
        y, (color, *lines) = 95 if is_outer else 125, marked.get(pin, (GOLD,))
        picture.dot(x, y, WHITE, 13)
        picture.dot(x, y, color, 11.5)
        picture.text(x, y, str(pin), color=INK if color == GOLD else WHITE, size=11)
        if lines:
            start, end = (y - 13, 48) if is_outer else (y + 13, 168)
            picture.line((x, start), (x, end), color=color, width=2)
            top = end - 15 * len(lines) + 6 if is_outer else end + 12
            shift = {2: -20, 6: 12}.get(pin, 0)
            for i, line in enumerate(lines):
                picture.text(x + shift, top + 15 * i, line, color=color)
    return str(picture)


def _pico() -> str:
    picture = Picture(800, 420)
    picture.box(320, 24, 160, 388, PCB)
    picture.box(375, 8, 50, 34, "#ddd")
    picture.text(400, 25, "USB")
    picture.text(400, 210, "Pico,", size=14)
    picture.text(400, 228, "from above", size=14)
    marked = {
        7: (GREEN, "data, to the level shifter"),
        38: (INK, "ground"),
        40: (RED, "5 V, from the USB cable"),
    }
    sides = (PICO_LEFT, range(1, 21), 330, -1), (PICO_RIGHT, range(40, 20, -1), 470, 1)
    for names, numbers, x, outward in sides:
        for row, (name, number) in enumerate(zip(names.split(), numbers)):
            y, (color, use) = 38 + 19 * row, marked.get(number, (GOLD, ""))
            picture.dot(x, y, color, 6)
            at = "start" if outward > 0 else "end"
            words = f"{name}, pin {number}: {use}" if use else name
            picture.text(
                x + 18 * outward, y, words, at, color if use else "#666", 14 if use else 11
            )
    return str(picture)


def _strip_end() -> str:
    picture = Picture(800, 270)
    picture.box(480, 85, 310, 100, "#f4f4f4")
    for y, label, color in ((105, "5V", RED), (135, "DIN", GREEN), (165, "GND", INK)):
        picture.line((170, y), (490, y), color=color, width=4)
        picture.box(484, y - 9, 22, 18, GOLD, GOLD)
        picture.text(512, y, label, "start")
    for x in (580, 700):
        picture.box(x, 110, 50, 50, WHITE)
        picture.dot(x + 25, 135, "#dfe8ee", 19)
    picture.line((645, 135), (685, 135), width=2)
    picture.line((677, 129), (685, 135), (677, 141), width=2)
    picture.text(635, 200, "The arrows point away from this end.")
    picture.box(100, 88, 75, 94, "#333")
    picture.text(137, 135, "Plug", color=WHITE)
    picture.text(20, 200, "The plug's three wires", "start")
    picture.text(20, 217, "go to the breadboard.", "start")
    for y, words in ((95, "often red"), (125, "often green"), (155, "often white or black")):
        picture.text(290, y, words, size=12)
    picture.line((490, 105), (440, 45), (250, 45), color=RED, width=5)
    picture.line((490, 165), (440, 225), (250, 225), width=5)
    for y in (45, 225):
        picture.line((250, y), (225, y), color=GOLD, width=3)
    picture.text(225, 22, "Spare + lead. It is live whenever the strip is.", "start")
    picture.text(
        225, 250, "Spare − lead. Connect these two to a supply, or tape each one.", "start"
    )
    return str(picture)


def _breadboard(is_on_usb: bool) -> str:
    """The chip stands across the gap, with its notch at the top."""
    picture = Picture(800, 420)
    left_minus, plus, minus = 250, 530, 550
    row = [50 + 20 * i for i in range(17)]
    picture.box(208, 30, 364, 360, "#fbfbf6")
    picture.box(383, 30, 14, 360, "#e6e6e0", "none")
    for x, sign, color in ((230, "+", RED), (250, "−", BLUE), (530, "+", RED), (550, "−", BLUE)):
        picture.box(x - 7, 42, 14, 336, "#fde3e1" if sign == "+" else "#dfe8fb", "none")
        picture.text(x, 18, sign, color=color, size=18)
    picture.text(390, 18, "The five holes of each short row are joined.", size=12)
    picture.text(390, 406, "The holes of each long rail, marked + or −, are all joined.", size=12)
    for x in (230, 250, *range(290, 371, 20), *range(410, 491, 20), 530, 550):
        for y in row:
            picture.dot(x, y, "#bbb", 2.5)

    def wire(color: str, *points: tuple[int, int]) -> None:
        picture.line(*points, color=color)
        for x, y in points[0], points[-1]:
            if 208 < x < 572:
                picture.dot(x, y, color, 4.5)

    def lead(color: str, x: int, y: int, words: str, to_the_left: bool) -> None:
        wire(color, (x, y), (195 if to_the_left else 585, y))
        picture.text(
            189 if to_the_left else 591, y, words, "end" if to_the_left else "start", color
        )

    at = {pin: row[3 + min(pin - 1, 14 - pin)] for pin in range(1, 15)}
    picture.box(364, at[1] - 12, 52, 144, "#333")
    picture.lower_half(390, at[1] - 12, "#e6e6e0", 7)
    for pin, y in at.items():
        picture.text(374 if pin <= 7 else 405, y, str(pin), color=WHITE, size=11)
    for pin in (1, 4, 5, 7):
        wire(INK, (290, at[pin]), (left_minus, at[pin]))
    for pin in (9, 10, 12, 13):
        wire(INK, (490, at[pin]), (minus, at[pin]))
    wire(RED, (490, at[14]), (plus, at[14]))
    wire(INK, (left_minus, row[16]), (minus, row[16]))
    wire(GREY, (plus, row[2]), (minus, row[2]))
    picture.box(535, row[2] - 9, 10, 18, AMBER, AMBER)
    picture.text(580, row[2], "100 nF capacitor, from + to −", "start")
    wire(GREY, (330, at[3]), (330, row[12]))
    picture.box(322, row[9] + 8, 16, 42, "#f7e3bd", AMBER)
    picture.text(342, row[11], "470 Ω", "start", size=12)
    lead(GREEN, 310, at[2], "The board's data pin" if is_on_usb else "The Pi's pin 12", True)
    lead(INK, left_minus, row[15], "The board's GND" if is_on_usb else "The Pi's pin 6", True)
    lead(GREEN, 370, row[12], "The strip's DIN", False)
    lead(RED, plus, row[11], "The strip's 5V", False)
    lead(INK, minus, row[13], "The strip's GND", False)
    if is_on_usb:
        lead(RED, plus, row[0], "The board's 5 V pin", False)
    return str(picture)


def all_pictures() -> dict[str, str]:
    return {
        "pi-header": _pi_header(),
        "pico-pins": _pico(),
        "strip-end": _strip_end(),
        "breadboard-board": _breadboard(is_on_usb=True),
        "breadboard-pi": _breadboard(is_on_usb=False),
    }
