# SPDX-License-Identifier: MIT
"""Threads, locks, queues and asyncio, on the virtual clock."""

from __future__ import annotations

import _thread
import signal
import threading
import weakref
from collections.abc import Callable
from functools import partial
from typing import Any

from adafruit_sk6812._for_tools import LOCK

from ..patcher import Patcher
from .clock import VirtualClock

_UNWINDING_S = 0.5  # The most real time that a timed join gives a thread, once the run is over.


class _Lock:
    """Every wait in ``threading`` and ``queue`` comes down to one of these."""

    clock: VirtualClock

    def __init__(self) -> None:
        self._real = _thread.allocate_lock()

    def acquire(self, blocking: bool = True, timeout: float = -1) -> bool:
        due_ns = self.clock.ns + round(timeout * 1e9)
        while not self._real.acquire(False):
            if not blocking or (timeout >= 0 and self.clock.ns >= due_ns):
                return False
            left = None if timeout < 0 else (due_ns - self.clock.ns) / 1e9
            self.clock.wait(left, lambda: not self.locked())
        return True

    def release(self) -> None:
        self._real.release()

    def locked(self) -> bool:
        return self._real.locked()

    def __exit__(self, *args: object) -> None:
        self.release()

    __enter__ = acquire
    _at_fork_reinit = __init__


def _patch_locks(patcher: Patcher, clock: VirtualClock) -> None:
    def patch_queue(queue: Any) -> None:
        if hasattr(queue, "_PySimpleQueue"):  # Or else it is the program's own queue.py.
            patcher.set(queue, "SimpleQueue", queue._PySimpleQueue)
            patcher.set(queue, "time", clock.now)

    patcher.callback(LOCK.renew)  # This is called once the real locks are back.
    lock = type("lock", (_Lock,), {"clock": clock})
    patcher.set(threading, "Lock", lock)
    patcher.set(threading, "_allocate_lock", lock)
    patcher.set(threading, "_CRLock", None)  # RLock is then built on the lock above.
    patcher.set(threading, "_time", clock.now)
    patcher.on_import("queue", patch_queue)
    LOCK.renew()  # The library made its own from real ones, which would stop the clock.


def _patch_threads(patcher: Patcher, clock: VirtualClock) -> None:
    start, join, is_alive = threading.Thread.start, threading.Thread.join, threading.Thread.is_alive
    ended: weakref.WeakSet[threading.Thread] = weakref.WeakSet()

    def start_in_turn(thread: Any) -> None:
        def in_turn() -> None:
            clock.take(turn)
            try:
                type(thread)._bootstrap_inner(thread)
            finally:
                ended.add(thread)
                clock.leave()

        if thread.ident is None:
            turn, thread._bootstrap_inner = clock.enrol(), in_turn
        start(thread)

    def join_in_turn(thread: threading.Thread, timeout: float | None = None) -> None:
        join(thread, 0)  # For its errors.
        seconds = None if timeout is None else max(timeout, 0)
        clock.wait(seconds, lambda: not thread.is_alive())
        if clock.over and timeout:
            join(thread, min(timeout, _UNWINDING_S))

    patcher.set(threading.Thread, "start", start_in_turn)
    patcher.set(threading.Thread, "join", join_in_turn)
    patcher.set(threading.Thread, "is_alive", lambda each: each not in ended and is_alive(each))


def _patch_asyncio(patcher: Patcher, clock: VirtualClock, base_events: Any) -> None:
    """Every platform's loop waits in ``_selector.select``, even where that is a proactor."""
    run_once = base_events.BaseEventLoop._run_once

    def select(loop: Any, timeout: float | None = None) -> Any:
        real_select = partial(type(loop._selector).select, loop._selector)
        watched = getattr(loop._selector, "get_map", lambda: loop._selector._cache)()
        if timeout is None and len(watched) > 1:  # A socket, besides the loop's own wake-up pipe.
            return real_select(None)
        events = real_select(0)
        if not events and timeout != 0:
            clock.wait(timeout, lambda: bool(loop._ready))
        return events

    def run_once_in_turn(loop: Any) -> None:
        with Patcher() as meanwhile:
            meanwhile.set(loop._selector, "select", partial(select, loop))
            run_once(loop)

    patcher.set(base_events.BaseEventLoop, "_run_once", run_once_in_turn)


def _pause(clock: VirtualClock, real_pause: Callable[[], None]) -> None:
    """An alarm keeps real time, so the virtual clock follows it."""
    seconds_left, _ = signal.getitimer(signal.ITIMER_REAL)
    if clock.over or not seconds_left:
        clock.wait_for_ever()
    real_pause()
    clock.spend(seconds_left)


def install(patcher: Patcher, clock: VirtualClock) -> None:
    _patch_locks(patcher, clock)
    _patch_threads(patcher, clock)
    patcher.on_import("asyncio.base_events", partial(_patch_asyncio, patcher, clock))
    if hasattr(signal, "pause"):  # Windows has none.
        patcher.set(signal, "pause", partial(_pause, clock, signal.pause))
