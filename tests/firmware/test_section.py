"""Section on real firmware, where the native PixelBuf takes its frames."""

import pytest

from .. import oracle
from ..cases import noise
from ..rig import pico

COLORS = noise(1, 10, 4)[:-1] + [(9, 9, 9, 0)]  # A grey must not move to the white LED.


@pytest.mark.parametrize("prelude", ["", pico.NO_ULAB + pico.PURE_PIXELBUF], ids=["ulab", "plain"])
def test_sections_of_a_chain_and_of_an_rgbw_strip(boot, prelude):
    source = f"""
from microcontroller import pin
from adafruit_sk6812 import SK6812
from adafruit_sk6812.section import Section
chain = SK6812(pin.GPIO2, 3, variant=[("side-a", 1), ("mini-ka-hv", 2)], auto_write=False)
with Section(chain, 0, 2) as left:
    left.fill((255, 100, 10))
    Section(chain, 2).fill((1, 2, 3))
rgbw = SK6812(pin.GPIO3, 12, variant="rgbw")
middle = Section(rgbw, 1, 11)
middle[:] = {COLORS}
middle.max_current_ma = 150
middle.dimmer = 0.5
for keywords in dict(stop=13), dict(dither=True), dict(bpp=3):
    try:
        Section(rgbw, **keywords)
    except (TypeError, ValueError) as error:
        print(error)
"""
    seen = boot(prelude + source, watch=[2, 3])
    assert seen["stderr"] == "" and seen["stdout"].count("A Section ") == 3
    chain, rgbw = ([frame for _, gpio, frame in seen["in_order"] if gpio == pin] for pin in (2, 3))
    assert chain[:2] == ["46b207" + "ff640a" + "000000", "46b207" + "ff640a" + "010203"]
    assert chain[-1] == "000000" * 2 + "010203"
    whole, within_budget, halved = (bytes.fromhex(frame) for frame in rgbw)
    case = dict(colors=COLORS, variant="rgbw-5050")
    oracle.check(case, whole[4:-4])
    oracle.check(dict(case, max_current_ma=150), within_budget[4:-4])
    assert all(0 <= full / 2 - half < 1.5 for full, half in zip(within_budget, halved))
    assert not any(whole[:4] + whole[-4:])
