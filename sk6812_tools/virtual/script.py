# SPDX-License-Identifier: MIT
"""Reading the user's program, running it, and saying why it failed."""

from __future__ import annotations

import codecs
import importlib.util
import os
import sys
import traceback
import types
from pathlib import Path

from .board import MODULES
from .lacking import NotProvided

_PACKAGES = {
    "neopixel_spi": "adafruit-circuitpython-neopixel-spi",
    "adafruit_led_animation": "adafruit-circuitpython-led-animation",
}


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


def search_beside(path: str) -> None:
    """Find imports beside the program and in its lib/, as a board does."""
    folder = Path(path).absolute().parent
    sys.path[:0] = [str(folder), str(folder / "lib")]
    sys.dont_write_bytecode = True  # The folder may be a CIRCUITPY drive.


def execute(path: str, source: str) -> None:
    sys.argv = [path]
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    main.__file__ = path
    exec(compile(source, path, "exec", dont_inherit=True), vars(main))


def explain(error: BaseException) -> str:
    """One line for something that the virtual board lacks; else the program's own traceback."""
    if isinstance(error, NotProvided):
        return f"sk6812: {error}"
    if isinstance(error, ModuleNotFoundError) and error.name:
        return f"sk6812: {_missing(error.name)}"
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code is not execute.__code__:
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames and frames.tb_next))[:-1]


def _missing(name: str) -> str:
    top = name.partition(".")[0]
    if top in _PACKAGES and not getattr(sys.modules.get(top), "__file__", None):
        return f"the program imports {top}. Install it: pip install {_PACKAGES[top]}"
    for folder in sys.path[:2]:
        compiled = Path(folder, *name.split(".")).with_suffix(".mpy")
        if compiled.exists():
            return f"{compiled} is compiled for a board. Put its .py version beside it."
    return (
        f"the program imports {name}, which is not beside it, in its lib/, installed, "
        f"or on the virtual board ({', '.join(MODULES)})."
    )
