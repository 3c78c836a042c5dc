# SPDX-License-Identifier: MIT
"""Everything that is different about Python while the program runs. Nothing else patches it."""

from __future__ import annotations

from typing import Protocol

from . import stand_ins
from .clock import loops, times, waits
from .clock.clock import VirtualClock
from .drive import files, imports
from .drive.cautions import Cautions
from .drive.drive import Drive
from .drive.settings import Settings
from .leds import pixelbuf
from .leds.bench import Bench
from .patcher import Patcher
from .process.children import Children
from .process.crashes import Crashes
from .process.interrupts import Interrupts
from .process.script import Script
from .views.streams import Streams


class Pieces(Protocol):
    """What the runner has made for one run."""

    bench: Bench
    cautions: Cautions
    children: Children
    crashes: Crashes
    drive: Drive
    interrupts: Interrupts
    script: Script
    settings: Settings
    streams: Streams


def install(patcher: Patcher, run: Pieces) -> None:
    clock = run.bench.clock
    run.children.install(patcher)  # PYTHONPATH, os._exit, and hooks for fork and exec
    run.settings.install(patcher)  # os.getenv
    run.interrupts.install(patcher)  # signal.signal
    if isinstance(clock, VirtualClock):
        times.install(patcher, clock)  # time, datetime, and random's seed
        waits.install(patcher, clock)  # threading, queue, asyncio, signal.pause
        loops.install(patcher, clock, run.drive)  # The program's own `while` loops
    run.streams.install(patcher)  # sys.stdout, sys.stderr, input
    run.crashes.install(patcher)  # The hooks for errors in threads and tasks
    # The board's modules, gc, hasattr, getattr, gpiozero, rpi_ws281x
    stand_ins.install(patcher, run.bench, run.cautions, run.settings, run.drive.root)
    pixelbuf.install(patcher)  # How adafruit_pixelbuf reads a color
    imports.install(patcher, run.drive)  # sys.path, and imports that ignore case
    run.script.install(patcher)  # sys.argv, __main__, atexit
    files.install(patcher, run.drive)  # The working folder, open, os, pathlib, shutil
