# SPDX-License-Identifier: MIT
"""What to tell the user when the program fails."""

from __future__ import annotations

import re
import sys
import traceback
from pathlib import Path

from ..errors import NoDevice, NotProvided
from .script import Script

# Libraries whose name on PyPI does not follow from the module's.
_LIBRARIES = {
    "adafruit_bluefruit_connect": "bluefruitconnect",
    "adafruit_bus_device": "busdevice",
    "adafruit_button": "display-button",
    "adafruit_character_lcd": "charlcd",
    "adafruit_connection_manager": "connectionmanager",
    "adafruit_io": "adafruitio",
    "adafruit_msa3xx": "msa301",
    "adafruit_sdcard": "sd",
    "neopixel_spi": "neopixel-spi",
    "simpleio": "simpleio",
}
_DISPLAYIO = "bitmaptools busdisplay displayio fontio fourwire i2cdisplaybus terminalio vectorio"
_ON_A_PC = {
    "PIL": "Pillow",
    "cv2": "opencv-python",
    "gpiozero": "gpiozero",
    "paho": "paho-mqtt",
    "serial": "pyserial",
    "yaml": "PyYAML",
}
_PI_HARDWARE = "gpiod lgpio picamera picamera2 pigpio _rpi_ws281x smbus smbus2 spidev wiringpi"
# What no board's program has.
_FOR_A_PI = re.compile(
    r"\A#!|\bsys\.argv|^\s*(import|from)\s+"
    r"(RPi|gpiozero|argparse|datetime|logging|numpy|pathlib|signal|subprocess|threading)\b",
    re.MULTILINE,
)


def _is_from_kmk(error: ImportError) -> bool:
    """KMK is missing, or it is there and imports what only CircuitPython has."""
    modules = [
        frame.f_globals.get("__name__") for frame, _ in traceback.walk_tb(error.__traceback__)
    ]
    return any(str(name).partition(".")[0] == "kmk" for name in (error.name, modules[-1]))


def _is_for_the_old_neopixel(error: BaseException, script: Script) -> bool:
    return bool(
        isinstance(error, (NameError, ImportError, AttributeError))
        and re.search(r"'(Adafruit_NeoPixel|Color|ws)'", str(error))
        and re.search(r"^\s*(from|import) neopixel\b", script.source, re.MULTILINE)
        and "Adafruit_NeoPixel" in script.source
    )


def explain(error: BaseException, script: Script, missing_devices: list[str]) -> str:
    """One line for something that the virtual board lacks; else the program's own traceback."""
    if isinstance(error, NotProvided):
        return f"sk6812: {error}"
    if isinstance(error, ImportError) and _is_from_kmk(error):
        return "sk6812: KMK needs a board. Try your LED code here without it."
    if isinstance(error, ModuleNotFoundError) and error.name:
        return f"sk6812: {_missing(error.name, script)}"
    if _is_for_the_old_neopixel(error, script):
        return (
            "sk6812: this program's neopixel is the first name of the rpi_ws281x package. Import "
            "from rpi_ws281x in its place, and if the program gives no strip_type, pass "
            "strip_type=ws.WS2811_STRIP_RGB, or red and green will swap."
        )
    absent = error if isinstance(error, NoDevice) else error.__context__
    if isinstance(absent, NoDevice):
        return f"sk6812: the program needs {absent.what}. Leave that part out to try the rest here."
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename != script.path:
        frames = frames.tb_next
    lines = traceback.format_exception(type(error), error, frames)
    if missing_devices:
        lines.append(f"sk6812: the program may need {missing_devices[-1]}, which is not here.\n")
    return "".join(lines)[:-1]


def _package(module: str) -> str | None:
    """What to install to get a top-level module."""
    if module in ("numpy", "adafruit_board_toolkit", "adafruit_extended_bus"):
        return module.replace("_", "-")
    if module in _DISPLAYIO.split():
        return "adafruit-blinka-displayio"
    if module in _LIBRARIES or module.startswith("adafruit_"):
        name = _LIBRARIES.get(module, module.removeprefix("adafruit_"))
        return "adafruit-circuitpython-" + name.replace("_", "-")
    return None


def _missing(name: str, script: Script) -> str:
    top = name.partition(".")[0]
    if top in _PI_HARDWARE.split():
        return (
            f"the program imports {top}, which needs a real Raspberry Pi. The virtual one has "
            "board, neopixel, RPi.GPIO, gpiozero, and rpi_ws281x's PixelStrip."
        )
    package = _ON_A_PC.get(top) or _package(top.lower())
    if package and not getattr(sys.modules.get(top), "__file__", None):
        return f"the program needs {top}. Install it: pip install {package}"
    for folder in sys.path:
        compiled = Path(folder, *name.split(".")).with_suffix(".mpy")
        if compiled.exists():
            return f"{compiled} is compiled for a board. Put its .py version beside it."
    if script.arguments or _FOR_A_PI.search(script.source):
        return (
            f"the program imports {name}, which is not beside it or installed. Use pip to get it."
        )
    is_for_a_board = Path(script.path).name.lower() in ("code.py", "main.py")
    return (
        f"the program imports {name}, which is not beside it, in its lib/, installed, or on the "
        "virtual board. If it is built into CircuitPython, leave that part out to try the rest."
        + ("" if is_for_a_board else " If the program is for a Raspberry Pi, use pip to get it.")
    )
