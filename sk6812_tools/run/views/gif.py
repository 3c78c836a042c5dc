# SPDX-License-Identifier: MIT
"""Recording the strips as an animated GIF, at the program's own pace."""

from __future__ import annotations

import io
import math
import os
from typing import Any

from ..errors import Unrunnable
from ..leds.bench import Bench
from ..leds.strip import Color, Strip
from .picture import BACKGROUND, UNLIT, in_rows, on_screen

# Pillow holds every picture until the file is written, so both their number and size are bounded.
MOST_PICTURES = 1000
_MOST_AREA = 160_000
_SHORTEST, _LONGEST = 2, 65535  # Hundredths of a second. Browsers slow down anything shorter.


def _is_something_else(path: str) -> bool:
    if path.lower().endswith(".gif") or not os.path.isfile(path):
        return False
    try:
        with open(path, "rb") as file:
            return file.read(4) not in (b"GIF8", b"")
    except OSError:
        return True


class Recorder:
    def __init__(
        self, path: str, program: str, bench: Bench, width: int | None, serpentine: bool
    ) -> None:
        try:
            from PIL import Image, ImageDraw
        except ImportError:
            raise Unrunnable("--gif needs Pillow. Install it: pip install Pillow") from None
        folder = os.path.dirname(path) or "."
        if os.path.isdir(path) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
            raise Unrunnable(f"--gif cannot write {path}. Name a file in a folder that exists.")
        is_code = os.path.realpath(path).lower().endswith((".py", ".mpy"))
        if os.path.exists(path) and (is_code or os.path.samefile(path, program)):
            raise Unrunnable(f"--gif would overwrite the program {path}. Name a .gif file.")
        if _is_something_else(path):
            raise Unrunnable(f"--gif would overwrite {path}, which is no GIF. Name a .gif file.")
        self._image, self._draw = Image, ImageDraw
        self._path, self._bench = os.path.abspath(path), bench
        self._width, self._serpentine = width, serpentine
        self._starts: list[int] = []
        self._scenes: list[list[bytes]] = []  # For each strip, its pixels as screen RGB.
        self._cut_at: int | None = None

    def __call__(self, strip: Strip) -> None:
        if self._cut_at is not None:
            return
        now = round(self._bench.clock.now() * 100)
        scene = [
            bytes(v for color in each.light for v in on_screen(color))
            for each in self._bench.strips.values()
        ]
        if not self._scenes and now >= _SHORTEST:  # LEDs are dark until their first frame.
            self._starts.append(0)
            self._scenes.append([bytes(UNLIT) * (len(pixels) // 3) for pixels in scene])
        if self._scenes and (now - self._starts[-1] < _SHORTEST or scene == self._scenes[-1]):
            self._scenes[-1] = scene
        elif len(self._scenes) == MOST_PICTURES:
            self._cut_at = now
        else:
            self._starts.append(now)
            self._scenes.append(scene)

    def save(self) -> str:
        """Write the file. Return a line for the user."""
        if not any(map(any, self._scenes)):
            return "No GIF was written, as the program sent no pixels."
        ends = [*self._starts[1:], self._cut_at or round(self._bench.seconds * 100)]
        lengths = [end - start for start, end in zip(self._starts, ends)]
        if self._bench.stopped in ("frames", "idle"):  # The last frame never had its time.
            lengths[-1] = max(lengths[-2:])
        durations = [10 * min(max(length, _SHORTEST), _LONGEST) for length in lengths]
        largest = self._grid(max(self._scenes, key=lambda scene: sum(map(len, scene))))
        columns, rows = max(map(len, largest)), len(largest)
        gaps = self._gaps(columns, rows)
        first, *rest = (self._picture(self._grid(s), columns, rows, gaps) for s in self._scenes)
        whole = io.BytesIO()  # So that Ctrl-C leaves no half of a file.
        first.save(whole, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
        with open(self._path, "wb") as file:
            file.write(whole.getvalue())
        cut = f", the first {MOST_PICTURES} pictures only" if self._cut_at else ""
        return f"Wrote {self._path}: {sum(durations) / 1000:g} s{cut}."

    def _grid(self, scene: list[bytes]) -> list[list[Color | None]]:
        """The strips' rows one below another, with an empty row between strips."""
        grid: list[list[Color | None]] = []
        for data in scene:
            colors: list[Color] = list(zip(data[::3], data[1::3], data[2::3]))
            width = self._width or max(32, math.isqrt(len(colors)))
            grid += [[], *in_rows(colors, width, self._serpentine)]
        return grid[1:]

    def _gaps(self, columns: int, rows: int) -> Any:
        """A mask of everything but the LEDs."""
        cell = max(1, min(24, math.isqrt(_MOST_AREA // (columns * rows))))
        mask = self._image.new("1", (columns * cell, rows * cell), cell > 3)
        draw, edge = self._draw.Draw(mask), max(1, cell // 8)
        for x in range(0, mask.width, cell) if cell > 3 else ():
            for y in range(0, mask.height, cell):
                box = (x + edge, y + edge, x + cell - edge - 1, y + cell - edge - 1)
                draw.rounded_rectangle(box, cell // 5, fill=0)
        return mask

    def _picture(self, grid: list[list[Color | None]], columns: int, rows: int, gaps: Any) -> Any:
        small = self._image.new("RGB", (columns, rows), BACKGROUND)
        for y, row in enumerate(grid[:rows]):
            for x, color in enumerate(row[:columns]):
                small.putpixel((x, y), color or BACKGROUND)
        picture = small.quantize(255).resize(gaps.size, self._image.Resampling.NEAREST)
        picture.putpalette([*[*(picture.getpalette() or ()), *bytes(765)][:765], *BACKGROUND])
        picture.paste(255, mask=gaps)
        return picture
