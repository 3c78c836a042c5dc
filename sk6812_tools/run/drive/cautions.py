# SPDX-License-Identifier: MIT
"""The summary's warnings: what runs here, and would fail on the hardware."""

from __future__ import annotations

import os
import sys
from types import FrameType

from .drive import Drive

_OURS = ("adafruit_sk6812", "sk6812_tools")  # In a clone, these may be on the drive too.


class Cautions:
    def __init__(self, drive: Drive) -> None:
        self.lines: list[str] = []
        self._drive = drive

    def place(self) -> str:
        """The line of the program's own code that is running."""
        frame: FrameType | None = sys._getframe()
        while frame:
            path, module = frame.f_code.co_filename, frame.f_globals.get("__name__") or ""
            if self._drive.is_own_code(path) and not module.startswith(_OURS):
                return self.place_in(path, frame.f_lineno)
            frame = frame.f_back
        return "A library"

    def place_in(self, path: str, line: int) -> str:
        return f"{os.path.relpath(path, self._drive.root)}, line {line}"

    def add(self, problem: str, place: str | None = None) -> None:
        line = f"{place or self.place()}: {problem}"
        if line not in self.lines:
            self.lines.append(line)
