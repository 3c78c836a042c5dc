# SPDX-License-Identifier: MIT
"""``time`` and ``datetime``, on the virtual clock."""

from __future__ import annotations

import datetime
import random
import subprocess
import sys
import time
from types import SimpleNamespace
from typing import Any

from ..patcher import Patcher
from .clock import LOOK_S, VirtualClock, real_sleep

_STOPWATCHES = "monotonic", "perf_counter", "process_time", "thread_time"


def _start_calendar(patcher: Patcher, read_ns: Any) -> None:
    """time-machine reaches what is written in C, such as datetime.now. It starts at noon today."""
    with Patcher() as meanwhile:
        meanwhile.item(sys.modules, "pytest", None)  # It would load all of that, if installed.
        import time_machine

    noon = datetime.datetime.combine(datetime.date.today(), datetime.time(12))
    noon_ns = round(noon.timestamp()) * 10**9
    traveller = patcher.enter_context(time_machine.travel(noon.timestamp(), tick=False))
    patcher.set(traveller, "time_ns", lambda: noon_ns + read_ns())
    ctime, asctime = time.ctime, time.asctime
    patcher.set(time, "ctime", lambda when=None: ctime(time.time() if when is None else when))
    patcher.set(time, "asctime", lambda when=None: asctime(when or time.localtime()))


def install(patcher: Patcher, clock: VirtualClock) -> None:
    def read_ns() -> int:
        clock.look()
        return clock.ns

    def clock_gettime_ns(which: int) -> int:
        return time.time_ns() if which == time.CLOCK_REALTIME else read_ns()

    def sleep(seconds: float) -> None:
        if sys._getframe(1).f_globals.get("__name__") == "displayio":
            clock.wait(None)  # Blinka's redrawing thread would wake every millisecond, for nothing.
        clock.spend(seconds or LOOK_S)

    _start_calendar(patcher, read_ns)
    for name in _STOPWATCHES:
        patcher.set(time, name + "_ns", read_ns)
        patcher.set(time, name, lambda: read_ns() / 1e9)
    if hasattr(time, "clock_gettime"):
        patcher.set(time, "clock_gettime_ns", clock_gettime_ns)
        patcher.set(time, "clock_gettime", lambda which: clock_gettime_ns(which) / 1e9)
    patcher.set(time, "sleep", sleep)
    patcher.set(subprocess, "time", SimpleNamespace(sleep=real_sleep))  # A child takes real time.
    patcher.callback(random.setstate, random.getstate())
    random.seed(0)
