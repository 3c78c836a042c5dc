# SPDX-License-Identifier: MIT
"""The program's folder as a CIRCUITPY drive: which file a name means, and which have changed.

Its rules:

    Name                        Reading                         Writing, renaming or removing
    log.csv                     the drive's, or else the one    the drive's
                                where the command was typed
    /log.csv                    the drive's, or else the        the drive's
                                computer's
    /tmp/log.csv, if only the   the computer's                  the computer's
    computer has /tmp
    ../log.csv, or a link that  that file                       PermissionError
    leads out of the drive

A write to /lib, /sd or /saves is always the drive's, even if it has no such folder.
"""

from __future__ import annotations

import errno
import os
import weakref
from contextlib import suppress
from os import lstat, scandir  # Bound now, as files.py replaces those in os.
from typing import Any

_OUTSIDE = "sk6812 run keeps a relative name inside the program's folder. Give a full path"
_ALWAYS_THE_DRIVES = ("lib", "sd", "saves")  # A board's own folders. Linux has a /lib too.


def _signature(path: str) -> tuple[int, ...] | None:
    """What differs after a change. None if there is no such file."""
    try:
        found = lstat(path)
    except (OSError, ValueError):
        return None
    return found.st_mode, found.st_ino, found.st_size, found.st_mtime_ns


def _exists(path: str) -> bool:
    return _signature(path) is not None


def _is_in(folder: str, path: str) -> bool:
    return os.path.join(os.path.normcase(path), "").startswith(
        os.path.join(os.path.normcase(folder), "")
    )


def child(folder: str, name: str) -> str:
    """``folder/name``, spelled as it is on the disk if it is there."""
    exact = os.path.join(folder, name)
    if _exists(exact):
        return exact
    try:
        with scandir(folder) as entries:
            matches = [entry.path for entry in entries if entry.name.lower() == name.lower()]
    except (OSError, ValueError):
        return exact
    return min(matches, default=exact)


def _under(folder: str, name: str) -> str:
    for part in filter(None, name.split("/")):
        folder = folder if part == "." else child(folder, part)
    return folder


class Drive:
    def __init__(self, program: str) -> None:
        self.root = os.path.realpath(os.path.dirname(program))
        self.shell = self._working_folder = os.getcwd()
        self.open_files: weakref.WeakSet[Any] = weakref.WeakSet()
        self._before: dict[str, tuple[int, ...] | None] = {}  # Each file that it set out to change.
        self._removable: set[str] = set()  # Those that were there.

    def holds(self, path: str) -> bool:
        return _is_in(self.root, path)

    def is_own_code(self, path: str) -> bool:
        """Whether a module is the program's, and not in a Python that is installed beside it."""
        if not self.holds(path) or _is_in(os.path.dirname(os.__file__), path):
            return False
        return {"site-packages", "dist-packages"}.isdisjoint(path[len(self.root) :].split(os.sep))

    def working_folder(self) -> str:
        """Where it was, if the program has removed it."""
        with suppress(FileNotFoundError):
            self._working_folder = os.getcwd()
        return self._working_folder

    def _on_the_drive(self, name: str) -> str | None:
        """Where a name would be on the drive. None if it can only be the computer's."""
        if os.path.splitdrive(name)[0] or (os.path.isabs(name) and self.holds(name)):
            return None
        return _under(self.root if name.startswith("/") else self.working_folder(), name)

    def _in_the_shell(self, path: str) -> str | None:
        """The file that stands in for one which the drive lacks, and has not had."""
        if not self._never_had(path):
            return None
        other = os.path.join(self.shell, path[len(self.root) :].lstrip(os.sep))
        return other if self.holds(path) and _exists(other) else None

    def to_read(self, name: str) -> str:
        path = self._on_the_drive(name) or name
        if name.startswith("/") and path != name:
            return name if self._never_had(path) and _exists(name) else path
        return self._in_the_shell(path) or path

    def _never_had(self, path: str) -> bool:
        return not _exists(path) and not self._had(path)

    def _had(self, path: str) -> bool:
        """Whether the program has removed this, or a folder above it."""
        return any(_is_in(was, path) and not _exists(was) for was in [*self._removable])

    def to_change(self, name: str, through_link: bool) -> str:
        """The file that may be changed under this name. A link is changed itself, or not."""
        path = self._on_the_drive(name)
        if path and name.startswith("/"):
            top, *rest = [part for part in name.split("/") if part not in ("", ".")] or [""]
            is_the_drives = top.lower() in _ALWAYS_THE_DRIVES or _exists(child(self.root, top))
            if rest and _exists("/" + top) and not (is_the_drives or self._had(path)):
                path = None  # Such as /tmp/log.csv
        folder, last = os.path.split(path or name)
        if through_link or last in ("", ".", ".."):
            real = os.path.realpath(path or name)
        else:
            real = os.path.join(os.path.realpath(folder), last)
        if path and not self.holds(real):
            raise PermissionError(errno.EACCES, _OUTSIDE, name)
        stand_in = self._in_the_shell(folder)
        if stand_in and os.path.isdir(stand_in):
            os.makedirs(folder)  # The program can see that folder, so it will not make it.
        if not _is_in("/dev", path or name) or self.holds(real):
            if self._before.setdefault(real, _signature(real)):
                self._removable.add(real)
        return path or name

    def flush(self) -> None:
        """Write out what the program left in files that it never closed."""
        for file in [*self.open_files]:
            with suppress(OSError, ValueError):
                file.flush()

    def changes(self) -> dict[str, str]:
        """Each file that is not as it was: "created", "changed" or "removed"."""
        found = {}
        for path, before in sorted(self._before.items()):
            after = _signature(path)
            name = os.path.relpath(path, self.root) if self.holds(path) else path
            if after and not before:
                found[name] = "created"
            elif before and not after:
                found[name] = "removed"
            elif after != before:
                found[name] = "changed"
        return found
