# SPDX-License-Identifier: MIT
"""The program's child processes. Their frames cannot be checked, and none outlives the run."""

from __future__ import annotations

import contextlib
import ctypes
import os
import re
import shutil
import sys
import tempfile
from os import _exit as real_exit
from os import open as real_open  # Bound now, as files.py replaces the one in os.
from pathlib import Path

import psutil

from ..clock.clock import VirtualClock
from ..errors import NotProvided
from ..leds.bench import Bench
from ..patcher import Patcher

_DREW = "a child process used LEDs"
_UNFINISHED = "a child process was still running when the program ended"
_UNWATCHED = "a child process ran Python in a way that cannot be watched"

_PYTHON = re.compile(r"python|\.py\b", re.IGNORECASE)
_WITHOUT_OUR_HOOK = re.compile(r"""[\s'"]-[a-zA-Z]*[EIS]|\b(sudo|env|PYTHONPATH)\b""")
_PYTHONS_HELPERS = re.compile(r"multiprocessing\.(resource_tracker|forkserver)")
_PR_SET_CHILD_SUBREAPER = 36


def _adopt_orphans(adopt: bool) -> None:
    """On Linux, what a child leaves behind, as ``cmd &`` does, then still counts as ours."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, int(adopt), 0, 0, 0)


def _is_at_work(process: psutil.Process) -> bool:
    try:
        if process.status() == psutil.STATUS_ZOMBIE:
            return False
        is_a_helper = _PYTHONS_HELPERS.search(" ".join(process.cmdline()))
        return not is_a_helper or process.ppid() != os.getpid()
    except psutil.Error:
        return False


class Children:
    def __init__(self, bench: Bench) -> None:
        self.not_checked: list[str] = []
        self._bench, self._us = bench, psutil.Process()
        self._not_ours = set(self._us.children(recursive=True))
        self._is_watching = False

    @property
    def is_a_fork(self) -> bool:
        return os.getpid() != self._us.pid

    def install(self, patcher: Patcher) -> None:
        self._folder = Path(tempfile.mkdtemp(prefix="sk6812-"))
        shutil.copy(Path(__file__).with_name("child_hook.py"), self._folder / "sitecustomize.py")
        paths = filter(None, [str(self._folder), os.environ.get("PYTHONPATH")])
        patcher.item(os.environ, "PYTHONPATH", os.pathsep.join(paths))
        patcher.set(self, "_is_watching", True)
        patcher.set(os, "_exit", self._exit)
        _adopt_orphans(True)
        sys.addaudithook(self._audit)
        if hasattr(os, "register_at_fork"):  # Windows has no fork.
            os.register_at_fork(after_in_child=self._after_fork)

    def _exit(self, status: int) -> None:
        """The run's own process must live on, to give its verdict."""
        if self.is_a_fork:
            real_exit(status)
        raise SystemExit(status)

    def _after_fork(self) -> None:
        if not self._is_watching:
            return
        if isinstance(self._bench.clock, VirtualClock):
            self._bench.clock.forget_other_threads()
        drew = self._folder / "drew"
        self._bench.listeners.append(lambda _: os.close(real_open(drew, os.O_CREAT)))

    def _audit(self, event: str, arguments: tuple) -> None:
        if not self._is_watching:
            return
        if event == "os.exec" and not self.is_a_fork:
            raise NotProvided("os.exec")
        if event == "os.system":
            (command,) = arguments
            self._starts(command, environment=None)
        elif event in ("subprocess.Popen", "os.posix_spawn", "os.exec"):
            _, command, *_, environment = arguments
            self._starts(command, environment)

    def _starts(self, command: object, environment: dict | None) -> None:
        variables = os.environ if environment is None else environment
        gets_our_hook = self._folder.name in str(variables.get("PYTHONPATH"))
        words = str(command)
        if _PYTHON.search(words) and (not gets_our_hook or _WITHOUT_OUR_HOOK.search(words)):
            self._note(_UNWATCHED)

    def _note(self, reason: str) -> None:
        if reason not in self.not_checked:
            self.not_checked.append(reason)

    def _running(self) -> set[psutil.Process]:
        return set(self._us.children(recursive=True)) - self._not_ours

    def look(self) -> None:
        """Call it when the program ends. A child that is still at work may have frames to come."""
        if any(map(_is_at_work, self._running())):
            self._note(_UNFINISHED)

    def end(self) -> None:
        """Call it once the patches are undone."""
        processes = self._running()
        for process in processes:
            with contextlib.suppress(psutil.Error):
                process.kill()
        psutil.wait_procs(processes, timeout=1)
        _adopt_orphans(False)
        if (self._folder / "drew").exists():
            self.not_checked.insert(0, _DREW)
        shutil.rmtree(self._folder, ignore_errors=True)
