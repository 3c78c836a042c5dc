# SPDX-License-Identifier: MIT
"""CPU time on CPython beside the peers, with the output stubbed."""

from __future__ import annotations

import platform
import random
import sys
import time
import timeit
import tracemalloc
from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import cycle, starmap
from typing import Any
from unittest import mock

import numpy as np
from PIL import Image, ImageOps

from tests.rig import raspberry_pi

raspberry_pi.any_host()
sys.modules["adafruit_raspberry_pi5_neopixel_write"].neopixel_write = lambda pin, data: None

import board  # noqa: E402
import neopixel  # noqa: E402
import neopixel_spi  # noqa: E402
import rpi_ws281x  # noqa: E402
from adafruit_pixel_framebuf import PixelFramebuffer  # noqa: E402
from rpi5_ws2812 import ws2812  # noqa: E402

from adafruit_sk6812 import SIDE_A, SK6812  # noqa: E402
from adafruit_sk6812.rpi_ws281x import PixelStrip  # noqa: E402
from adafruit_sk6812.section import Section  # noqa: E402
from adafruit_sk6812.spi import SK6812_SPI  # noqa: E402
from tests.rig.ws281x import original  # noqa: E402

COMMON = {"brightness": 0.9, "auto_write": False}
Work = Callable[[], object]


class Stub:
    """An SPI bus, or spidev's device, that does nothing."""

    frequency = 6_250_000

    def nothing(self, *args: object, **keywords: object) -> bool:
        return True

    try_lock = unlock = configure = write = open = writebytes2 = nothing


def colors(n: int) -> list[tuple[int, ...]]:
    """Bright enough that the cap changes every pixel, and no two neighbors alike."""
    dice = random.Random(1)
    return [tuple(dice.randrange(200, 256) for _ in "RGB") for _ in range(n)]


def ours(n: int, spi: bool = False, numpy: bool = True, **keywords: Any) -> SK6812:
    with mock.patch.dict(sys.modules, {} if numpy else {"numpy": None}):
        kind, output = (SK6812_SPI, Stub()) if spi else (SK6812, board.D18)
        return kind(output, n, variant=SIDE_A, **{**COMMON, **keywords})


def fill(pixels: Any) -> Work:
    return lambda: (pixels.fill((255, 240, 230)), pixels.show())


def assign(pixels: Any, convert: Callable[[list], Any] = list) -> Work:
    values = convert(colors(len(pixels)))

    def work() -> None:
        pixels[:] = values
        pixels.show()

    return work


def each_pixel(pixels: Any) -> Work:
    values = list(enumerate(colors(len(pixels))))

    def work() -> None:
        for i, color in values:
            pixels[i] = color
        pixels.show()

    return work


def as_array(values: list) -> Any:
    return np.array(values, np.uint8)


def microseconds(*works: Work) -> list[float]:
    """The best of 15 turns each, taken in rotation so that a busy spell hits all alike."""
    timers = [timeit.Timer(work, timer=time.process_time) for work in works]
    counts = [max(1, int(0.02 / max(timer.timeit(3) / 3, 1e-6))) for timer in timers]
    turns = [[t.timeit(count) / count for t, count in zip(timers, counts)] for _ in range(15)]
    return [min(column) * 1e6 for column in zip(*turns)]


def against_adafruit(n: int, targets: bool) -> None:
    print(f"\n{n} pixels, us{'':18}peer  with numpy     without")
    for name, work, spi, target in (
        ("fill", fill, False, 15),
        ("p[:] = tuples", assign, False, 5),
        ("p[i] = color", each_pixel, False, 1.5),
        ("p[:] = tuples, SPI", assign, True, 15),
    ):
        peer = neopixel_spi.NeoPixel_SPI(Stub(), n, **COMMON) if spi else None
        peer = peer or neopixel.NeoPixel(board.D18, n, **COMMON)
        theirs, quick, plain = microseconds(*map(work, (peer, ours(n, spi), ours(n, spi, False))))
        met = theirs / quick >= target and theirs >= plain
        verdict = f"  target {target}x: {'met' if met else 'MISSED'}" if targets else ""
        print(
            f"  {name:24}{theirs:9.0f}{quick:6.0f}{theirs / quick:6.1f}x"
            f"{plain:6.0f}{theirs / plain:6.1f}x{verdict}"
        )


def forms(n: int, bpp: int) -> None:
    """Each ordinary way to write or read, without show()."""
    tuples = [(*color, 9)[:bpp] for color in colors(n)]
    floats = [tuple(v - 0.5 for v in color) for color in tuples]
    packed = [r << 16 | g << 8 | b for r, g, b in colors(n)]

    def singly(values: Any, places: Any = range(n)) -> Callable[[Any], None]:
        pairs = list(zip(places, values))
        return lambda p: deque(starmap(p.__setitem__, pairs), 0)

    def sliced(values: Any, size: int, one: bool = False) -> Callable[[Any], None]:
        where = [slice(i, i + size) for i in range(0, n, size)]
        return singly([values[0] if one else values[each] for each in where], where)

    def scalars(kind: type) -> list[tuple]:
        return [tuple(map(kind, color)) for color in floats]

    print(f"\n{n} pixels of {bpp} bytes, us{'':11}neopixel    ours")
    for name, work in {
        "p[i] = tuple": singly(tuples),
        "p[i] = list": singly(map(list, tuples)),
        "p[i] = 0xRRGGBB": singly(packed),
        "p[i] = floats": singly(floats),
        "p[i] = numpy float64s": singly(scalars(np.float64)),
        "p[i] = numpy float32s": singly(scalars(np.float32)),
        "p[i] = numpy uint8s": singly(scalars(np.uint8)),
        "p[i] = an array's row": singly(np.array(tuples)),
        "p[-i] = tuple": singly(tuples, range(-n, 0)),
        "p[numpy int] = tuple": singly(tuples, np.arange(n)),
        "p[:] = floats": sliced(floats, n),
        "p[:] = packed": sliced(packed, n),
        "p[:] = array of floats": sliced(np.array(floats), n),
        "p[::2] = tuples": singly([tuples[::2]], [slice(0, n, 2)]),
        **{f"p[a:a+{k}] = tuples": sliced(tuples, k) for k in (1, 2, 4, 10)},
        **{f"p[a:a+{k}] = one color": sliced(tuples, k, True) for k in (1, 4, 10)},
        "p[i]": lambda p: [p[i] for i in range(n)],
        "p[:]": lambda p: p[:],
    }.items():
        # At full brightness neopixel is at its quickest, and takes floats.
        peer = neopixel.NeoPixel(board.D18, n, auto_write=False, bpp=bpp)
        theirs, mine = microseconds(partial(work, peer), partial(work, ours(n, bpp=bpp)))
        print(f"  {name:34}{theirs:7.0f}{mine:8.0f}{theirs / mine:7.2f}x")


def against_rpi5_ws2812(n: int) -> None:
    with mock.patch.object(ws2812, "SpiDev", Stub):
        driver = ws2812.WS2812SpiDriver(0, 0, n)
    array = as_array(colors(n))
    print(f"\n{n} pixels over SPI, us{'':2}rpi5-ws2812   cap off    cap on")
    for name, convert in (("array", as_array), ("bytes", lambda v: as_array(v).tobytes())):
        strips = ours(n, True, three_color_cap=1.0), ours(n, True)
        times = microseconds(lambda: driver.write(array), *(assign(p, convert) for p in strips))
        print(f"  p[:] = {name:17}" + "".join(f"{us:10.1f}" for us in times))


def against_framebuf() -> None:
    image = Image.fromarray(as_array(colors(1024)).reshape(32, 32, 3))
    peer = PixelFramebuffer(neopixel.NeoPixel(board.D18, 1024, **COMMON), 32, 32)
    pixels = ours(1024)
    images = cycle([image, ImageOps.invert(image)])  # The peer skips pixels that are the same.

    def theirs() -> None:
        peer.image(next(images))
        peer.display()

    def mine() -> None:
        rows = np.array(image.convert("RGB").resize((32, 32)))
        rows[1::2] = rows[1::2, ::-1]
        pixels[:] = rows.reshape(-1, 3)
        pixels.show()

    slow, quick = microseconds(theirs, mine)
    print(
        f"\nA 32 x 32 picture, us: pixel_framebuf {slow:.0f}, ours {quick:.0f}, {slow / quick:.0f}x"
    )
    rgbw, rgb = ours(1024, bpp=4), np.asarray(image).reshape(-1, 3)
    stores = [partial(rgbw.__setitem__, slice(None), a) for a in (rgb, rgb[:, [0, 1, 2, 0]].copy())]
    print("On RGBW, us: an array of 3 columns %.1f, and of 4 %.1f" % tuple(microseconds(*stores)))


def stages(n: int) -> None:
    print(f"\nshow() alone, {n} pixels, us    with numpy   without")
    for name, keywords in (
        ("no stage", {"three_color_cap": 1.0}),
        ("cap", {}),
        ("budget", {"three_color_cap": 1.0, "max_current_ma": 2000}),
        ("gamma", {"three_color_cap": 1.0, "gamma": 2.6}),
        ("RGBW, cap", {"bpp": 4}),
        ("RGBW, auto_white", {"three_color_cap": 1.0, "bpp": 4, "auto_white": True}),
    ):
        strips = [ours(n, numpy=numpy, **keywords) for numpy in (True, False)]
        for pixels in strips:
            assign(pixels)()
        print(
            f"  {name:30}"
            + "".join(f"{us:10.1f}" for us in microseconds(*(p.show for p in strips)))
        )


def sections(n: int) -> None:
    """Each section's show() is a frame of the whole strip."""
    strip = ours(n, brightness=1)
    halves = [Section(strip, at, at + n // 2, auto_write=False) for at in (0, n // 2)]
    for pixels in halves:
        assign(pixels)()
    whole = ours(n, brightness=1)
    assign(whole)()
    one, two = microseconds(whole.show, lambda: [half.show() for half in halves])
    print(f"\nshow() alone, {n} pixels, us: one strip {one:.0f}, as two sections {two:.0f}")


def against_rpi_ws281x(n: int) -> None:
    """Its driver cannot start here, so it gets memory for its colors and is never shown."""
    theirs = original(n, 18)
    values = [rpi_ws281x.Color(*color) for color in colors(n)]

    def work(strip: Any) -> None:
        for i, color in enumerate(values):
            strip.setPixelColor(i, color)
        if strip is not theirs:
            strip.show()

    strips = [theirs, PixelStrip(n, 18), PixelStrip(n, 18, variant=SIDE_A)]
    for strip in strips[1:]:
        strip.begin()
    print(f"\nsetPixelColor on {n} pixels, in microseconds")
    names = "rpi_ws281x, not shown", "ours, and shown", "ours, capped and shown"
    for name, us in zip(names, microseconds(*(partial(work, strip) for strip in strips))):
        print(f"  {name:30}{us:10.1f}")


def growth() -> None:
    print("\nEvery stage, tuples over SPI   ns/pixel  peak bytes/pixel")
    for n in (1024, 2560, 5120, 10240):
        values = colors(n)
        tracemalloc.start()
        pixels = ours(n, True, gamma=0.9, max_current_ma=5 * n)
        pixels[:] = values
        pixels.show()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"  {n:<28}{microseconds(assign(pixels))[0] * 1000 / n:9.0f}{peak / n:18.0f}")


if __name__ == "__main__":
    print(f"Python {platform.python_version()}, numpy {np.__version__}, {platform.machine()}")
    against_adafruit(1024, targets=True)
    against_adafruit(30, targets=False)
    forms(500, 3)
    forms(500, 4)
    against_rpi5_ws2812(1024)
    against_rpi_ws281x(1024)
    against_framebuf()
    stages(1024)
    sections(1024)
    growth()
