# SPDX-License-Identifier: MIT
"""The drive's settings.toml. Its values are often passwords, so no message holds one.

A bare whole number is an int, and a variable in the real environment comes first. Asking for a name
whose line cannot be read raises ValueError.
"""

from __future__ import annotations

import codecs
import os
import re
import sys

from ..errors import Unrunnable
from ..patcher import Patcher
from .cautions import Cautions
from .drive import Drive, child

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_FIX = 'Write it as NAME = "text" or NAME = 123, and save the file as UTF-8.'
_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _parsed(text: str) -> dict[str, object] | None:
    try:
        text.encode()  # This refuses what was not UTF-8 in the file.
        return tomllib.loads(text)
    except (UnicodeError, ValueError):
        return None


class Settings:
    def __init__(self, drive: Drive, cautions: Cautions) -> None:
        self._values: dict[str, object] = {}
        self._unreadable: dict[str, int] = {}  # The line of each name whose value is not TOML.
        self._cautions = cautions
        self._path = child(drive.root, "settings.toml")
        if os.path.exists(self._path):
            text = self._text()
            self._values = _parsed(text) or self._line_by_line(text)
        elif os.path.exists(misnamed := child(drive.root, "settings.toml.txt")):
            cautions.add(
                "a board ignores it. Rename it settings.toml.", cautions.place_in(misnamed, 1)
            )

    def _place(self, line: int) -> str:
        return self._cautions.place_in(self._path, line)

    def _text(self) -> str:
        try:
            with open(self._path, "rb") as file:
                data = file.read()
        except OSError as error:
            raise Unrunnable(f"{self._path} cannot be read: {error.strerror}.") from None
        for mark, encoding in _MARKS.items():
            if data.startswith(mark):
                fix = "Save the file as UTF-8, with no BOM."
                self._cautions.add(f"a board cannot read a byte-order mark. {fix}", self._place(1))
                return data.decode(encoding, "replace")
        return data.decode("utf-8", "surrogateescape")

    def _line_by_line(self, text: str) -> dict[str, object]:
        """As a board reads it: a bad line spoils only its own name, and the first of two wins."""
        values: dict[str, object] = {}
        for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
            line = line.strip()
            if line.startswith("[") and line.endswith("]"):  # A board reads no table.
                break
            parsed = {} if line.startswith("#") else _parsed(line)
            if parsed is None:
                self._cautions.add(f"this line cannot be read. {_FIX}", self._place(number))
                self._unreadable.setdefault(re.split(r"[\s=:]", line)[0], number)
            else:
                values = {**parsed, **values}
        return values

    def get(self, key: str, default: object = None) -> object:
        """As ``supervisor.get_setting``. A variable in the real environment comes first."""
        if key in os.environ:
            return os.environ[key]
        if key in self._unreadable and key not in self._values:
            raise ValueError(f"{self._place(self._unreadable[key])} cannot be read. {_FIX}")
        value = self._values.get(key)
        return value if isinstance(value, (str, int, float)) else default

    def getenv(self, key: str, default: object = None) -> object:
        """As ``os.getenv``, which gives anything but a whole number as text."""
        value = self.get(key)
        if isinstance(value, (bool, float)):
            return str(value).lower()
        return default if value is None else value

    def install(self, patcher: Patcher) -> None:
        patcher.set(os, "getenv", self.getenv)
