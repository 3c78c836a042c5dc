# SPDX-License-Identifier: MIT
"""Output on a pin under Blinka: a class for each of its back ends that has a trap."""

from __future__ import annotations

import atexit
import copy
import re
import time
from typing import TYPE_CHECKING

from . import FairLock
from . import pin_faults as advice
from .spi import STOCK_BUFFER, buffer_for, d10_length, kernel_limit

# This file is imported when a strip is made. On a PC, that is when the user hears what to do.
try:
    import neopixel_write
except (ImportError, NotImplementedError) as error:
    raise NotImplementedError(advice.NO_PINS) from error
except RuntimeError as error:
    raise RuntimeError(advice.NO_BACK_END % error) from error

from .._outputs.pin import PinOutput

if TYPE_CHECKING:
    from digitalio import DigitalInOut
    from microcontroller import Pin

# A back end has one driver for the whole process. fork waits for it, so as not to copy it half set.
_DRIVER = FairLock()
_DRIVER.hold_during_fork()


def _let_the_frame_end() -> None:
    time.sleep(0.001)  # A Pi 5's write returns with up to 640 microseconds still to send.


class Ws281xOutput(PinOutput):
    """A Raspberry Pi 0-4."""

    _padded: bytearray | None = None

    def open(self, runs: list) -> None:
        size, limit = runs[-1].stop, kernel_limit() or STOCK_BUFFER
        if self.board_pin.id == 10 and d10_length(size) > limit:
            # Blinka takes any frame that divides by 3 as RGB, which makes 300 RGBW pixels into 400.
            # One dark pixel more, which falls off the strip's end, and it is RGBW again.
            if len(runs[0].order) == 4 and size % 3 == 0:
                size += 4
                self._padded = bytearray(size)
            if d10_length(size) > limit:
                raise ValueError(advice.D10_TOO_LONG % buffer_for(d10_length(size)))
        super().open(runs)

    def send(self, frame: bytearray) -> None:
        with _DRIVER.turn():
            if self._padded:
                self._padded[: len(frame)] = frame
            try:
                super().send(self._padded or frame)
            except RuntimeError as error:
                found = re.match(r"ws2811_(\w+) failed with code (-?\d+)|.*sudo", str(error))
                if not found:
                    raise
                step, code = found.groups()
                if step != "render":
                    self._forget_the_driver()
                fix = advice.NO_ROOT  # Blinka's message about sudo has no code.
                if code:
                    fix = advice.WS281X_FAILURES.get(int(code), advice.WS281X_OTHER)
                raise RuntimeError(f"{fix} [{error}]") from None

    @staticmethod
    def _forget_the_driver() -> None:
        """Blinka keeps a driver that failed to start, and segfaults when it next touches it."""
        back_end = neopixel_write._neopixel
        back_end.ws.delete_ws2811_t(back_end._led_strip)
        back_end._led_strip = None


class Pi5Output(PinOutput):
    """Keeps each pin until the program ends, and lends it to every later strip.

    The back end gives a pin to PIO only when the pin's number changes, while releasing or claiming
    the pin takes it away. So a pin that we released could not be lit again.
    """

    _claimed: dict[int, DigitalInOut] = {}

    def open(self, runs: list) -> None:
        if runs[-1].stop > advice.PI5_MOST_BYTES:
            raise ValueError(advice.PI5_TOO_LONG % runs[-1].stop)
        super().open(runs)

    def claim(self) -> DigitalInOut:
        with _DRIVER.turn():
            if not self._claimed:
                atexit.register(_let_the_frame_end)
            number = self.board_pin.id
            if number not in self._claimed or self._claimed[number]._pin is None:
                self._claimed[number] = super().claim()
            return self._claimed[number]

    def send(self, frame: bytearray) -> None:
        """This back end needs no lock, as it holds the GIL throughout."""
        try:
            super().send(frame)
        except RuntimeError as error:
            raise RuntimeError(f"{advice.PI5_FAILED} [{error}]") from None

    def close(self) -> None:
        _let_the_frame_end()
        self.pin = None
        super().close()

    def __deepcopy__(self, memo: dict) -> Pi5Output:
        memo[id(self.pin)] = self.pin  # A copy of the pin would release it when collected.
        return copy.copy(self)


class InThreesOutput(PinOutput):
    """For back ends that read three bytes at a time. Spare bytes fall off the strip's end."""

    def send(self, frame: bytearray) -> None:
        with _DRIVER.turn():
            super().send(frame + bytes(-len(frame) % 3))


class U2ifOutput(InThreesOutput):
    """This back end sends everything to the first pin that it was given."""

    _first: int | None = None

    def send(self, frame: bytearray) -> None:
        with _DRIVER.turn():
            if U2ifOutput._first not in (None, self.board_pin.id):
                raise RuntimeError(advice.U2IF_ONE_PIN % U2ifOutput._first)
            super().send(frame)
            U2ifOutput._first = self.board_pin.id


def _back_end() -> str:
    return getattr(getattr(neopixel_write, "_neopixel", None), "__name__", "")


def _try_the_driver(gpio: int) -> None:
    """Start a Pi 0-4's driver and stop it again, which sends nothing. Blinka has no such call."""
    ws = neopixel_write._neopixel.ws
    driver = ws.new_ws2811_t()
    channel = ws.ws2811_channel_get(driver, int(gpio in (13, 19)))  # Those two are on PWM1.
    ws.ws2811_channel_t_gpionum_set(channel, gpio)
    ws.ws2811_channel_t_count_set(channel, 1)
    ws.ws2811_t_freq_set(driver, neopixel_write._neopixel.LED_FREQ_HZ)
    ws.ws2811_t_dmanum_set(driver, neopixel_write._neopixel.LED_DMA_NUM)
    code = ws.ws2811_init(driver)
    if not code:  # Stopping one that failed to start is a segfault.
        ws.ws2811_fini(driver)
    ws.delete_ws2811_t(driver)
    if code:
        fix = advice.WS281X_FAILURES.get(code, advice.WS281X_OTHER)
        raise RuntimeError(f"{fix} [ws2811_init failed with code {code}]")


def working_pin(gpio: int) -> Pin:
    """The pin with this number. If it is known that it cannot drive LEDs, a RuntimeError."""
    import board

    if gpio > 27 or not hasattr(board, f"D{gpio}"):
        raise RuntimeError(advice.NO_SUCH_GPIO % gpio)
    if "bcm283x" in _back_end():
        if gpio not in (10, 12, 13, 18, 19, 21):
            raise RuntimeError(advice.WRONG_PIN)
        with _DRIVER.turn():
            if neopixel_write._neopixel._led_strip is None:  # Or it is running, and so it works.
                _try_the_driver(gpio)
    return getattr(board, f"D{gpio}")


def blinka_output(pin: Pin) -> PinOutput:
    if not hasattr(pin, "id"):
        raise TypeError(advice.NOT_A_PIN % (pin,))
    name = _back_end()
    if "bcm283x" in name:
        return Ws281xOutput(pin)
    if "pi5" in name:
        return Pi5Output(pin)
    if "u2if" in name:
        return U2ifOutput(pin)
    if "agnostic" in name:
        return InThreesOutput(pin)
    return PinOutput(pin)
