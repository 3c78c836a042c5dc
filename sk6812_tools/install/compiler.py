# SPDX-License-Identifier: MIT
"""Turning source into a board's .mpy files. docs/small-boards.rst says whose compiler this is."""

from __future__ import annotations

import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from . import InstallError

# The release whose files a firmware test compares with those of CircuitPython's own compiler.
RELEASE = "1.29"
REQUIREMENT = f"mpy-cross=={RELEASE}.*"
GET_THE_EXTRA = 'In the project\'s folder, run: python -m pip install ".[board]"'
HEADER = b"C\x06"  # CircuitPython's letter, and the format that its versions 9 and 10 load.


@dataclass(frozen=True)
class Compiler:
    program: str

    def compile(self, name: str, source: bytes, lean: bool = False) -> bytes:
        """The .mpy file for ``source``. A traceback will call it ``name``.

        A ``lean`` file has no name of its own and no line numbers, as a board keeps those in RAM.
        """
        options = ["-O3", "-s", "adafruit_sk6812"] if lean else ["-s", name]
        options.append("-march=armv6m")  # For any viper in it. Every ARM board takes that code.
        with tempfile.TemporaryDirectory() as scratch:
            given, made = Path(scratch, "in.py"), Path(scratch, "out.mpy")
            given.write_bytes(source)
            done = _run(self.program, *options, "-o", str(made), str(given))
            if done.returncode or not made.exists():
                cause = " ".join(done.stderr.split())
                raise InstallError(
                    f"{self.program} could not compile {name}. Try another mpy-cross. [{cause}]"
                )
            compiled = made.read_bytes()
        # MicroPython's files begin with M, and differ from CircuitPython's in nothing else.
        compiled = b"C" + compiled[1:]
        if not compiled.startswith(HEADER):
            raise InstallError(
                f"{self.program} makes files that CircuitPython 9 and 10 refuse. "
                "Leave out --mpy-cross, or name the one for your board's version."
            )
        return compiled


def _run(program: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            [program, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
        )
    except OSError as error:
        raise InstallError(
            f"Cannot run {program}: {error.strerror}. Check the path, and chmod +x it."
        ) from None


def circuitpythons_own(program: str) -> Compiler:
    """The compiler that the user named with --mpy-cross."""
    if Path(program).is_file():  # Or a bare name would be looked for on PATH alone.
        program = str(Path(program).resolve())
    if "CircuitPython" not in _run(program, "--version").stdout:
        raise InstallError(
            f"{program} is not CircuitPython's mpy-cross. Leave out --mpy-cross, "
            "or get the one for your CircuitPython version by way of circuitpython.org."
        )
    return Compiler(program)


def from_pypi() -> Compiler:
    """The compiler in the ``board`` extra."""
    try:
        import mpy_cross
    except ImportError:
        raise InstallError(
            f"The compiler is not installed. {GET_THE_EXTRA}. That has none for Windows on ARM or "
            "a Pi Zero. There, add --source, or name CircuitPython's own with --mpy-cross."
        ) from None
    mpy_cross.fix_perms()
    if f" v{RELEASE}." not in _run(mpy_cross.mpy_cross, "--version").stdout:
        raise InstallError(
            f"The installed mpy-cross is not {RELEASE}, the one that was checked. {GET_THE_EXTRA}"
        )
    return Compiler(mpy_cross.mpy_cross)
