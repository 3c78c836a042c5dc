# SPDX-License-Identifier: MIT
"""The steps of ``sk6812 install``. All is checked and compiled before the target is touched."""

from __future__ import annotations

import errno
import sys
from collections import Counter
from collections.abc import Callable, Iterator

from . import InstallError, changes, folder, pixelbuf
from .compiler import HEADER, Compiler, circuitpythons_own, from_pypi
from .folder import NAME, Files
from .pixelbuf import PIXELBUF
from .target import Board, Target

OLDEST, NEWEST_TESTED = 9, 10  # Major versions of CircuitPython. The .mpy format is fixed in each.

Say = Callable[[str], None]


def _check(board: Board, source: bool) -> None:
    if board.major_version < OLDEST:
        raise InstallError(
            f"This board has CircuitPython {board.version}, and the library needs 9 or later. "
            "Update it from circuitpython.org/downloads, then run this again."
        )
    if source and board.is_samd21:
        raise InstallError("A SAMD21 has no room to compile .py files. Leave out --source.")


def _find(target: Target, place: str, *names: str) -> list[str]:
    """The paths of those names that are in a folder. A board's drive ignores case."""
    inside = {name.lower(): name for name in target.names_in(place)}
    return [place + inside[name] for name in names if name in inside]


def _copies(target: Target, module: str, *places: str) -> list[str]:
    """What a board would take for ``module`` in these folders, first choice first."""
    names = f"{module}/", f"{module}.py", f"{module}.mpy"
    return [path for place in dict.fromkeys(places) for path in _find(target, place, *names)]


def _survey(target: Target, compiler: Compiler | None, small: bool) -> tuple[Files, Files]:
    """All that this install may change: as it is, and as it should be."""
    lib, old = target.lib, {}
    new = {f"{lib}{NAME}/{name}": data for name, data in folder.build(small, compiler).items()}
    if _find(target, "", lib):
        old[lib] = b""
    hidden = f"._{NAME}", f"._{PIXELBUF}.py", f"._{PIXELBUF}.mpy"  # macOS leaves these.
    for path in _find(target, lib, f"{NAME}/", NAME, *hidden):
        old.update(changes.read(target, path))
    pixelbufs = _copies(target, PIXELBUF, "", lib)
    for path in _find(target, lib, f"{PIXELBUF}.py", f"{PIXELBUF}.mpy"):
        contents = target.read(path)
        if pixelbuf.is_half_written(path.removeprefix(lib), contents, compiler):
            old[path] = contents
            pixelbufs.remove(path)
    if not pixelbufs:
        new.update({lib + name: data for name, data in pixelbuf.build(compiler, small).items()})
    return old, changes.with_folders(new)


def _without_folders(entries: Files) -> Files:
    return {path: contents for path, contents in entries.items() if not path.endswith("/")}


def _too_full(target: Target, small: bool, lacking: str) -> InstallError:
    other_way = "" if small else ", or add --small"
    return InstallError(
        f"{target.place()} is too full{lacking}. Move files that you do not need to your computer "
        f"and empty the trash{other_way}."
    )


def _check_room(target: Target, old: Files, new: Files, small: bool) -> None:
    free, block = target.room()
    before = folder.size_on_drive(_without_folders(old), block)
    after = folder.size_on_drive(_without_folders(new), block)
    if after - before > free:
        raise _too_full(target, small, f", by {after - before - free:,} bytes")


def _kind_of_change(path: str, old: Files, new: Files) -> str:
    if path not in old:
        return "added"
    return "replaced" if path in new else "removed"


def _copy(target: Target, old: Files, new: Files) -> str:
    """Make the changes, and return a count of them in words."""
    paths = changes.in_order(old, new)
    if sys.stdout.isatty():
        from rich.progress import Progress  # It is slow to load, and would be in a run's way.

        with Progress(transient=True) as bar:
            task = bar.add_task("Copying", total=len(paths))
            changes.apply(target, old, new, lambda: bar.advance(task))
    else:
        changes.apply(target, old, new, lambda: None)
    kinds = Counter(_kind_of_change(path, old, new) for path in paths if not path.endswith("/"))
    return ", ".join(f"{count} {kind}" for kind, count in kinds.items())


def _explained(target: Target, error: OSError, small: bool) -> InstallError:
    if error.errno == errno.ENOSPC:
        return _too_full(target, small, "")
    if error.errno in (errno.EROFS, errno.EACCES, errno.EPERM):
        fix = (
            "Unplug the board and plug it in again. If its boot.py calls storage.remount(), start "
            "it in safe mode."
        )
        return InstallError(
            f"{target.place()} is read-only. {fix if target.board else 'Name another folder.'}"
        )
    return InstallError(
        f"The copy to {target.place()} did not finish: {error.strerror}. "
        "Check the connection, and that lib is a folder, then run this again."
    )


def _warnings(target: Target, board: Board) -> Iterator[str]:
    for copy in _copies(target, NAME, ""):  # In lib, our folder comes before any file.
        yield f"The board would import {target.place(copy)} in place of this copy. Delete it."
    for copy in _copies(target, PIXELBUF, "", target.lib)[:1]:
        is_source = copy.endswith(".py") and board.is_samd21
        is_outdated = copy.endswith(".mpy") and not target.read(copy).startswith(HEADER)
        if is_source or is_outdated:
            yield f"This board cannot load {target.place(copy)}. Delete it, and run this again."
    if board.major_version > NEWEST_TESTED:
        yield (
            f"The library is tested up to CircuitPython {NEWEST_TESTED}, and this is newer. If the "
            'board says "incompatible .mpy file", add --mpy-cross with its own compiler.'
        )


def _steps(target: Target, compiler: Compiler | None, small: bool, say: Say) -> None:
    old, new = _survey(target, compiler, small)
    home = f"{target.lib}{NAME}"
    edition = (
        f"the {'small' if small else 'full'} edition, {'compiled' if compiler else 'as source'}"
    )
    if old == new:
        say(f"Nothing to do: {home} already has {edition}.")
    else:
        _check_room(target, old, new, small)
        earlier = {
            path: data for path, data in _without_folders(old).items() if data != new.get(path)
        }
        if earlier:
            copy = changes.keep_a_copy(earlier)
            say(f"In case you want to go back, the earlier files are in {copy}")
        counts = _copy(target, old, new)
        verb = "Updated to" if f"{home}/" in old else "Installed"
        say(f"{verb} {edition}, in {home}. Files: {counts or 'none changed'}.")
    for path in new:
        if path.startswith(target.lib + PIXELBUF):
            say(f"Added {path}, which some boards need.")
    if not target.board:
        say(f"Next, copy all that is in {target.place()} into the board's lib folder.")
        if not small:
            say('For a SAMD21, which has "M0" in its name, run this again with --small first.')
        return
    for warning in _warnings(target, target.board):
        say(f"Warning: {warning}")
    if f"{home}/" not in old:
        say(
            "Next, open the project's examples/sk6812_which.py, set its PIN to the pin that is "
            "wired to DIN, and save it on the board as code.py."
        )


def install(target: Target, small: bool, source: bool, mpy_cross: str | None, say: Say) -> None:
    """Put the library on ``target``, and pass each line for the user to ``say``."""
    if board := target.board:
        _check(board, source)
        small = small or board.is_samd21
        say(f"Found {board.name}, with CircuitPython {board.version}, at {target.place()}.")
    compiler = None
    if not source:
        compiler = circuitpythons_own(mpy_cross) if mpy_cross else from_pypi()
    try:
        _steps(target, compiler, small, say)
    except OSError as error:
        raise _explained(target, error, small) from None
