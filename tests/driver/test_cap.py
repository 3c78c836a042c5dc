"""The three-color cap."""

import threading

import pytest
from adafruit_led_animation.animation.solid import Solid
from adafruit_led_animation.helper import PixelMap, PixelSubset
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import MINI_HS, MINI_KA_HV, MINI_RV, SIDE_A

from .. import oracle
from ..cases import cases, channels, send

WHITE = (255, 255, 255)


@pytest.mark.parametrize(
    ("color", "brightness", "sent"),
    [
        ((255, 255, 255), 1.0, (178, 178, 178)),
        ((255, 128, 64), 1.0, (178, 89, 45)),
        ((255, 1, 1), 1.0, (178, 1, 1)),
        ((255, 0, 0), 1.0, (255, 0, 0)),
        ((255, 255, 0), 1.0, (255, 255, 0)),
        ((178, 178, 178), 1.0, (178, 178, 178)),
        ((255, 255, 255), 0.5, (127, 127, 127)),
    ],
)
def test_table(strip, wire, color, brightness, sent):
    pixels = strip(1, variant=SIDE_A, brightness=brightness)
    pixels[0] = color
    assert wire.last == bytes((sent[1], sent[0], sent[2]))
    assert pixels[0] == color


@given(cases(mixable=("mini-hs", "side-a", "mini-ka-hv")))
def test_any_strip_matches_the_oracle(strip, wire, case):
    pixels = send(strip, case)
    oracle.check(case, wire.take()[-1])
    assert list(pixels) == case["colors"]


@given(st.tuples(channels, channels, channels), st.floats(0.51, 1))
def test_keeps_hue_and_darkens_no_channel(strip, wire, color, cap):
    strip(1, pixel_order="RGB", three_color_cap=cap).fill(color)
    (sent,) = wire.take()
    for before, after in zip(color, sent):
        assert after <= before and (after > 0) == (before > 0)
        assert abs(after * max(color) - before * max(sent)) <= max(color) / 2
    assert min(sent) == 0 or max(sent) <= 255 * cap


WAYS = {
    "index": lambda p: [p.__setitem__(i - 6, WHITE) for i in range(6)],
    "slice": lambda p: p.__setitem__(slice(None), [0xFFFFFF] * 6),
    "bytes": lambda p: p.__setitem__(slice(None), b"\xff" * 18),
    "fill": lambda p: p.fill(WHITE),
    "brightness": lambda p: [
        setattr(p, "brightness", 0.1),
        p.fill(WHITE),
        setattr(p, "brightness", 1),
    ],
    "write": lambda p: [setattr(p, "auto_write", False), p.fill(WHITE), p.write()],
    "animation": lambda p: Solid(p, WHITE).animate(),
    "pixel map": lambda p: Solid(PixelMap(p, [(0, 2), (2, 6)]), WHITE).animate(),
    "subset": lambda p: Solid(PixelSubset(p, 0, 6), WHITE).animate(),
}


@pytest.mark.parametrize("way", WAYS)
def test_no_way_round_it(strip, wire, way):
    WAYS[way](strip(variant=SIDE_A))
    frames = wire.take()
    assert frames[-1] == bytes([178] * 18)
    assert max(map(max, frames)) == 178


def test_no_way_round_it_from_two_threads(strip, wire):
    pixels = strip(100, variant=SIDE_A, auto_write=False)
    pixels[:] = [(255, 255, i + 1) for i in range(100)]
    threads = [threading.Thread(target=lambda: [pixels.show() for _ in range(400)]) for _ in "ab"]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert {max(frame) for frame in wire.take()} == {178}


@pytest.mark.parametrize("part", [MINI_HS, MINI_RV, MINI_KA_HV])
def test_off_for_other_parts_until_asked_for(strip, wire, part):
    pixels = strip(1, variant=part)
    pixels.fill(WHITE)
    pixels.three_color_cap = 0.7
    pixels.three_color_cap = None
    assert [frame[0] for frame in wire.take()] == [255, 178, 255]


def test_can_be_switched_off_for_side_a(strip, wire):
    pixels = strip(1, variant=SIDE_A, three_color_cap=1.0)
    pixels.fill(WHITE)
    assert wire.last == bytes(WHITE)
    assert (pixels.three_color_cap, strip(variant=SIDE_A).three_color_cap) == (1.0, 0.7)
