"""Gamma and color balance."""

from hypothesis import given
from hypothesis import strategies as st

from .. import oracle
from ..cases import cases, send


def test_brightness_stays_linear(strip, wire):
    pixels = strip(2, gamma=2.6, brightness=0.1, pixel_order="RGB")
    pixels[:] = [(255, 255, 255), (128, 0, 0)]
    assert wire.last == bytes((25, 25, 25, 4, 0, 0))


def test_balance_follows_the_channel_in_every_order(strip, wire):
    variant = [("mini-hs", 1), ("mini-ka-hv", 1)]
    strip(2, variant=variant, color_balance=(255, 176, 240)).fill(0xFFFFFF)
    assert wire.last == bytes((176, 255, 240, 255, 176, 240))


def test_white_has_its_own_balance(strip, wire):
    pixels = strip(1, bpp=4, color_balance=(255, 176, 240))
    pixels.fill((255, 255, 255, 255))
    pixels.color_balance = [255, 255, 255, 100]
    assert wire.take() == [bytes((176, 255, 240, 255)), bytes((255, 255, 255, 100))]
    assert pixels.color_balance == (255, 255, 255, 100)


def test_correction_comes_before_the_cap(strip, wire):
    strip(1, variant="side-a", gamma=0.5).fill((170, 170, 170))  # Gamma lifts this to 208.
    assert wire.last == bytes((178, 178, 178))


@given(cases(), st.floats(0.2, 4), st.none() | st.tuples(*[st.integers(0, 255)] * 3))
def test_any_correction_matches_the_oracle(strip, wire, case, gamma, balance):
    case.update(gamma=gamma, color_balance=balance, three_color_cap=1.0)
    pixels = send(strip, case)
    oracle.check(case, wire.take()[-1])
    assert list(pixels) == case["colors"]


def test_a_fade_never_steps_back_or_jumps(strip, wire):
    pixels = strip(1, gamma=2.6, brightness=0)
    pixels.fill((255, 128, 60))
    for step in range(1, 256):
        pixels.brightness = step / 255
    frames = wire.take()
    assert frames[-1] == bytes((42, 255, 6))
    for before, after in zip(frames, frames[1:]):
        assert all(0 <= b - a <= 2 for a, b in zip(before, after))
