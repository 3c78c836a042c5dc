# SPDX-License-Identifier: MIT
"""The one place that picks an output on Linux, for every class.

A `Host` says how each class sends there. Its outputs are imported only when a strip is made, as
they need packages that other hosts lack. An output in a pin's place, such as a MockPin, is used as
it is, and needs no Blinka.
"""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from .._checks import whole
from .._lock import warn
from .._outputs import Output
from .._outputs.pio import PioOutput
from . import faults as advice
from . import spi
from .pair import PairOutput
from .pi0_4.limits import PWM_0, PWM_1, ROUTES, SPI_GPIO
from .pi5.limits import GPIOS, MOST_STRANDS

if TYPE_CHECKING:
    from busio import SPI
    from microcontroller import Pin


class Host:
    """A kind of computer. This one has a neopixel_write with no known trap, and no other way."""

    def waiting(self, pin: Pin) -> Output:
        """The output for SK6812, which waits for its frame."""
        from .._outputs.pin import PinOutput

        return PinOutput(pin)

    def background(self, pins: list[Pin]) -> Output:
        """The output for SK6812_DMA: the quickest way to send on one pin, or on two."""
        return _joined([self.waiting(pin) for pin in pins])

    def pixel_strip(self, pin: Pin, invert: bool) -> Output:
        """The output for PixelStrip. If the pin is known not to work, opening it must fail."""
        return self.background([pin])

    def strands(self, first_pin: Pin, count: int) -> Output:
        """The output for SK6812_PIO. This one says what to do when it finds no rp2pio."""
        return PioOutput(first_pin, count)

    def can_invert(self, gpio: int) -> bool:
        """True if that pin's signal can be inverted."""
        return False


class _Pi0To4(Host):
    """A Raspberry Pi 0-4."""

    def waiting(self, pin: Pin) -> Output:
        from .pi0_4.outputs import BlinkaOutput

        return BlinkaOutput([pin])

    def background(self, pins: list[Pin]) -> Output:
        from .pi0_4.outputs import DmaOutput

        return DmaOutput(pins)

    def pixel_strip(self, pin: Pin, invert: bool) -> Output:
        from .pi0_4.outputs import PixelStripOutput

        return PixelStripOutput([pin], invert)

    def can_invert(self, gpio: int) -> bool:
        return is_pwm(gpio)


class _Pi5(Host):
    """A Raspberry Pi 5."""

    def waiting(self, pin: Pin) -> Output:
        from .pi5.outputs import BlinkaOutput

        return BlinkaOutput(pin)

    def background(self, pins: list[Pin]) -> Output:
        return _joined([self._one_strand(pin, claim_is_optional=False) for pin in pins])

    def pixel_strip(self, pin: Pin, invert: bool) -> Output:
        return self._one_strand(pin, claim_is_optional=True)

    def _one_strand(self, pin: Pin, claim_is_optional: bool) -> Output:
        """The output for one pin of a background class, unless the user has asked for Blinka's."""
        from .pi5.outputs import BlinkaOutput, MachineOutput

        if os.environ.get("SK6812_USE_BLINKA", "0") not in ("0", ""):
            return BlinkaOutput(pin, claim_is_optional)
        return MachineOutput(pin, 1, claim_is_optional)

    def strands(self, first_pin: Pin, count: int) -> Output:
        from .pi5.outputs import MachineOutput

        return MachineOutput(_checked(first_pin), whole("num_strands", count, 1, MOST_STRANDS))


class _U2if(Host):
    """A computer with a u2if adapter on USB."""

    def waiting(self, pin: Pin) -> Output:
        from .adapters import U2ifOutput

        return U2ifOutput(pin)


class _OsAgnostic(Host):
    """Blinka's OS-agnostic board, which has no hardware."""

    def waiting(self, pin: Pin) -> Output:
        from .adapters import InThreesOutput

        return InThreesOutput(pin)


# By a word in the name of the module that Blinka's neopixel_write calls.
_HOSTS = {"bcm283x": _Pi0To4, "pi5": _Pi5, "u2if": _U2if, "agnostic": _OsAgnostic}


def host() -> Host:
    """This computer. On a PC, this is where the user hears what to do."""
    try:
        import neopixel_write
    except (ImportError, NotImplementedError) as error:
        raise NotImplementedError(advice.NO_PINS) from error
    except RuntimeError as error:
        raise RuntimeError(advice.NO_BACK_END % error) from error
    back_end = getattr(getattr(neopixel_write, "_neopixel", None), "__name__", "")
    if not back_end and hasattr(neopixel_write, "detector"):  # It is Blinka's, and has changed.
        warn(advice.UNKNOWN_BLINKA)
    return next((kind for word, kind in _HOSTS.items() if word in back_end), Host)()


def is_pwm(gpio: int) -> bool:
    """True if a Pi 0-4 sends on that GPIO by PWM."""
    return ROUTES.get(gpio) in (PWM_0, PWM_1)


def _joined(outputs: list[Output]) -> Output:
    """One output for one or two."""
    return PairOutput(*outputs) if len(outputs) == 2 else outputs[0]


def _checked(pin: Any) -> Pin:
    """``pin``, which must be one of the board's."""
    if not hasattr(pin, "id"):
        raise TypeError(advice.NOT_A_PIN % (pin,))
    return pin


def for_sk6812(pin: Any) -> Output:
    """SK6812's output on this computer."""
    return host().waiting(_checked(pin))


def for_dma(pins: list[Any]) -> Output:
    """SK6812_DMA's output on this computer."""
    if len({getattr(pin, "id", id(pin)) for pin in pins}) < len(pins):
        raise ValueError(advice.SAME_PIN)
    if all(isinstance(pin, Output) for pin in pins):
        return _joined(pins)
    return host().background([_checked(pin) for pin in pins])


def for_pio(first_pin: Any, strands: int) -> Output:
    """SK6812_PIO's output on this computer."""
    if isinstance(first_pin, Output):
        return first_pin
    try:
        here = host()
    except NotImplementedError:
        here = Host()
    return here.strands(first_pin, strands)


def _is_a_linux_board() -> bool:
    """True on a single-board computer. To Blinka, a PC is generic Linux."""
    from adafruit_blinka.agnostic import detector

    return detector.board.any_embedded_linux and not detector.board.generic_linux


def _over_the_boards_spi(gpio: int, invert: bool) -> Output:
    """PixelStrip's output on a Linux board that is no Raspberry Pi."""
    if gpio != SPI_GPIO:  # Programs for rpi_ws281x use this number for SPI.
        raise RuntimeError(advice.ONLY_SPI) from None
    if invert:
        raise RuntimeError(advice.CANNOT_INVERT) from None
    import board

    return spi.output_for(board.SPI(), None)


def for_pixel_strip(pin: int | SPI | Output, invert: bool) -> Output:
    """PixelStrip's output on this computer."""
    if not isinstance(pin, int):
        return spi.output_for(pin, None)
    try:
        here = host()
    except NotImplementedError:
        if not _is_a_linux_board():
            raise
        return _over_the_boards_spi(pin, invert)
    from microcontroller import pin as pins  # Not board, as a game may have its own board.py.

    if pin >= GPIOS:
        raise RuntimeError(advice.NO_SUCH_GPIO % pin)
    return here.pixel_strip(getattr(pins, f"D{pin}"), invert)


def check_invert(gpio: int | SPI) -> None:
    """Refuse ``invert=True`` where it cannot work."""
    if not isinstance(gpio, int):
        raise ValueError(advice.CANNOT_INVERT)
    try:
        here = host()
    except RuntimeError:  # This computer has no pins, and begin() will say so.
        return
    if not here.can_invert(gpio):
        raise ValueError(advice.CANNOT_INVERT)
