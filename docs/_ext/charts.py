# SPDX-License-Identifier: MIT
"""Pictures drawn from the library's data and from what the driver really sends."""

from __future__ import annotations

from typing import Any

from svg import AMBER, BLUE, GREEN, GREY, RED, Picture

from adafruit_sk6812 import SIDE_A, SK6812
from adafruit_sk6812._for_tools import REQUESTS, Output, Run, signals
from adafruit_sk6812.mock import MockPin
from sk6812_tools.shared.chain import judge
from sk6812_tools.shared.hosts import find_host


def _cap_curve() -> str:
    picture = Picture(800, 310)
    for left, brightness in ((60, 1.0), (460, 0.7)):
        picture.text(left + 150, 14, f"brightness={brightness}", size=15)
        for value in (0, int(255 * SIDE_A.three_color_cap), 255):
            y = 255 - value * 0.85
            picture.line((left, y), (left + 300, y), color=GREY, width=1, dash="4")
            picture.text(left - 8, y, str(value), "end")
        for value in (0, 128, 255):
            picture.text(left + value * 300 / 255, 270, str(value))
        picture.text(left + 150, 293, "x, in fill((255, x, x))")
        pin = MockPin()
        strip = SK6812(pin, 1, variant=SIDE_A, pixel_order="RGB", brightness=brightness)
        for x in range(256):
            strip.fill((255, x, x))
        sent = pin.frames
        for channel, color in ((0, RED), (1, BLUE)):
            points = [(left + x * 300 / 255, 255 - sent[x][channel] * 0.85) for x in range(256)]
            picture.line(*points, color=color)
        picture.dot(left, 255 - sent[0][0] * 0.85, RED)
        picture.text(left + 90, 90, "red sent", color=RED)
        picture.text(left + 150, 215, "green and blue sent", "start", BLUE)
    return str(picture)


def _waveforms() -> str:
    width, *patterns = signals(lambda request: (request,), [SIDE_A], None, 0)[0].symbols
    zero, one = (bin(pattern).count("1") for pattern in patterns)
    ns = 1e9 / REQUESTS[0]
    rows = {
        "SK6812_SPI, 6.25 MHz": (zero * ns, (width - zero) * ns, one * ns, (width - one) * ns),
        "Pi 5 pin": find_host("pi5").pin_ns,
        "Pi 4 pin": find_host("pi4").pin_ns,
        "neopixel_spi defaults": (312.5, 937.5, 625, 625),
    }
    picture, scale = Picture(800, 330), 0.215
    for bit, left in enumerate((180, 500)):
        least, most = SIDE_A.timing_ns[2 * bit : 2 * bit + 2]
        picture.box(left + least * scale, 48, (most - least) * scale, 272, "#d9f2df", "none")
        picture.text(left + 135, 14, ("A zero", "A one")[bit], size=15)
        picture.text(left + (least + most) / 2 * scale, 37, f"{least} to {most} ns", color=GREEN)
        for row, (name, times) in enumerate(rows.items()):
            high, low = times[2 * bit : 2 * bit + 2]
            top, bottom = 62 + row * 68, 100 + row * 68
            color = AMBER if judge(SIDE_A, high, low)[1] else BLUE
            fall, end = left + high * scale, left + (high + low) * scale
            corners = (left, bottom), (left, top), (fall, top), (fall, bottom), (end, bottom)
            picture.line((left - 8, bottom), *corners, color=color, width=2)
            outside = ", outside" if color == AMBER else ""
            picture.text(fall + 7, top + 19, f"{high:.0f} ns{outside}", "start")
            if not bit:
                picture.text(160, top + 19, name, "end")
    return str(picture)


class _Cycle(Output):
    """Keeps the frames that DMA would repeat."""

    count = 8

    def repeater(self) -> _Cycle:
        return self

    def prepare(self, runs: list[Run]) -> int:
        return self.count

    def repeat(self, frames: list[bytearray]) -> None:
        self.frames = frames


def _low_end() -> str:
    values = range(131)
    settings: dict[str, Any] = {"pixel_order": "RGB", "gamma": 2.6, "brightness": 0.1}
    cycle, pin = _Cycle(), MockPin()
    plain = SK6812(pin, len(values), **settings)
    dithered = SK6812(cycle, len(values), dither=True, **settings)
    plain[:] = dithered[:] = [(value, 0, 0) for value in values]
    means = [sum(frame[3 * value] for frame in cycle.frames) / cycle.count for value in values]

    picture = Picture(800, 320)
    picture.text(420, 14, "gamma=2.6, brightness=0.1", size=15)
    picture.text(20, 14, "Level sent", "start")
    for level in range(5):
        y = 270 - level * 52
        picture.line((60, y), (780, y), color=GREY, width=1, dash="4")
        picture.text(52, y, str(level), "end")
    for value in range(0, 130, 25):
        picture.text(60 + value * 5.5, 285, str(value))
    picture.text(420, 307, "x, in fill((x, 0, 0))")
    for levels, color in ((pin.frames[-1][::3], AMBER), (means, BLUE)):
        steps = [(value + edge, levels[value]) for value in values for edge in (0, 1)]
        picture.line(*((60 + x * 5.5, 270 - level * 52) for x, level in steps), color=color)
    picture.text(570, 140, "dither=True, the cycle's mean", "end", BLUE)
    picture.text(620, 195, "dither=False", "start", AMBER)
    return str(picture)


def all_pictures() -> dict[str, str]:
    return {"cap": _cap_curve(), "waveforms": _waveforms(), "dither": _low_end()}
