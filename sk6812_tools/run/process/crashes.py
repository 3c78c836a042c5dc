# SPDX-License-Identifier: MIT
"""Errors that Python only prints, in a thread or an asyncio task. Each makes the run a failure."""

from __future__ import annotations

import sys
import threading
import traceback
import warnings
import weakref
from typing import Any

from ...shared.terminal import as_text
from ..leds.bench import Bench
from ..patcher import Patcher

_ENDINGS = SystemExit, KeyboardInterrupt


def _lines_as_text(text: str) -> str:
    return "\n".join(map(as_text, text.split("\n")))


class Crashes:
    def __init__(self, bench: Bench) -> None:
        self.happened = False
        self._bench = bench
        self._tasks: weakref.WeakSet[Any] = weakref.WeakSet()

    def install(self, patcher: Patcher) -> None:
        unraisable, format_warning = sys.unraisablehook, warnings.formatwarning

        def in_a_thread(args: Any) -> None:
            if not self._bench.stopped:
                self._report(f"thread {args.thread.name}", args.exc_value)

        def in_a_finalizer(args: Any) -> None:
            if not self._bench.stopped and not isinstance(args.exc_value, _ENDINGS):
                unraisable(args)

        def warning_as_text(*args: Any) -> str:
            return _lines_as_text(format_warning(*args))

        patcher.set(threading, "excepthook", in_a_thread)
        patcher.set(sys, "unraisablehook", in_a_finalizer)
        patcher.set(warnings, "formatwarning", warning_as_text)
        patcher.on_import("asyncio.base_events", lambda module: self._watch(patcher, module))

    def _watch(self, patcher: Patcher, base_events: Any) -> None:
        create_task = base_events.BaseEventLoop.create_task

        def create_and_keep(*arguments: Any, **keywords: Any) -> Any:
            task = create_task(*arguments, **keywords)
            self._tasks.add(task)
            return task

        def in_a_task(loop: object, context: dict[str, Any]) -> None:
            self._report("an asyncio task", context.get("exception"))

        patcher.set(base_events.BaseEventLoop, "create_task", create_and_keep)
        patcher.set(base_events.BaseEventLoop, "default_exception_handler", in_a_task)

    def look_at_tasks(self) -> None:
        """asyncio tells of an error that nobody asked for only when its task is thrown away."""
        for task in [*self._tasks]:
            if task._log_traceback:
                self._report("an asyncio task", task.exception())

    def _report(self, where: str, error: BaseException | None) -> None:
        if error and not isinstance(error, _ENDINGS):
            self.happened = True
            text = "".join(traceback.format_exception(type(error), error, error.__traceback__))
            sys.stderr.write(_lines_as_text(f"Exception in {where}:\n{text}"))
