"""A subclass that works on NeoPixel works on ours."""

import inspect
import pydoc

import board
import neopixel
import pytest

from adafruit_sk6812 import SK6812
from adafruit_sk6812.pio import SK6812_PIO
from adafruit_sk6812.spi import SK6812_SPI

from ..rig.bus import Bus

MAKERS = {
    "pin": lambda kind: kind(board.D18, 6, variant="side-a", gamma=2.2, max_current_ma=50),
    "spi": lambda kind: kind(Bus(int), 6),
}


@pytest.mark.parametrize(("kind", "output"), [(SK6812, "pin"), (SK6812_SPI, "spi")])
def test_one_private_name_more_than_neopixel(kind, output):
    with MAKERS[output](kind) as pixels:
        pixels[:] = range(6)
        pixels.brightness = 0.5
    added = set(dir(pixels)) - set(dir(neopixel.NeoPixel(board.D18, 6)))
    assert {name for name in added if name[0] == "_" and name[-2:] != "__"} == {"_sk6812"}


def test_its_own_state_and_methods(wire):
    seen = []
    for base in (neopixel.NeoPixel, SK6812):

        class Mine(base):
            def __init__(self, pin):
                self.pin, self._buffer, self._settings = pin, "mine", None
                super().__init__(pin, 2)
                self._frame = 0

            def _open(self):
                self._frame += 1
                self[:] = [self._frame, 2]

            _close = _set = _send = _store = _locate = _open

        with Mine(board.D18) as pixels:
            pixels._open()
            pixels[-1] = 9
        seen.append((pixels._frame, pixels._buffer, wire.take()))
    assert seen[0] == seen[1]


@pytest.mark.parametrize("kind", [SK6812_SPI, SK6812_PIO])
def test_help_shows_every_keyword(kind):
    text = pydoc.plain(pydoc.render_doc(kind))
    line = text.partition("__init__(")[2].partition("-> None")[0]
    for name in list(inspect.signature(SK6812).parameters)[1:]:
        assert f"{name}:" in line
