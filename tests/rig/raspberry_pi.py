"""Run Blinka's real Raspberry Pi code on a PC, with only the hardware replaced.

Call pretend() before anything imports board, once in a process: Blinka keeps its state in globals.
"""

import os
import sys
import types
from unittest import mock

BOARDS = {3: "RASPBERRY_PI_3B", 4: "RASPBERRY_PI_4B", 5: "RASPBERRY_PI_5"}


def pretend(model):
    """Make Blinka that Pi. bcm283x.py or rp1.py then gives its back end a chip."""
    os.environ.update(
        BLINKA_FORCECHIP="BCM2XXX",
        BLINKA_FORCEBOARD=BOARDS[model],
        BLINKA_SKIP_DEPENDENCY_CHECK="1",
    )
    from adafruit_platformdetect.board import Board

    Board._pi_rev_code = lambda self: "a02082" if model == 3 else "c03111"
    sys.modules["gpiod"] = mock.MagicMock(__version__="2.5.0")
    from adafruit_blinka.microcontroller.generic_linux.raspberry_pi_pin import Pin

    Pin._open_chip = lambda self: mock.MagicMock()


def any_host():
    """For tests of bytes alone: a back end with no trap, which adds each frame to this list."""
    pretend(5)
    from adafruit_blinka import platform_dependencies

    # The real back end needs Python 3.11. This one does not.
    platform_dependencies.get_unsupported_platform_dependency_message = lambda *_: None
    frames = []
    back_end = sys.modules["adafruit_raspberry_pi5_neopixel_write"] = types.ModuleType("plain")
    back_end.neopixel_write = lambda pin, data: frames.append(bytes(memoryview(data)))
    return frames
