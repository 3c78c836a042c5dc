# SPDX-License-Identifier: MIT
"""Reading the user's program, and running it."""

from __future__ import annotations

import atexit
import codecs
import gc
import importlib.util
import os
import sys
import threading
import traceback
import types
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ..clock.loops import add_laps
from ..drive.cautions import Cautions
from ..drive.drive import Drive
from ..errors import Unrunnable
from ..patcher import Patcher

_MOST_MB = 16
_MARK = "a board raises SyntaxError at a byte-order mark. Save the file as UTF-8, with no BOM."


def _read(path: str) -> str:
    """The program's text, as Python itself would decode it."""
    if os.path.isdir(path):
        raise Unrunnable(f"{path} is a folder. Name the program in it, such as code.py.")
    try:
        with open(path, "rb") as file:
            data = file.read(_MOST_MB * 2**20 + 1)
    except FileNotFoundError:
        twin = f" There is a {path}.txt: rename it." if os.path.exists(path + ".txt") else ""
        raise Unrunnable(f"{path}: no such file.{twin}") from None
    except OSError as error:
        raise Unrunnable(f"{path} cannot be read: {error.strerror}.") from None
    if len(data) > _MOST_MB * 2**20:
        raise Unrunnable(f"{path} is over {_MOST_MB} MB, so it is no program. Name a .py file.")
    problem = _wide_encoding(data)
    if not problem:
        try:
            return importlib.util.decode_source(data)
        except (SyntaxError, UnicodeError, LookupError):
            problem = _not_utf8(data)
    raise Unrunnable(f"{path} {problem}. Save the program as UTF-8 text.")


def _wide_encoding(data: bytes) -> str | None:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "is saved as UTF-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "is saved as UTF-16"
    return "has NUL bytes, so it is UTF-16 or not text" if b"\0" in data else None


def _not_utf8(data: bytes) -> str:
    try:
        data.decode()
    except UnicodeDecodeError as error:
        return "is not UTF-8 on line %d" % (data.count(b"\n", 0, error.start) + 1)
    return "names an encoding that does not fit it"


class Script:
    """The program, run as Python would run it: its text, its threads, then its atexit functions."""

    def __init__(self, path: str, arguments: list[str]) -> None:
        self.source = _read(path)
        folder, name = os.path.split(path)
        self.path = os.path.join(os.path.realpath(folder), name)
        self.arguments = arguments
        self._loaded = {*sys.modules}
        self._at_exit: list[tuple[Callable[..., Any], tuple, dict[str, Any]]] = []

    def install(self, patcher: Patcher) -> None:
        def register(function: Callable[..., Any], /, *args: Any, **keywords: Any) -> Any:
            self._at_exit.append((function, args, keywords))
            return function

        def unregister(function: object) -> None:
            self._at_exit = [
                (other, args, keywords)
                for other, args, keywords in self._at_exit
                if other != function
            ]

        patcher.set(sys, "argv", [self.path, *self.arguments])
        patcher.item(sys.modules, "__main__", types.ModuleType("__main__"))
        patcher.set(atexit, "register", register)
        patcher.set(atexit, "unregister", unregister)
        patcher.set(threading, "_threading_atexits", [])

    def execute(self, with_laps: bool) -> None:
        names = vars(sys.modules["__main__"])
        names["__file__"] = self.path
        source = add_laps(self.source, self.path) if with_laps else self.source
        exec(compile(source, self.path, "exec", dont_inherit=True), names)
        for end_a_pool in reversed(threading._threading_atexits):  # type: ignore[attr-defined]
            end_a_pool()
        while waited_for := [each for each in other_threads() if not each.daemon]:
            waited_for[0].join()

    def _own_modules(self, drive: Drive) -> dict[str, str]:
        """The file of each module that the program has imported from its own folder."""
        files = {
            name: getattr(sys.modules.get(name), "__dict__", {}).get("__file__") or ""
            for name in sys.modules.keys() - self._loaded
        }
        return {name: file for name, file in files.items() if drive.is_own_code(file)}

    def look_for_marks(self, drive: Drive, cautions: Cautions) -> None:
        for path in self.path, *sorted(self._own_modules(drive).values()):
            with suppress(OSError), open(path, "rb") as file:
                if file.read(3) == codecs.BOM_UTF8:
                    cautions.add(_MARK, cautions.place_in(path, 1))

    def clean_up(self, drive: Drive) -> None:
        """Do now what Python does at exit, while a name still means a file on the drive."""
        while self._at_exit:
            function, args, keywords = self._at_exit.pop()
            try:
                function(*args, **keywords)
            except (SystemExit, KeyboardInterrupt):
                pass
            except Exception:
                traceback.print_exc()
        drive.flush()
        sys.modules.pop("__main__", None)
        for name in self._own_modules(drive):
            del sys.modules[name]
        gc.collect()


def other_threads() -> list[threading.Thread]:
    main = threading.main_thread()
    return [each for each in threading.enumerate() if each is not main and each.is_alive()]
