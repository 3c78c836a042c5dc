# SPDX-License-Identifier: MIT
"""The virtual board's built-in modules, with one file for each family of them.

A family's ``MODULES`` says what each of its modules holds. It loads when the program imports one.
"""

from __future__ import annotations

import gc
import importlib
import importlib.util
import os
import sys
import types
from collections.abc import Callable
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import TYPE_CHECKING, Any

from adafruit_pixelbuf import PixelBuf

from adafruit_sk6812 import SK6812, rpi_ws281x
from adafruit_sk6812._for_tools import choose

from ..patcher import Patcher
from . import base, pins, zero

if TYPE_CHECKING:
    from ..drive.cautions import Cautions
    from ..drive.settings import Settings
    from ..leds.bench import Bench

FAMILIES = {
    "pins": "board microcontroller.pin",
    "digital": "digitalio neopixel_write touchio",
    "keys": "keypad",
    "signals": "analogio countio pulseio pwmio rotaryio",
    "buses": "bitbangio busio",
    "pio": "bitops rp2pio",
    "usb": "usb_cdc usb_hid usb_midi",
    "sounds": "audiocore audiomp3",
    "audio": "audiobusio audioi2sin audioio audiomixer audiopwmio",
    "alarms": "alarm alarm.pin alarm.time alarm.touch",
    "bluetooth": "_bleio",
    "system": "microcontroller supervisor watchdog",
    "disks": "sdcardio storage",
    "gpio": "RPi RPi.GPIO",
    "arrays": "ulab ulab.numpy ulab.numpy.fft ulab.numpy.linalg ulab.utils",
}
FAMILY_OF = {module: family for family, modules in FAMILIES.items() for module in modules.split()}
# These are wired to the LEDs, or Blinka's would look for real hardware. Any other gives way to a
# module of the same name, which may be the program's own, or unrelated, as PyPI's watchdog is.
_ALWAYS = """
    _bleio analogio bitbangio bitops board busio digitalio keypad microcontroller neopixel_write
    pulseio pwmio rp2pio RPi supervisor usb_hid
""".split()
_CP = "adafruit_circuitplayground.cp"  # `from a import b` imports a.b if a has no b.


class _Importer:
    def find_spec(self, name: str, *where: object) -> ModuleSpec | None:
        if name == _CP:
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        if name not in FAMILY_OF:
            return None
        top = name.partition(".")[0]
        other = None if top in _ALWAYS else PathFinder.find_spec(top)
        if other and other.origin and other.origin != os.path.abspath(sys.argv[0]):
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """An ordinary module will do."""

    def exec_module(self, module: types.ModuleType) -> None:
        name = module.__name__
        if name == _CP:
            from .playground import cp

            sys.modules[name] = cp()
            return
        family = importlib.import_module(f"{__name__}.{FAMILY_OF[name]}")
        vars(module).update(family.MODULES[name])
        for other in FAMILY_OF:
            if other.rpartition(".")[0] == name:
                importlib.import_module(other)


class _VirtualHost(choose.Host):
    """Every class sends through the stand-ins, and a program may ask for what a Pi 0-4 can do."""

    def can_invert(self, gpio: int) -> bool:
        return choose.is_pwm(gpio)


def _heap_figure(size: int) -> Callable[[], int]:
    def read() -> int:
        base.use("gc")
        return size

    return read


def _forget() -> None:
    for name in FAMILY_OF:
        if isinstance(getattr(sys.modules.get(name), "__loader__", None), _Importer):
            del sys.modules[name]


def _is_adopted(folder: str) -> bool:
    """Whether the program has an rpi_ws281x.py like the manual's, which adds a part to ours."""
    own = Path(folder, "rpi_ws281x.py")
    return own.is_file() and b"adafruit_sk6812" in own.read_bytes()


def install(
    patcher: Patcher, bench: Bench, cautions: Cautions, settings: Settings, folder: str
) -> None:
    """Put the stand-ins ahead of Blinka's modules, wired to ``bench``."""
    make_pixels = PixelBuf.__init__

    def make_and_tell(self: Any, *arguments: Any, **keywords: Any) -> None:
        make_pixels(self, *arguments, **keywords)
        bench.made(self)

    base.bench, base.cautions, base.settings, base.pins_in_use = bench, cautions, settings, {}
    patcher.callback(_forget)
    patcher.set(sys, "meta_path", [_Importer(), *sys.meta_path])
    patcher.set(choose, "host", _VirtualHost)
    patcher.set(PixelBuf, "__init__", make_and_tell)
    patcher.item(sys.modules, "onewireio", None)  # Blinka's looks for hardware.
    if not _is_adopted(folder):
        patcher.item(sys.modules, "rpi_ws281x", rpi_ws281x)
    patcher.item(sys.modules, "rpi_ws281x.rpi_ws281x", rpi_ws281x)
    patcher.item(sys.modules, "_rpi_ws281x", None)  # On a computer, it ends in a segfault.
    patcher.set(gc, "mem_free", _heap_figure(100_000))
    patcher.set(gc, "mem_alloc", _heap_figure(0))
    pins.answer_questions(patcher)
    patcher.on_import("gpiozero", zero.use_mock_pins)
    if not importlib.util.find_spec("neopixel"):
        # With its default part, SK6812 sends the very bytes that neopixel does.
        orders: dict[str, Any] = {order: order for order in ("RGB", "GRB", "BGR", "RGBW", "GRBW")}
        neopixel = types.ModuleType("neopixel")
        vars(neopixel).update(orders, NeoPixel=SK6812)
        patcher.item(sys.modules, "neopixel", neopixel)
