"""Run Blinka's real Raspberry Pi code on a PC, with only the hardware replaced.

Call pretend() before anything imports board, once in a process: Blinka keeps its state in globals.
"""

import os
import sys
import time
import types
from unittest import mock

BOARDS = {4: "RASPBERRY_PI_4B", 5: "RASPBERRY_PI_5"}
FIFO_DRAIN_S = 640e-6


def pretend(model, *, working=True, track_pins=True):
    """Return a log of ("init",), ("fini",) and ("frame", bytes) events.

    With ``working=False`` the real rpi_ws281x extension is left in place. Its initialisation
    fails on a PC, down the same path as on a Pi without root.

    A Pi 5 also logs ("lost", bytes) for a frame sent while PIO does not have the pin, and ("cut",)
    when a pin is released with a frame's end still in the FIFO. ``track_pins=False`` logs neither,
    which the real neopixel needs to serve as a reference.
    """
    os.environ.update(
        BLINKA_FORCECHIP="BCM2XXX",
        BLINKA_FORCEBOARD=BOARDS[model],
        BLINKA_SKIP_DEPENDENCY_CHECK="1",
    )
    from adafruit_platformdetect.board import Board

    Board._pi_rev_code = lambda self: "c03111"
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
    elif working:
        _replace_dma(log)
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


def _replace_dma(log):
    import _rpi_ws281x as ws

    pending = bytearray()

    def set_led(channel, index, word):
        pending.extend((word & 0xFFFFFF).to_bytes(3, "big"))
        if ws.ws2811_channel_t_strip_type_get(channel) != ws.WS2811_STRIP_RGB:
            pending.append(word >> 24)

    def render(strip):
        log.append(("frame", bytes(pending)))
        pending.clear()
        return 0

    ws.ws2811_init = lambda strip: log.append(("init",)) or 0
    ws.ws2811_fini = lambda strip: log.append(("fini",))
    ws.ws2811_led_set, ws.ws2811_render = set_led, render
