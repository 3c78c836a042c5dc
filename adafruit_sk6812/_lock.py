# SPDX-License-Identifier: MIT
"""The lock, what fork does to it, and warnings. Only CPython loads this file."""

from __future__ import annotations

import os
import sys
import threading
import warnings
import weakref
from collections.abc import Callable
from contextlib import AbstractContextManager

_PACKAGE = os.path.dirname(__file__) + os.sep
_LOCKS: weakref.WeakSet[FairLock] = weakref.WeakSet()


def warn(message: str) -> None:
    """Give a warning that points at the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


class FairLock:
    """A lock that threads take in turn, and that a child of fork finds free.

    Use it as ``with lock.turn():``. The thread that holds it may take it again, and so
    may a signal handler that has interrupted that thread.
    """

    def __init__(self) -> None:
        self.renew()
        _LOCKS.add(self)

    def renew(self) -> None:
        self._lock = threading.RLock()
        self._queue = threading.RLock()
        self._maker = threading.get_ident()
        self._shared = False  # Until a second thread comes, there is no need to queue.
        self._waiting: dict[Callable[[], None], None] = {}  # In order, and each only once.
        self._is_working = False

    def turn(self) -> AbstractContextManager[bool]:
        if threading.get_ident() != self._maker:
            self._shared = True
        # With a bare lock, a thread that shows in a loop shuts the others out for seconds.
        if self._shared and not self._lock._is_owned():  # type: ignore[attr-defined]
            with self._queue, self._lock:
                pass
        return self._lock

    def do(self, work: Callable[[], None], meanwhile: Callable[[], None] | None = None) -> None:
        """Do work that must not start in the middle of other such work.

        If it would, as in a signal handler, it is done right after that, and ``meanwhile`` now.
        """
        with self.turn():
            self._waiting.pop(work, None)
            self._waiting[work] = None
            if not self._is_working:
                self._catch_up()
            elif meanwhile:
                meanwhile()

    def _catch_up(self) -> None:
        try:
            self._is_working = True
            while self._waiting:
                work = next(iter(self._waiting))
                self._waiting.pop(work, None)
                work()
        finally:
            self._is_working = False
            if self._waiting:  # After an error too, such as a handler's sys.exit().
                self._catch_up()

    def hold_during_fork(self) -> None:
        at_fork(
            before=lambda: self.turn().__enter__(), after_in_parent=lambda: self._lock.release()
        )


def at_fork(**hooks: Callable[[], object]) -> None:
    if hasattr(os, "register_at_fork"):  # Windows has no fork.
        os.register_at_fork(**hooks)


def _renew_all() -> None:
    """A thread that held a lock does not exist in the child."""
    for lock in _LOCKS:
        lock.renew()


at_fork(after_in_child=_renew_all)
