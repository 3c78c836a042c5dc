"""Run Blinka's real Raspberry Pi code on a PC, with only the hardware replaced.

Call pretend() before anything imports board, once in a process: Blinka keeps its state in globals.
"""

import os
import sys
import time
import types
from unittest import mock

BOARDS = {3: "RASPBERRY_PI_3B", 4: "RASPBERRY_PI_4B", 5: "RASPBERRY_PI_5"}
FIFO_DRAIN_S = 640e-6


def pretend(model, *, track_pins=True):
    """Return a Pi 5's log of ("frame", bytes) events.

    It also logs ("lost", bytes) for a frame sent while PIO does not have the pin, and ("cut",)
    when a pin is released with a frame's end still in the FIFO. ``track_pins=False`` logs neither,
    which the real neopixel needs to serve as a reference.

    A Pi 3 or 4 keeps the real C driver, which cannot start on a PC. bcm283x.py gives it a chip.
    """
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

    log = []
    if model == 5:
        pio = types.ModuleType("adafruit_raspberry_pi5_neopixel_write")
        pio.neopixel_write = lambda pin, data: log.append(("frame", bytes(memoryview(data))))
        sys.modules[pio.__name__] = pio
        if track_pins:
            _track_pins(log, pio, Pin)
        if sys.version_info < (3, 11):  # The real back end needs 3.11. This one does not.
            from adafruit_blinka import platform_dependencies

            platform_dependencies.get_unsupported_platform_dependency_message = lambda *_: None
    return log


def _track_pins(log, pio, Pin):
    """The back end gives a pin to PIO only when the pin number changes; gpiod takes it back."""
    with_pio, last = set(), types.SimpleNamespace(gpio=None, at=0.0)

    def write(pin, data):
        gpio = pin._pin.id
        if gpio != last.gpio:
            with_pio.add(gpio)
        last.gpio, last.at = gpio, time.monotonic()
        log.append(("frame" if gpio in with_pio else "lost", bytes(memoryview(data))))

    def ignore(*_):
        pass

    def open_chip(pin):
        def release():
            if pin.id == last.gpio and time.monotonic() - last.at < FIFO_DRAIN_S:
                log.append(("cut",))
            with_pio.discard(pin.id)

        def request_lines(**_):
            with_pio.discard(pin.id)
            return types.SimpleNamespace(
                release=release, reconfigure_lines=ignore, set_value=ignore
            )

        return types.SimpleNamespace(request_lines=request_lines, close=ignore)

    pio.neopixel_write, Pin._open_chip = write, open_chip
