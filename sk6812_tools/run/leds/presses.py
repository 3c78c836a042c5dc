# SPDX-License-Identifier: MIT
"""The buttons that --press holds down, and whether the program noticed."""

from __future__ import annotations

from collections.abc import Sequence

# Long enough for a debouncer or a slow loop, and too short to count as a long press.
HOLD_S = 0.25


class Press:
    def __init__(self, pin: str, start: float) -> None:
        self.pin, self.start, self.end = pin, start, start + HOLD_S
        self.seen = False


class Presses:
    """Pin names are kept in capitals, so that ``d2`` presses ``board.D2``."""

    def __init__(self, wanted: Sequence[tuple[str, float]]) -> None:
        self.pins: dict[str, list[Press]] = {}
        self.pins_read: set[str] = set()
        for pin, start in sorted({(pin.upper(), start) for pin, start in wanted}):
            presses = self.pins.setdefault(pin, [])
            if presses:  # A double click lets go in between.
                presses[-1].end = min(presses[-1].end, (presses[-1].start + start) / 2)
            presses.append(Press(pin, start))

    def in_order(self) -> list[Press]:
        every = (press for presses in self.pins.values() for press in presses)
        return sorted(every, key=lambda press: press.start)

    def changes_after(self, moment: float) -> list[float]:
        """Each later time at which a button goes down or up."""
        times = {time for press in self.in_order() for time in (press.start, press.end)}
        return sorted(time for time in times if time > moment)

    def read(self, pins: Sequence[str], moment: float) -> bool:
        """Whether all of these pins are pressed."""
        held = []
        for pin in map(str.upper, pins):
            self.pins_read.add(pin)
            held += [press for press in self.pins.get(pin, ()) if press.start <= moment < press.end]
        if len(held) < len(pins):
            return False
        for press in held:
            press.seen = True
        return True

    def outcome(self, press: Press, run_s: float) -> str:
        if press.seen:
            return "seen"
        if press.pin not in self.pins_read:
            return "never read"
        return "too late" if press.start >= run_s else "missed"
