"""auto_white."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import RGBW_5050, Variant
from adafruit_sk6812._stages import white

from .. import oracle
from ..cases import channels, noise, send


@pytest.mark.parametrize(
    ("color", "sent"),
    [
        ((200, 200, 200), (0, 0, 0, 200)),
        ((200, 200, 199), (1, 1, 0, 199)),
        ((255, 200, 100), (155, 100, 0, 100)),
        ((255, 200, 0), (255, 200, 0, 0)),
        ((100, 100, 100, 200), (45, 45, 45, 255)),
        ((255, 255, 255, 255), (255, 255, 255, 255)),
    ],
)
def test_table(strip, wire, color, sent):
    on, off = (strip(1, pixel_order="RGBW", auto_white=switch) for switch in (True, False))
    off.fill(color)
    on.fill(color)
    assert (wire.last, on[0]) == (bytes(sent), off[0])


@given(
    st.integers(),
    st.sampled_from((1, 9, 130)),
    st.permutations("RGBW"),
    st.sampled_from((1, 0.5, 2.6)),
    st.none() | st.tuples(*[channels] * 4),
    st.sampled_from((1, 0.9, 0.3)),
)
def test_any_strip_matches_the_oracle(strip, wire, seed, n, order, gamma, balance, brightness):
    case = dict(colors=noise(seed, n, 4), variant="rgbw-5050", pixel_order="".join(order))
    case.update(auto_white=True, gamma=gamma, color_balance=balance, brightness=brightness)
    assert list(send(strip, case)) == case["colors"]
    oracle.check(case, wire.last)


@pytest.mark.parametrize("gamma", [1, 2.6])
@pytest.mark.parametrize("balance", [None, (255, 176, 240), (255, 176, 240, 100)])
def test_no_jump_at_grey(strip, wire, gamma, balance):
    pixels = strip(1, variant=RGBW_5050, auto_white=True, gamma=gamma, color_balance=balance)
    for grey in range(1, 255):
        for nearly in ((grey, grey, grey - 1), (grey + 1, grey, grey)):
            pixels.fill((grey, grey, grey))
            pixels.fill(nearly)
            assert all(abs(a - b) <= gamma + 1 for a, b in zip(*wire.take()))


def test_the_estimate_and_the_budget_see_the_frame_as_sent(strip, wire):
    pixels = strip(10, variant=RGBW_5050, max_current_ma=320)
    pixels.fill((255, 255, 254))
    assert max(wire.last) < 255
    pixels.auto_white = True  # White counts as two colors, so this fits.
    assert (wire.last, pixels.auto_white) == (bytes((1, 1, 0, 254)) * 10, True)
    assert pixels.current_ma == pytest.approx(10 * (1 + (2 * 12 + 254 * 24) / 255))


def test_a_three_byte_strip_refuses_it(strip, wire):
    with pytest.raises(ValueError, match="auto_white needs.*RGBW_5050"):
        strip(auto_white=True)
    pixels = strip(auto_white=False)
    with pytest.raises(ValueError, match="auto_white needs"):
        pixels.auto_white = True
    assert (pixels.auto_white, wire.take()) == (False, [])
    with pytest.raises(TypeError, match="auto_white must be"):
        strip(bpp=4, auto_white="False")


@pytest.mark.parametrize("n", [5, 130], ids=["slices", "numpy"])
@pytest.mark.parametrize("die", [(255, 122, 39), (255, 255, 255), (0, 9, 1), (200, 230, 255)])
def test_a_tinted_die(strip, wire, die, n):
    case = dict(colors=noise(n, n, 4), variant="own-rgbw", three_color_cap=1, auto_white=die)
    part = Variant("own", **oracle.OWN_RGBW)
    p = strip(n, variant=part, three_color_cap=1, auto_white=die)
    p[:] = case["colors"]
    assert oracle.decode(case, wire.last) == oracle.before_budget(case)[0] and p.auto_white == die
    plain = bytearray(v for r, g, b, w in case["colors"] for v in (w, b, g, r))
    white.tint(plain, 4, ((3, 2, 1, 0), die))
    assert plain == wire.last


def test_the_dies_own_color_lights_it_alone(strip, wire):
    p = strip(2, bpp=4, pixel_order="RGBW", auto_white=(255, 122, 39))
    p[:] = [(255, 122, 39), (255, 255, 255)]
    assert tuple(wire.last) == (0, 0, 0, 255, 0, 133, 216, 255)


@pytest.mark.parametrize(
    "die", [(0, 0, 0), (256, 1, 1), (-1, 1, 1), (1, 1), (1,) * 4, (1.5, 1, 1), ()]
)
def test_a_bad_die_changes_nothing(strip, die):
    p = strip(1, bpp=4, auto_white=True)
    with pytest.raises((TypeError, ValueError), match="auto_white must be"):
        p.auto_white = die
    assert p.auto_white is True
