"""Bad arguments and settings get a clear error, and change nothing."""

from unittest import mock

import pytest

from adafruit_sk6812 import SK6812

NAN, INF = float("nan"), float("inf")
BAD_SETTINGS = {
    "brightness": [NAN, "0.5", None],
    "three_color_cap": [0, -0.1, 1.01, 70, NAN, "0.7", True],
    "max_current_ma": [0, -5, NAN, INF, "500", True],
    "gamma": [0, -1, NAN, INF, None, "2.2"],
    "color_balance": [(1, 2), (1, 2, 3, 4), (256, 0, 0), (-1, 0, 0), (1.0, 0.7, 0.9), 5, "abc", ()],
}
BAD_ARGUMENTS = {
    **BAD_SETTINGS,
    "n": [-1, 65536, 10**12, 3.0, "6", None, True],
    "bpp": [2, 5, "3"],
    "auto_write": ["False"],
    "pixel_order": ["PBGR", "RRB", "RGBB", "RG", "grb", (0, 0, 1), (0, 1, 4), 3],
    "variant": [None, 5, SK6812],
}


def each(table):
    return [(name, value) for name, values in table.items() for value in values]


@pytest.mark.parametrize(("name", "value"), each(BAD_ARGUMENTS))
def test_refused_before_the_pin_is_claimed(strip, name, value):
    with mock.patch("adafruit_sk6812._outputs.pin.PinOutput.open") as claim:
        with pytest.raises((TypeError, ValueError), match=f"^{name} must be .*; got "):
            strip(**{name: value})
    claim.assert_not_called()


@pytest.mark.parametrize(("name", "value"), [*each(BAD_SETTINGS), ("max_current_ma", 1)])
def test_a_bad_setting_leaves_the_old_one(strip, wire, name, value):
    old = dict(
        brightness=0.9,
        three_color_cap=0.6,
        max_current_ma=100,
        gamma=2.0,
        color_balance=(255, 200, 220),
    )
    pixels = strip(**old)
    pixels.fill((255, 240, 230))
    with pytest.raises((TypeError, ValueError), match=name):
        setattr(pixels, name, value)
    pixels.show()
    before, after = wire.take()
    assert before == after
    assert {key: getattr(pixels, key) for key in old} == old


@pytest.mark.parametrize(
    ("name", "value", "sent"),
    [
        ("three_color_cap", 0.5, (127, 64, 127)),
        ("max_current_ma", 0.6, (0, 0, 0)),
        ("gamma", 2, (255, 64, 255)),
        ("color_balance", (255, 255, 9), (255, 128, 9)),
    ],
)
@pytest.mark.parametrize("auto_write", [True, False])
def test_settings_follow_auto_write(strip, wire, name, value, sent, auto_write):
    pixels = strip(1, auto_write=auto_write)
    pixels.fill((128, 255, 255))
    wire.take()
    setattr(pixels, name, value)
    assert len(wire.take()) == auto_write
    pixels.show()
    assert (wire.last, getattr(pixels, name)) == (bytes(sent), value)


@pytest.mark.parametrize("name", ["n", "variant", "current_ma", "worst_case_current_ma"])
def test_read_only(strip, name):
    with pytest.raises(AttributeError):
        setattr(strip(), name, 1)


@pytest.mark.parametrize("pin", [18, "D18", None])
def test_not_a_pin(pin):
    with pytest.raises(TypeError, match="such as board.D18"):
        SK6812(pin, 6)


def test_an_empty_strip(strip, wire):
    pixels = strip(0, variant="side-a", gamma=2.2, max_current_ma=10)
    pixels.fill(0xFFFFFF)
    assert (wire.take(), pixels.current_ma, repr(pixels)) == ([b""], 0, "[]")
