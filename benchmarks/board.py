# SPDX-License-Identifier: MIT
"""Time and heap on real firmware in an emulated RP2040: python -m benchmarks.board FIRMWARE.uf2"""

from __future__ import annotations

import importlib.util
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tests.rig import pico

HERE = Path(__file__).parent
PEERS = [Path(importlib.util.find_spec(name).origin) for name in ("neopixel", "neopixel_spi")]
NO_ULAB = "import sys\nclass Empty:\n pass\nsys.modules['ulab'] = Empty\n"

# Each heap figure needs a fresh boot, and names that the script itself has not already interned.
HEAP = """
import board, digitalio, gc, microcontroller, neopixel_write
def measure():
    gc.collect()
    before = gc.mem_free()
    {make}
    p.fill(0xFFFFFF)
    gc.collect()
    print("Heap, {name}:", before - gc.mem_free(), "bytes")
measure()
"""
OURS = "import adafruit_sk6812 as m; p = m.SK6812(microcontroller.pin.GPIO2, 30, variant=m.SIDE_A)"
THEIRS = "import neopixel as m; p = m.NeoPixel(microcontroller.pin.GPIO2, 30)"


def run(source: str) -> str:
    seen = pico.run(sys.argv[1], source, [HERE.parent / "adafruit_sk6812", *PEERS])
    if seen["stderr"]:
        raise RuntimeError(seen["stdout"] + seen["stderr"])
    return seen["stdout"]


def main() -> None:
    times = (HERE / "on_board_time.py").read_text()
    scripts = [
        times,
        NO_ULAB + times,
        HEAP.format(name="neopixel, 30 pixels", make=THEIRS),
        HEAP.format(name="SIDE-A, 30 pixels", make=OURS),
        NO_ULAB + HEAP.format(name="SIDE-A, 30 pixels, no ulab", make=OURS),
        (HERE / "on_board_import.py").read_text(),
    ]
    with ProcessPoolExecutor() as pool:
        for printed in pool.map(run, scripts):
            print(printed, end="", flush=True)


if __name__ == "__main__":
    main()
