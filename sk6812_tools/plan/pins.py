# SPDX-License-Identifier: MIT
"""The class and the pin for each strip of a plan, and the frame rate of all together."""

from __future__ import annotations

from typing import NamedTuple

from adafruit_sk6812 import Variant

from ..shared.hosts import Host, best_output, dma_frame_s, most_fps, pin_frame_s
from .figures import HostPlan
from .host import plan_host
from .host_text import why_too_long

SPI = "SPI()"
_ANY_PINS = [f"D{number}" for number in range(5, 21)]  # Boards differ, so these are examples.
_PINS = {
    "rp2040": [f"GP{number}" for number in range(2, 23)],
    # 21 is sent by another part of the chip than 18 and 13, which slow each other down.
    "pi3": ["D18", "D21", "D13"],
    "pi4": ["D18", "D21", "D13"],
    # All but those of I2C, SPI and the serial port.
    "pi5": [f"D{n}" for n in (18, 13, 21, 12, 19, 16, 20, 26, 5, 6, 17, 27, 22, 23, 24, 25, 4)],
    "ft232h": [],
}
_PI5_AT_ONCE = 3  # State machines. Any more strips go through Blinka's, in turn.


class Connection(NamedTuple):
    use: str
    pin: str
    host: HostPlan | None


def _pins_of(host: Host | HostPlan | None) -> list[str]:
    return list(_PINS.get(host.name, _ANY_PINS) if host else _ANY_PINS)


def connect_one(host: HostPlan | None, count: int, strands: int) -> Connection:
    on_any_board = "pio" if strands > 1 else "pin"
    use = host.use if host else on_any_board
    if use == "spi":
        pin = SPI
    elif use == "pio":
        pin = "D16" if host and host.name == "pi5" else "GP8"  # The next seven are free too.
    elif host and host.dma and strands == 1 and count > host.dma.most_pixels:
        pin = "D21"
    else:
        pin = _pins_of(host)[0]
    return Connection(use, pin, host)


def connect_several(host: Host | None, strips: list[tuple[Variant, int]]) -> list[Connection]:
    """Raises ValueError if the host cannot send them all."""
    pins, buses, connections = _pins_of(host), [SPI], []
    for number, (part, count) in enumerate(strips, 1):
        use = best_output(host, part) if host else "pin"
        if host and host.has_dma:
            use = "dma" if pins else "spi"
        free = buses if use == "spi" else pins
        if not free:
            title = host.title if host else "A board"
            why = "has no more pins that work together"
            if pins:
                why = "meets this part's timing only over SPI, and its bus is taken"
            raise ValueError(
                f"Strip {number} is one too many. {title} {why}. Chain two strips on one pin, or "
                "use a second controller."
            )
        pin, plan = free.pop(0), None
        if host:
            plan = plan_host(host, part, count, has_budget=True, strands=1, chosen=use)
        problem = plan and why_too_long(plan, count, pin)
        if problem:
            raise ValueError(f"Strip {number} is too long. {problem}")
        connections.append(Connection(use, pin, plan))
    return connections


def _frame_s(host: Host | None, size: int, connection: Connection) -> float:
    use, _, plan = connection
    if use == "spi" and plan and plan.spi:
        return 1 / plan.spi.max_fps
    return dma_frame_s(size, host) if host and use == "dma" else pin_frame_s(size, host)


def fps_of_several(host: Host | None, sizes: list[int], connections: list[Connection]) -> float:
    seconds = {each.pin: _frame_s(host, size, each) for size, each in zip(sizes, connections)}
    if host and host.name == "pi5":
        in_turn = list(seconds.values())[_PI5_AT_ONCE:]
        return most_fps(max(*seconds.values(), len(in_turn) * max(in_turn, default=0)))
    if host and host.has_dma and "D13" in seconds:  # A frame for either sends the other's again.
        seconds["D18"] = seconds["D13"] = max(seconds["D18"], seconds["D13"])
    return most_fps(sum(seconds.values()))
