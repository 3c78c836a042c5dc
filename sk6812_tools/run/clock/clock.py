# SPDX-License-Identifier: MIT
"""The program's time: real, or virtual so that sleeping costs nothing."""

from __future__ import annotations

import _thread
from collections.abc import Callable
from threading import get_ident
from time import monotonic as real_monotonic
from time import sleep as real_sleep

# What one look at the clock or an input costs, so that a loop which only polls gets somewhere.
LOOK_S = 0.0001
_POLL_S = 0.02  # How often, in real time, a waiting thread sees whether the run is over.


class Stop(SystemExit):
    """Unwinds the program when the run is over. Threads and asyncio let a SystemExit through."""


class RealClock:
    """Seconds since the run began."""

    def __init__(self) -> None:
        self.over = False
        self.unwinding: set[int] = set()  # The threads that know that the run is over.
        self._start = real_monotonic()

    def now(self) -> float:
        return real_monotonic() - self._start

    def spend(self, seconds: float) -> None:
        """Take as long as the wire does, so that a program runs at its true pace."""
        real_sleep(seconds)

    def look(self) -> None:
        """That takes time by itself."""

    def unwind(self) -> None:
        """End this thread, if the run is over. Only once, so that it can clean up."""
        if self.over and get_ident() not in self.unwinding:
            self.unwinding.add(get_ident())
            raise Stop


def _never() -> bool:
    return False


class Turn:
    """A thread's place in the queue. It may go on when it is due, or when ``ready()``."""

    def __init__(self, thread: int | None, due_ns: int | None, ready: Callable[[], bool]) -> None:
        self.thread, self.due_ns, self.ready = thread, due_ns, ready
        self.gate = _thread.allocate_lock()
        self.gate.acquire()


class VirtualClock(RealClock):
    """Threads take turns, and time moves only when all of them wait.

    So nothing that a program does depends on how fast the computer is.
    """

    def __init__(self, limit_s: float | None, stop: Callable[[str], None]) -> None:
        super().__init__()
        self.ns = 0
        self._limit_ns = None if limit_s is None else round(limit_s * 1e9)
        self._stop = stop
        self._guard = _thread.RLock()
        self._queue: list[Turn] = []
        self._running = Turn(get_ident(), None, _never)
        self._is_free = False  # No thread has the turn.
        self._outside: set[int | None] = set()  # Threads that wait for the real world.

    def now(self) -> float:
        return self.ns / 1e9

    def spend(self, seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        self.wait(seconds)

    def look(self) -> None:
        self.wait(LOOK_S)

    def wait(self, seconds: float | None, ready: Callable[[], bool] = _never) -> None:
        """Let other threads run for that long, or until ``ready()``. None is no limit."""
        due_ns = None if seconds is None else self.ns + round(seconds * 1e9)
        if self.over:
            self._clean_up(due_ns, ready)
            return
        turn = Turn(get_ident(), due_ns, ready)
        with self._guard:
            self._queue.append(turn)
            self.leave()
        self.take(turn)
        self.unwind()

    def wait_for_ever(self) -> None:
        """Only the end of the run ends this, even in a program's clean-up."""
        if self.over:
            raise Stop
        self.wait(None)

    def enrol(self) -> Turn:
        """A first turn, for a thread that is about to start."""
        turn = Turn(None, self.ns, _never)
        with self._guard:
            self._queue.append(turn)
        return turn

    def take(self, turn: Turn) -> None:
        turn.thread = get_ident()
        try:
            while not self.over and not turn.gate.acquire(timeout=_POLL_S):
                with self._guard:
                    if self._is_free:  # A thread outside may have made one ready.
                        self._pass_on()
        except BaseException:  # Ctrl-C
            with self._guard:
                if turn in self._queue:
                    self._queue.remove(turn)
                    self._outside.add(turn.thread)
            raise

    def leave(self) -> None:
        """This thread has had its turn."""
        with self._guard:
            self._outside.discard(get_ident())
            if self._is_free or self._running.thread == get_ident():
                self._pass_on()

    def forget_other_threads(self) -> None:
        """After a fork, this thread is the only one."""
        self._guard, self._queue, self._outside = _thread.RLock(), [], set()
        self._running, self._is_free = Turn(get_ident(), None, _never), False

    def threads_waiting(self) -> int:
        return len(self._queue)

    def others_could_run(self) -> bool:
        return any(turn.due_ns is not None or turn.ready() for turn in self._queue)

    def go_on_without(self) -> None:
        """The thread with the turn is blocked, as on a socket, so the others need not wait."""
        with self._guard:
            if not self._is_free and self._queue:
                self._outside.add(self._running.thread)
                self._pass_on()

    def _pass_on(self) -> None:
        turn = None if self.over else self._next()
        self._is_free = turn is None
        if turn:
            self._queue.remove(turn)
            self._running = turn
            turn.gate.release()

    def _next(self) -> Turn | None:
        """Whose turn it is. If nobody's, time moves on until it is somebody's."""
        for turn in self._queue:
            if (turn.due_ns is not None and turn.due_ns <= self.ns) or turn.ready():
                return turn
        due_ns = min((turn.due_ns for turn in self._queue if turn.due_ns), default=None)
        if due_ns is None and self._outside:
            return None
        if self._limit_ns is not None and (due_ns is None or due_ns >= self._limit_ns):
            self.ns = self._limit_ns
            self._stop("seconds")
        elif due_ns is None:
            self._stop("idle")
        else:
            self.ns = due_ns
            return next(turn for turn in self._queue if turn.due_ns == due_ns)
        return None

    def _clean_up(self, due_ns: int | None, ready: Callable[[], bool]) -> None:
        """After the run there are no turns, and a program that is unwinding sleeps for free."""
        self.unwind()
        while due_ns is None and not ready():
            real_sleep(_POLL_S)
        if due_ns is not None and ready is not _never and not ready():
            real_sleep(_POLL_S)  # Another thread may need a moment to end.
        self.ns = max(self.ns, due_ns or 0)
