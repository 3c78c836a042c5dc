# SPDX-License-Identifier: MIT
"""Time and heap on real firmware in an emulated RP2040.

python -m benchmarks.boards.rp2040 FIRMWARE.uf2 [--only GROUP ...]

Give it firmware that loads machine code, and then some that does not, such as 9.2.8.
Peak can be below what is kept, as the library also fills gaps outside the unbroken block.
"""

from __future__ import annotations

import argparse
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tests.rig import pico

from . import drawing

HERE = Path(__file__).parent
PEERS = ("neopixel", "neopixel_spi", "adafruit_neopxl8", "adafruit_pioasm")
PEERS += ("adafruit_framebuf", "adafruit_pixel_framebuf", "adafruit_led_animation")
ON_BOARD = "time", "steady", "supply", "sections"  # Each has a script beside this one.
MOST_PEAK = 65536  # Where the search for a peak begins, in bytes.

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


EIGHT_STRANDS = {
    "SK6812_PIO": "from adafruit_sk6812.pio import SK6812_PIO as kind",
    "NeoPxl8": "from adafruit_neopxl8 import NeoPxl8 as kind",
}
SHARED = "; p = kind(microcontroller.pin.GPIO2, 240, num_strands=8, auto_write=False)"


def run(firmware: str, source: str, as_source: bool = False) -> str:
    """What a script prints. One that hides ulab stands for a board with no twins at all."""
    change = pico.no_machine_code if pico.NO_ULAB in source and not as_source else None
    seen = pico.run(firmware, source, PEERS, as_source, change=change)
    if seen["stderr"]:
        raise RuntimeError(seen["stdout"] + seen["stderr"])
    return seen["stdout"]


def kept(firmware: str, name: str, make: str, prelude: str, as_source: bool) -> str:
    """The heap that a lit strip keeps."""
    size = int(run(firmware, prelude + KEPT.format(make=make), as_source))
    return f"{name:34}keeps {size:6} B\n"


def peak(firmware: str, name: str, make: str, prelude: str, as_source: bool) -> str:
    """The least heap in which a strip can be imported and lit."""
    low, high = 0, MOST_PEAK
    while high - low > 512:
        middle = (low + high) // 2
        fits = "True" in run(firmware, prelude + FITS.format(make=make, free=middle), as_source)
        low, high = (low, middle) if fits else (middle, high)
    if high == MOST_PEAK:
        raise RuntimeError(f"{name} fitted in no heap that was tried. Raise MOST_PEAK.")
    return f"{name:34}peak  {high:6} B\n"


def jobs_by_group(firmware: str) -> dict[str, list[tuple]]:
    scripts = {name: (HERE / f"on_board_{name}.py").read_text() for name in ON_BOARD}
    strips = [("neopixel from .py", THEIRS, "", False)]
    for as_source in (False, True):
        for board, prelude in (("native", ""), ("small board", pico.NO_ULAB + pico.PURE_PIXELBUF)):
            name = f"SIDE-A from {'.py' if as_source else '.mpy'}, {board}"
            strips.append((name, OURS, prelude, as_source))
    walls = [(f"{name}, 8 x 30", line + SHARED, "", False) for name, line in EIGHT_STRANDS.items()]
    return {
        "time": [(run, firmware, prelude + scripts["time"]) for prelude in ("", pico.NO_ULAB)],
        "steady": [(run, firmware, scripts["steady"])],
        "supply": [(run, firmware, scripts["supply"])],
        "sections": [(run, firmware, scripts["sections"])],
        "drawing": [(run, firmware, script) for script in drawing.scripts()],
        "heap": [(kept, firmware, *case) for case in strips + walls],
        "peak": [(peak, firmware, *case) for case in strips],
    }


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("firmware")
    parser.add_argument("--only", choices=(*ON_BOARD, "drawing", "heap", "peak"), nargs="+")
    args = parser.parse_args()
    groups = jobs_by_group(args.firmware)
    jobs = [job for name in args.only or groups for job in groups[name]]
    with ProcessPoolExecutor() as pool:
        for running in [pool.submit(*job) for job in jobs]:
            print(running.result(), end="", flush=True)


if __name__ == "__main__":
    main()
