"""Color temperature, against colour-science's black body."""

import re

import numpy as np
import pytest

from adafruit_sk6812 import SK6812
from adafruit_sk6812.color import kelvin
from adafruit_sk6812.mock import MockPin

from ..cases import BLACK_BODY
from ..rig.process import ROOT


@pytest.mark.parametrize("gamma", [1, 2.2, 2.6, 3])
def test_after_the_strips_gamma_it_is_a_black_body(gamma):
    pin = MockPin()
    pixels = SK6812(pin, 1, gamma=gamma)
    for degrees, expected in BLACK_BODY.items():
        color = kelvin(degrees, gamma=pixels.gamma)
        pixels.fill(color)
        assert max(color) == 255 and {*map(type, color)} == {int}
        assert pin.colors[0] == pytest.approx(expected, abs=3)


@pytest.mark.parametrize("degrees", [2700, 3000, 4000, 6500])
def test_the_white_leds_own_temperature_lights_it_all_but_alone(degrees):
    pin = MockPin()
    pixels = SK6812(pin, 1, variant="rgbw", gamma=2.6, auto_white=kelvin(degrees))
    pixels.fill(kelvin(np.float32(degrees), gamma=pixels.gamma))
    assert pin.colors[0] == pytest.approx((0, 0, 0, 255), abs=10)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((370,), ValueError, "mireds, pass 1000000 / 370"),
        ((1699,), ValueError, "1700 to 10000 kelvin; got 1699.$"),
        ((10001,), ValueError, "1700 to 10000"),
        ((float("nan"),), ValueError, "1700 to 10000"),
        (("2700K",), TypeError, "such as 2700"),
        ((2700, 0), ValueError, "gamma"),
        ((2700, None), TypeError, "gamma"),
    ],
)
def test_bad_input(arguments, error, words):
    with pytest.raises(error, match=words):
        kelvin(*arguments)


def test_the_manuals_table():
    page, pin = (ROOT / "docs/color.rst").read_text(encoding="utf-8"), MockPin()
    pixels = SK6812(pin, 1, variant="rgbw", gamma=2.6, auto_white=kelvin(3000))
    rows = re.findall(r"^``(.*)`` +(\(.*?\)): ", page, re.MULTILINE)
    assert len(rows) == 4
    for written, sent in rows:
        pixels.fill(eval(written))
        assert str(pin.colors[0]) == sent
