"""Supply, judged by the exact oracle after every single frame."""

import contextlib
import random
import sys
import threading
from unittest import mock

import board
import pytest
from adafruit_led_animation.animation.blink import Blink
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.group import AnimationGroup
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import SK6812
from adafruit_sk6812._outputs import Output
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.rpi_ws281x import PixelStrip
from adafruit_sk6812.supply import Supply

from .. import oracle
from ..cases import FIVE_VOLT, noise
from ..rig.pis import on_pi

WHITE = (255, 255, 255)


class Slow(Output):
    """LEDs whose frame may latch at any time, until the output is waited for or sent another."""

    def __init__(self, build, case):
        self.build, self.case, self.fails, self.sends = build, case, False, 0
        self.may_show = [bytes(sum(len(order) for _, order in oracle.leds(case)))]

    def send(self, frame):
        if self.fails:
            raise OSError("unplugged")
        self.may_show, self.sends = [self.may_show[-1], bytes(frame)], self.sends + 1
        self.build.check_the_sum()

    def wait(self):
        del self.may_show[:-1]

    close = wait

    def most(self):
        return max(oracle.total_current([self.case], [frame]) for frame in self.may_show)


class Build:
    """Strips on a supply. Each has a twin on none, which gives the frame that it asks for."""

    def __init__(self, budget, *cases):
        self.cases, self.budget, self.over = cases, budget, []
        self.leds = [Slow(self, case) for case in cases]
        self.asked = [MockPin() for _ in cases]
        self.strips, self.twins = (
            [*map(self.make, each, cases)] for each in (self.leds, self.asked)
        )
        self.supply = Supply(budget, *self.strips)

    @staticmethod
    def make(output, case):
        keywords = {name: value for name, value in case.items() if name != "colors"}
        return SK6812(output, len(case["colors"]), auto_write=False, **keywords)

    def check_the_sum(self):
        if sum(leds.most() for leds in self.leds) > self.budget:
            self.over.append([leds.may_show for leds in self.leds])

    def check(self):
        shown = [leds.may_show[-1] for leds in self.leds]
        asked = [(pin.frames or [bytes(len(dark))])[-1] for pin, dark in zip(self.asked, shown)]
        assert not self.over
        oracle.check_supply(self.supply.max_current_ma, self.cases, asked, shown)
        total = oracle.total_current(self.cases, shown)
        assert self.supply.worst_case_current_ma == pytest.approx(total)
        for strip, case, frame in zip(self.strips, self.cases, shown):
            typical = oracle.current(case, oracle.decode(case, frame), worst=False)
            assert strip.current_ma == pytest.approx(typical)


def plain(n, **keywords):
    return dict(colors=[0] * n, **keywords)


def any_build(dice):
    cases = [
        plain(dice.randint(1, 12), variant=dice.choice((*FIVE_VOLT, "rgbw-5050")))
        for _ in range(dice.randint(1, 4))
    ]
    for case in cases:
        case["max_current_ma"] = dice.choice((None, None, 150))
        case["gamma"] = dice.choice((1, 1, 2.2))
    return Build(dice.randint(48, 900), *cases)


def paint(dice, *same):
    n, bpp = len(same[0]), same[0].bpp
    colors = dice.choice((noise(dice.random(), n, bpp), [(255,) * bpp] * n, [0] * n))
    for strip in same:
        strip[:] = colors


@given(st.integers())
def test_any_order_of_calls(seed):
    dice = random.Random(seed)
    build = any_build(dice)
    pairs = list(zip(build.strips, build.twins))
    for _ in range(14):
        pair, action = dice.choice(pairs), dice.random()
        paint(dice, *dice.choice(pairs))  # It must wait for its own show().
        if action < 0.55:
            for strip in pair:
                strip.show()
        elif action < 0.75:
            sends = [leds.sends for leds in build.leds]
            build.supply.show()
            assert all(leds.sends <= before + 1 for leds, before in zip(build.leds, sends))
            for _, twin in pairs:
                twin.show()
        elif action < 0.95 or len(pairs) == 1:
            budget = dice.randint(48, 900)
            build.budget = max(build.budget, budget)  # A lower one cannot hold until all are sent.
            build.supply.max_current_ma = budget
            for leds in build.leds:
                leds.wait()
            build.budget = budget
        else:
            for strip in pair:
                strip.deinit()
            pairs = [each for each in pairs if each is not pair]
        build.check()


@given(st.integers())
def test_the_sum_holds_when_sends_fail_and_is_exact_once_they_work(seed):
    dice = random.Random(seed)
    build = any_build(dice)
    for _ in range(14):
        for leds in build.leds:
            leds.fails = dice.random() < 0.3
        paint(dice, *dice.choice(list(zip(build.strips, build.twins))))
        with contextlib.suppress(OSError):
            dice.choice((*build.strips, build.supply)).show()
    for leds, twin in zip(build.leds, build.twins):
        leds.fails = False
        twin.show()
    build.supply.show()
    build.check()


def test_a_dead_strip_gives_its_error_and_the_others_share_what_it_leaves():
    build = Build(500, plain(10), plain(10))
    dead, alive = build.strips
    dead.fill((255, 0, 0))
    dead.show()
    build.leds[0].fails = True
    alive.fill(WHITE)
    with pytest.raises(OSError, match="unplugged"):
        alive.show()
    assert 497 < sum(leds.most() for leds in build.leds) <= 500
    with pytest.raises(OSError, match="unplugged"):
        build.supply.deinit()
    assert not any(build.leds[1].may_show[-1])
    for strip in build.strips:
        pytest.raises(ValueError, strip.show)


def test_a_strip_that_fails_is_still_waited_for_before_another_brightens():
    build = Build(300, plain(10), plain(10))
    first, second = build.strips
    for color in WHITE, 0:  # Its dark frame is now on its way.
        first.fill(color)
        first.show()
    build.leds[0].fails = True
    second.fill(WHITE)
    pytest.raises(OSError, build.supply.show)
    assert any(build.leds[1].may_show[-1]) and not build.over


def test_a_lone_strip_is_undimmed_and_nothing_goes_out_before_its_show():
    build = Build(2000, plain(60, variant="rgbw-5050"), plain(45, variant="side-a"))
    with build.supply:
        for strip in build.strips:
            strip.fill(WHITE)
        build.strips[1].show()
        assert [leds.sends for leds in build.leds] == [0, 1]
        assert build.leds[1].may_show[-1] == bytes([178] * 135)
    assert not build.over and not any(b"".join(leds.may_show[-1] for leds in build.leds))


def test_strips_that_are_already_lit_are_dimmed_at_once(strip, wire):
    first, second = strip(10), SK6812(board.D21, 10)
    for each in first, second:
        each.fill(WHITE)
    wire.take()
    Supply(300, first, second)
    oracle.check_supply(300, [plain(10)] * 2, [bytes([255] * 30)] * 2, wire.take())


def test_a_group_of_animations():
    build = Build(300, plain(12), plain(9, variant="side-a"))
    with mock.patch("adafruit_led_animation.monotonic_ns", return_value=0) as now:
        one, other = build.strips
        group = AnimationGroup(Comet(one, 0.01, WHITE), Blink(other, 0.03, WHITE), sync=True)
        for frame in range(30):
            now.return_value = frame * 20_000_000
            group.animate()
    assert not build.over and all(leds.sends > 20 for leds in build.leds)


def test_a_thread_for_each_strip():
    build = Build(300, plain(8), plain(8), plain(8))

    def play(seed, strip, twin):
        dice = random.Random(seed)
        for _ in range(60):
            paint(dice, strip, twin)
            dice.choice((strip, strip, build.supply)).show()
            assert build.supply.worst_case_current_ma <= 300
        twin.show()

    work = zip(range(3), build.strips, build.twins)
    threads = [threading.Thread(target=play, args=each, daemon=True) for each in work]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join(60)
    sys.setswitchinterval(interval)
    assert not any(thread.is_alive() for thread in threads)
    build.check()


@pytest.mark.parametrize(
    ("attempt", "error", "words"),
    [
        (lambda good, new: Supply(500), ValueError, "needs its strips"),
        (lambda good, new: Supply(good, new()), TypeError, "Supply(2000, shelf"),
        (lambda good, new: Supply("2A", good), TypeError, "milliamps"),
        (lambda good, new: Supply(None, good), TypeError, "milliamps"),
        (lambda good, new: Supply(float("nan"), good), ValueError, "milliamps"),
        (lambda good, new: Supply(7, good, new()), ValueError, "7.2 mA when dark"),
        (lambda good, new: Supply(500, [good]), TypeError, "*strips"),
        (lambda good, new: Supply(500, good, PixelStrip(1, 18)), TypeError, "its sk6812"),
        (lambda good, new: Supply(500, good, good), ValueError, "2 is on a Supply"),
        (lambda good, new: (Supply(9, s := new()), Supply(500, good, s)), ValueError, "already"),
        (lambda good, new: ((s := new()).deinit(), Supply(500, good, s)), ValueError, "released"),
        (lambda good, new: Supply(500, good, new(variant="mini-ka-hv")), ValueError, "and 12 V"),
    ],
)
def test_bad_input_changes_nothing(strip, wire, attempt, error, words):
    good = strip()
    with pytest.raises(error) as raised:
        attempt(good, strip)
    assert words in str(raised.value)
    good.fill(WHITE)
    assert wire.last == bytes([255] * 18)
    supply = Supply(500, good)
    with pytest.raises(ValueError, match="when dark"):
        supply.max_current_ma = 1
    assert supply.max_current_ma == 500


def test_every_class_of_a_pi_4_in_the_order_of_the_wire():
    body = """
        from adafruit_sk6812.dma import SK6812_DMA
        from adafruit_sk6812.rpi_ws281x import PixelStrip
        from adafruit_sk6812.supply import Supply
        from tests import oracle
        old = PixelStrip(40, 21)
        old.begin()
        strips = SK6812(board.D10, 40), SK6812_DMA(board.D18, 80, second_pin=board.D13), old.sk6812
        with Supply(1000, *strips) as supply:
            for color in (0xFFFFFF, 0, 0x808080):
                old[:] = color
                old.show()
                for strip in strips[:2]:
                    strip.fill(color)
        showing, sums = dict.fromkeys((10, 13, 18, 21), bytes(120)), {}
        for frame in sorted(chip.frames(), key=lambda frame: frame.end):
            showing[frame.pin] = frame.data
            sums[frame.end] = oracle.total_current([dict(colors=[0] * 40)] * 4, showing.values())
        print(980 < max(sums.values()) <= 1000, chip.faults(), any(map(any, showing.values())))
    """
    assert on_pi(4, body) == "True [] False\n"
