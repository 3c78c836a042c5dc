# SPDX-License-Identifier: MIT
"""Imports from the drive and its lib, where case does not matter."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location

from ..patcher import Patcher
from .drive import Drive, child

_LIBRARIES = ("adafruit_", "neopixel", "simpleio")  # On a board, these would be in lib.


def _module_in(folder: str, name: str) -> ModuleSpec | None:
    """The package, file or bare folder for the module ``name``, in Python's order of preference."""
    last = name.rpartition(".")[2]
    package = child(folder, last)
    candidates = (child(package, "__init__.py"), [package]), (child(folder, last + ".py"), None)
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


class _AnyCase:
    """The last resort for an import: the same name in another case."""

    def __init__(self, drive: Drive) -> None:
        self._drive = drive

    def find_spec(self, name: str, path: Sequence[str] | None, *_: object) -> ModuleSpec | None:
        folders: Sequence[str] = sys.path if path is None else path
        if not name.lower().startswith(_LIBRARIES):
            folders = [folder for folder in folders if self._drive.holds(folder)]
        for folder in folders:
            spec = _module_in(folder, name)
            if spec:
                return spec
        return None


def install(patcher: Patcher, drive: Drive) -> None:
    patcher.set(sys, "path", [drive.root, child(drive.root, "lib"), *sys.path])
    patcher.set(sys, "meta_path", [*sys.meta_path, _AnyCase(drive)])
    patcher.set(sys, "dont_write_bytecode", True)  # The folder may be a real CIRCUITPY drive.
