# SPDX-License-Identifier: MIT
"""The rpi_ws281x C driver on a Raspberry Pi 0-4, shared by every strip in the process.

All of the chip's blocks use one DMA channel, so one frame goes out at a time. Blinka starts a copy
of the driver for itself, and two copies on one block break each other. So Blinka's runs only while
none of ours does.
"""

from __future__ import annotations

import atexit
import ctypes
import os
import weakref
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import NamedTuple

import _rpi_ws281x as ws
import microcontroller
from adafruit_blinka.microcontroller.bcm283x import neopixel as blinka
from digitalio import DigitalInOut

from ..._lock import undisturbed
from ..claims import UnclaimedPin, gpio_of
from ..process import PROCESS, Sender
from .faults import CHANNEL_TAKEN, WRONG_PIN, ws281x_failure
from .limits import FEWEST_SPI_WORDS, ROUTES, SPI_GPIO, blinka_words, packed_words, transfer_bytes

_DMA_CHANNEL = 10  # Another can corrupt the SD card.
_BIT_HZ = 800_000
_PI_4 = 3  # The first field of the rpi_hw_t that the driver detects.
_IN_MEMORY_ORDER = 0x18000810  # The strip type that sends a word's four bytes as they are stored.


class Strand(NamedTuple):
    """What goes out on one pin."""

    pin: DigitalInOut
    data: bytes
    invert: bool = False
    is_silent: bool = False  # Then `data` only keeps room for the strip's first frame.


def _disconnect(pin: DigitalInOut) -> None:
    """Part a pin from its block, by making it a plain output.

    It stays joined after the driver stops, and would get the next one's frames.
    """
    if pin._pin:
        pin.switch_to_output()


def _blinkas_gpios() -> set[int]:
    """The pins that Blinka's driver is running on."""
    if blinka._led_strip is None:
        return set()
    channels = [ws.ws2811_channel_get(blinka._led_strip, number) for number in (0, 1)]
    return {ws.ws2811_channel_t_gpionum_get(channel) for channel in channels} & set(ROUTES)


def _forget_blinkas_driver() -> None:
    """Make Blinka start afresh, without stopping its driver."""
    if blinka._led_strip is not None:
        ws.delete_ws2811_t(blinka._led_strip)
        blinka._led_strip = None


def _shape(strands: dict[int, Strand]) -> dict[int, tuple]:
    """What cannot change while a driver runs."""
    return {i: (each.pin, packed_words(len(each.data)), each.invert) for i, each in strands.items()}


class _Block:
    """A running driver. ``strands`` has the last frame of each of its channels."""

    def __init__(self, strands: dict[int, Strand]) -> None:
        self.strands, self.process = strands, os.getpid()
        self.driver = ws.new_ws2811_t()
        ws.ws2811_t_freq_set(self.driver, _BIT_HZ)
        ws.ws2811_t_dmanum_set(self.driver, _DMA_CHANNEL)
        for number, (pin, words, invert) in _shape(strands).items():
            channel = ws.ws2811_channel_get(self.driver, number)
            ws.ws2811_channel_t_gpionum_set(channel, gpio_of(pin))
            fewest = FEWEST_SPI_WORDS if gpio_of(pin) == SPI_GPIO else 0
            ws.ws2811_channel_t_count_set(channel, max(words, fewest))
            ws.ws2811_channel_t_invert_set(channel, int(invert))
            ws.ws2811_channel_t_brightness_set(channel, 255)
            ws.ws2811_channel_t_strip_type_set(channel, _IN_MEMORY_ORDER)
        code = ws.ws2811_init(self.driver)
        if code:  # Stopping one that failed to start is a segfault.
            ws.delete_ws2811_t(self.driver)
            raise ws281x_failure("init", code)
        # The driver divides a crystal by a whole number, which makes a Pi 4's bits 2 % shorter.
        family = ctypes.c_uint32.from_address(int(ws.ws2811_t_rpi_hw_get(self.driver))).value
        self.clock_hz = 54_000_000 / 22 if family == _PI_4 else 3 * _BIT_HZ

    def render(self, strands: dict[int, Strand]) -> None:
        """Start a frame. This rewrites the memory that the DMA reads, so the last must be over."""
        self.strands = strands
        for number, (_, data, _, is_silent) in strands.items():
            channel = ws.ws2811_channel_get(self.driver, number)
            padded = data + bytes(-len(data) % 4)  # The spare bytes fall off the strip's end.
            ctypes.memmove(int(ws.ws2811_channel_t_leds_get(channel)), padded, len(padded))
            # The transfer keeps the length that it began with. Past this count, the line is idle.
            ws.ws2811_channel_t_count_set(channel, 0 if is_silent else len(padded) // 4)
        ws.ws2811_t_render_wait_time_set(self.driver, 0)  # Its own pause would hold the GIL.
        code = ws.ws2811_wait(self.driver) or ws.ws2811_render(self.driver)
        if code:
            raise ws281x_failure("render", code)

    def wire_s(self) -> float:
        """How long the last frame takes to go out."""
        words = max(packed_words(len(each.data)) for each in self.strands.values())
        return transfer_bytes(words) * 8 / self.clock_hz

    def stop(self) -> None:
        """Stop the driver, and part its pins from the block."""
        if self.process == os.getpid():  # A child of fork leaves its parent's driver running.
            ws.ws2811_fini(self.driver)
            for strand in self.strands.values():
                _disconnect(strand.pin)
        ws.delete_ws2811_t(self.driver)


class _MayNotRestart(Exception):
    """The refusal to restart, for a signal handler's frame, a driver that is in use."""


def _writes_to_a_driver(method: Callable) -> Callable:
    """The same method of `_Driver`, with ``is_writing`` set while it runs."""

    @wraps(method)
    def write(self: _Driver, *arguments: object) -> None:
        try:
            self.is_writing = True
            method(self, *arguments)
        finally:
            self.is_writing = False

    return write


class _Driver(Sender):
    """The sender for every strip: a running driver for each block in use, or else Blinka's."""

    def __init__(self) -> None:
        self.blocks: dict[str, _Block] = {}
        self.blinkas_pins: weakref.WeakSet[DigitalInOut] = weakref.WeakSet()
        self.blinkas_process = os.getpid()
        self.blinkas_write = blinka.neopixel_write
        # The pins that may be joined to a block, and whose claim is not ours: an UnclaimedPin's,
        # and that of a neopixel strip that was shown before this file loaded.
        self.stuck_gpios = _blinkas_gpios()
        self.is_steady = True  # False from the stop of a driver until the next frame.
        self.is_writing = False  # True while a frame is using a driver's memory.
        self.may_restart = True  # False for a signal handler's frame that has interrupted that.

    def clear_the_channel_for(self, gpio: int) -> None:
        """Take a stuck pin off this one's channel, by claiming it for a moment."""
        for other in list(self.stuck_gpios):
            if other != gpio and ROUTES[other] == ROUTES.get(gpio):
                self.wait()
                try:
                    DigitalInOut(getattr(microcontroller.pin, f"D{other}")).deinit()
                except (OSError, RuntimeError):
                    raise ValueError(CHANNEL_TAKEN % (gpio, other)) from None
                self.finish()
                self.stuck_gpios.discard(other)

    def note_joined(self, pin: DigitalInOut) -> None:
        """Note that a pin is on its block, and whether we could take it off."""
        if isinstance(pin, UnclaimedPin):
            self.stuck_gpios.add(gpio_of(pin))
        else:
            self.stuck_gpios.discard(gpio_of(pin))

    def start(self, strands: list[Strand]) -> tuple[_Block, dict[int, Strand]]:
        """Have a driver ready for these. Return it, and what each channel is to send."""
        if any(gpio_of(each.pin) not in ROUTES for each in strands):
            raise RuntimeError(WRONG_PIN)
        name = ROUTES[gpio_of(strands[0].pin)].block
        for each in strands:
            self.clear_the_channel_for(gpio_of(each.pin))
        while True:  # After a restart, the second time round finds the new driver.
            self.wait()
            block = self.blocks.get(name)
            # The other channel cannot stay silent, so it sends its last frame again.
            before = block.strands if block else {}
            wanted = {channel: each for channel, each in before.items() if each.pin._pin}
            wanted.update({ROUTES[gpio_of(each.pin)].channel: each for each in strands})
            # A driver that came through fork is stopped when the parent ends.
            is_alive = block and block.process in (os.getpid(), os.getppid())
            if block and is_alive and _shape(block.strands) == _shape(wanted):
                return block, wanted
            self.stop_blinka()
            if block:
                self.blocks.pop(name).stop()
            self.blocks[name] = _Block(wanted)
            for each in strands:
                self.note_joined(each.pin)
            self.busy_for(0)

    @PROCESS.starts_a_frame
    def send(self, pins: list[DigitalInOut], invert: bool, frame: bytearray) -> None:
        """Start a frame on one pin, or half of it on each of PWM's two channels."""
        size = len(frame) // len(pins)
        halves = zip(pins, (frame[:size], frame[size:]))
        strands = [Strand(pin, bytes(half), invert) for pin, half in halves]
        self.wait()  # Until this is over, a signal handler's frame may still restart a driver.
        self._render(strands)

    @_writes_to_a_driver
    def _render(self, strands: list[Strand]) -> None:
        """Start those strands' frame, on a driver that is ready for them."""
        block, wanted = self.start(strands)
        render_waits = gpio_of(strands[0].pin) == SPI_GPIO
        self.frame_s = 0 if render_waits else block.wire_s()
        try:
            block.render(wanted)
        finally:
            self.busy_for(self.frame_s)
            self.is_steady = True

    @undisturbed
    @PROCESS.starts_a_frame
    @_writes_to_a_driver
    def write_through_blinka(self, pin: DigitalInOut, frame: bytearray) -> None:
        """Our wrapper for Blinka's write, for a plain neopixel strip as well as for ours."""
        restarts = blinka._led_strip is None or frame is not blinka._buf
        if restarts:
            self.clear_the_channel_for(gpio_of(pin))
            self.finish()
            self.blinkas_pins.add(pin)
            self.blinkas_process = os.getpid()
            self.note_joined(pin)
        self.frame_s = transfer_bytes(blinka_words(len(frame))) * 8 / (3 * _BIT_HZ)
        try:
            self.blinkas_write(pin, frame)
        except RuntimeError as error:
            if restarts and "ws2811_render" not in str(error):
                # Blinka keeps a driver that failed to start, and its next write would segfault.
                _forget_blinkas_driver()
            raise
        finally:
            if restarts:  # Blinka adds this at every start. Ours does its work.
                atexit.unregister(blinka.neopixel_cleanup)
            self.busy_for(0)
            self.is_steady = True

    def send_early(self, send: Callable[[], None]) -> None:
        """Send a signal handler's frame at once, unless that would free memory that is in use."""
        if self.is_steady and self.may_restart:
            self.busy_for(self.frame_s)  # The interrupted frame may have begun just now.
            self.wait()
            was_writing = self.is_writing
            try:
                self.may_restart = not was_writing
                with suppress(_MayNotRestart):
                    send()
            finally:
                self.is_writing, self.may_restart = was_writing, True

    def stop_blinka(self) -> None:
        """Stop Blinka's driver, unless it is a parent process's. Every restart begins here."""
        if not self.may_restart:
            raise _MayNotRestart
        self.is_steady = False
        if self.blinkas_process == os.getpid():
            blinka.neopixel_cleanup()
            for pin in self.blinkas_pins:
                _disconnect(pin)
        _forget_blinkas_driver()
        self.blinkas_pins.clear()

    @undisturbed
    def finish(self) -> None:
        """Let the last frame end, and give the GPU its memory back. A later frame starts afresh."""
        try:
            self.wait()
        finally:
            self.stop_blinka()
            while self.blocks:
                _, block = self.blocks.popitem()
                block.stop()


DRIVER = _Driver()
PROCESS.add(DRIVER)
blinka.neopixel_write = DRIVER.write_through_blinka
