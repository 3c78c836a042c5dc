# SPDX-License-Identifier: MIT
"""adafruit_pixelbuf, which some boards lack. One that is built in is used ahead of any file."""

from __future__ import annotations

import contextlib
import importlib.util
from pathlib import Path

from . import InstallError
from .compiler import Compiler, from_pypi
from .folder import Files

PIXELBUF = "adafruit_pixelbuf"


def build(compiler: Compiler | None, small: bool) -> Files:
    spec = importlib.util.find_spec(PIXELBUF)
    assert spec and spec.origin, "The package depends on it."
    name, source = f"{PIXELBUF}.py", Path(spec.origin).read_bytes()
    if not compiler:
        return {name: source}
    return {f"{PIXELBUF}.mpy": compiler.compile(name, source, lean=small)}


def is_half_written(name: str, contents: bytes, compiler: Compiler | None) -> bool:
    """Whether this file is what an interrupted install left, whatever flags that one had."""
    with contextlib.suppress(InstallError):  # With --source, there may be no compiler.
        compiler = compiler or from_pypi()
    forms = [build(None, False), build(compiler, False), build(compiler, True)]
    ours = [form[name] for form in forms if name in form]
    if contents in ours:
        return False
    # Over Wi-Fi, a board gives a file its full length before it has received the bytes.
    is_our_length = name.endswith(".mpy") and len(contents) in map(len, ours)
    return is_our_length or any(whole.startswith(contents) for whole in ours)
