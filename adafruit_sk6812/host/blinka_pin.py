# SPDX-License-Identifier: MIT
"""Blinka's neopixel_write, with each back end's traps handled."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

Send = Callable[[Any, bytearray], None]

_USE_SPI = "wire DIN to MOSI and use adafruit_sk6812.spi.SK6812_SPI(board.SPI(), n)"
PI5_MOST_BYTES = 65532

_NO_ROOT = (
    f"This pin needs root on a Raspberry Pi 0-4. Run the program with sudo, or {_USE_SPI}, "
    "as SPI needs no root."
)
_START_FAILURES = {
    -3: "rpi_ws281x does not know this board. Upgrade it and run the program as root (sudo), "
    f"or {_USE_SPI}, as SPI needs no root.",
    -5: _NO_ROOT,
    -9: _NO_ROOT,
    -11: "A Raspberry Pi 0-4 cannot drive LEDs on this pin. "
    "Use D12, D13, D18, D19 or D21 as root, or D10 (SPI's MOSI) without.",
    -13: "D10 needs SPI. Switch it on with 'sudo raspi-config nonint do_spi 0' and reboot.",
}


def connect(pin: Any, size: int) -> tuple[Any, Send]:
    """The claimed pin, and a function that sends it frames of ``size`` bytes."""
    try:
        import neopixel_write
    except (ImportError, NotImplementedError) as error:
        raise NotImplementedError(
            "This computer has no neopixel_write, so SK6812 cannot drive a pin here. You can:\n"
            "  - try the program on virtual LEDs: sk6812 run YOUR_PROGRAM.py\n"
            f"  - on a board or USB adapter with SPI, {_USE_SPI}\n"
            "  - run it on a Raspberry Pi or a CircuitPython board"
        ) from error
    except RuntimeError as error:
        raise RuntimeError(f"{error}\nOr, with no more to install, {_USE_SPI}.") from error

    send: Send = neopixel_write.neopixel_write
    backend = getattr(neopixel_write, "_neopixel", None)
    name = getattr(backend, "__name__", "")
    if "bcm283x" in name:
        send = _pi_0_to_4(send, backend)
    elif "pi5" in name:
        send = _pi_5(send, size)
    elif size % 3 and ("u2if" in name or "agnostic" in name):
        send = _in_threes(send, size)
    return _claim(pin), send


def _claim(pin: Any) -> Any:
    import digitalio

    try:
        return digitalio.DigitalInOut(pin)
    except AttributeError:
        if hasattr(pin, "id"):
            raise
        raise TypeError(
            f"pin must be a pin from the board module, such as board.D18; got {pin!r}. "
            "For an SPI bus, use adafruit_sk6812.spi.SK6812_SPI."
        ) from None


def _pi_0_to_4(send: Send, backend: Any) -> Send:
    def guarded(pin: Any, frame: bytearray) -> None:
        try:
            send(pin, frame)
        except RuntimeError as error:
            found = re.match(r"ws2811_init failed with code (-?\d+)|.*sudo", str(error))
            if not found:
                raise
            # Blinka keeps the driver that failed to start, and segfaults when it next touches it.
            backend.ws.delete_ws2811_t(backend._led_strip)
            backend._led_strip = None
            other = f"The LED driver did not start. Run the program as root, or {_USE_SPI}."
            advice = _START_FAILURES.get(int(found[1] or -5), other)
            raise RuntimeError(f"{advice} [{error}]") from None

    return guarded


def _pi_5(send: Send, size: int) -> Send:
    if size > PI5_MOST_BYTES:
        raise ValueError(
            f"A Raspberry Pi 5 sends at most {PI5_MOST_BYTES} bytes on a pin "
            f"({PI5_MOST_BYTES // 3} RGB or {PI5_MOST_BYTES // 4} RGBW pixels), and this strip "
            f"has {size}. Split it across pins."
        )

    def guarded(pin: Any, frame: bytearray) -> None:
        try:
            send(pin, frame)
        except RuntimeError as error:
            raise RuntimeError(
                "A Raspberry Pi 5 drives LEDs through /dev/pio0. Update the system if that is "
                f"missing and check that you may write to it, or {_USE_SPI}. [{error}]"
            ) from None

    return guarded


def _in_threes(send: Send, size: int) -> Send:
    """These back ends read three bytes at a time. The spare bytes fall off the strip's end."""
    padded = bytearray(size + -size % 3)

    def pad(pin: Any, frame: bytearray) -> None:
        padded[:size] = frame
        send(pin, padded)

    return pad
