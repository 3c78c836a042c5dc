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

_TAKE_A_PATH = [
    (builtins, "open"),
    *((os, name) for name in ("listdir", "mkdir", "remove", "stat")),
]


def _child(folder: str, name: str) -> str:
    """``folder/name``, spelled as it is on the disk if it is there."""
    exact = os.path.join(folder, name)
    if not os.path.lexists(exact):
        try:
            with os.scandir(folder) as entries:
                return min(
                    (e.path for e in entries if e.name.lower() == name.lower()), default=exact
                )
        except OSError:
            pass
    return exact


class Drive:
    def __init__(self, program: str) -> None:
        self._root = str(Path(program).absolute().parent)
        self.import_folders = [self._root, _child(self._root, "lib")]

    def mount(self) -> None:
        sys.path[:0] = self.import_folders
        sys.dont_write_bytecode = True  # The folder may be a real CIRCUITPY drive.
        sys.meta_path.append(self)
        for module, name in _TAKE_A_PATH:
            setattr(module, name, self._on_the_drive(getattr(module, name)))

    def find_spec(self, name: str, path: Sequence[str] | None, *_: object) -> ModuleSpec | None:
        """The last resort for an import: the same name in another case."""
        folders: Sequence[str] = sys.path if path is None else path
        if not name.lower().startswith("adafruit_"):  # On a board, those would be in lib.
            folders = [folder for folder in folders if Path(folder).is_relative_to(self._root)]
        last = name.rpartition(".")[2]
        for folder in folders:
            package = _child(folder, last)
            for file in (_child(package, "__init__.py"), _child(folder, last + ".py")):
                if os.path.isfile(file):
                    is_package = os.path.dirname(file) == package
                    inside = [package] if is_package else None
                    source = SourceFileLoader(name, file)
                    return spec_from_file_location(
                        name, file, loader=source, submodule_search_locations=inside
                    )
            if os.path.isdir(package):
                spec = ModuleSpec(name, None, is_package=True)
                spec.submodule_search_locations = [package]
                return spec
        return None

    def _locate(self, path: str) -> str:
        """What a program means by ``path``. A file that this computer has there comes first."""
        parts = [part for part in path.split("/") if part]
        if not path or parts and os.path.lexists(path):
            return path
        found = self._root
        for part in parts:
            found = _child(found, part)
        is_new_at_the_root = path.startswith("/") and parts and not os.path.lexists("/" + parts[0])
        return found if is_new_at_the_root or os.path.lexists(found) else path

    def _on_the_drive(self, function: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(function)
        def redirected(*arguments: Any, **keywords: Any) -> Any:
            if arguments and isinstance(arguments[0], str) and "dir_fd" not in keywords:
                arguments = self._locate(arguments[0]), *arguments[1:]
            return function(*arguments, **keywords)

        return redirected
