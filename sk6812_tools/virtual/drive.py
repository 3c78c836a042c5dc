# SPDX-License-Identifier: MIT
"""The program's folder as a CIRCUITPY drive, which is the root of all paths and ignores case."""

from __future__ import annotations

import builtins
import os
import sys
from collections.abc import Callable, Sequence
from functools import wraps
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from typing import Any

# A board's file functions, and how many of their first arguments are paths.
_OS_FUNCTIONS = {"rename": 2, **dict.fromkeys("chdir listdir mkdir remove rmdir stat".split(), 1)}
_LIBRARIES = ("adafruit_", "neopixel", "simpleio")  # On a board, these would be in lib.


def _child(folder: str, name: str) -> str:
    """``folder/name``, spelled as it is on the disk if it is there."""
    exact = os.path.join(folder, name)
    if os.path.lexists(exact):
        return exact
    try:
        with os.scandir(folder) as entries:
            matches = [entry.path for entry in entries if entry.name.lower() == name.lower()]
    except OSError:
        return exact
    return min(matches, default=exact)


def _module_in(folder: str, name: str) -> ModuleSpec | None:
    """The package, file or bare folder for the module ``name``, in Python's order of preference."""
    last = name.rpartition(".")[2]
    package = _child(folder, last)
    candidates = (_child(package, "__init__.py"), [package]), (_child(folder, last + ".py"), None)
    for file, inside in candidates:
        if os.path.isfile(file):
            source = SourceFileLoader(name, file)
            return spec_from_file_location(
                name, file, loader=source, submodule_search_locations=inside
            )
    if not os.path.isdir(package):
        return None
    spec = ModuleSpec(name, None, is_package=True)
    spec.submodule_search_locations = [package]
    return spec


class Drive:
    def __init__(self, program: str) -> None:
        self._root = str(Path(program).absolute().parent)

    def mount(self) -> None:
        sys.path[:0] = [self._root, _child(self._root, "lib")]
        sys.dont_write_bytecode = True  # The folder may be a real CIRCUITPY drive.
        sys.meta_path.append(self)
        builtins.open = self._on_the_drive(open, 1)
        for name, paths in _OS_FUNCTIONS.items():
            setattr(os, name, self._on_the_drive(getattr(os, name), paths))

    def find_spec(self, name: str, path: Sequence[str] | None, *_: object) -> ModuleSpec | None:
        """The last resort for an import: the same name in another case."""
        folders: Sequence[str] = sys.path if path is None else path
        if not name.lower().startswith(_LIBRARIES):
            folders = [folder for folder in folders if Path(folder).is_relative_to(self._root)]
        for folder in folders:
            spec = _module_in(folder, name)
            if spec:
                return spec
        return None

    def _locate(self, path: str) -> str:
        """What a program means by ``path``. A file that this computer has there comes first."""
        if not path:
            return path
        parts = [part for part in path.split("/") if part]
        if not parts:  # It is "/".
            return self._root
        if os.path.lexists(path):
            return path
        found = self._root
        for part in parts:
            found = _child(found, part)
        is_new_at_the_root = path.startswith("/") and not os.path.lexists("/" + parts[0])
        return found if is_new_at_the_root or os.path.lexists(found) else path

    def _on_the_drive(self, function: Callable[..., Any], paths: int) -> Callable[..., Any]:
        @wraps(function)
        def redirected(*arguments: Any, **keywords: Any) -> Any:
            if any(keyword.endswith("dir_fd") for keyword in keywords):
                return function(*arguments, **keywords)
            located = [self._locate(p) if isinstance(p, str) else p for p in arguments[:paths]]
            return function(*located, *arguments[paths:], **keywords)

        return redirected
