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


def run(job: tuple[str, Path]) -> str:
    source, folder = job
    seen = pico.run(sys.argv[1], source, [folder / "adafruit_sk6812", *PEERS])
    if seen["stderr"]:
        raise RuntimeError(seen["stdout"] + seen["stderr"])
    return seen["stdout"]


def memory(kind: str, folder: Path) -> list[tuple[str, Path]]:
    peak = (HERE / "on_board_import.py").read_text()
    scripts = []
    for name, prelude in (("native", ""), ("small board", pico.NO_ULAB + pico.PURE_PIXELBUF)):
        label = f"SIDE-A from {kind}, {name}"
        scripts.append(prelude + HEAP.format(name=label, make=OURS))
        scripts.append(f"{prelude}{peak}\nreport('adafruit_sk6812', '{label}')")
    return [(script, folder) for script in scripts]


def main() -> None:
    times, peak = ((HERE / f"on_board_{name}.py").read_text() for name in ("time", "import"))
    scripts = [
        times,
        pico.NO_ULAB + times,
        HEAP.format(name="neopixel from .py", make=THEIRS),
        f"{peak}\nreport('neopixel', 'neopixel from .py')",
    ]
    jobs = [(script, HERE.parent) for script in scripts] + memory(".py", HERE.parent)
    for folder in sys.argv[2:]:
        jobs += memory(".mpy", Path(folder))
    with ProcessPoolExecutor() as pool:
        for printed in pool.map(run, jobs):
            print(printed, end="", flush=True)


if __name__ == "__main__":
    main()
