# SPDX-License-Identifier: MIT
"""rp2pio and bitops, as far as SK6812_PIO needs them."""

from __future__ import annotations

import math
import re
from typing import Any

from adafruit_sk6812._for_tools import pio_machine

from ...shared.hosts import pio_frame_s
from ..errors import NotProvided
from . import base


def bit_transpose(input: Any, output: Any, width: int = 8) -> Any:
    """Each byte of ``output`` gets one bit of every strand, with strand 0 in its lowest bit."""
    size = len(input) // width
    combined = 0
    for strand in range(width):
        bits = "".join(f"{value:08b}" for value in input[strand * size : (strand + 1) * size])
        combined |= int.from_bytes(bytes(map(int, bits)), "big") << strand
    output[: 8 * size] = combined.to_bytes(8 * size, "big")
    return output


def _strand(data: bytes, number: int) -> bytes:
    digits = bytes(b"01"[value >> number & 1] for value in range(256))
    return int(data.translate(digits), 2).to_bytes(len(data) // 8, "big")


def _pin_after(name: str, steps: int) -> str:
    numbered = re.fullmatch(r"(.*?)(\d+)", name)
    if not steps:
        return name
    return f"{numbered[1]}{int(numbered[2]) + steps}" if numbered else f"{name}+{steps}"


class StateMachine(base.Releasable):
    """Does what SK6812_PIO's program does. It cannot run any other."""

    frequency: int

    def __init__(self, program: Any, frequency: int, **settings: Any) -> None:
        strands = settings.get("out_pin_count", 1)
        self._repeats = program == pio_machine.program(strands, repeats=True)
        if not self._repeats and program != pio_machine.program(strands, repeats=False):
            raise NotProvided("a PIO program of its own")
        first = base.name_of(settings["first_out_pin"])
        self._pins = [_pin_after(first, i) for i in range(strands)]
        self._hold(*self._pins)
        self._reset_s = pio_machine.frame_us(bits=0) / 1e6
        self._size: int | None = None  # Of one strand's frame.
        self._starts_at = self._busy_until = self._cycle_s = 0.0
        self.frequency = frequency
        base.bench.expect(first)

    def _spend_until(self, moment: float) -> None:
        if not base.bench.stopped and moment > base.now():
            base.bench.clock.spend(moment - base.now())

    @property
    def writing(self) -> bool:
        """Asking takes as long as the last frame's data still needs."""
        self._spend_until(self._busy_until - self._reset_s)
        return False

    @property
    def txstall(self) -> bool:
        return bool(base.bench.stopped) or base.now() >= self._busy_until

    def clear_txstall(self) -> None:
        """The flag above is never out of date."""

    def run(self, instructions: Any) -> None:
        """No frame is ever cut short here, so there is nothing to rewind."""

    def stop_background_write(self) -> None:
        self._cycle_s = 0.0

    @property
    def pending_write(self) -> int:
        """Asking takes as long as the DMA needs to reach the last buffer."""
        self._spend_until(self._starts_at - self._reset_s)
        return 0

    def _next_start(self) -> float:
        """A new buffer starts when the last has gone out, or if that repeats, has come round."""
        if not self._cycle_s:
            return max(base.now(), self._busy_until)
        turns = max(1, math.ceil((base.now() - self._starts_at) / self._cycle_s))
        return self._starts_at + turns * self._cycle_s

    def background_write(self, once: Any = None, *, loop: Any = None) -> None:
        if self._size is None:  # The program's first three bytes are not a frame.
            self._size = (int.from_bytes(once, "big") + 1) // 8
            return
        data, size, many = bytes(loop or once), self._size, len(self._pins) > 1
        if self._repeats:  # Each frame ends in a byte that gives the length of its reset.
            self._reset_s = pio_machine.frame_us(0, laps=data[-1] + 1) / 1e6
            length = 8 * size if many else size
            data = b"".join(data[at : at + length] for at in range(0, len(data), length + 1))
        strands = {}
        for i, name in enumerate(self._pins):
            whole = _strand(data, i) if many else data
            strands[name] = [whole[at : at + size] for at in range(0, len(whole), size)]
        frames = len(strands[self._pins[0]])
        seconds = frames * (pio_frame_s(size) - pio_frame_s(0) + self._reset_s)
        self._starts_at = self._next_start()
        self._busy_until, self._cycle_s = self._starts_at + seconds, seconds if loop else 0.0
        base.bench.write_strands(strands)


MODULES = {"bitops": base.members(bit_transpose), "rp2pio": base.members(StateMachine)}
