# SPDX-License-Identifier: MIT
"""Reading the user's program, and running it."""

from __future__ import annotations

import codecs
import importlib.util
import os
import sys
import types
from pathlib import Path


class Unrunnable(Exception):
    """The run cannot start. The message is one line."""


def read(path: str) -> str:
    """The program's text, as Python itself would decode it."""
    if os.path.isdir(path):
        raise Unrunnable(f"{path} is a folder. Name the program in it, such as code.py.")
    try:
        data = Path(path).read_bytes()
    except FileNotFoundError:
        twin = f" There is a {path}.txt: rename it." if os.path.exists(path + ".txt") else ""
        raise Unrunnable(f"{path}: no such file.{twin}") from None
    except OSError as error:
        raise Unrunnable(f"{path} cannot be read: {error.strerror}.") from None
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


def execute(path: str, source: str) -> None:
    sys.argv = [path]
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    main.__file__ = path
    exec(compile(source, path, "exec", dont_inherit=True), vars(main))
