# SPDX-License-Identifier: MIT
"""Python's file functions, with each name put through the drive.

The drive is also the working folder. So what is not patched, such as a child process or a library
in C, finds the same file under a relative name.
"""

from __future__ import annotations

import builtins
import glob
import io
import os
import pathlib
import shutil
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial, wraps
from typing import Any

from ..patcher import Patcher
from .drive import Drive

# For each function: the keywords of its leading arguments, and what it does to the file that each
# names. To "replace" a link changes the link, and to "write" to one changes what it points to.
_READ, _WRITE, _REPLACE = ({"path": use} for use in ("read", "write", "replace"))
_OS = {
    **dict.fromkeys("access getxattr listdir listxattr lstat readlink stat statvfs".split(), _READ),
    **dict.fromkeys("chmod chown removexattr setxattr truncate utime".split(), _WRITE),
    **dict.fromkeys("mkdir mkfifo remove rmdir unlink".split(), _REPLACE),
    **dict.fromkeys(("rename", "replace"), {"src": "replace", "dst": "replace"}),
    "link": {"src": "write", "dst": "replace"},
    "symlink": {"src": "", "dst": "replace"},
    "chdir": _READ,
}
_OS_PATH = {"exists": _READ, "lexists": _READ, "isfile": _READ, "isdir": {"s": "read"}}
_CHANGING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC


class _Entry:
    """An os.DirEntry whose path starts as the program wrote it, and so goes through the drive."""

    def __init__(self, entry: os.DirEntry, folder: Any) -> None:
        self._entry, self.path = entry, os.path.join(folder, entry.name)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._entry, name)

    def __fspath__(self) -> Any:
        return self.path


class _Entries:
    """What os.scandir returns."""

    def __init__(self, entries: Iterator[_Entry]) -> None:
        self._entries = iter([*entries])

    def __next__(self) -> _Entry:
        return next(self._entries)

    def __iter__(self) -> _Entries:
        return self

    def close(self, *args: object) -> None:
        """The folder has been read already."""

    __enter__, __exit__ = __iter__, close


class _Files:
    def __init__(self, drive: Drive) -> None:
        self._drive = drive
        self._thread = threading.local()

    @contextmanager
    def _as_named(self) -> Iterator[None]:
        """Meanwhile a name is the computer's, as those are that the drive itself looks at."""
        self._thread.busy = True
        try:
            yield
        finally:
            self._thread.busy = False

    def locate(self, given: Any, use: str) -> Any:
        is_a_name = isinstance(given, (str, bytes, os.PathLike)) and os.fspath(given)
        if not use or not is_a_name or getattr(self._thread, "busy", False):
            return given
        name = os.fsdecode(given)
        with self._as_named():
            if use == "read":
                path = self._drive.to_read(name)
            else:
                path = self._drive.to_change(name, through_link=use == "write")
        if path in (name, os.path.join(self._drive.working_folder(), name)):
            return given  # So that an error has the program's own words.
        return os.fsencode(path) if isinstance(os.fspath(given), bytes) else path

    def redirect(self, function: Callable[..., Any], uses: dict[str, str]) -> Callable[..., Any]:
        @wraps(function)
        def redirected(*arguments: Any, **keywords: Any) -> Any:
            if any(name.endswith("dir_fd") and keywords[name] is not None for name in keywords):
                return function(*arguments, **keywords)  # os_open has checked that folder.
            now = uses
            if keywords.get("follow_symlinks") is False:  # Then it is the link that changes.
                now = {name: use.replace("write", "replace") for name, use in uses.items()}
            located = [self.locate(*pair) for pair in zip(arguments, now.values())]
            keywords.update({k: self.locate(keywords[k], now[k]) for k in now if k in keywords})
            return function(*located, *arguments[len(located) :], **keywords)

        return redirected

    def open(self, real: Any, /, file: Any, mode: str = "r", *rest: Any, **keywords: Any) -> Any:
        writes = bool(set(str(mode)) & set("wax+"))
        opened = real(self.locate(file, "write" if writes else "read"), mode, *rest, **keywords)
        if writes:
            self._drive.open_files.add(opened)
        return opened

    def os_open(self, real: Any, /, path: Any, flags: int, *rest: Any, **keywords: Any) -> int:
        if keywords.get("dir_fd") is None:
            # What is in a folder can be changed through its descriptor.
            path = self.locate(
                path, "write" if flags & _CHANGING or os.path.isdir(path) else "read"
            )
        return real(path, flags, *rest, **keywords)

    def scandir(self, real: Any, /, path: Any = None) -> Any:
        located = self.locate(path, "read")
        if located is path:
            return real(path)
        with real(located) as entries:
            return _Entries(_Entry(entry, os.fspath(path)) for entry in entries)


def _go_back(chdir: Callable[[str], None], folder: str) -> None:
    with suppress(FileNotFoundError):  # The program may have removed it.
        chdir(folder)


def install(patcher: Patcher, drive: Drive) -> None:
    files = _Files(drive)
    patcher.callback(_go_back, os.chdir, drive.shell)
    os.chdir(drive.root)
    new = {
        open: partial(files.open, open),
        os.open: partial(files.os_open, os.open),
        os.scandir: partial(files.scandir, os.scandir),
    }
    for module, table in ((os, _OS), (os.path, _OS_PATH), (shutil, {"rmtree": _REPLACE})):
        for name in table.keys() & vars(module).keys():
            new[vars(module)[name]] = partial(files.redirect(vars(module)[name], table[name]))
    # shutil looks in these sets before it passes such a keyword.
    for name in "dir_fd", "effective_ids", "fd", "follow_symlinks":
        able = getattr(os, f"supports_{name}")
        patcher.set(os, f"supports_{name}", able | {new[old] for old in able if old in new})
    # Some versions of pathlib and glob keep copies of their own.
    copies = getattr(pathlib, "_NormalAccessor", None), getattr(glob, "_StringGlobber", None)
    for owner in filter(None, (builtins, io, os, os.path, shutil, *copies)):
        for name in [*vars(owner)]:
            old = getattr(owner, name)
            if callable(old) and old in new:
                is_class = isinstance(owner, type)
                patcher.set(owner, name, staticmethod(new[old]) if is_class else new[old])
