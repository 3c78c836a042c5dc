# SPDX-License-Identifier: MIT
"""Write the folder that goes into lib/ on a CIRCUITPY drive. It needs only Python itself."""

from __future__ import annotations

import argparse
import importlib
import importlib.util
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
OUR_COMPILER = ROOT / "build" / "compiler"
sys.path[:0] = [str(ROOT), str(OUR_COMPILER)]

from sk6812_tools.install import InstallError, compiler, folder  # noqa: E402


def _python_with_pip() -> str:
    if importlib.util.find_spec("pip"):
        return sys.executable
    home = ROOT / "build" / "pip"
    venv.create(home, with_pip=True)
    return str(home / ("Scripts" if sys.platform == "win32" else "bin") / "python")


def _set_up_compiler() -> compiler.Compiler | None:
    """The one that is installed, or else a copy under build/. None if pip cannot get that."""
    try:
        return compiler.from_pypi()
    except InstallError:
        sys.modules.pop("mpy_cross", None)  # It may be another release.
    print(f"Setting up the compiler in {OUR_COMPILER}")
    try:
        pip = [_python_with_pip(), "-m", "pip", "install", "--upgrade", "--only-binary=:all:"]
        wanted = ["--target", str(OUR_COMPILER), compiler.REQUIREMENT]
        subprocess.run(pip + wanted, check=True, capture_output=True)
        importlib.invalidate_caches()
        return compiler.from_pypi()
    # Debian's venv raises SystemExit if python3-venv is not installed.
    except (InstallError, OSError, subprocess.CalledProcessError, SystemExit):
        return None


def _choose_compiler(args: argparse.Namespace) -> compiler.Compiler | None:
    if args.source:
        return None
    found = compiler.circuitpythons_own(args.mpy_cross) if args.mpy_cross else _set_up_compiler()
    if not found:
        cause = f"pip could not install {compiler.REQUIREMENT}"
        if args.small:
            raise InstallError(
                f"A SAMD21 needs compiled files, and {cause}. Check that you are online and that "
                "Python has pip, or name CircuitPython's own compiler with --mpy-cross."
            )
        print(f"{cause}, so these are .py files. They suit a larger board, and no SAMD21.")
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="for a SAMD21, with 32 kB of RAM")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--source", action="store_true", help="write .py files, for a larger board")
    form.add_argument("--mpy-cross", metavar="PATH", help="use CircuitPython's own compiler")
    args = parser.parse_args()
    try:
        files = folder.build(args.small, _choose_compiler(args))
    except InstallError as error:
        sys.exit(str(error))
    target = ROOT / "build" / "circuitpy" / folder.NAME
    shutil.rmtree(target, ignore_errors=True)
    for name, contents in files.items():
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        (target / name).write_bytes(contents)
    print(f"Copy {target} into lib on the drive. It takes {folder.size_on_drive(files):,} bytes.")


if __name__ == "__main__":
    main()
