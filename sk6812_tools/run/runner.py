# SPDX-License-Identifier: MIT
"""One ``sk6812 run``, from reading the program to the exit status."""

from __future__ import annotations

import _thread
import argparse
import json
import os
import sys
from os import open as real_open  # Bound now, as files.py replaces the one in os.
from typing import NamedTuple, NoReturn

from adafruit_sk6812._for_tools import is_left_dark

from ..shared.terminal import CLOSED_PIPE, INTERRUPTED, UNWRITABLE, as_text
from . import patches
from .clock.clock import Stop, VirtualClock, real_sleep
from .drive.cautions import Cautions
from .drive.drive import Drive
from .drive.settings import Settings
from .errors import Unrunnable
from .leds import callers
from .leds.bench import Bench
from .leds.presses import Presses
from .leds.strip import Strip
from .patcher import Patcher
from .process.advice import explain
from .process.children import Children
from .process.crashes import Crashes
from .process.interrupts import Interrupts
from .process.script import Script, other_threads
from .process.stalls import Stalls
from .process.watchdog import GRACE_S, Watchdog
from .views.gif import Recorder
from .views.listing import Listing
from .views.streams import Streams
from .views.summary import describe, summarize


class _Outcome(NamedTuple):
    reason: str
    status: int = 0
    complaint: str = ""


class Runner:
    def __init__(self, args: argparse.Namespace) -> None:
        self._args = args
        self.script = Script(args.script, args.arguments)
        self.drive = Drive(self.script.path)
        self.cautions = Cautions(self.drive)
        self.settings = Settings(self.drive, self.cautions)
        self.streams = streams = Streams(args.json, failed=lambda: self.bench.stop("no output"))
        console = None
        if not args.json and streams.out.text.isatty():
            from .views import display  # rich is slow to load, so a pipe does without it.

            console = display.terminal(streams.out.text)
        virtual = bool(args.frames or args.seconds) and not console
        presses = Presses(args.press)
        bench = Bench(args.part, args.frames, args.seconds, virtual, presses, args.budget)
        self.bench: Bench = bench
        self.children = Children(bench)
        bench.listeners.append(self._warn_if_left_dark)
        layout = args.width, args.serpentine
        self._recorder = Recorder(args.gif, args.script, bench, *layout) if args.gif else None
        if self._recorder:
            bench.listeners.append(self._recorder)
        if console:
            streams.drawing = display.Drawing(console, bench, *layout)
        elif not args.json:
            bench.listeners.append(Listing(streams.out.say, *layout))
        self.interrupts, self.crashes = Interrupts(bench), Crashes(bench)
        self._stalls = Stalls(bench, bench.clock) if isinstance(bench.clock, VirtualClock) else None
        self._patcher = Patcher()
        self._outcome = _Outcome("finished")

    def play(self) -> int:
        watchdog = Watchdog(self.bench, self.interrupts, self._tick, self._abandon)
        give_back_signals = self.interrupts.take_over()
        if self.streams.drawing:
            self.streams.drawing.start()
        patches.install(self._patcher, self)
        watchdog.start()
        self._execute()
        if self.children.is_a_fork:  # The summary is its parent's to give.
            os._exit(self._outcome.status)
        self.children.look()
        self.script.look_for_marks(self.drive, self.cautions)
        self.script.clean_up(self.drive)
        watchdog.finish()
        if other_threads():
            self._abandon()
        status = self._report()
        give_back_signals()
        return status

    def _execute(self) -> None:
        try:
            try:
                self.interrupts.let_through()
                self.script.execute(with_laps=isinstance(self.bench.clock, VirtualClock))
            finally:
                self.interrupts.hold_back()
                self.bench.clock.unwinding.add(_thread.get_ident())
        except BaseException as error:
            self._outcome = self._judge(error)
        self.bench.stop(self._outcome.reason)
        self.crashes.look_at_tasks()

    def _judge(self, error: BaseException) -> _Outcome:
        if isinstance(error, Stop):
            return _Outcome("finished")
        if isinstance(error, KeyboardInterrupt):
            return _Outcome("interrupted")
        if not isinstance(error, SystemExit):
            return _Outcome("error", 1, explain(error, self.script, self.bench.missing_devices))
        if error.code is None or isinstance(error.code, int):
            return _Outcome("finished", error.code or 0)
        return _Outcome("finished", 1, str(error.code))

    def _warn_if_left_dark(self, strip: Strip) -> None:
        if is_left_dark(pixels := callers.pixels()):
            self.cautions.add(
                f"max_current_ma={pixels.max_current_ma:g} left nothing to light {len(pixels)} "
                "pixels with, so they are dark. Raise it if the supply allows, or light fewer."
            )

    def _tick(self) -> None:
        streams = self.streams
        if streams.drawing:
            streams.drawing.refresh()
        if self._stalls:
            self._stalls.check(held_up=streams.out.is_writing or streams.err.is_writing)

    def _abandon(self) -> NoReturn:
        """Report and exit, although some of the program is still running."""
        self.crashes.look_at_tasks()
        self.drive.flush()
        _shut_out_other_threads()
        self.children.look()
        self.script.look_for_marks(self.drive, self.cautions)
        # Without our hook, Python would print a traceback for a thread that is only now unwinding.
        os.dup2(real_open(os.devnull, os.O_WRONLY), 2)
        self._patcher.close()
        os.dup2(2, 1)
        os._exit(self._report())

    def _report(self) -> int:
        self._patcher.close()
        self.children.end()
        out, err = self.streams.out, self.streams.err
        status = self._outcome.status or int(self.crashes.happened)
        unchecked = self.children.not_checked
        all_was_checked = bool(self.bench.strips) and not unchecked
        failed = bool(status) or (self._args.strict and not all_was_checked)
        summary = summarize(
            self.bench, self.drive.changes(), self.cautions.lines, unchecked, failed
        )
        self._show(summary)
        for outlet in (out, err):
            if isinstance(outlet.error, BrokenPipeError):  # As in `sk6812 run code.py | head`.
                return CLOSED_PIPE
            if outlet.error:
                err.say(UNWRITABLE.format(outlet.error.strerror))
                return 1
        if self._recorder and (summary["strips"] or not self._outcome.complaint):
            try:
                err.say(self._recorder.save())
            except OSError as failure:
                err.say(f"sk6812: the GIF was not written: {failure}")
                status = status or 1
        if self._args.strict and not summary["ok"]:
            status = status or 1
        return INTERRUPTED if summary["stopped"] == "interrupted" else status

    def _show(self, summary: dict) -> None:
        unshown = _thread.allocate_lock()
        unshown.acquire()

        def exit_unless_shown_soon() -> None:
            if not unshown.acquire(timeout=GRACE_S):
                os._exit(INTERRUPTED)

        if self.interrupts.came_at:  # Then a reader that has stopped reading must not hold us up.
            _thread.start_new_thread(exit_unless_shown_soon, ())
        if self.streams.drawing:
            self.streams.drawing.stop()
        if self._outcome.complaint:
            self.streams.err.say(*self._outcome.complaint.split("\n"))
        if self._args.json:
            self.streams.out.say(*json.dumps(summary, indent=2).split("\n"))
        elif lines := [*describe(summary)]:
            self.streams.out.say("", *lines)
        unshown.release()


def _shut_out_other_threads() -> None:
    """Without the drive, their names would be the shell's. So each halts at its next file."""
    ours = _thread.get_ident()

    def halt(event: str, arguments: object) -> None:
        while _thread.get_ident() != ours and event.startswith(("open", "os.", "subprocess.")):
            real_sleep(1)

    sys.addaudithook(halt)


def run(args: argparse.Namespace) -> int:
    try:
        prepared = Runner(args)
    except Unrunnable as error:
        print(as_text(f"sk6812: {error}"), file=sys.stderr)
        return 2
    return prepared.play()
