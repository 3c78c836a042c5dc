# SPDX-License-Identifier: MIT
from typing_extensions import Unpack

from . import SK6812, _Keywords

class SK6812_SPI(SK6812):
    def __init__(
        self, spi: object, n: int, *, frequency: int | None = None, **keywords: Unpack[_Keywords]
    ) -> None: ...
