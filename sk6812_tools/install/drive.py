# SPDX-License-Identifier: MIT
"""A folder on this computer, and a board's drive: how to find one, and how to write to it."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
from pathlib import Path

import psutil

from . import InstallError, folder
from .target import Board, Target

# As in "Adafruit CircuitPython 9.2.8 on 2025-05-28; Raspberry Pi Pico with rp2040".
_FIRST_LINE = re.compile(r"CircuitPython (\d+\.\d+\S*) on [^;\n]*; (.*) with (.*)")
# Looking inside one of these can take minutes, and none is a board.
_REMOTE = ("afp", "autofs", "cifs", "davfs", "fuse.sshfs", "nfs", "smb", "webdav")
_IN_BOOTLOADER = (
    "{} is a board's bootloader. Put CircuitPython on it, from circuitpython.org, "
    "or press its reset button once."
)
_EMPTY = "{} is empty. Press the board's reset button, which writes that file, and run this again."


class _Link(bytes):
    """Where a link leads, in place of a file's contents."""


class Folder(Target):
    """Gets what would go into a board's lib."""

    lib = ""

    def __init__(self, path: Path) -> None:
        self.path = path

    def place(self, path: str = "") -> str:
        return str(self.path / path)

    def names_in(self, folder: str) -> list[str]:
        place = self.path / folder
        inside = list(place.iterdir()) if place.is_dir() else []
        # A link counts as a file, so that nothing is removed from the place that it leads to.
        return [each.name + "/" * self._is_a_folder(each) for each in inside]

    def _is_a_folder(self, path: Path) -> bool:
        return path.is_dir() and (not path.is_symlink() or path == self.path / self.lib)

    def read(self, path: str) -> bytes:
        file = self.path / path
        return _Link(os.fsencode(os.readlink(file))) if file.is_symlink() else file.read_bytes()

    def write(self, path: str, contents: bytes) -> None:
        place = self.path / path
        if path.endswith("/"):
            place.mkdir(exist_ok=True)
            folder.remove_hidden_twin(place)
            return
        if place.is_symlink() or isinstance(contents, _Link):
            place.unlink(missing_ok=True)
        if isinstance(contents, _Link):
            place.symlink_to(os.fsdecode(contents))
        else:
            folder.write_file(place, contents)

    def remove(self, path: str) -> None:
        with contextlib.suppress(FileNotFoundError):  # macOS removes a hidden file with its owner.
            if path.endswith("/"):
                (self.path / path).rmdir()
            else:
                (self.path / path).unlink()

    def room(self) -> tuple[int, int]:
        # Windows does not give the block's size. If it is larger, the copy fails and is undone.
        block = os.statvfs(self.path).f_frsize if hasattr(os, "statvfs") else 0
        return shutil.disk_usage(self.path).free, block or folder.SMALLEST_CLUSTER


class Drive(Folder):
    lib = "lib/"
    board: Board

    def __init__(self, path: Path, board: Board) -> None:
        self.path, self.board = path, board

    def _check_it_is_there(self) -> None:
        """A drive that is unmounted can leave an empty folder on the computer's own disk."""
        if not (self.path / "boot_out.txt").exists():
            raise InstallError(
                f"{self.path} went away during the copy. Plug the board in, and run this again."
            )

    def write(self, path: str, contents: bytes) -> None:
        self._check_it_is_there()
        try:
            super().write(path, contents)
        finally:
            self._check_it_is_there()

    def finish(self) -> None:
        if hasattr(os, "sync"):  # For the folders' own entries. Windows has no such call.
            os.sync()
        self._check_it_is_there()


def to_folder(path: Path) -> Folder:
    """The folder that the user named with --to."""
    if (path / "sk6812_tools").is_dir():
        raise InstallError(
            f"{path} has the library's own source, which this would replace. Name a new folder, "
            "as in: sk6812 install --to for-the-board"
        )
    if _boot_out(path) is not None:
        raise InstallError(
            f"{path} is a board's drive, where the library belongs in lib. Leave out --to: "
            + _command_for(path)
        )
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InstallError(
            f"Cannot make the folder {path}: {error.strerror}. Name another after --to."
        ) from None
    return Folder(path)


def _boot_out(path: Path) -> str | None:
    try:
        saved = (path / "boot_out.txt").read_bytes()
    except OSError:
        return None
    is_utf16 = saved.startswith((b"\xff\xfe", b"\xfe\xff"))
    return saved.decode("utf-16" if is_utf16 else "utf-8", errors="replace").replace("\r", "\n")


def _read(path: Path) -> Drive | None:
    """The board whose drive this is, if it is one."""
    found = _FIRST_LINE.search(_boot_out(path) or "")
    if not found:
        return None
    version, name, chip = found.groups()
    return Drive(path, Board(name, version, chip.strip()))


def _refuse_if_not_ready(path: Path) -> None:
    """For a board that is there, but cannot say what it is."""
    if os.path.isfile(path / "INFO_UF2.TXT"):
        raise InstallError(_IN_BOOTLOADER.format(path))
    text = _boot_out(path)
    if text is not None and not text.strip("\ufeff\0 \n"):
        raise InstallError(_EMPTY.format(path / "boot_out.txt"))


def _mounts() -> list[Path]:
    """psutil's usual list leaves out the drives of macOS 13, WSL and ChromeOS."""
    found: dict[tuple[int, int], Path] = {}
    for partition in psutil.disk_partitions(all=True):
        if not partition.fstype.startswith(_REMOTE):
            mount = Path(partition.mountpoint)
            with contextlib.suppress(OSError):  # Such as a card reader with no card.
                shared = mount.glob("removable/*") if mount.name == "chromeos" else ()
                for path in mount, *shared:  # A drive that is mounted twice counts once.
                    status = path.stat()
                    found.setdefault((status.st_dev, status.st_ino), path)
    return sorted(found.values())


def _command_for(path: Path) -> str:
    return f'sk6812 install "{path}"' if " " in str(path) else f"sk6812 install {path}"


def at(path: Path) -> Drive:
    """The drive that the user named."""
    drive = _read(path)
    if drive:
        return drive
    _refuse_if_not_ready(path)
    whole = _read(path.resolve().parent)
    if whole:
        raise InstallError(f"Name the drive, and not a folder on it: {_command_for(whole.path)}")
    raise InstallError(
        f"{path} is not a board's drive, as it has no boot_out.txt from CircuitPython. Name the "
        "CIRCUITPY drive, or if this is it, press the board's reset button to write that file."
    )


def find() -> Drive:
    """The one board that is plugged in, whatever its drive is called."""
    mounts = _mounts()
    drives = [drive for drive in map(_read, mounts) if drive]
    if len(drives) == 1:
        return drives[0]
    if drives:
        choices = "".join(f"\n  {_command_for(d.path)}    ({d.board.name})" for d in drives)
        raise InstallError(f"{len(drives)} boards are plugged in. Type one of these:{choices}")
    for mount in mounts:
        _refuse_if_not_ready(mount)
    raise InstallError(
        "No board's drive was found. Plug the board in with a USB cable that carries data, and "
        "open its CIRCUITPY drive. Or:\n"
        "  sk6812 install PATH           if the drive is there already\n"
        "  sk6812 install --host HOST    over Wi-Fi, for an ESP32, C3 or C6, which has no drive\n"
        "  sk6812 install --to FOLDER    to copy the files yourself, with Thonny or a browser"
    )
