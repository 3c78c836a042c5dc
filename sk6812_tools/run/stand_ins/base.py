# SPDX-License-Identifier: MIT
"""What the stand-ins share."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from ..errors import NoDevice

if TYPE_CHECKING:
    from ..drive.cautions import Cautions
    from ..drive.settings import Settings
    from ..leds.bench import Bench

# These are set before the program starts.
bench: Bench = None  # type: ignore[assignment]
cautions: Cautions = None  # type: ignore[assignment]
settings: Settings = None  # type: ignore[assignment]
pins_in_use: dict[str, tuple[object, str]] = {}  # What holds each pin, and the line that made it.

_NO_SOUND = "plays nothing, but takes as long"
# What the summary says of each one that a program used.
AT_REST = {
    "I2C screen": "it shows nothing",
    "RPi.GPIO": "an input rests as its pull leaves it, except for --press",
    "_bleio": "nothing connects, and a scan finds nothing",
    "alarm": "no pin wakes it, except for --press, and deep sleep ends the run",
    "analogio": "an input reads half scale, and an output goes nowhere",
    "audiobusio.I2SOut": _NO_SOUND,
    "audiobusio.PDMIn": "the microphone hears silence",
    "audioi2sin": "the microphone hears silence",
    "audioio": _NO_SOUND,
    "audiomixer": _NO_SOUND,
    "audiopwmio": _NO_SOUND,
    "board.DISPLAY": "a 320 x 240 screen that shows nothing",
    "busio.I2C": "nothing answers",
    "busio.SPI": "what is sent to any device but an SK6812 goes nowhere",
    "busio.UART": "nothing arrives",
    "countio": "nothing is counted",
    "digitalio": "an input rests as its pull leaves it, except for --press",
    "gc": "the heap's figures are fixed",
    "gpiozero": "its mock pins rest as their pulls leave them, except for --press",
    "keypad": "no key is down, except for --press",
    "microcontroller": "nvm starts erased, and a reset ends the run",
    "pulseio": "no pulse arrives",
    "pwmio": "the output goes nowhere",
    "rotaryio": "the knob is not turned",
    "storage": "nothing is mounted or changed",
    "supervisor": "nothing is typed, and a reload ends the run",
    "touchio": "no pad is touched, except for --press",
    "ulab": "numpy does the work, and may round or overflow differently",
    "usb_cdc": "nothing arrives",
    "usb_hid": "reports go nowhere",
    "usb_midi": "nothing arrives, and notes go nowhere",
    "watchdog": "it never times out",
}


def use(name: str) -> None:
    """List a stand-in in the summary."""
    bench.stand_ins[name] = AT_REST[name]


def now() -> float:
    return bench.clock.now()


def ticks(seconds: float) -> int:
    """A time of the run as a board counts it: in milliseconds, which wrap."""
    return round(seconds * 1e9) // 1_000_000 % 2**29


def look() -> None:
    """Let a moment pass, so that a loop which only waits for an input gets somewhere."""
    bench.clock.look()


def wait(seconds: float | None) -> None:
    """Wait for something that never comes. ``None`` is for ever."""
    while seconds is None:
        bench.clock.spend(1)
    look()
    bench.clock.spend(seconds)


def is_pressed(pin: str) -> bool:
    look()
    return bench.presses.read([pin], now())


def reads_high(down: bool, rests_high: bool) -> bool:
    """A press takes a pin away from where it rests, and a release takes it back."""
    return down != rests_high


def edges(pin: str) -> Iterator[tuple[float, bool]]:
    """Each later time at which --press moves that pin's button, and whether it goes down."""
    bench.presses.pins_read.add(pin)
    start = now()
    presses = bench.presses.pins.get(pin, ())
    moves = [move for press in presses for move in ((press.start, True), (press.end, False))]
    return (move for move in moves if move[0] >= start)


def on_edges(pin: str, moved: Callable[[float, bool], None]) -> None:
    """Call ``moved`` for each of those, from a thread, as a Raspberry Pi's libraries do."""

    def follow(moves: list[tuple[float, bool]]) -> None:
        for moment, down in moves:
            bench.clock.spend(max(0, moment - now()))
            moved(moment, down)

    if moves := [*edges(pin)]:
        threading.Thread(target=follow, args=[moves], name=pin, daemon=True).start()


def no_device(what: str) -> NoDevice:
    """The error for a device that is not there. A program may catch it, so the summary is told."""
    look()
    if what not in bench.missing_devices:
        bench.missing_devices.append(what)
    return NoDevice(what)


def members(*things: Any, **named: Any) -> dict[str, Any]:
    """A module's contents: classes and functions go under their own names."""
    return {**{thing.__name__: thing for thing in things}, **named}


def name_of(pin: Any) -> str:
    if not hasattr(pin, "id"):
        raise TypeError(f"Expected a pin, such as board.D5; got {pin!r}")
    return pin.id


class Releasable:
    def _hold(self, *names: str) -> None:
        for name in names:
            holder, place = pins_in_use.get(name, (self, ""))
            if holder is not self:
                fix = "Use that object, or call its deinit() first."
                cautions.add(f'a board raises "{name} in use", as {place} has taken it. {fix}')
            pins_in_use[name] = self, cautions.place()

    def _hold_pins(self, *pins: Any) -> None:
        """Check and hold a new object's pins, of which optional ones are None."""
        self._hold(*(name_of(pin) for pin in pins if pin is not None))

    def _claim(self, stand_in: str, *pins: Any) -> None:
        """Hold its pins, and list it among the stand-ins that were used."""
        self._hold_pins(*pins)
        use(stand_in)

    def deinit(self) -> None:
        for name, (holder, _) in [*pins_in_use.items()]:
            if holder is self:
                del pins_in_use[name]

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()


class Polled:
    """An attribute that a program may wait on. It keeps its value, but a read takes a moment."""

    def __init__(self, stand_in: str, value: object) -> None:
        self._stand_in, self._value = stand_in, value

    def __get__(self, owner: Any, kind: type) -> Any:
        if owner is None:
            return self
        use(self._stand_in)
        look()
        return vars(owner).get(self._name, self._value)

    def __set_name__(self, kind: type, name: str) -> None:
        self._name = name

    def __set__(self, owner: Any, value: object) -> None:
        vars(owner)[self._name] = value
