# SPDX-License-Identifier: MIT
"""One ``sk6812 run``, from reading the program to the exit status."""

from __future__ import annotations

import argparse
import json
import os
import sys
import threading
from typing import TYPE_CHECKING, NoReturn

from . import script, stand_ins
from .advice import explain
from .bench import Bench, Stop
from .clock import VirtualClock
from .drive import Drive
from .gif import Recorder
from .listing import Listing
from .presses import Presses
from .summary import describe, summarize
from .watchdog import Watchdog

if TYPE_CHECKING:
    from rich.console import Console

_print_thread_error = threading.excepthook


def _terminal() -> Console | None:
    """The terminal, if it can be drawn on. rich is slow to load, so a pipe does without it."""
    if not sys.stdout.isatty():
        return None
    from rich.console import Console

    console = Console(file=sys.stdout)
    return console if console.is_interactive else None


class _Run:
    def __init__(self, args: argparse.Namespace) -> None:
        self._args = args
        self._source = script.read(args.script)
        self._out, self._err = sys.stdout, sys.stderr
        console = None if args.json else _terminal()
        virtual = bool(args.frames or args.seconds) and not console
        presses = Presses(args.press)
        self._bench = bench = Bench(args.part, args.frames, args.seconds, virtual, presses)
        self._thread_failed = False
        layout = args.width, args.serpentine
        self._drawing = None
        if console:
            from .display import Drawing

            self._drawing = Drawing(console, bench, *layout)
        self._recorder = Recorder(args.gif, bench, *layout) if args.gif else None
        if self._recorder:
            bench.listeners.append(self._recorder)
        if not console and not args.json:
            bench.listeners.append(Listing(*layout))

    def play(self) -> int:
        bench, drawing = self._bench, self._drawing
        Drive(self._args.script).mount()
        stand_ins.install(bench)
        if isinstance(bench.clock, VirtualClock):
            bench.clock.install()
        if hasattr(self._out, "reconfigure"):  # So that no print fails, or lands out of order.
            self._out.reconfigure(errors="backslashreplace", line_buffering=True)
        if self._args.json:
            sys.stdout = self._err
        watchdog = Watchdog(
            bench,
            each_tick=drawing.refresh if drawing else lambda: None,
            abandon=lambda: self._leave(self._report(None)),
        )
        threading.excepthook = self._thread_ended
        try:
            if drawing:
                drawing.start()
            watchdog.start()
            try:
                script.execute(self._args.script, self._source)
                for thread in _program_threads():
                    thread.join()
            finally:
                watchdog.finish()
        except BaseException as error:
            status = self._report(error)
        else:
            status = self._report(None)
        if _program_threads():
            self._leave(status)
        return status

    def _thread_ended(self, args: threading.ExceptHookArgs) -> None:
        if args.exc_type not in (Stop, SystemExit):
            self._thread_failed = True
            _print_thread_error(args)

    def _report(self, error: BaseException | None) -> int:
        reason, status, complaint = _outcome(error, self._bench.missing_devices)
        status = status or int(self._thread_failed)
        self._bench.stop(reason)
        if self._drawing:
            self._drawing.stop()
        if isinstance(error, BrokenPipeError):
            raise error
        if complaint:
            print(complaint, file=self._err)
        summary = summarize(self._bench, failed=bool(status))
        lines = [json.dumps(summary, indent=2)] if self._args.json else list(describe(summary))
        if lines:
            print("\n".join(lines if self._args.json else ["", *lines]), file=self._out)
        if self._recorder and (summary["strips"] or not complaint):
            try:
                print(self._recorder.save(), file=self._err)
            except OSError as failure:
                print(f"sk6812: the GIF was not written: {failure}", file=self._err)
                status = status or 1
        if self._args.strict and not summary["ok"]:
            status = status or 1
        return 130 if summary["stopped"] == "interrupted" else status

    def _leave(self, status: int) -> NoReturn:
        """Exit, although some of the program is still running."""
        self._out.flush()
        os._exit(status)


def _outcome(error: BaseException | None, missing_devices: list[str]) -> tuple[str, int, str]:
    """Why the program ended, the exit status for that, and what to tell the user."""
    if error is None or isinstance(error, Stop):
        return "finished", 0, ""
    if isinstance(error, KeyboardInterrupt):
        return "interrupted", 0, ""
    if isinstance(error, SystemExit):
        if error.code is None or isinstance(error.code, int):
            return "finished", error.code or 0, ""
        return "finished", 1, str(error.code)
    return "error", 1, explain(error, missing_devices)


def _program_threads() -> list[threading.Thread]:
    """A program is not over while any of these runs."""
    main = threading.main_thread()
    return [each for each in threading.enumerate() if not each.daemon and each is not main]


def run(args: argparse.Namespace) -> int:
    try:
        prepared = _Run(args)
    except script.Unrunnable as error:
        print(f"sk6812: {error}", file=sys.stderr)
        return 2
    return prepared.play()
