# SPDX-License-Identifier: MIT
"""Turning the files that a target has into those that it should have, and losing none on the way.

Here a `Files` lists its folders too, each with a slash at its end and no contents.
"""

from __future__ import annotations

import tempfile
import time
from collections.abc import Callable
from pathlib import Path, PurePosixPath

from . import InstallError
from .folder import Files
from .target import Target


class HalfCopied(KeyboardInterrupt):
    """Ctrl-C, after which the old files could not all be put back."""


def read(target: Target, path: str) -> Files:
    """A file, or a folder with all that is in it."""
    if not path.endswith("/"):
        return {path: target.read(path)}
    found = {path: b""}
    for name in target.names_in(path):
        found.update(read(target, path + name))
    return found


def with_folders(files: Files) -> Files:
    parents = {parent for path in files for parent in PurePosixPath(path).parents if parent.name}
    return {**{f"{parent}/": b"" for parent in parents}, **files}


def in_order(old: Files, new: Files) -> list[str]:
    """The paths that differ. Whatever frees room comes first, and a folder before its files."""
    gone = sorted(old.keys() - new.keys(), reverse=True)
    differing = sorted(path for path in new if old.get(path) != new[path])
    folders = [path for path in differing if path.endswith("/")]
    files = [path for path in differing if not path.endswith("/")]
    files.sort(key=lambda path: len(new[path]) > len(old.get(path, b"")))
    return gone + folders + files


def keep_a_copy(files: Files) -> Path:
    """Save these on the computer, in a new folder."""
    try:
        home = Path.home() / "sk6812-backups"
        home.mkdir(exist_ok=True)
        folder = Path(tempfile.mkdtemp(prefix=time.strftime("%Y-%m-%d_%H%M_"), dir=home))
        for path, contents in files.items():
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_bytes(contents)
    except (OSError, RuntimeError) as error:
        raise InstallError(
            "Nothing was changed, as a copy of the earlier files could not be kept in your home "
            f"folder. Make room there, or move the library's old folder away yourself. [{error}]"
        ) from None
    return folder


def _set(target: Target, path: str, files: Files) -> None:
    if path in files:
        target.write(path, files[path])
    else:
        target.remove(path)


def apply(target: Target, old: Files, new: Files, advance: Callable[[], None]) -> None:
    """Make each change, and call ``advance`` after it. A failure or Ctrl-C undoes them."""
    begun = []
    try:
        for path in in_order(old, new):
            begun.append(path)
            _set(target, path, new)
            advance()
    except (OSError, InstallError, KeyboardInterrupt) as error:
        try:
            for path in reversed(begun):
                _set(target, path, old)
            target.finish()
        except (OSError, InstallError, KeyboardInterrupt):  # It is read-only, or gone.
            if isinstance(error, KeyboardInterrupt):
                raise HalfCopied from None
        raise
    target.finish()
