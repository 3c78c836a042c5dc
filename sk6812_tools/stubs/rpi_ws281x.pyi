# SPDX-License-Identifier: MIT
from collections.abc import Iterator, Sequence
from typing import Any, Protocol, SupportsIndex, overload

from typing_extensions import Self

from . import _Part
from . import rpi_ws281x as _this_module
from . import rpi_ws281x as rpi_ws281x
from .dma import SK6812_DMA
from .mock import MockPin

ws = _this_module
__version__: str

SK6812W_STRIP: int
SK6812_SHIFT_WMASK: int
SK6812_STRIP: int
SK6812_STRIP_BGRW: int
SK6812_STRIP_BRGW: int
SK6812_STRIP_GBRW: int
SK6812_STRIP_GRBW: int
SK6812_STRIP_RBGW: int
SK6812_STRIP_RGBW: int
WS2811_ERROR_DMA: int
WS2811_ERROR_GENERIC: int
WS2811_ERROR_GPIO_INIT: int
WS2811_ERROR_HW_NOT_SUPPORTED: int
WS2811_ERROR_ILLEGAL_GPIO: int
WS2811_ERROR_MAILBOX_DEVICE: int
WS2811_ERROR_MAP_REGISTERS: int
WS2811_ERROR_MEM_LOCK: int
WS2811_ERROR_MMAP: int
WS2811_ERROR_OUT_OF_MEMORY: int
WS2811_ERROR_PCM_SETUP: int
WS2811_ERROR_PWM_SETUP: int
WS2811_ERROR_SPI_SETUP: int
WS2811_ERROR_SPI_TRANSFER: int
WS2811_RETURN_STATE_COUNT: int
WS2811_STRIP_BGR: int
WS2811_STRIP_BRG: int
WS2811_STRIP_GBR: int
WS2811_STRIP_GRB: int
WS2811_STRIP_RBG: int
WS2811_STRIP_RGB: int
WS2811_SUCCESS: int
WS2811_TARGET_FREQ: int
WS2812_STRIP: int

class RGBW(int):
    def __new__(
        cls,
        r: SupportsIndex,
        g: SupportsIndex | None = None,
        b: SupportsIndex | None = None,
        w: SupportsIndex | None = None,
    ) -> Self: ...
    @property
    def r(self) -> int: ...
    @property
    def g(self) -> int: ...
    @property
    def b(self) -> int: ...
    @property
    def w(self) -> int: ...

def Color(
    red: SupportsIndex, green: SupportsIndex, blue: SupportsIndex, white: SupportsIndex = 0
) -> RGBW: ...
def ws2811_set_custom_gamma_factor(leds: PixelStrip, factor: float) -> None: ...
def delete_ws2811_t(leds: PixelStrip) -> None: ...

class _Bus(Protocol):
    def try_lock(self) -> bool: ...

class PixelStrip:
    size: int
    sk6812: SK6812_DMA | Any  # None until begin(), which a type checker cannot follow.
    _leds: Any
    _led_data: Any

    def __init__(
        self,
        num: int,
        pin: int | MockPin | _Bus,
        freq_hz: int = 800000,
        dma: int = 10,
        invert: bool = False,
        brightness: int = 255,
        channel: int = 0,
        strip_type: int | list[int] | None = None,
        gamma: Sequence[int] | None = None,
        *,
        variant: _Part = ...,
        three_color_cap: float | None = None,
        max_current_ma: float | None = None,
    ) -> None: ...
    def begin(self) -> None: ...
    def show(self) -> None: ...
    def setPixelColor(self, n: SupportsIndex, color: SupportsIndex) -> None: ...
    def setPixelColorRGB(self, n: int, red: int, green: int, blue: int, white: int = 0) -> None: ...
    def getPixelColor(self, n: int) -> int: ...
    def getPixelColorRGB(self, n: int) -> RGBW: ...
    def getPixelColorRGBW(self, n: int) -> RGBW: ...
    def getPixels(self) -> list[int]: ...
    def numPixels(self) -> int: ...
    def getBrightness(self) -> int: ...
    def setBrightness(self, brightness: int) -> None: ...
    def setGamma(self, gamma: list[int]) -> None: ...
    def _cleanup(self) -> None: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[int]: ...
    @overload
    def __getitem__(self, pos: SupportsIndex, /) -> int: ...
    @overload
    def __getitem__(self, pos: slice, /) -> list[int]: ...
    def __setitem__(self, pos: SupportsIndex | slice, value: SupportsIndex, /) -> None: ...

class Adafruit_NeoPixel(PixelStrip): ...
