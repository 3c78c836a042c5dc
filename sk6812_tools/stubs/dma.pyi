# SPDX-License-Identifier: MIT
from typing_extensions import Unpack

from . import SK6812, _Keywords

class SK6812_DMA(SK6812):
    def __init__(
        self, pin: object, n: int, *, second_pin: object = None, **keywords: Unpack[_Keywords]
    ) -> None: ...
    def wait(self) -> None: ...
