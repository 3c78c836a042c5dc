# SPDX-License-Identifier: MIT
"""Frames a second on a model of a Pi 5's /dev/pio0, with both kinds of kernel and this PC's CPU."""

from __future__ import annotations

from tests.rig import rp1

FRAMES = 60
WIRE_FPS = 1 / (1024 * 24 * 1.25e-6 + 300e-6)  # At the datasheets' 800 kbit/s, with a reset.
PRELUDE = """
import time, board
from neopixel import NeoPixel
from adafruit_sk6812 import SK6812
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.pio import SK6812_PIO
capped = dict(variant="side-a", auto_write=False)
three = lambda kind: [
    kind(pin, n, bpp=4, auto_write=False)
    for pin, n in ((board.D8, 300), (board.D9, 300), (board.D10, 144))
]
"""
# The cap changes every pixel of this picture, and no two neighbors are alike.
DRAW = """
pictures = [bytes(192 + i % 61 for i in range(len(p) * p.bpp)) for p in strips]
for frame in range({frames}):
    drawn_at = time.monotonic() + {drawing_s}
    for strip, picture in zip(strips, pictures):
        strip[:] = picture
    while time.monotonic() < drawn_at:
        pass
    for strip in strips:
        strip.show()
"""
TWO_THREADS = """
import threading
def draw(strip):
    while time.monotonic() < end:
        strip.fill(0xC0C1C2)
        strip.show()
strips = SK6812_DMA(board.D8, 60, **capped), SK6812_DMA(board.D9, 1500, **capped)
end = time.monotonic() + 3
for strip in strips:
    threading.Thread(target=draw, args=(strip,)).start()
"""
MEMORY = """
import gc, tracemalloc
strip = SK6812_PIO(board.D8, 16, num_strands=8, **capped)
tracemalloc.start()
for frame in range(11_001):
    strip.fill((255, 255, frame % 256))
    strip.show()
    if frame in (1000, 11_000):
        strip.wait()
        gc.collect()
        print(tracemalloc.get_traced_memory()[0])
"""


def measure(title: str, kernel: str, strips: str, drawing_ms: int) -> float:
    """Print and return the rate of the frames that latched on the first pin."""
    draw = DRAW.format(frames=FRAMES, drawing_s=drawing_ms / 1000)
    seen = rp1.run(f"{PRELUDE}strips = {strips}{draw}", kernel=kernel)
    assert not seen.returncode, seen.stderr
    starts = [frame.start for frame in seen.frames if frame.pin == 8]
    rate = (len(starts) - 1) / (starts[-1] - starts[0]) if len(starts) > 1 else 0
    print(f"  {title:44}{rate:7.1f}{len(starts):6} of {FRAMES}{len(seen.faults):6}")
    return rate


def beside_a_long_strip(kernel: str) -> None:
    """Print the rate of 60 pixels in one thread, while another shows 1500."""
    seen = rp1.run(PRELUDE + TWO_THREADS, kernel=kernel)
    short, long = (sum(frame.pin == pin for frame in seen.frames) / 3 for pin in (8, 9))
    title = f"SK6812_DMA, 60 beside 1500 at {long:.1f}, threads"
    print(f"  {title:44}{short:7.1f}{len(seen.faults):18}")
    target("450 frames a second", short / 450, 0.8)


def target(name: str, ratio: float, least: float) -> None:
    print(f"    {ratio:.2f} of {name}; target {least}: {'met' if ratio >= least else 'MISSED'}")


def main(kernel: str) -> None:
    print(f"\nThe kernel that {kernel:28} frames/s   latched  faults")
    for ms in 0, 20:
        neopixel = "[NeoPixel(board.D8, 1024, auto_write=False)]"
        theirs = measure(f"neopixel, 1024 pixels, {ms} ms of drawing", kernel, neopixel, ms)
        measure("SK6812", kernel, "[SK6812(board.D8, 1024, **capped)]", ms)
    ours = measure("SK6812_DMA", kernel, "[SK6812_DMA(board.D8, 1024, **capped)]", 20)
    target("the wire's rate", ours / WIRE_FPS, 0.95)
    if kernel == "waits":  # On the other, neopixel's frames do not latch.
        target("neopixel's rate", ours / theirs, 1.5)
    strands = "[SK6812_PIO(board.D8, 8192, num_strands=8, **capped)]"
    ours = measure("SK6812_PIO, 8192 on 8 strands", kernel, strands, 20)
    target("the wire's rate", ours / WIRE_FPS, 0.9)
    theirs = measure("neopixel, 300 + 300 + 144 RGBW, 5 ms", kernel, "three(NeoPixel)", 5)
    measure("SK6812", kernel, "three(SK6812)", 5)
    ours = measure("SK6812_DMA", kernel, "three(SK6812_DMA)", 5)
    if kernel == "waits":
        target("neopixel's rate", ours / theirs, 2.5)
    beside_a_long_strip(kernel)
    before, after = map(int, rp1.run(PRELUDE + MEMORY, kernel=kernel, records=False).stdout.split())
    print(f"  Python's memory grew by {after - before} bytes in 10,000 frames")


if __name__ == "__main__":
    for each in rp1.KERNELS:
        main(each)
