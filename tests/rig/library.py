"""A drive's lib folder, as `sk6812 install` leaves it."""

import importlib.util
from pathlib import Path

from sk6812_tools.install import drive
from sk6812_tools.install.command import install
from sk6812_tools.install.compiler import from_pypi


def blank_drive(folder, chip="rp2040", version="9.2.8"):
    """A folder that passes for a board's drive."""
    folder.mkdir(parents=True, exist_ok=True)
    text = f"Adafruit CircuitPython {version} on 2025-05-28; A Board with {chip}\r\nBoard ID:a\r\n"
    (folder / "boot_out.txt").write_bytes(text.encode())
    return folder


def files_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


def installed(folder, chip, source=False, small=False):
    """The lib folder of a new drive in ``folder``."""
    install(drive.at(blank_drive(folder, chip)), small, source, None, say=lambda line: None)
    return folder / "lib"


def add_compiled(lib, module):
    """Put one of Adafruit's modules or packages into ``lib``, as its bundle has it."""
    origin = Path(importlib.util.find_spec(module).origin)
    is_package = origin.name == "__init__.py"
    site = origin.parents[1] if is_package else origin.parent
    compiler = from_pypi()
    for path in origin.parent.rglob("*.py") if is_package else [origin]:
        name = path.relative_to(site)
        (lib / name).parent.mkdir(parents=True, exist_ok=True)
        compiled = compiler.compile(name.as_posix(), path.read_bytes())
        (lib / name).with_suffix(".mpy").write_bytes(compiled)
