# SPDX-License-Identifier: MIT
"""children.py makes this the sitecustomize.py of each Python that the program starts.

Such a process has no virtual LEDs. If it reaches for real ones, it leaves a file to say so.
"""

import os
import sys

_FOR_LEDS = "adafruit_pixelbuf board neopixel_write rpi_ws281x _rpi_ws281x spidev".split()
_FOLDER = os.path.dirname(__file__)  # It is gone once the run is over.


def _watch(event: str, arguments: tuple) -> None:
    if event == "import" and arguments[0] in _FOR_LEDS and os.path.isdir(_FOLDER):
        open(os.path.join(_FOLDER, "drew"), "w").close()


sys.addaudithook(_watch)
