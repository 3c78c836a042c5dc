# SPDX-License-Identifier: MIT
"""The process's one lock, what fork does to it, and warnings. Only CPython loads this file."""

from __future__ import annotations

import os
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial, wraps

_PACKAGE = os.path.dirname(__file__) + os.sep


def warn(message: str) -> None:
    """Give a warning that points at the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


class FairLock:
    """A lock that threads take in turn. Use it as ``with LOCK.turn():``.

    The thread that holds it may take it again, and so may a signal handler that has interrupted
    that thread.
    """

    def __init__(self) -> None:
        self.renew()

    def renew(self) -> None:
        """Make the lock free, for when the thread that may hold it is gone."""
        self._lock = threading.RLock()
        self._queue = threading.RLock()
        self._maker = threading.get_ident()
        self._is_shared = False  # Until a second thread comes, there is no need to queue.
        self._waiting: dict[Callable[[], object], None] = {}  # In order, and each only once.
        self._is_working = False

    def turn(self, wait_first: Callable[[], None] | None = None) -> AbstractContextManager[bool]:
        """Queue for the lock, and return it, to be taken by ``with``.

        ``wait_first`` is a wait that would otherwise come with the lock held. It is called only if
        that could hold up another thread.
        """
        if threading.get_ident() != self._maker:
            self._is_shared = True
        if self._is_shared and sys.is_finalizing():  # A daemon thread may have been stopped in it.
            self.renew()
        if self._is_shared and not self._lock._is_owned():  # type: ignore[attr-defined]
            if wait_first:
                wait_first()
            # With a bare lock, a thread that shows in a loop shuts the others out for seconds.
            with self._queue, self._lock:
                pass
        return self._lock

    def do(self, work: Callable[[], object], meanwhile: Callable[[], None] | None = None) -> None:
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

    def do_now(self, work: Callable[[], object]) -> None:
        """Do work as `do` does, but at once, even if it is a part of other such work."""
        with self.turn():
            if self._is_working:
                work()
            else:
                self.do(work)

    def _catch_up(self) -> None:
        """Do all the work that is waiting."""
        try:
            self._is_working = True
            while self._waiting:
                work, *_ = self._waiting  # In one step, as a signal handler may add to it.
                self._waiting.pop(work, None)
                work()
        finally:
            self._is_working = False
            if self._waiting:  # After an error too, such as a handler's sys.exit().
                self._catch_up()


LOCK = FairLock()  # For every strip, supply, driver and claim, so there is no order to get wrong.


def locked(function: Callable) -> Callable:
    """The same function, which holds the lock while it runs."""

    @wraps(function)
    def with_the_lock(*arguments: object, **keywords: object) -> object:
        with LOCK.turn():
            return function(*arguments, **keywords)

    return with_the_lock


def undisturbed(function: Callable) -> Callable:
    """The same function, run by `FairLock.do_now`. A signal handler's frames then wait for it."""

    @wraps(function)
    def as_work(*arguments: object) -> None:
        LOCK.do_now(partial(function, *arguments))

    return as_work


if hasattr(os, "register_at_fork"):  # Windows has no fork.
    os.register_at_fork(
        before=lambda: LOCK.turn().__enter__(),  # Or a child could copy a driver half set up.
        after_in_parent=lambda: LOCK._lock.release(),
        after_in_child=LOCK.renew,
    )
