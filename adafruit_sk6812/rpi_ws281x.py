# SPDX-License-Identifier: MIT
"""The names of the rpi_ws281x package, on top of SK6812. It is for a Raspberry Pi, not a board."""

from __future__ import annotations

import operator
import sys
from array import array
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from . import MINI_HS, Variant
from ._blinka import choose
from ._cpython import ARRAY_AS_INDEX
from .dma import SK6812_DMA
from .mock import MockPin

__version__ = "5.0.0"  # Of the package whose names these are.
ws = rpi_ws281x = sys.modules[__name__]

# A strip type gives the shift of each byte on the wire within 0xWWRRGGBB, with the fourth on top.
WS2811_STRIP_RGB, SK6812_STRIP_RGBW = 0x100800, 0x18100800
WS2811_STRIP_RBG, SK6812_STRIP_RBGW = 0x100008, 0x18100008
WS2811_STRIP_GRB, SK6812_STRIP_GRBW = 0x081000, 0x18081000
WS2811_STRIP_GBR, SK6812_STRIP_GBRW = 0x080010, 0x18080010
WS2811_STRIP_BRG, SK6812_STRIP_BRGW = 0x001008, 0x18001008
WS2811_STRIP_BGR, SK6812_STRIP_BGRW = 0x000810, 0x18000810
WS2812_STRIP = SK6812_STRIP = WS2811_STRIP_GRB
SK6812W_STRIP = SK6812_STRIP_GRBW
SK6812_SHIFT_WMASK = -0x10000000
WS2811_TARGET_FREQ = 800000

# The C driver's return codes.
WS2811_SUCCESS = 0
WS2811_ERROR_GENERIC = -1
WS2811_ERROR_OUT_OF_MEMORY = -2
WS2811_ERROR_HW_NOT_SUPPORTED = -3
WS2811_ERROR_MEM_LOCK = -4
WS2811_ERROR_MMAP = -5
WS2811_ERROR_MAP_REGISTERS = -6
WS2811_ERROR_GPIO_INIT = -7
WS2811_ERROR_PWM_SETUP = -8
WS2811_ERROR_MAILBOX_DEVICE = -9
WS2811_ERROR_DMA = -10
WS2811_ERROR_ILLEGAL_GPIO = -11
WS2811_ERROR_PCM_SETUP = -12
WS2811_ERROR_SPI_SETUP = -13
WS2811_ERROR_SPI_TRANSFER = -14
WS2811_RETURN_STATE_COUNT = -13

_LETTERS = {24: "W", 16: "R", 8: "G", 0: "B"}
_IN_MEMORY = "BGRW"  # The bytes of 0xWWRRGGBB, as a Pi stores them.
_NO_PIXEL = 0xFFFFFFFF  # What the original reads past the end.

__all__ = ["Adafruit_NeoPixel", "Color", "PixelStrip", "RGBW", "ws"]
__all__ += ["delete_ws2811_t", "rpi_ws281x", "ws2811_set_custom_gamma_factor"]
__all__ += [name for name in dir() if name.startswith(("WS281", "SK6812_S", "SK6812W"))]


def __getattr__(name: str) -> object:
    fix = ". Most of its C functions are not here, so use PixelStrip." if "ws2811_" in name else ""
    raise AttributeError(f"adafruit_sk6812.rpi_ws281x has no {name}{fix}")


class RGBW(int):
    """A color, as 0xWWRRGGBB, with its channels in ``r``, ``g``, ``b`` and ``w``."""

    def __new__(cls, r: Any, g: Any = None, b: Any = None, w: Any = None) -> RGBW:
        if g is None and b is None and w is None:
            return super().__new__(cls, r)
        try:  # numpy's small integers would overflow, so each becomes an int first.
            r, g, b, w = map(operator.index, (r, g, b, w or 0))
        except TypeError:
            raise TypeError(f"A color takes whole numbers, so use int(); got {(r, g, b)}") from None
        return super().__new__(cls, w << 24 | r << 16 | g << 8 | b)

    r = property(lambda self: self >> 16 & 255)
    g = property(lambda self: self >> 8 & 255)
    b = property(lambda self: self & 255)
    w = property(lambda self: self >> 24 & 255)


def Color(red: int, green: int, blue: int, white: int = 0) -> RGBW:
    """``Color(255, 128, 0)`` is orange. Each channel is from 0 to 255."""
    return RGBW(red, green, blue, white)


def ws2811_set_custom_gamma_factor(leds: PixelStrip, factor: float) -> None:
    """Give a strip a gamma curve: ``ws.ws2811_set_custom_gamma_factor(strip._leds, 2.2)``."""
    power = factor if factor > 0 else 1
    PixelStrip.setGamma(leds, [int((level / 255) ** power * 255 + 0.5) for level in range(256)])


def delete_ws2811_t(leds: PixelStrip) -> None:
    """Programs call this after a ``begin()`` that failed. Here there is nothing to free."""


def _whole(name: str, value: Any, most: int, example: str) -> int:
    if not hasattr(value, "__index__") or getattr(value, "size", 1) != 1:
        raise TypeError(f"{name} must be a whole number, such as {example}; got {value!r}")
    if not 0 <= value <= most:
        raise ValueError(f"{name} must be from 0 to {most}, such as {example}; got {value!r}")
    return int(value)


def _color(value: Any) -> int:
    return _whole("color", value, 0xFFFFFFFF, "Color(255, 128, 0)")


def _colors(value: Any, count: int) -> array:
    """For a slice: one color for all, or a numpy array with one for each."""
    if not getattr(value, "ndim", 0) or value.size == 1:
        return array("I", [_color(value)]) * count
    if value.shape != (count,):
        raise ValueError(
            f"This slice takes a row of {count} colors, each packed as 0xWWRRGGBB, and this array "
            + f"has the shape {value.shape}."
        )
    try:
        return array("I", value.tolist())
    except (TypeError, OverflowError):
        return array("I", map(_color, value.tolist()))  # This names the color that is wrong.


def _order_of(strip_type: Any) -> str:
    number = (
        _whole("strip_type", strip_type, 0xFFFFFFFF, "ws.SK6812_STRIP_GRBW") or WS2811_STRIP_RGB
    )
    fourth, *shifts = number.to_bytes(4, "big")
    if fourth >> 4:
        shifts.append(fourth)
    order = "".join(_LETTERS.get(shift, "?") for shift in shifts)
    if "".join(sorted(order)) not in ("BGR", "BGRW"):
        raise ValueError(f"strip_type must be like ws.WS2811_STRIP_GRB; got {strip_type:#x}")
    return order


def _table_of(gamma: Any) -> bytes:
    try:
        table = bytes(operator.index(level) & 255 for level in gamma)
    except TypeError:
        table = b""
    if len(table) != 256:
        raise ValueError("gamma must be a list of 256 whole numbers, such as list(range(256))")
    return table


class _LedData:
    """Version 4's view of the pixels, where a slice takes a color for each of them."""

    def __init__(self, strip: PixelStrip) -> None:
        self.strip, self.size = strip, strip.size

    def __getitem__(self, pos: int | slice) -> int | list[int]:
        return PixelStrip.__getitem__(self.strip, pos)

    def __setitem__(self, pos: Any, value: Any) -> None:
        if not isinstance(pos, slice):
            PixelStrip.__setitem__(self.strip, pos, value)
            return
        places = range(*pos.indices(self.size))
        if len(value) < len(places):
            raise IndexError(f"This slice needs {len(places)} colors, and got {len(value)}.")
        colors = [_color(each) for each in value]
        for place, color in zip(places, colors):
            PixelStrip.__setitem__(self.strip, place, color)

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[int]:
        return PixelStrip.__iter__(self.strip)


class PixelStrip:
    """As rpi_ws281x's. ``pin`` is a GPIO number or an SPI bus. ``dma`` and ``channel`` are unused.

    ``variant``, ``three_color_cap`` and ``max_current_ma`` are as on `~adafruit_sk6812.SK6812`.

    .. code-block:: python

        from adafruit_sk6812.rpi_ws281x import Color, PixelStrip

        strip = PixelStrip(30, 18, variant="side-a")
        strip.begin()
        strip[:] = Color(255, 255, 255)
        strip.show()  # goes out as (178, 178, 178)
    """

    sk6812: SK6812_DMA | None = None  #: The strip that sends, from ``begin()`` on.

    def __init__(
        self,
        num: int,
        pin: Any,
        freq_hz: int = 800000,
        dma: int = 10,
        invert: bool = False,
        brightness: int = 255,
        channel: int = 0,
        strip_type: int | list | None = None,
        gamma: list | None = None,
        *,
        variant: Variant | str | list | tuple = MINI_HS,
        three_color_cap: float | None = None,
        max_current_ma: float | None = None,
    ) -> None:
        if freq_hz != 800000:
            raise ValueError(
                f"An SK6812 takes only 800 kHz, so pass freq_hz=800000; got {freq_hz!r}"
            )
        if gamma is None and isinstance(strip_type, list):
            gamma, strip_type = strip_type, None
        # Two underscores keep these names apart from a subclass's own.
        self.size = _whole("num", num, 65535, "30")
        is_a_number = not (isinstance(pin, MockPin) or hasattr(pin, "try_lock"))
        self.__pin = _whole("pin", pin, 2**31, "18, for GPIO 18") if is_a_number else pin
        self.__invert = bool(invert)
        if invert and not isinstance(pin, MockPin):
            choose.check_invert(self.__pin)
        self.__colors = array("I", bytes(4 * self.size))
        self.__gamma = _table_of(range(256) if gamma is None else gamma)
        self.__keywords: dict = {
            "pixel_order": None if strip_type is None else _order_of(strip_type),
            "variant": variant,
            "three_color_cap": three_color_cap,
            "max_current_ma": max_current_ma,
        }
        PixelStrip.setBrightness(self, brightness)

    def begin(self) -> None:
        """Claim the pin. It sends nothing, and any failure is a ``RuntimeError``.

        A strip that was released comes back with its settings, and its place on a ``Supply``.
        """
        pixels = self.sk6812
        if pixels is None or not pixels._sk6812.is_open:
            try:
                output = choose.for_pixel_strip(self.__pin, self.__invert)
                if pixels is None:
                    count = len(self.__colors)
                    self.sk6812 = SK6812_DMA(output, count, auto_write=False, **self.__keywords)
                else:
                    pixels._sk6812.open_again(output)  # type: ignore[attr-defined]
                    pixels.pin = output.pin
            except (OSError, TypeError, ValueError) as error:
                raise RuntimeError(str(error)) from None
        self.__colors = array("I", bytes(4 * len(self.__colors)))

    def show(self) -> None:
        """Send the colors."""
        pixels = self.sk6812
        if pixels is None:
            raise RuntimeError("This strip has not begun. Call begin() before show().")
        levels = self.__colors.tobytes().translate(self.__levels)
        channels = bytearray(len(pixels) * pixels.bpp)
        for channel, letter in enumerate("RGBW"[: pixels.bpp]):
            channels[channel :: pixels.bpp] = levels[_IN_MEMORY.index(letter) :: 4]
        pixels[:] = channels
        pixels.show()

    def __setitem__(self, pos: Any, value: Any) -> None:
        try:
            if 0 <= pos < len(self.__colors):  # Programs rely on any other write being ignored.
                self.__colors[pos] = value
        except (TypeError, ValueError, OverflowError):
            if isinstance(pos, slice):
                self.__colors[pos] = _colors(value, len(self.__colors[pos]))
                return
            _color(value)  # This raises if the color is what is wrong.
            if getattr(pos, "ndim", 0):
                raise TypeError(ARRAY_AS_INDEX) from None
            raise TypeError(f"A pixel's number must be whole, so use int(); got {pos!r}") from None

    def __getitem__(self, pos: Any) -> Any:
        if isinstance(pos, slice):
            return self.__colors[pos].tolist()
        try:
            return self.__colors[pos] if 0 <= pos < len(self.__colors) else _NO_PIXEL
        except ValueError:
            raise TypeError(ARRAY_AS_INDEX) from None

    def __len__(self) -> int:
        return len(self.__colors)

    def __iter__(self) -> Iterator[int]:
        return iter(self.__colors)

    def setPixelColor(self, n: int, color: int) -> None:
        self[n] = color

    def setPixelColorRGB(self, n: int, red: int, green: int, blue: int, white: int = 0) -> None:
        self.setPixelColor(n, Color(red, green, blue, white))

    def getPixelColor(self, n: int) -> int:
        return self[n]

    def getPixelColorRGB(self, n: int) -> RGBW:
        return RGBW(self[n])

    getPixelColorRGBW = getPixelColorRGB

    def getPixels(self) -> list[int]:
        return self[:]

    def numPixels(self) -> int:
        return len(self)

    def getBrightness(self) -> int:
        return self.__brightness

    def setBrightness(self, brightness: int) -> None:
        self.__brightness = _whole("brightness", brightness, 255, "128")
        self.__levels = bytes(self.__gamma[v * (self.__brightness + 1) >> 8] for v in range(256))

    def setGamma(self, gamma: list) -> None:
        """As in the original, anything but a list of 256 levels is ignored."""
        if isinstance(gamma, list) and len(gamma) == 256:
            self.__gamma = _table_of(gamma)
            PixelStrip.setBrightness(self, self.__brightness)

    # The original keeps these two private, but well-known programs use them.

    @cached_property
    def _leds(self) -> PixelStrip:
        """What a program passes to the two ``ws`` functions that are here."""
        return self

    @cached_property
    def _led_data(self) -> _LedData:
        return _LedData(self)

    def _cleanup(self) -> None:
        """Programs call the original's before they exit. The LEDs stay lit, as they do there."""
        if self.sk6812 is not None:
            self.sk6812.wait()


class Adafruit_NeoPixel(PixelStrip):
    """An older name for `PixelStrip`."""
