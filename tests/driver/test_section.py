"""Section: a part of a strip as a light of its own, under all of the strip's limits."""

import contextlib
import copy
import random
from unittest import mock

import pytest
from adafruit_led_animation.animation.pulse import Pulse
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import MINI_HS, SIDE_A, SK6812
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.pio import SK6812_PIO
from adafruit_sk6812.rpi_ws281x import PixelStrip
from adafruit_sk6812.section import Section
from adafruit_sk6812.spi import SK6812_SPI
from adafruit_sk6812.supply import Supply

from .. import oracle
from ..cases import noise
from ..rig.handlers import handler_at_line
from ..rig.pis import on_pi
from ..rig.pixel_strip import begun

WHITE, RED, BLUE, DARK = (255, 255, 255), (255, 0, 0), (0, 0, 255), (0, 0, 0)
CHAIN = [("side-a", 4), ("mini-ka-hv", 3), ("mini-e", 5)]  # The middle ones are in RGB order.


@pytest.mark.parametrize("auto_write", [True, False])
@pytest.mark.parametrize("kind", [SK6812, SK6812_SPI, SK6812_PIO, SK6812_DMA, begun])
def test_each_show_is_one_frame_of_its_strip(kind, auto_write):
    pin = MockPin()
    strip = kind(pin, 5, variant="side-a")
    strip.auto_write = auto_write
    Section(strip, 0, 2).fill(WHITE)
    Section(strip, 3)[:] = RED, BLUE
    assert pin.colors == [(178, 178, 178)] * 2 + [DARK, RED, BLUE] and len(pin.frames) == 2


@given(st.integers())
def test_its_pixels_are_those_of_a_strip_with_its_keywords(seed):
    dice = random.Random(seed)
    layout = dice.choice(
        [dict(variant=CHAIN), dict(variant="rgbw-5050"), dict(variant="side-a", bpp=4)]
        + [dict(variant="mini-hs", pixel_order="BGR"), dict(variant="rgbw-5050", pixel_order="RGB")]
    )
    pin, (start, stop) = MockPin(), sorted(dice.sample(range(13), 2))
    strip = SK6812(pin, 12, **layout)
    keywords = dict(brightness=dice.choice((1, 0.5)), gamma=dice.choice((1, 2.6)))
    if layout["variant"] is not CHAIN:  # It has two voltages.
        keywords["max_current_ma"] = dice.choice((None, 60))
    if strip.bpp == 4:
        keywords["auto_white"] = dice.choice((False, (255, 180, 107)))
    section = Section(strip, start, stop, **keywords)
    section[:] = colors = noise(seed, stop - start, strip.bpp)

    name = layout["variant"]
    names = [each for each, n in CHAIN for _ in range(n)] if name is CHAIN else [name] * 12
    case = dict(keywords, colors=colors, variant=[(each, 1) for each in names[start:stop]])
    case["pixel_order"] = "RGBW"[: strip.bpp]
    oracle.check(case, bytes(sum(pin.colors[start:stop], ())))
    assert not any(map(any, pin.colors[:start] + pin.colors[stop:]))
    assert list(map(tuple, section)) == colors


def test_it_has_the_parts_that_are_in_its_range():
    strip = SK6812(MockPin(), 5, variant=[(SIDE_A, 2), (MINI_HS, 3)])
    assert Section(strip, 1, 4).variant == ((SIDE_A, 1), (MINI_HS, 2))
    assert Section(strip, 2).variant is MINI_HS and len(Section(strip)) == 5


@given(st.integers())
def test_the_strips_limits_hold_whatever_its_sections_do(seed):
    dice = random.Random(seed)
    cases = [dict(colors=[0] * 12, variant=name) for name in ("side-a", "rgbw-5050")]
    pins, budget, feed = [MockPin(), MockPin()], dice.randint(60, 700), dice.randint(20, 200)
    strips = [SK6812(pin, 12, variant=case["variant"]) for pin, case in zip(pins, cases)]
    strips[1].max_current_ma, strips[1].auto_write = 400, False
    supply = Supply(budget, *strips)
    supply.add_feed(strips[0], feed, 0, 6)

    def send_and_check(pin, frame):
        send(pin, frame)
        capped, rgbw = (each.colors for each in pins)
        assert all(oracle.capped(color, 0.7) == color for color in capped)
        assert oracle.current(dict(cases[0], colors=[0] * 6), capped[:6], True) <= feed
        second = oracle.current(cases[1], rgbw, True)
        assert second <= 400 and oracle.current(cases[0], capped, True) + second <= budget

    sections = [
        Section(dice.choice(strips), *sorted(dice.sample(range(13), 2)), three_color_cap=1)
        for _ in range(4)
    ]
    send = MockPin.send
    with mock.patch.object(MockPin, "send", send_and_check):
        for section in dice.choices(sections, k=12):
            section.dimmer = dice.choice((1, 1, dice.random()))
            full = [(255,) * section.bpp] * len(section)
            section[:] = dice.choice((full, noise(dice.random(), len(section), section.bpp)))
    assert sum(len(pin.frames) for pin in pins) >= 24


def test_one_light_does_not_change_another():
    pin = MockPin()
    strip = SK6812(pin, 60)
    Supply(1000, strip)
    hall, room = (Section(strip, at, at + 30, max_current_ma=500) for at in (0, 30))
    hall.fill((3, 2, 1))
    room.fill(WHITE)
    assert pin.colors[0] == (3, 2, 1) and 495 < room.worst_case_current_ma <= 500


def test_a_pulse_keeps_to_its_pixels():
    pin = MockPin()
    strip = SK6812(pin, 4)
    Section(strip, 0, 2).fill(RED)
    with mock.patch("adafruit_led_animation.monotonic_ns", return_value=0) as now:
        pulse = Pulse(Section(strip, 2), 0.01, BLUE, period=1)
        for step in range(20):
            now.return_value = step * 20_000_000
            pulse.animate()
    assert {frame[:6] for frame in pin.frames} == {bytes((0, 255, 0)) * 2}
    assert len({frame[6:] for frame in pin.frames}) > 15


def test_the_dimmer_scales_what_the_budget_lets_through():
    pin = MockPin()
    section = Section(SK6812(pin, 10), max_current_ma=180)
    section.fill(WHITE)
    assert pin.colors[0] == (101, 101, 101)  # Just under 174 mA of 435, which is 102.
    for section.dimmer in (0.9, 0.5, 0.1, 0):
        assert 0 <= 101 * section.dimmer - pin.colors[0][0] < 1.5
        assert section.current_ma == pytest.approx(6 + 360 * pin.colors[0][0] / 255)
    section.auto_write, section.dimmer = False, 1
    assert (pin.colors[0], section.dimmer, section[0]) == (DARK, 1, WHITE)


def test_the_last_to_be_shown_wins_and_deinit_leaves_the_strip_in_use():
    pin = MockPin()
    strip = SK6812(pin, 3)
    first = Section(strip, 0, 2)
    with Section(strip, 1) as second:
        first.fill(RED)
        second.fill(BLUE)
        assert pin.colors == [RED, BLUE, BLUE]
    assert pin.colors == [RED, DARK, DARK]
    pytest.raises(ValueError, second.show)
    first.show()
    assert pin.colors == [RED, RED, DARK]


def test_once_its_strip_is_released_it_can_only_be_released_too():
    strip = SK6812(MockPin(), 3)
    with Section(strip) as section:
        strip.deinit()
        for attempt in lambda: section.fill(RED), lambda: Section(strip):
            with pytest.raises(ValueError, match="Section's strip was released"):
                attempt()
    assert list(strip) == [DARK] * 3


def test_a_deep_copy_has_a_strip_of_its_own():
    pin = MockPin()
    copy.deepcopy(Section(SK6812(pin, 2))).fill(RED)
    assert not pin.frames


@pytest.mark.parametrize(
    ("attempt", "error", "words"),
    [
        (lambda strip, _: Section(strip, 2, 7), ValueError, "2 up to 7 is not inside a strip of 6"),
        (lambda strip, _: Section(strip, -2), ValueError, "start counts from 0"),
        (lambda strip, _: Section(strip, 3, 3), ValueError, "one more than the last"),
        (lambda strip, _: Section(strip, 0, 6 / 2), TypeError, "A section's stop must be"),
        (lambda strip, _: Section([strip]), TypeError, "got a list"),
        (lambda strip, _: Section(PixelStrip(6, 18)), TypeError, "its sk6812"),
        (lambda strip, _: Section(strip, dither=True), TypeError, "Section cannot have dither"),
        (lambda strip, _: Section(strip, variant="rgbw"), TypeError, "its variant from its strip"),
        (lambda strip, _: Section(strip, bpp=4), TypeError, "its bpp from its strip"),
        (lambda _, section: Supply(500, section), ValueError, "strip that it is part of"),
        (lambda _, section: setattr(section, "dimmer", 50), ValueError, "from 0.0 to 1.0"),
        (lambda _, section: setattr(section, "dimmer", -0.1), ValueError, "from 0.0 to 1.0"),
        (lambda _, section: setattr(section, "dimmer", "1"), TypeError, "dimmer must be"),
    ],
)
def test_bad_input_changes_nothing(attempt, error, words):
    pin = MockPin()
    strip = SK6812(pin, 6)
    section = Section(strip)
    with pytest.raises(error) as raised:
        attempt(strip, section)
    assert words in str(raised.value) and not pin.frames
    section.fill(RED)
    assert pin.colors == [RED] * 6


def test_on_a_pi_each_frame_goes_out_once():
    body = """
        from adafruit_sk6812.dma import SK6812_DMA
        from adafruit_sk6812.section import Section
        strip = SK6812_DMA(board.D18, 8, second_pin=board.D13)
        middle = Section(strip, 3, 5)
        middle.fill(0x010101)
        middle.fill(0x020202)
        strip.wait()
        print(sorted((frame.pin, frame.data[0], frame.data[-1]) for frame in chip.frames()))
    """
    assert on_pi(4, body) == "[(13, 1, 0), (13, 2, 0), (18, 0, 1), (18, 0, 2)]\n"


@pytest.mark.parametrize(("method", "color"), [("deinit", DARK), ("show", BLUE)])
def test_a_signal_handler_has_the_last_word_at_any_line(method, color):
    for line in range(1, 400):
        pin = MockPin()
        section = Section(SK6812(pin, 2), 1, auto_write=False)
        section.fill(RED)

        def handler(section=section):
            section.fill(BLUE)
            getattr(section, method)()

        with handler_at_line(line, handler), contextlib.suppress(ValueError):
            section.show()
        assert pin.colors[1] == (RED if section[0] == RED else color), line
    assert section[0] == RED  # The last tries came after the last line.
