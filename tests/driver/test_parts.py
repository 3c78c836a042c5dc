"""The parts, their names, a user's own Variant, and mixed chains."""

import pickle

import pytest

from adafruit_sk6812 import (
    MINI_3535,
    MINI_E,
    MINI_HS,
    MINI_KA_HV,
    MINI_RV,
    RGB_5050,
    RGBW_5050,
    SIDE_A,
    Variant,
)

NAN = float("nan")


@pytest.mark.parametrize(
    ("part", "name", "sent", "timing"),
    [
        (MINI_HS, "SK6812MINI-HS-012", (2, 1, 3), (200, 400, 600, 1000, 800, 200)),
        (SIDE_A, "SK6812SIDE-A-012", (2, 1, 3), (250, 400, 700, 1000, 800, 250)),
        (MINI_RV, "SKC6812MINI-RV-000", (2, 1, 3), (200, 400, 650, 1000, 800, 200)),
        (MINI_KA_HV, "SK6812MINI-KA-HV-000", (1, 2, 3), (200, 400, 650, 1000, 800, 200)),
        (MINI_E, "SK6812MINI-E-012", (2, 1, 3), (250, 400, 700, 1000, 800, 200)),
        (MINI_3535, "SK6812MINI-3535", (2, 1, 3), (200, 400, 580, 1000, 800, 200)),
        (RGB_5050, "SK6812RGB-5050", (2, 1, 3), (200, 400, 580, 1000, 800, 200)),
        (RGBW_5050, "SK6812RGBW", (2, 1, 3, 0), (200, 400, 580, 1000, 800, 200)),
    ],
)
def test_datasheet_figures(strip, wire, part, name, sent, timing):
    strip(1, variant=part).fill((1, 2, 3))
    assert (part.name, wire.last, part.timing_ns) == (name, bytes(sent), timing)
    assert strip(variant=name).variant is part
    # A built-in part skips the checks, which it must be able to pass.
    figures = {field: getattr(part, field) for field in part._figures._fields}
    assert Variant(**figures)._figures._asdict() == figures
    restored = pickle.loads(pickle.dumps(part))
    assert (restored.name, restored.timing_ns) == (name, timing)


@pytest.mark.parametrize(
    ("typed", "part"),
    [
        ("side-a", SIDE_A),
        (" Side_A ", SIDE_A),
        ("SIDEA", SIDE_A),
        ("sk6812 side a", SIDE_A),
        ("side\u2011a\n", SIDE_A),
        ("mini hs", MINI_HS),
        ("SK6812MINI-RV", MINI_RV),
        ("mini_ka_hv", MINI_KA_HV),
        ("SK6809MINI-KA-HV-000", MINI_KA_HV),
        ("SKC6812MINI-RV", MINI_RV),
        ("side-a-012", SIDE_A),
        ("mini e", MINI_E),
        ("SK6812MINI-E", MINI_E),
        ("SK6812 MINI-E RGB LED (3228)", MINI_E),
        ("MINI_3535", MINI_3535),
        ("SK6812 5050 RGB", RGB_5050),
        ("rgbw", RGBW_5050),
        *((f"SK6812RGBW-{white}", RGBW_5050) for white in ("BW", "NW", "WS", "GW")),
        ("SK6812 RGBWW LED strip, 5V", RGBW_5050),
    ],
)
def test_names_as_typed(strip, typed, part):
    assert strip(variant=typed).variant is part


@pytest.mark.parametrize(
    "typed",
    [
        *("mini", "SK6812", "side", "side-b", "", "SK6809SIDE-A", "SK6812MINI", "5050", "3535"),
        *("SK6812 5050", "SK6812 RGB", "rgb", "RGBWW", "SK6812 RGBW 12V", "SK6812 LED strip"),
    ],
)
def test_never_guesses(strip, typed):
    with pytest.raises(ValueError, match="MINI-HS.*SIDE-A.*MINI-RV.*MINI-KA-HV.*MINI-E.*RGBW"):
        strip(variant=typed)


def test_a_variant_is_immutable():
    with pytest.raises(AttributeError):
        SIDE_A.three_color_cap = 1.0
    with pytest.raises(AttributeError):
        SIDE_A.anything = 1
    assert SIDE_A.three_color_cap == 0.7


def test_a_variant_gets_the_tightest_timing():
    assert Variant("mine").timing_ns == (250, 400, 700, 1000, 800, 250)


@pytest.mark.parametrize(
    ("keyword", "value"),
    [
        ("name", ""),
        ("name", 5),
        ("pixel_order", "PBGR"),
        ("pixel_order", "RRB"),
        ("channel_ma", 0),
        ("channel_ma", NAN),
        ("channel_ma", "12"),
        ("channel_max_ma", 11),
        ("idle_ma", -0.1),
        ("white_ma", -1),
        ("three_color_cap", 70),
        ("supply_v", 0),
        ("timing_ns", (400, 250, 700, 1000, 800, 250)),
        ("timing_ns", (250, 400)),
    ],
)
def test_a_bad_variant_is_refused_when_made(keyword, value):
    with pytest.raises((TypeError, ValueError), match=f"^{keyword} must be"):
        Variant(**{"name": "mine", keyword: value})


def test_each_run_has_its_own_cap_order_and_current(strip, wire):
    pixels = strip(3, variant=[(MINI_HS, 1), ("side-a", 1), (MINI_KA_HV, 1)])
    pixels.fill((255, 128, 64))
    assert wire.last == bytes((128, 255, 64, 89, 178, 45, 255, 128, 64))
    assert pixels.current_ma == pytest.approx(1.41 + (12 * 447 + 12 * 312 + 9 * 447) / 255)
    assert list(pixels) == [(255, 128, 64)] * 3
    assert pixels.variant == ((MINI_HS, 1), (SIDE_A, 1), (MINI_KA_HV, 1))


def test_four_byte_parts_mix_with_each_other(strip, wire):
    parts = [(Variant("a", pixel_order="GRBW"), 1), (Variant("b", pixel_order="WBRG"), 2)]
    strip(3, variant=parts).fill((1, 2, 3, 4))
    assert wire.last == bytes((2, 1, 3, 4, 4, 3, 1, 2, 4, 3, 1, 2))


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"variant": [(MINI_HS, 4), (SIDE_A, 1)]}, "add up to 5, but n is 6"),
        ({"variant": [(MINI_HS, 7), (SIDE_A, -1)]}, "count must be"),
        ({"variant": [(MINI_HS, 3), (Variant("w", pixel_order="GRBW"), 3)]}, "three- and four-"),
        ({"variant": [(MINI_HS, 3), (MINI_KA_HV, 3)], "max_current_ma": 500}, "5 V and 12 V"),
        ({"variant": [MINI_HS, SIDE_A]}, "list of .part, count."),
        ({"variant": (SIDE_A, 6)}, "list of .part, count."),
        ({"variant": []}, "list of .part, count."),
    ],
)
def test_a_bad_chain(strip, keywords, message):
    with pytest.raises((TypeError, ValueError), match=message):
        strip(6, **keywords)


def test_a_pickle_from_a_release_opens(strip, wire):
    part = pickle.loads(
        b"\x80\x02cadafruit_sk6812\nVariant\nq\x00)\x81q\x01N}q\x02X\x08\x00\x00\x00_figuresq\x03"
        b"cadafruit_sk6812._variant\n_Figures\nq\x04(X\x10\x00\x00\x00SK6812SIDE-A-012q\x05X\x03"
        b"\x00\x00\x00GRBq\x06K\x0cG@-\x00\x00\x00\x00\x00\x00G?\xe3333333NG?\xe6ffffffK\x05(K\xfa"
        b"M\x90\x01M\xbc\x02M\xe8\x03M \x03K\xfatq\x07tq\x08\x81q\ts\x86q\nb."
    )
    assert (part.name, part.timing_ns) == ("SK6812SIDE-A-012", (250, 400, 700, 1000, 800, 250))
    strip(1, variant=part).fill(0xFFFFFF)
    assert wire.last == bytes([178] * 3)
