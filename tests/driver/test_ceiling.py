"""brightness_ceiling, and skipping the cap and the budget below it."""

import random
from unittest import mock

import pytest
from adafruit_led_animation.animation.pulse import Pulse
from hypothesis import given, settings
from hypothesis import strategies as st

from adafruit_sk6812 import SIDE_A, SK6812
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.supply import Supply

from .. import oracle
from ..cases import FIVE_VOLT, cases, channels, send


@st.composite
def limited(draw):
    case = draw(cases())
    case["gamma"] = draw(st.sampled_from((1, 1, 0.5, 2.6)))
    case["color_balance"] = draw(st.none() | st.tuples(*[channels] * len(case["colors"][0])))
    case["auto_white"] = len(case["colors"][0]) == 4 and draw(st.booleans())
    share = draw(st.none() | st.floats(0, 70))
    if share is not None:
        case["max_current_ma"] = round(float(oracle.idle(case)) + share * len(case["colors"]), 2)
    return case


def shown(pixels, wire, brightness):
    pixels.brightness = 0.5 if brightness < 0.25 else 0  # PixelBuf ignores a tiny change.
    pixels.brightness = brightness
    pixels.show()
    return wire.last


@settings(max_examples=200)
@given(limited(), st.booleans())
def test_skipping_never_changes_a_byte(strip, wire, case, white):
    if white:
        case["colors"] = [(255,) * len(color) for color in case["colors"]]
    skipping, never_skipping = send(strip, case), send(strip, case)
    ceiling = skipping.brightness_ceiling
    never_skipping._sk6812.renderer.ceiling = -1
    for brightness in (case["brightness"], ceiling / 2, ceiling, ceiling + 0.002):
        assert shown(skipping, wire, brightness) == shown(never_skipping, wire, brightness)


@settings(max_examples=200)
@given(limited())
def test_it_is_tight_to_one_level(strip, wire, case):
    case["colors"] = [(255,) * len(color) for color in case["colors"]]
    pixels = send(strip, case)
    free = send(strip, {**case, "three_color_cap": 1, "max_current_ma": None})
    ceiling = pixels.brightness_ceiling
    assert shown(pixels, wire, ceiling) == shown(free, wire, ceiling)
    above = ceiling + 1 / 255
    assert ceiling == 1 or shown(pixels, wire, above) != shown(free, wire, above)


def test_it_follows_every_setting(strip):
    pixels = strip(10)
    assert pixels.brightness_ceiling == 1.0
    for name, value, level in (
        ("three_color_cap", 0.7, 178),
        ("max_current_ma", 6 + 10 * 43.5 * 100 / 255 + 0.01, 100),
        ("color_balance", (255, 0, 0), 255),  # One channel draws 145 mA, and is never capped.
        ("color_balance", (255, 255, 0), 150),
        ("max_current_ma", None, 255),
        ("color_balance", None, 178),
        ("three_color_cap", None, 255),
    ):
        setattr(pixels, name, value)
        assert int(255 * pixels.brightness_ceiling) == level
    with pytest.raises(AttributeError):
        pixels.brightness_ceiling = 1


def test_both_stages_are_skipped_at_the_usual_0_7(strip):
    pixels = strip(variant=SIDE_A, brightness=0.7)
    pixels.fill(0xFFFFFF)
    stage = pixels._sk6812.renderer.budget = mock.Mock()
    pixels.show()
    stage.assert_not_called()
    pixels.brightness = 0.71
    stage.assert_called_once()


@given(st.integers())
def test_a_supplys_is_tight_to_one_level(seed):
    dice, builds = random.Random(seed), []
    for _ in range(dice.randint(1, 3)):
        n, name = dice.randint(2, 12), dice.choice((*FIVE_VOLT, "rgbw-5050"))
        keywords = dict(variant=name, max_current_ma=dice.choice((None, None, 300)))
        keywords["color_balance"] = dice.choice((None, (255, 176, 90)))
        pixels = SK6812(pin := MockPin(), n, **keywords)
        builds.append((pixels, pin, dict(keywords, colors=[(255,) * pixels.bpp] * n)))
    supply = Supply(dice.randint(40, 2000), *(pixels for pixels, _, _ in builds))
    for pixels, _, case in builds:
        pixels[:] = case["colors"]
        if dice.random() < 0.5:
            supply.add_feed(pixels, dice.randint(12, 500), dice.randrange(len(pixels)))

    def is_left_alone(brightness):
        for pixels, _, _ in builds:
            pixels.brightness = 0.5 if brightness < 0.25 else 0  # PixelBuf ignores a tiny change.
            pixels.brightness = brightness
        level = int(255 * brightness)
        return all(
            set(pin.colors) == {tuple(full * level // 255 for full in fulls[: pixels.bpp])}
            for pixels, pin, case in builds
            for fulls in [(*(case["color_balance"] or (255,) * 3), 255)]
        )

    ceiling = supply.brightness_ceiling
    assert is_left_alone(ceiling) and (ceiling == 1 or not is_left_alone(ceiling + 1 / 255))


def test_pulses_are_smooth_at_a_supplys_and_a_released_strip_leaves_its_share():
    pins = MockPin(), MockPin()
    strips = [SK6812(pin, 60) for pin in pins]
    supply = Supply(800, *strips)
    assert int(255 * supply.brightness_ceiling) == 35  # 728 mA of 5220.
    for strip in strips:
        strip.brightness = supply.brightness_ceiling
    supply.auto_write = False
    with mock.patch("adafruit_led_animation.monotonic_ns", return_value=0) as now:
        pulses = [Pulse(strip, 0.01, 0xFFFFFF, period=1) for strip in strips]
        for step in range(1, 26):
            now.return_value = step * 20_000_000
            if all([pulse.animate() for pulse in pulses]):
                supply.show()
    levels = [frame[0] for frame in pins[0].frames[-25:]]
    assert levels == sorted(set(levels)) and levels[-1] in (34, 35)
    strips[1].deinit()
    assert int(255 * supply.brightness_ceiling) == 71
