# SPDX-License-Identifier: MIT
"""Write the folder that goes into lib/ on a CIRCUITPY drive. It needs only Python itself."""

from __future__ import annotations

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NAME = "adafruit_sk6812"
CLUSTER = 512  # On a small board's drive, each file and folder takes a multiple of this.


def _compile(folder: Path, mpy_cross: str) -> None:
    for source in sorted(folder.rglob("*.py")):
        name = source.relative_to(folder).as_posix()  # What a traceback shows.
        command = [mpy_cross, "-s", name, "-o", str(source.with_suffix(".mpy")), str(source)]
        subprocess.run(command, check=True)
        source.unlink()


def write(parent: Path, mpy_cross: str | None = None) -> Path:
    """Replace the library's folder in ``parent``, and return it. A failure leaves the old one."""
    target = parent / NAME
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, NAME)
        not_for_a_board = shutil.ignore_patterns("_cpython", "__main__.py", "__pycache__", ".*")
        shutil.copytree(ROOT / NAME, folder, ignore=not_for_a_board)
        if mpy_cross:
            _compile(folder, mpy_cross)
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(folder, target)
    return target


def _clusters(size: int) -> int:
    return -(-size // CLUSTER) * CLUSTER


def size_on_drive(path: Path) -> int:
    """The bytes that a file or folder takes on FAT, where a name takes 32 for each 13 letters."""
    if path.is_file():
        return _clusters(path.stat().st_size)
    inside = list(path.iterdir())
    entries = 2 + sum(1 + -(-len(each.name) // 13) for each in inside)
    return _clusters(32 * entries) + sum(map(size_on_drive, inside))


def _check_compiler(mpy_cross: str) -> None:
    try:
        version = subprocess.run([mpy_cross, "--version"], capture_output=True, text=True).stdout
    except OSError as error:
        sys.exit(f"Cannot run {mpy_cross}: {error.strerror}. Check the path, and chmod +x it.")
    if "CircuitPython" not in version:
        sys.exit(
            f"{mpy_cross} is not CircuitPython's mpy-cross, so a board would refuse its files. "
            "Get the one for your CircuitPython version by way of circuitpython.org."
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mpy-cross", metavar="PATH", help="compile to .mpy with this compiler")
    mpy_cross = parser.parse_args().mpy_cross
    if mpy_cross:
        _check_compiler(mpy_cross)
    folder = write(ROOT / "build" / "circuitpy", mpy_cross)
    print(f"Copy {folder} into lib on the drive. It takes {size_on_drive(folder):,} bytes.")


if __name__ == "__main__":
    main()
