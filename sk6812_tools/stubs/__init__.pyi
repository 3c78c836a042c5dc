# SPDX-License-Identifier: MIT
# The public API, for editors and type checkers. pip installs this folder as adafruit_sk6812-stubs.
# It is outside the library, as Adafruit's bundle builder would copy it from there to every board.

from collections.abc import Iterator, Sequence
from typing import Any, Protocol, SupportsFloat, SupportsIndex, TypedDict, TypeVar, overload

from typing_extensions import Self, TypeAlias

_Item = TypeVar("_Item", covariant=True)

class _Items(Protocol[_Item]):
    """A tuple, a list, bytes or a numpy array, and no set or generator."""

    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> _Item: ...

_Color: TypeAlias = SupportsFloat | _Items[SupportsFloat]
_Part: TypeAlias = Variant | str | Sequence[tuple[Variant | str, int]]
_Order: TypeAlias = str | Sequence[int]

class _Keywords(TypedDict, total=False):
    """SK6812's, which the other classes pass on."""

    variant: _Part
    bpp: int
    brightness: float
    auto_write: bool
    pixel_order: _Order | None
    three_color_cap: float | None
    max_current_ma: float | None
    gamma: float
    color_balance: Sequence[int] | None
    auto_white: bool | Sequence[int]
    dither: bool

__version__: str

class Variant:
    def __init__(
        self,
        name: str,
        *,
        pixel_order: _Order = "GRB",
        channel_ma: float = 12,
        channel_max_ma: float | None = None,
        idle_ma: float = 0.6,
        white_ma: float | None = None,
        three_color_cap: float = 1.0,
        supply_v: float = 5,
        timing_ns: Sequence[int] = ...,
    ) -> None: ...
    @property
    def name(self) -> str: ...
    @property
    def pixel_order(self) -> str: ...
    @property
    def channel_ma(self) -> float: ...
    @property
    def channel_max_ma(self) -> float | None: ...
    @property
    def idle_ma(self) -> float: ...
    @property
    def white_ma(self) -> float | None: ...
    @property
    def three_color_cap(self) -> float: ...
    @property
    def supply_v(self) -> float: ...
    @property
    def timing_ns(self) -> tuple[int, ...]: ...

MINI_HS: Variant
SIDE_A: Variant
MINI_RV: Variant
MINI_KA_HV: Variant
MINI_E: Variant
MINI_3535: Variant
RGB_5050: Variant
RGBW_5050: Variant

RGB: str
GRB: str
BGR: str
RGBW: str
GRBW: str

class SK6812:
    auto_write: bool
    brightness: float
    three_color_cap: float | None
    max_current_ma: float | None
    gamma: float
    color_balance: Sequence[int] | None
    auto_white: bool | Sequence[int]
    pin: Any  # A digitalio.DigitalInOut, or None. Blinka has no types for that module.

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        variant: _Part = ...,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: _Order | None = None,
        three_color_cap: float | None = None,
        max_current_ma: float | None = None,
        gamma: float = 1.0,
        color_balance: Sequence[int] | None = None,
        auto_white: bool | Sequence[int] = False,
        dither: bool = False,
    ) -> None: ...
    @property
    def bpp(self) -> int: ...
    @property
    def byteorder(self) -> str: ...
    @property
    def n(self) -> int: ...
    @property
    def variant(self) -> Variant | Any: ...  # A mixed chain has (part, count) pairs.
    @property
    def brightness_ceiling(self) -> float: ...
    @property
    def current_ma(self) -> float: ...
    @property
    def worst_case_current_ma(self) -> float: ...
    def fill(self, color: _Color) -> None: ...
    def show(self) -> None: ...
    def write(self) -> None: ...
    def deinit(self) -> None: ...
    def _transmit(self, buffer: bytearray) -> None: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[tuple[int, ...]]: ...
    @overload
    def __getitem__(self, index: SupportsIndex, /) -> tuple[int, ...]: ...
    @overload
    def __getitem__(self, index: slice, /) -> tuple[tuple[int, ...], ...]: ...
    @overload
    def __setitem__(self, index: SupportsIndex, value: _Color, /) -> None: ...
    @overload
    def __setitem__(self, index: slice, value: _Color | _Items[_Color], /) -> None: ...
    def __enter__(self) -> Self: ...
    def __exit__(self, *args: object) -> None: ...
