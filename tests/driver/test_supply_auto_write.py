"""Supply.auto_write: pictures wait for the supply's show(), and limits wait for nothing."""

import contextlib
from unittest import mock

import pytest
from adafruit_led_animation.animation.blink import Blink
from adafruit_led_animation.group import AnimationGroup

from adafruit_sk6812 import SK6812
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.rpi_ws281x import PixelStrip
from adafruit_sk6812.section import Section
from adafruit_sk6812.supply import Supply

from ..rig.handlers import handler_at_line
from .test_feeds_and_handlers import drawn, pair, sums_on

WHITE, BLUE, DARK = (255, 255, 255), (0, 0, 255), (0, 0, 0)


def holding(**keywords):
    """Two strips that show a dim white, while a blue picture and a new brightness wait."""
    supply, a, b, pins = pair(1000, **keywords)
    a.fill((80, 80, 80)), b.fill((80, 80, 80)), supply.show()
    supply.auto_write = False
    for pin in pins:
        pin.frames.clear()
    for strip in a, b:
        strip.fill(BLUE), strip.show()
    supply.brightness = 0.5
    return supply, a, b, pins


def test_nothing_is_sent_until_show_and_then_once():
    supply, a, b, pins = holding()
    a.gamma, b.brightness = 2, 0.5
    assert not any(pin.frames for pin in pins)
    assert (supply.auto_write, supply.brightness) == (False, 0.5)
    assert supply.worst_case_current_ma == pytest.approx(60 * (0.6 + 43.5 * 80 / 255))
    supply.show()
    assert [(len(pin.frames), pin.colors[0][2]) for pin in pins] == [(1, 127), (1, 63)]
    a.fill(WHITE)
    assert len(pins[0].frames) == 1


def test_switching_it_back_on_sends_nothing_by_itself():
    supply, a, b, pins = holding()
    supply.auto_write = True
    assert not any(pin.frames for pin in pins)
    a.show()
    assert [pin.colors[0] for pin in pins] == [(0, 0, 127), (39, 39, 39)]  # It rounds down.
    with pytest.raises(TypeError, match="True or False"):
        supply.auto_write = "no"
    assert supply.auto_write is True


@pytest.mark.parametrize("auto_write", [True, False])
@pytest.mark.parametrize(
    ("lower", "level"),
    [  # Each leaves the first strip 200 mA, where level 255 takes 1305. The cap leaves 15 %.
        (lambda supply, a: setattr(supply, "max_current_ma", 436), 39),
        (lambda supply, a: supply.add_feed(a, 218), 39),
        (lambda supply, a: setattr(a, "max_current_ma", 218), 39),
        (lambda supply, a: setattr(a, "three_color_cap", 0.15), 38),
    ],
)
def test_a_lowered_limit_dims_the_old_picture_at_once(lower, level, auto_write):
    supply, a, _, pins = holding(auto_write=auto_write)
    lower(supply, a)
    (got,) = set(pins[0].frames[-1])
    assert level - 1 <= got <= level
    assert all(len(set(frame)) == 1 for pin in pins for frame in pin.frames)  # None is blue.


def test_deinit_acts_at_once():
    supply, a, _, pins = holding()
    a.deinit()
    assert [pin.colors[0] for pin in pins] == [DARK, (80, 80, 80)]
    supply.deinit()
    assert not any(b"".join(pin.frames[-1] for pin in pins))
    assert not any(any(frame) for pin in pins for frame in pin.frames)


def test_a_pixel_strip_that_begins_again_waits_as_before():
    pin = MockPin()
    old = PixelStrip(1, pin)
    old.begin()
    supply = Supply(100, old.sk6812)
    supply.auto_write = False
    old.sk6812.deinit()
    old.begin()
    old[0] = 255
    old.show()
    assert pin.colors == [DARK]
    supply.show()
    assert pin.colors == [BLUE]


def test_strips_that_blink_together_do_not_flash():
    pins = MockPin(), MockPin()
    strips = [SK6812(pin, 60) for pin in pins]
    supply = Supply(800, *strips)
    supply.auto_write = False
    with mock.patch("adafruit_led_animation.monotonic_ns", return_value=0) as now:
        group = AnimationGroup(*(Blink(strip, 0.1, WHITE) for strip in strips), sync=True)
        for step in range(6):
            now.return_value = step * 100_000_000
            group.animate()
            supply.show()
    for pin in pins:  # 728 mA of 5220 is level 35.6.
        assert len(pin.frames) == 6 and {max(frame) for frame in pin.frames} == {0, 35}


def test_a_fade_of_several_sections_is_one_frame_for_each_step():
    supply, a, b, pins = pair(5000)
    supply.auto_write = False
    lights = Section(a, 0, 10), Section(a, 10), Section(b)
    for step in range(1, 6):
        for light in lights:
            light.fill(BLUE)
            light.dimmer = step / 5
        supply.show()
    for pin in pins:
        assert [set(frame[2::3]) for frame in pin.frames] == [{51}, {102}, {153}, {204}, {255}]


def test_a_handler_may_show_or_release_at_any_line():
    for line in range(1, 700):
        supply, a, b, pins = pair()
        supply.auto_write, sums = False, sums_on(pins)
        a.fill(WHITE), b.fill(WHITE)
        with handler_at_line(line, lambda a=a, supply=supply: (a.fill(0), supply.show())):
            supply.show()
        assert max(sums) <= 500 and any(pins[0].frames[-1]) == any(a[0]) and drawn(*pins) > 480
        was_interrupted = not any(a[0])
        b.fill(BLUE)
        assert pins[1].colors[0][0], line  # It is still being held.
        with handler_at_line(line, supply.deinit), contextlib.suppress(ValueError):
            supply.show()
        supply.deinit()
        assert max(sums) <= 500 and sums[-1] == 36, line
    assert not was_interrupted  # The last tries came after the last line.
