# SPDX-License-Identifier: MIT
"""The small edition on real firmware in an emulated SAMD21: its heap, and how many programs run.

python -m benchmarks.boards.samd21 FIRMWARE.elf ... [--learn CLONE]

CLONE is adafruit/Adafruit_Learning_System_Guides. On a Circuit Playground Express, about 700 of the
bytes that are left are in a block too small for CircuitPython to add to the heap.
"""

from __future__ import annotations

import argparse
import re
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from tests.rig import samd21
from tests.rig.library import add_compiled, installed

from ..programs import imports_of

HEAP = """
import board, digitalio, gc, neopixel_write
gc.collect()
before = gc.mem_free()
{make}
p.fill(0xFFFFFF)
gc.collect()
print("used", before - gc.mem_free(), "left", gc.mem_free())
"""
OURS = "from adafruit_sk6812 import SK6812, SIDE_A\np = SK6812(PIN, 30, variant=%s)"
STRIPS = {
    "neopixel": "import neopixel\np = neopixel.NeoPixel(PIN, 30)",
    "SIDE-A": OURS % "SIDE_A",
    "with a budget": OURS % "SIDE_A, max_current_ma=500",
    "with gamma": OURS % "SIDE_A, gamma=2.6",
    "by name": OURS % "'side-a'",
    "a chain": OURS % "[(SIDE_A, 10), (SIDE_A, 20)]",
}
AFTER_CP = "from adafruit_circuitplayground import cp\n"
COMET = "from adafruit_led_animation.animation.comet import Comet\n"
ON_A_PLAYGROUND = {
    "after cp": AFTER_CP + STRIPS["SIDE-A"],
    "and a budget": AFTER_CP + STRIPS["with a budget"],
    "after HID": "from adafruit_hid.keyboard import Keyboard\n" + STRIPS["SIDE-A"],
    "with Comet": COMET + STRIPS["SIDE-A"] + "\nComet(p, 0.1, 255).animate()",
}
WORK = """
import board
{make}
p.auto_write = False
for _ in range(3):
    p.fill(0xFFFFFF)
    p[-1] = {last}
    p.show()
"""
# For `sk6812 plan`. The program has a loop and a few names, as a real one would.
LONGEST = """
import time
import board
from adafruit_sk6812 import SK6812, {part}
pixels = SK6812(board.NEOPIXEL, {count}, variant={part}, auto_write=False{more})
for color in ((255, 0, 0), (255, 255, 255)):
    pixels.fill(color)
    pixels.show()
print("it fits")
"""
LIMITS = {
    "no cap": ("MINI_HS", ""),
    "the cap": ("SIDE_A", ""),
    "a budget": ("MINI_HS", ", max_current_ma=3000"),
    "both": ("SIDE_A", ", max_current_ma=3000"),
}
SIMPLE = {*"board digitalio math neopixel rainbowio random time".split()}
FRAMES = 3


def heap(firmware: str, lib: Path, pin: str, make: str) -> str:
    program = HEAP.format(make=make.replace("PIN", pin))
    printed = samd21.run(firmware, program, lib, drive_kb=256)["stdout"]
    return printed.strip().split("\n")[-1]


def instructions(firmware: str, lib: Path, make: str, last: str) -> int:
    """What one fill and show of 60 pixels takes, with the waveform left out."""
    source = WORK.format(make=make.replace("PIN, 30", "board.NEOPIXEL, 60"), last=last)
    board = samd21.Samd21(firmware, samd21.make_drive(source, lib, 256), most_frames=3)
    board.count_instructions()
    board.run(seconds=600)
    return min(board.counts[:2])


def longest(firmware: str, lib: Path, limit: tuple[str, str]) -> int:
    """The most RGB pixels that fit, in tens."""
    part, more = limit
    fits, too_many = 0, 300
    while too_many - fits > 1:
        tens = (fits + too_many) // 2
        program = LONGEST.format(count=10 * tens, part=part, more=more)
        if "it fits" in samd21.run(firmware, program, lib, drive_kb=256)["stdout"]:
            fits = tens
        else:
            too_many = tens
    return 10 * fits


def simple_programs(clone: Path) -> list[str]:
    """Those that import neopixel and only simple built-in modules, moved onto the board's pin."""
    programs = []
    for text in sorted({path.read_text(errors="replace") for path in clone.rglob("*.py")}):
        imports = imports_of(text)
        if "neopixel" in imports and imports <= SIMPLE:
            programs.append(re.sub(r"NeoPixel\(\s*[\w.]+", "NeoPixel(board.NEOPIXEL", text))
    return programs


def as_ours(program: str) -> str:
    return re.sub(r"\bneopixel\b", "adafruit_sk6812", re.sub(r"\bNeoPixel\b", "SK6812", program))


def lights_up(firmware: str, lib: Path, program: str) -> bool:
    try:
        seen = samd21.run(firmware, program, lib, FRAMES, seconds=10, drive_kb=256)
    except TimeoutError:  # It waits for a button, or for longer than that.
        return False
    return bool(seen["frames"]) and "Traceback" not in seen["stdout"]


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("firmware", nargs="+")
    parser.add_argument("--learn", type=Path)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor() as pool:
        lib = installed(Path(scratch), "samd21e18")
        add_compiled(lib, "neopixel")
        add_compiled(lib, "adafruit_led_animation")
        for firmware in args.firmware:
            print(Path(firmware).stem)
            is_playground = "circuitplayground" in firmware
            strips = {**STRIPS, **ON_A_PLAYGROUND} if is_playground else STRIPS
            pin = "board.A1" if is_playground else "board.NEOPIXEL"
            results = pool.map(partial(heap, firmware, lib, pin), strips.values())
            for name, result in zip(strips, results):
                print(f"  {name:15}{result}")
            if is_playground:
                for name, last in (("neopixel", "0"), ("SIDE-A", "0xFFFFFF"), ("SIDE-A", "0")):
                    count = instructions(firmware, lib, STRIPS[name], last)
                    print(f"  {name}, white with {last} last: {count} instructions")
            counts = pool.map(partial(longest, firmware, lib), LIMITS.values())
            for name, count in zip(LIMITS, counts):
                print(f"  at most {count} pixels with {name}")
            if args.learn:
                programs = simple_programs(args.learn)
                lit = pool.map(partial(lights_up, firmware, lib), programs)
                ours = [as_ours(program) for program, ok in zip(programs, lit) if ok]
                count = sum(pool.map(partial(lights_up, firmware, lib), ours))
                print(f"  {count} of the {len(ours)} that light up with neopixel")


if __name__ == "__main__":
    main()
