# SPDX-License-Identifier: MIT
from typing_extensions import Unpack

from . import SK6812, _Keywords

class SK6812_PIO(SK6812):
    dither: bool

    def __init__(
        self, first_pin: object, n: int, *, num_strands: int = 1, **keywords: Unpack[_Keywords]
    ) -> None: ...
    def wait(self) -> None: ...
