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
from .pi0_4.limits import PWM_0, PWM_1, ROUTES
from .pi5.limits import GPIOS, MOST_STRANDS

if TYPE_CHECKING:
    from busio import SPI
    from microcontroller import Pin


class Host:
    """One whose neopixel_write has no trap that we know of, and which has no other way to send."""

    def waiting(self, pin: Pin) -> Output:
        """For SK6812."""
        from .._outputs.pin import PinOutput

        return PinOutput(pin)

    def background(self, pins: list[Pin]) -> Output:
        """For SK6812_DMA: the quickest way to send on one pin, or on two."""
        return _joined([self.waiting(pin) for pin in pins])

    def pixel_strip(self, pin: Pin, invert: bool) -> Output:
        """For PixelStrip. If it is known that the pin cannot work, opening this must fail."""
        return self.background([pin])

    def strands(self, first_pin: Pin, count: int) -> Output:
        """For SK6812_PIO. This one says what to do when it finds no rp2pio."""
        return PioOutput(first_pin, count)

    def can_invert(self, gpio: int) -> bool:
        return False


class _Pi0To4(Host):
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
    def waiting(self, pin: Pin) -> Output:
        from .pi5.outputs import BlinkaOutput

        return BlinkaOutput(pin)

    def background(self, pins: list[Pin]) -> Output:
        if os.environ.get("SK6812_USE_BLINKA", "0") not in ("0", ""):
            return super().background(pins)
        return _joined([self.strands(pin, 1) for pin in pins])

    def pixel_strip(self, pin: Pin, invert: bool) -> Output:
        output = self.background([pin])
        output.claim_is_optional = True  # type: ignore[attr-defined]
        return output

    def strands(self, first_pin: Pin, count: int) -> Output:
        from .pi5.outputs import MachineOutput

        return MachineOutput(_checked(first_pin), whole("num_strands", count, 1, MOST_STRANDS))


class _U2if(Host):
    def waiting(self, pin: Pin) -> Output:
        from .adapters import U2ifOutput

        return U2ifOutput(pin)


class _OsAgnostic(Host):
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
    return ROUTES.get(gpio) in (PWM_0, PWM_1)


def _joined(outputs: list[Output]) -> Output:
    return PairOutput(*outputs) if len(outputs) == 2 else outputs[0]


def _checked(pin: Any) -> Pin:
    if not hasattr(pin, "id"):
        raise TypeError(advice.NOT_A_PIN % (pin,))
    return pin


def for_sk6812(pin: Any) -> Output:
    return host().waiting(_checked(pin))


def for_dma(pins: list[Any]) -> Output:
    if all(isinstance(pin, Output) for pin in pins):
        if len(set(pins)) < len(pins):
            raise ValueError(advice.SAME_PIN)
        return _joined(pins)
    here = host()
    if len({_checked(pin).id for pin in pins}) < len(pins):
        raise ValueError(advice.SAME_PIN)
    return here.background(pins)


def for_pio(first_pin: Any, strands: int) -> Output:
    if isinstance(first_pin, Output):
        return first_pin
    try:
        here = host()
    except NotImplementedError:
        here = Host()
    return here.strands(first_pin, strands)


def _is_a_linux_board() -> bool:
    """To Blinka, a PC is generic Linux."""
    from adafruit_blinka.agnostic import detector

    return detector.board.any_embedded_linux and not detector.board.generic_linux


def _over_the_boards_spi(gpio: int, invert: bool) -> Output:
    if gpio != 10:  # Programs for rpi_ws281x use this number for SPI.
        raise RuntimeError(advice.ONLY_SPI) from None
    if invert:
        raise RuntimeError(advice.CANNOT_INVERT) from None
    import board

    return spi.output_for(board.SPI(), None)


def for_pixel_strip(pin: int | SPI | Output, invert: bool) -> Output:
    if not isinstance(pin, int):
        return spi.output_for(pin, None)
    try:
        here = host()
    except NotImplementedError:
        if not _is_a_linux_board():
            raise
        return _over_the_boards_spi(pin, invert)
    import board

    if pin >= GPIOS or not hasattr(board, f"D{pin}"):
        raise RuntimeError(advice.NO_SUCH_GPIO % pin)
    return here.pixel_strip(getattr(board, f"D{pin}"), invert)


def check_invert(gpio: int | SPI) -> None:
    if not isinstance(gpio, int):
        raise ValueError(advice.CANNOT_INVERT)
    try:
        here = host()
    except RuntimeError:  # This computer has no pins, and begin() will say so.
        return
    if not here.can_invert(gpio):
        raise ValueError(advice.CANNOT_INVERT)
