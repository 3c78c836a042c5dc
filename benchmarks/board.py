# SPDX-License-Identifier: MIT
"""Time and heap on real firmware in an emulated RP2040.

python -m benchmarks.board FIRMWARE.uf2 [FOLDER_FROM_MAKE_MPY]
"""

from __future__ import annotations

import importlib.util
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tests.rig import pico

HERE = Path(__file__).parent
PEERS = [Path(importlib.util.find_spec(name).origin) for name in ("neopixel", "neopixel_spi")]

# Each heap figure needs a fresh boot, as the names that a library interns are never freed.
KEPT = """
import board, digitalio, gc, microcontroller, neopixel_write
def measure():
    gc.collect()
    before = gc.mem_free()
    {make}
    p.fill(0xFFFFFF)
    gc.collect()
    print(before - gc.mem_free())
measure()
"""
# Ballast takes all of the heap but one unbroken piece.
FITS = """
import board, digitalio, gc, microcontroller, neopixel_write
def measure():
    gc.collect()
    room, ballast = bytearray({free}), None
    for size in (16384, 2048, 256, 16):
        try:
            while True:
                ballast = (ballast, bytes(size))
        except MemoryError:
            pass
    del room
    gc.collect()
    try:
        {make}
        p.fill(0xFFFFFF)
    except MemoryError:
        return False
    return True
print(measure())
"""
OURS = "import adafruit_sk6812 as m; p = m.SK6812(microcontroller.pin.GPIO2, 30, variant=m.SIDE_A)"
THEIRS = "import neopixel as m; p = m.NeoPixel(microcontroller.pin.GPIO2, 30)"


def run(source: str, folder: Path = HERE.parent) -> str:
    seen = pico.run(sys.argv[1], source, [folder / "adafruit_sk6812", *PEERS])
    if seen["stderr"]:
        raise RuntimeError(seen["stdout"] + seen["stderr"])
    return seen["stdout"]


def memory(name: str, make: str, prelude: str = "", folder: Path = HERE.parent) -> str:
    """The heap that a lit strip keeps, and the least in which it can be imported and lit."""
    kept = int(run(prelude + KEPT.format(make=make), folder))
    low, high = 0, 32768
    while high - low > 512:
        middle = (low + high) // 2
        fits = "True" in run(prelude + FITS.format(make=make, free=middle), folder)
        low, high = (low, middle) if fits else (middle, high)
    return f"{name:34}keeps {kept:6} B, peak {high:6} B\n"


def main() -> None:
    times = (HERE / "on_board_time.py").read_text()
    small = pico.NO_ULAB + pico.PURE_PIXELBUF
    with ProcessPoolExecutor() as pool:
        jobs = [pool.submit(run, prelude + times) for prelude in ("", pico.NO_ULAB)]
        jobs.append(pool.submit(memory, "neopixel from .py", THEIRS))
        for kind, folder in zip((".py", ".mpy"), (HERE.parent, *map(Path, sys.argv[2:]))):
            for board, prelude in (("native", ""), ("small board", small)):
                name = f"SIDE-A from {kind}, {board}"
                jobs.append(pool.submit(memory, name, OURS, prelude, folder))
        for job in jobs:
            print(job.result(), end="", flush=True)


if __name__ == "__main__":
    main()
