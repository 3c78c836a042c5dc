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


def model_the_lines(hold, make_plain):
    """Claiming, reconfiguring or releasing a gpiod line makes the pin a plain one.

    ``hold(gpio)`` takes a line or raises OSError, and returns a function that lets it go. A child
    of fork shares its parent's line, so its release changes no pin.
    """
    from adafruit_blinka.microcontroller.generic_linux.raspberry_pi_pin import Pin

    def request_lines(gpio):
        let_go, owner = hold(gpio), os.getpid()
        make_plain(gpio)

        def release():
            if owner == os.getpid():
                make_plain(gpio)
            let_go()

        return types.SimpleNamespace(
            release=release,
            reconfigure_lines=lambda _: make_plain(gpio),
            set_value=lambda *_: None,
        )

    def open_chip(pin):
        gpio = pin.id
        return types.SimpleNamespace(
            request_lines=lambda **_: request_lines(gpio), close=lambda: None
        )

    Pin._open_chip = open_chip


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
