# SPDX-License-Identifier: MIT
"""The library's folder as a board gets it: what is in it, its size, and writing a file of it."""

from __future__ import annotations

import math
import os
from collections import Counter
from fnmatch import fnmatch
from pathlib import Path, PurePosixPath

from .compiler import Compiler

NAME = "adafruit_sk6812"
PACKAGE = Path(__file__).resolve().parents[2] / NAME  # Beside the tools, in a clone or installed.
MACHINE_CODE_SOURCE = Path(__file__).with_name("machine_code.py")
MACHINE_CODE = "_twins/machine_code.py"  # Its place in the folder, until it is compiled.
SMALLEST_CLUSTER = 512  # On a drive, each file and folder takes a whole number of clusters.

Files = dict[str, bytes]  # The contents of each file, by its path with forward slashes.

_NOT_FOR_A_BOARD = """
    _blinka/* _cpython/* _twins/cpython_loops.py _twins/numpy_loops.py _for_tools.py _lock.py
    __main__.py dma.py mock.py rpi_ws281x.py .* */.*
""".split()
# All that the small edition can load. pio, section and supply are there to say what it lacks.
_SMALL_EDITION = """
    __init__ _edition _parts _sheets _names spi pio section supply _small/* _stages/*
""".split()
# A folder with one edition must not choose the other, even on a board with a large heap.
_CHOOSES, _ALWAYS_SMALL = b"\nSMALL = False", b"\nSMALL = True"


def _sources(small: bool) -> Files:
    files = {}
    for path in sorted(PACKAGE.rglob("*.py")):
        name = path.relative_to(PACKAGE).as_posix()
        if any(fnmatch(name, pattern) for pattern in _NOT_FOR_A_BOARD):
            continue
        if not small or any(fnmatch(name, f"{pattern}.py") for pattern in _SMALL_EDITION):
            files[name] = path.read_bytes()
    if small:
        files["_edition.py"] = files["_edition.py"].replace(_CHOOSES, _ALWAYS_SMALL)
    return files


def build(small: bool, compiler: Compiler | None) -> Files:
    """The small edition alone, or both. With no compiler, it is source, with no machine code."""
    sources = _sources(small)
    if not compiler:
        return sources
    if not small:
        sources[MACHINE_CODE] = MACHINE_CODE_SOURCE.read_bytes()
    return {
        name.removesuffix(".py") + ".mpy": compiler.compile(name, source, lean=small)
        for name, source in sources.items()
    }


def size_on_drive(files: Files, cluster: int = SMALLEST_CLUSTER) -> int:
    """The bytes that a folder takes on FAT, which lists a name in 32 and 32 more per 13 letters."""
    paths = [PurePosixPath(name) for name in files]
    listings: Counter[PurePosixPath] = Counter()
    for entry in {each for path in paths for each in (path, *path.parents) if each.name}:
        listings[entry.parent] += 32 * (1 + math.ceil(len(entry.name) / 13))
    dot_entries = 64
    sizes = [*map(len, files.values()), *(size + dot_entries for size in listings.values())]
    return sum(math.ceil(size / cluster) * cluster for size in sizes)


def write_file(path: Path, contents: bytes) -> None:
    """Return once the file is on the device, and not just in the computer's cache."""
    with path.open("wb") as file:
        file.write(contents)
        file.flush()
        os.fsync(file.fileno())
    remove_hidden_twin(path)


def remove_hidden_twin(path: Path) -> None:
    """On FAT, macOS may put a hidden 4 kB file beside each file and folder. They fill a drive."""
    path.with_name(f"._{path.name}").unlink(missing_ok=True)
