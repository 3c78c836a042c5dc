# SPDX-License-Identifier: MIT
"""The seam between the steps of an install and the place that it writes to."""

from __future__ import annotations

import re
from typing import NamedTuple

_SAMD21_CHIPS = ("samd21", "sensebox")  # The senseBox MCU gives its own name for its chip's.


class Board(NamedTuple):
    name: str
    version: str  # Of CircuitPython, such as "9.2.8".
    chip: str

    @property
    def major_version(self) -> int:
        return int(re.split(r"\D", self.version)[0])

    @property
    def is_samd21(self) -> bool:
        return self.chip.lower().startswith(_SAMD21_CHIPS)


class Target:
    """A board's drive, a board on Wi-Fi, or a folder on this computer.

    A path has forward slashes, and a folder's ends with one. The top folder is "". A method that
    fails raises OSError, or an InstallError if it has a better explanation.
    """

    board: Board | None = None
    lib = "lib/"

    def place(self, path: str = "") -> str:
        """Where that is, in words for the user."""
        raise NotImplementedError

    def names_in(self, folder: str) -> list[str]:
        """Each file and folder in it. A folder that does not exist has none."""
        raise NotImplementedError

    def read(self, path: str) -> bytes:
        raise NotImplementedError

    def write(self, path: str, contents: bytes) -> None:
        """Make a file or a folder, inside a folder that exists."""
        raise NotImplementedError

    def remove(self, path: str) -> None:
        """Remove a file or an empty folder, if it is there."""
        raise NotImplementedError

    def room(self) -> tuple[int, int]:
        """The free bytes, and the size of the blocks that they are given out in."""
        raise NotImplementedError

    def finish(self) -> None:
        """Return once all that was written is safe."""
