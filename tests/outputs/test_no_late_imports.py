"""Once a strip is made, showing, reading and releasing it import nothing.

A signal handler that interrupted such an import would find the module half loaded.
"""

import pytest

from ..rig.pis import on_pi

PROGRAM = """
import sys, threading, pytest
from adafruit_sk6812 import RGBW_5050, SIDE_A
from adafruit_sk6812.section import Section
from adafruit_sk6812.supply import Supply
from tests.rig.pixel_strip import begun

def use():
    for brightness in 0.1, 1:
        lights.brightness = brightness
        pixels.fill(0xFFFFFF)
        pixels[:2] = [0x010203, (4, 5, 6)]
        lights.show()
    assert pixels[:][0] and lights.current_ma and lights.brightness_ceiling
    pytest.raises(IndexError, pixels.__setitem__, 1000, 0)

lights, imported = %s, []
sys.addaudithook(lambda event, details: event == "import" and imported.append(details[0]))
use()
thread = threading.Thread(target=pixels.show)
thread.start()
thread.join()
pixels.deinit()
pytest.raises(ValueError, pixels.show).match("released")
print(imported)
"""
LIGHTS = [
    "(pixels := SK6812(board.D18, 30))",
    "(pixels := SK6812(board.D18, 300, variant=SIDE_A))",
    "(pixels := SK6812_DMA(board.D18, 30, max_current_ma=500))",
    "(pixels := SK6812_DMA(board.D18, 300, variant=RGBW_5050, gamma=2.6, auto_white=True))",
    "(pixels := begun(18, 30))",
    "(pixels := Section(SK6812(board.D18, 30), 5, 25))",
    "Supply(500, pixels := SK6812(board.D18, 30), SK6812_DMA(board.D21, 30))",
]


@pytest.mark.parametrize("lights", LIGHTS)
@pytest.mark.parametrize("model", [4, "waits"])
def test_a_strip_in_use_imports_nothing(model, lights):
    assert on_pi(model, PROGRAM % lights).splitlines()[-1] == "[]"


def test_a_long_strip_does_not_look_for_numpy_again():
    without_numpy = "import sys\nsys.modules['numpy'] = None"
    lights = "(pixels := SK6812(board.D18, 300, variant=SIDE_A))"
    assert on_pi(4, without_numpy + PROGRAM % lights).splitlines()[-1] == "[]"
