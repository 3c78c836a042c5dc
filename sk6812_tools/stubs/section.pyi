# SPDX-License-Identifier: MIT
from collections.abc import Sequence

from . import SK6812

class Section(SK6812):
    dimmer: float

    def __init__(
        self,
        strip: SK6812,
        start: int = 0,
        stop: int | None = None,
        *,
        brightness: float = 1.0,
        auto_write: bool = True,
        three_color_cap: float | None = None,
        max_current_ma: float | None = None,
        gamma: float = 1.0,
        color_balance: Sequence[int] | None = None,
        auto_white: bool | Sequence[int] = False,
    ) -> None: ...
