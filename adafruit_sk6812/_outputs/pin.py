# SPDX-License-Identifier: MIT
"""Output on a pin, through the host's neopixel_write."""

import digitalio
from neopixel_write import neopixel_write

from . import Output, power_for

if False:
    from microcontroller import Pin


class PinOutput(Output):
    """An output on one pin, which waits for its frame."""

    def __init__(self, board_pin: "Pin") -> None:
        self.board_pin = board_pin
        self.power: "digitalio.DigitalInOut | None" = None

    def open(self, runs: list) -> None:
        self.pin = digitalio.DigitalInOut(self.board_pin)
        self.pin.switch_to_output()
        self.power = power_for(self.board_pin)

    def send(self, frame: bytearray) -> None:
        neopixel_write(self.pin, frame)

    def close(self) -> None:
        for pin in (self.pin, self.power):
            if pin:
                pin.deinit()
