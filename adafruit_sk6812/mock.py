# SPDX-License-Identifier: MIT
"""A pin with no hardware behind it, for testing a program on any computer. Not for a board."""

from __future__ import annotations

from ._outputs import Output


class MockPin(Output):
    """Pass one in place of a pin, and it keeps all that the strip sends.

    Every class takes one, and `~adafruit_sk6812.spi.SK6812_SPI` takes it in place of a bus.

    .. code-block:: python

        from adafruit_sk6812 import SK6812, SIDE_A
        from adafruit_sk6812.mock import MockPin

        pin = MockPin()
        SK6812(pin, 2, variant=SIDE_A).fill((255, 255, 255))
        assert pin.colors == [(178, 178, 178)] * 2
        assert len(pin.frames) == 1
    """

    def __init__(self) -> None:
        #: Each frame that was sent, as bytes in the order of the wire. You may clear the list.
        self.frames: list[bytes] = []
        self._orders: list[str] = []  # Each LED's byte order.
        self._showing = b""

    @property
    def colors(self) -> list[tuple[int, ...]]:
        """What each LED shows, after every limit: red, green, blue and perhaps white."""
        levels = iter(self._showing)
        leds = [dict(zip(order, levels)) for order in self._orders]
        return [tuple(led[letter] for letter in "RGBW" if letter in led) for led in leds]

    def open(self, runs: list) -> None:
        self._orders = [run.order for run in runs for _ in range(run.pixels)]
        size = runs[-1].stop
        self._showing = self._showing[:size].ljust(size, b"\0")

    def send(self, frame: bytearray) -> None:
        self.frames.append(bytes(frame))
        self._showing = bytes(frame) + self._showing[len(frame) :]

    def __repr__(self) -> str:
        return f"<MockPin with {len(self.frames)} frames>"
