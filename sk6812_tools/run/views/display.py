# SPDX-License-Identifier: MIT
"""The strips in a terminal, drawn live."""

from __future__ import annotations

import codecs
import threading
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from rich.color import Color as RichColor
from rich.console import Console
from rich.live import Live
from rich.segment import Segment, Segments
from rich.style import Style

from ...shared.terminal import as_text
from ..leds.bench import Bench
from ..leds.strip import Light, Strip
from .listing import hex_rows
from .picture import BACKGROUND, in_rows, on_screen

Row = list["Light | None"]
_WARNINGS = {"three_color": "three colors", "timing": "timing", "pixel_size": "pixel size"}
_ask = input  # The built-in one, which the program's is not.
_BACKDROP = RichColor.from_rgb(*BACKGROUND)  # So that white shows in a light terminal too.


def terminal(stream: Any) -> Console | None:
    """The terminal, if it can be drawn on."""
    console = Console(file=stream)
    return console if console.is_interactive else None


class _Above:
    """The program's stdout or stderr. Its lines go above the drawing, exactly as written."""

    def __init__(self, console: Console) -> None:
        self._console = console
        self._decoder = codecs.getincrementaldecoder(console.encoding)("replace")
        self.unfinished = ""

    def write(self, data: bytes) -> None:
        text = self.unfinished + self._decoder.decode(data)
        lines, newline, self.unfinished = text.rpartition("\n")
        if newline:
            self._console.print(Segments([Segment(lines + "\n")]), crop=False)
        if len(self.unfinished) > 4096:  # A line that never ends must not grow for ever.
            self.write(b"\n")


def _ink(color: Light | None) -> RichColor | None:
    return RichColor.from_rgb(*on_screen(color)) if color else None


class Drawing:
    """Redraws every strip in place, below the program's own output."""

    def __init__(self, console: Console, bench: Bench, width: int | None, serpentine: bool) -> None:
        self._console, self._bench = console, bench
        self._width, self._serpentine = width, serpentine
        self.stdout, self.stderr = _Above(console), _Above(console)
        self._drawn: object = None
        self._lock = threading.RLock()
        self._live: Live | None = None

    def start(self) -> None:
        with self._lock:
            self._live = Live(
                self,
                console=self._console,
                auto_refresh=False,
                redirect_stdout=False,
                redirect_stderr=False,
            )
            self._live.start()

    def stop(self) -> None:
        """Leave the last frame on the screen and give the terminal back."""
        with self._lock:
            if self._live:
                for stream in (self.stdout, self.stderr):
                    stream.write(b"\n" if stream.unfinished else b"")
                live, self._live = self._live, None
                live.stop()

    def refresh(self) -> None:
        state = [each.frames for each in self._bench.strips.values()], self.stdout.unfinished
        with self._lock:
            if self._live and state != self._drawn:
                self._drawn = state
                self._live.refresh()

    def input(self, prompt: object = "") -> str:
        prompt, self.stdout.unfinished = self.stdout.unfinished + str(prompt), ""
        self.stop()
        try:
            self._console.file.write(prompt)
            return _ask()
        finally:
            self.start()

    def __rich_console__(self, console: Console, options: Any) -> Iterator[Segment]:
        if self.stdout.unfinished:
            yield Segment(self.stdout.unfinished.rpartition("\r")[2] + "\n")
        strips = self._bench.strips.values()
        if self._live and not strips:
            yield Segment("No frame yet. Ctrl-C stops the program.\n", Style(dim=True))
        for strip in strips:
            yield Segment(as_text(strip.name), Style(bold=True))
            yield Segment(f"  {as_text(strip.part_names)}  frame {strip.frames}")
            yield Segment(f"  {strip.draw.typical:.0f} mA")
            for rule, label in _WARNINGS.items():
                if getattr(strip, rule).frames:
                    yield Segment(f"  {label}!", Style(bold=True, color="red"))
            yield Segment.line()
            yield from self._pixels(strip, console.width, console.height // len(strips) - 2)

    def _pixels(self, strip: Strip, columns: int, lines: int) -> Iterator[Segment]:
        console = self._console
        if console.no_color or not console.color_system or not console.encoding.startswith("utf"):
            width = self._width or max(1, columns // (2 * strip.bpp + 1))
            for text in hex_rows(strip, width, self._serpentine):
                yield Segment(text + "\n")
            return
        rows = in_rows(strip.light, self._width or max(1, columns // 2), self._serpentine)
        if len(rows) <= max(lines, 1) and 2 * max(map(len, rows), default=0) <= columns:
            for row in rows:
                for led in row:
                    yield Segment("● " if led else "  ", Style(color=_ink(led), bgcolor=_BACKDROP))
                yield Segment.line()
        else:
            yield from _half_blocks(in_rows(strip.light, self._width or columns, self._serpentine))


def _half_blocks(rows: list[Row]) -> Iterator[Segment]:
    """A quarter of the size: one column for a pixel, and two rows to a line."""
    for upper, lower in zip(rows[::2], [*rows[1::2], []]):
        for top, bottom in zip_longest(upper, lower):
            yield Segment("▀" if top else " ", Style(color=_ink(top), bgcolor=_ink(bottom)))
        yield Segment.line()
