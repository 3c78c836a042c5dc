# SPDX-License-Identifier: MIT
"""The two outputs of a Raspberry Pi 0-4: one waits for its frame, and the other does not."""

from __future__ import annotations

import math
import re
from functools import partial

from digitalio import DigitalInOut
from microcontroller import Pin
from neopixel_write import neopixel_write

from ..._lock import LOCK
from ..._outputs import Output, power_for
from .. import set_up
from ..claims import UnclaimedPin
from ..process import PROCESS
from ..spi import buffer_for
from . import faults as advice
from .driver import DRIVER, Strand
from .limits import (
    FEWEST_SPI_WORDS,
    PWM_0,
    PWM_1,
    ROUTES,
    SPI_GPIO,
    blinka_words,
    most_packed_pixels,
    most_words,
    packed_words,
    transfer_bytes,
)


class DmaOutput(Output):
    """An output that sends in the background: on one pin, or half of the frame on each of two."""

    def __init__(self, board_pins: list[Pin], invert: bool = False) -> None:
        gpios = sorted(each.id for each in board_pins)
        if len(gpios) == 2 and set(map(ROUTES.get, gpios)) != {PWM_0, PWM_1}:
            raise ValueError(advice.NOT_A_PAIR % tuple(gpios))
        self.board_pins, self.invert = board_pins, invert
        self.gpio: int = board_pins[0].id  # A second pin has the same limits.
        self.pins: list[DigitalInOut] = []

    def check_length(self, size: int, bpp: int) -> None:
        """Refuse a frame of ``size`` bytes, if that is too long for the pin."""
        self.check_words(packed_words(size), most_packed_pixels(self.gpio, bpp), bpp)

    def check_words(self, words: int, most_pixels: int, bpp: int) -> None:
        """Refuse a frame of that many words, if that is too long for the pin."""
        if words > most_words(self.gpio):
            if self.gpio == SPI_GPIO:
                raise ValueError(advice.D10_TOO_LONG % buffer_for(transfer_bytes(words)))
            raise ValueError(advice.PIN_TOO_LONG % (self.gpio, most_pixels, "RGBW"[:bpp]))

    def open(self, runs: list) -> None:
        if self.gpio in ROUTES:  # Any other pin fails at its first frame.
            self.check_length(runs[-1].stop // len(self.board_pins), len(runs[0].order))
            if ROUTES[self.gpio].block == "PWM":
                set_up.warn_of_the_audio_jack()
            elif ROUTES[self.gpio].block == "SPI":
                set_up.warn_of_the_core_clock()
        for board_pin in self.board_pins:
            DRIVER.clear_the_channel_for(board_pin.id)
            self.pins.append(PROCESS.claims.claim(self, board_pin))
        self.pin = self.pins[0]

    def send(self, frame: bytearray) -> None:
        if frame:
            DRIVER.send([self.pin] + self.pins[1:], self.invert, frame)

    def send_early(self, frame: bytearray) -> None:
        DRIVER.send_early(partial(self.send, frame))

    def wait_until_nearly_free(self) -> None:
        DRIVER.wait_until_nearly_free()

    def wait(self) -> None:
        DRIVER.wait()

    def close(self) -> None:
        if self.pins:
            DRIVER.finish()
        PROCESS.claims.release(self)

    def __deepcopy__(self, memo: dict) -> DmaOutput:
        return PROCESS.claims.copy_of(self, memo)


class PixelStripOutput(DmaOutput):
    """An output that starts the driver as it opens, as rpi_ws281x does.

    So any fault shows before a frame. And a worker that is forked later uses this driver, where one
    of its own would keep the GPU's memory if the worker were killed.
    """

    def open(self, runs: list) -> None:
        if self.gpio not in ROUTES:
            raise RuntimeError(advice.WRONG_PIN)
        pin = PROCESS.claims.claim(self, self.board_pins[0], is_optional=True)
        for other in PROCESS.claims.gpios_in_use() - {self.gpio}:
            # Only a claimed pin can be taken off its channel, so this would show the other's bytes.
            if isinstance(pin, UnclaimedPin) and ROUTES.get(other) == ROUTES[self.gpio]:
                raise ValueError(advice.CHANNEL_TAKEN % (self.gpio, other))
        super().open(runs)
        silence = Strand(pin, bytes(runs[-1].stop or 1), self.invert, is_silent=True)
        LOCK.do(partial(DRIVER.start, [silence]))


class BlinkaOutput(DmaOutput):
    """An output that waits. It uses Blinka's write, which serves one pin, if no other is in use."""

    padded: bytearray | None = None
    power: DigitalInOut | None = None

    def open(self, runs: list) -> None:
        super().open(runs)
        self.power = power_for(self.board_pins[0])  # As neopixel does.

    def close(self) -> None:
        super().close()
        if self.power:
            self.power.deinit()

    def check_length(self, size: int, bpp: int) -> None:
        most = most_words(self.gpio)
        # Blinka takes any frame that divides by 3 as RGB, which makes 300 RGBW pixels into 400.
        # One dark pixel more, which falls off the strip's end, and it is RGBW again.
        if bpp == 4 and size % 3 == 0 and blinka_words(size) > most:
            size += 4
            self.padded = bytearray(size)
        if self.gpio == SPI_GPIO and 0 < blinka_words(size) < FEWEST_SPI_WORDS:
            size = 3 * max(FEWEST_SPI_WORDS, math.ceil(size / 3))
            self.padded = bytearray(size)
        self.check_words(blinka_words(size), most, bpp)

    def send(self, frame: bytearray) -> None:
        if len(PROCESS.claims.gpios_in_use()) > 1:
            super().send(frame)
            DRIVER.wait()
            return
        if self.padded:
            self.padded[: len(frame)] = frame
        try:
            neopixel_write(self.pin, self.padded or frame)
        except RuntimeError as error:
            found = re.match(r"ws2811_(\w+) failed with code (-?\d+)|.*sudo", str(error))
            if not found:
                raise
            step, code = found.groups()  # Blinka's message about sudo is for code -5.
            raise advice.ws281x_failure(step or "init", int(code or -5)) from None
