"""Run a script on real CircuitPython firmware in an emulated RP2040.

What `sk6812 install` writes, and any installed libraries named in ``libs``, go into lib/ of a
real FAT image, which needs mtools and dosfstools. Time inside the board is emulated (125 MHz, no
flash-cache misses), so it repeats from run to run. Edges carry about 40 ns of emulator jitter, so
frames are decoded by pulse width and not judged against the windows.
"""

import asyncio
import dataclasses
import importlib.util
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from rp2040py.boards import BOARDS, resolve_firmware
from rp2040py.device import MicroPythonDevice
from rp2040py.gpio_pin import GPIOPinState

from .library import installed

ONE_ABOVE_NS = 520
LATCH_NS = 200_000
HAD_PSM_RESTART = 1 << 20
MACHINE_CODE = "adafruit_sk6812/_twins/machine_code.mpy"

# Put these at the top of a script to stand in for a small board.
NO_ULAB = "import sys\nclass Empty:\n pass\nsys.modules['ulab'] = Empty\n"
PURE_PIXELBUF = "import sys, pure_pixelbuf\nsys.modules['adafruit_pixelbuf'] = pure_pixelbuf\n"


class Probe:
    """A logic probe on some pins and on SPI0."""

    def __init__(self, gpios):
        self.pulses, self.spi, self._rises = {gpio: [] for gpio in gpios}, bytearray(), {}

    def attach(self, mcu):
        def edge(gpio, new, old):
            if new == GPIOPinState.HIGH:
                self._rises[gpio] = mcu.clock.nanos
            elif old == GPIOPinState.HIGH and gpio in self._rises:
                self.pulses[gpio].append((self._rises[gpio], mcu.clock.nanos))

        def spi_byte(value):
            self.spi.append(value)
            sent.schedule(8e9 / mcu.spi[0].clock_frequency)

        sent = mcu.clock.create_alarm(lambda: mcu.spi[0].complete_transmit(0))
        mcu.spi[0].on_transmit = spi_byte
        for gpio in self.pulses:
            mcu.gpio[gpio].add_listener(lambda new, old, gpio=gpio: edge(gpio, new, old))

    def timed_frames(self, gpio):
        """Each latched frame: when its last pulse ended, in ns, and its bytes, as hex."""
        frames, ends = [], []
        for rise, fall in self.pulses[gpio]:
            if not ends or rise - ends[-1] > LATCH_NS:
                frames.append("")
                ends.append(fall)
            frames[-1] += "1" if fall - rise > ONE_ABOVE_NS else "0"
            ends[-1] = fall
        return [(end, f"{int(bits, 2):0{len(bits) // 4}x}") for end, bits in zip(ends, frames)]

    def frames(self, gpio):
        return [frame for _, frame in self.timed_frames(gpio)]


def no_machine_code(lib):
    """A ``change`` that takes the way back."""
    (lib / MACHINE_CODE).unlink()


def make_drive(folder, libs, as_source, change):
    image, lib = folder / "circuitpy.img", installed(folder, "rp2040", as_source)
    shutil.copy(importlib.util.find_spec("adafruit_pixelbuf").origin, lib / "pure_pixelbuf.py")
    for name in libs:
        spec = importlib.util.find_spec(name)
        for package in spec.submodule_search_locations or ():
            shutil.copytree(package, lib / name, ignore=shutil.ignore_patterns("__pycache__"))
        if not spec.submodule_search_locations:
            shutil.copy(spec.origin, lib)
    if change:
        change(lib)
    mkfs = ["mkfs.vfat", "-F12", "-S512", "-n", "CIRCUITPY", "-C", image, "1024"]
    subprocess.run(mkfs, check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["mcopy", "-s", "-i", image, lib, "::"], check=True)
    os.truncate(image, 2 << 20)  # the emulator wants the whole flash region
    return image


async def _run(firmware, source, libs, as_source, watch, timeout, change):
    probe = Probe(watch)
    board = resolve_firmware(BOARDS["pico"], "circuitpython", str(firmware.resolve(strict=True)))
    board = dataclasses.replace(board, extras=(*board.extras, lambda: probe))
    with tempfile.TemporaryDirectory() as folder:
        drive = make_drive(Path(folder), libs, as_source, change)
        device = MicroPythonDevice(board=board, filesystem=drive, circuitpython=True)
        # Booting "from a debug rescue" skips the firmware's one-second safe-mode wait.
        device.mcu.vreg_and_chip_reset.record_reset_cause(HAD_PSM_RESTART)
        try:
            await device.astart(timeout)
            out, err = await device.aexec(source, timeout)
        finally:
            device.stop()
    return {
        "stdout": out.decode().replace("\r\n", "\n"),
        "stderr": err.decode().replace("\r\n", "\n"),
        "frames": probe.frames(watch[0]) if watch else [],
        "pins": {gpio: probe.frames(gpio) for gpio in watch},
        "in_order": sorted(
            (end, gpio, frame) for gpio in watch for end, frame in probe.timed_frames(gpio)
        ),
        "spi": probe.spi.hex(),
    }


def run(firmware, source, libs=(), as_source=False, watch=(), timeout=1800, change=None):
    """What the script printed, the bytes on SPI0, and the frames on each pin in ``watch``.

    "frames" are those on the first of these pins. "in_order" has (time, pin, frame) for them all.
    ``change`` is called with the lib folder, before the board boots.
    """
    for tool in ("mkfs.vfat", "mcopy"):
        if not shutil.which(tool):
            raise RuntimeError(f"{tool} is not on PATH. Install mtools and dosfstools.")
    return asyncio.run(_run(Path(firmware), source, libs, as_source, watch, timeout, change))
