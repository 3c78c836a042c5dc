# SPDX-License-Identifier: MIT
"""An output for each of Blinka's neopixel_write back ends that has a trap."""

from __future__ import annotations

import re

import neopixel_write

from .._outputs.pin import PinOutput
from . import pin_advice as advice


class Ws281xOutput(PinOutput):
    """A Raspberry Pi 0-4."""

    def send(self, frame: bytearray) -> None:
        try:
            super().send(frame)
        except RuntimeError as error:
            found = re.match(r"ws2811_init failed with code (-?\d+)|.*sudo", str(error))
            if not found:
                raise
            # Blinka keeps the driver that failed to start, and segfaults when it next touches it.
            back_end = neopixel_write._neopixel
            back_end.ws.delete_ws2811_t(back_end._led_strip)
            back_end._led_strip = None
            fix = advice.WS281X_FAILURES.get(int(found[1] or -5), advice.WS281X_OTHER)
            raise RuntimeError(f"{fix} [{error}]") from None


class Pi5Output(PinOutput):
    def open(self, runs: list) -> None:
        if runs[-1].stop > advice.PI5_MOST_BYTES:
            raise ValueError(advice.PI5_TOO_LONG % runs[-1].stop)
        super().open(runs)

    def send(self, frame: bytearray) -> None:
        try:
            super().send(frame)
        except RuntimeError as error:
            raise RuntimeError(f"{advice.PI5_FAILED} [{error}]") from None


class InThreesOutput(PinOutput):
    """For back ends that read three bytes at a time. Spare bytes fall off the strip's end."""

    def send(self, frame: bytearray) -> None:
        super().send(frame + bytes(-len(frame) % 3))
