"""Feeds, the supply's brightness, and all that can happen to its strips, judged by the oracle."""

import contextlib
import copy
import random
import signal
import sys
import threading
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import SK6812
from adafruit_sk6812._outputs import Output
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.rpi_ws281x import PixelStrip
from adafruit_sk6812.spi import SK6812_SPI
from adafruit_sk6812.supply import Supply

from .. import oracle
from ..cases import FIVE_VOLT, noise
from ..rig.bus import Bus
from ..rig.handlers import handler_at_line
from ..rig.pis import on_pi
from ..rig.process import python

WHITE = (255, 255, 255)


class Leds(MockPin):
    """Their frame may latch at any time, until they are waited for or sent another."""

    def __init__(self, build, size):
        super().__init__()
        self.build, self.may_show = build, [bytes(size)]

    def __deepcopy__(self, memo):
        return MockPin()

    def send(self, frame):
        frame = bytes(frame)
        self.build.maybe_interrupt()
        self.may_show = [self.may_show[-1], frame]
        self.build.check_the_limits()
        self.build.maybe_interrupt()

    def wait(self):
        self.build.maybe_interrupt()
        del self.may_show[:-1]

    def close(self):
        del self.may_show[:-1]


class Strip:
    """A strip of any class, with the frame that the oracle says it has asked for."""

    def __init__(self, build, dice):
        self.dice, self.feeds, self.old = dice, [], None
        n, kind = 2 * dice.randint(1, 5), dice.choice(("one pin", "two pins", "PixelStrip"))
        chain = [(dice.choice(FIVE_VOLT), 1), (dice.choice(FIVE_VOLT), n - 1)]
        variant = dice.choice(("rgbw-5050", dice.choice(FIVE_VOLT), chain))
        self.bpp = 4 if variant == "rgbw-5050" else 3
        self.case = dict(variant=variant, colors=[(0,) * self.bpp] * n)
        pins = 2 if kind == "two pins" else 1
        self.leds = [Leds(build, n * self.bpp // pins) for _ in range(pins)]
        if kind == "PixelStrip":
            self.old = PixelStrip(n, self.leds[0], variant=variant)
            self.old.begin()
            self.pixels = self.old.sk6812
        else:
            second = self.leds[1] if pins == 2 else None
            self.pixels = SK6812_DMA(
                self.leds[0], n, second_pin=second, variant=variant, auto_write=False
            )
        self.is_open, self.asked = True, self.case["colors"]

    def paint(self):
        n, white, dark = len(self.pixels), (255,) * self.bpp, (0,) * self.bpp
        start, stop = sorted(self.dice.choices(range(n + 1), k=2))
        patch = [white if start <= i < stop else dark for i in range(n)]
        colors = self.dice.choice((noise(self.dice.random(), n, self.bpp), patch, [white] * n))
        self.asked, _ = oracle.before_budget({**self.case, "colors": colors})
        self.pixels[:] = colors
        self.pixels.show()

    def release(self):
        self.asked = self.case["colors"]
        self.pixels.deinit()
        self.is_open, self.asked = False, self.case["colors"]

    def draws(self, colors, start=0, stop=None):
        """Of those pixels alone, in mA."""
        leds, colors = oracle.leds(self.case)[start:stop], colors[start:stop]
        steps = [sum(c[:3]) + part.white * sum(c[3:]) for (part, _), c in zip(leds, colors)]
        return sum(part.idle + part.most * each / 255 for (part, _), each in zip(leds, steps))

    def most(self, start=0, stop=None):
        frames = [b""]
        for leds in self.leds:
            frames = [before + half for before in frames for half in leds.may_show]
        return max(self.draws(oracle.decode(self.case, each), start, stop) for each in frames)

    def shown(self):
        return oracle.decode(self.case, b"".join(leds.may_show[-1] for leds in self.leds))


class Build:
    def __init__(self, seed):
        self.dice, self.handler, self.over = random.Random(seed), None, []
        self.strips = [Strip(self, self.dice) for _ in range(self.dice.randint(1, 3))]
        self.budget = self.dice.randint(40, 900)
        self.supply = Supply(self.budget, *[strip.pixels for strip in self.strips])

    def maybe_interrupt(self):
        if self.handler and self.dice.random() < 0.4:
            handler, self.handler = self.handler, None
            handler()

    def limits(self):
        """Each as (the most in mA, the pixels that it covers)."""
        yield self.budget, [(strip, 0, None) for strip in self.strips]
        for strip in self.strips:
            for ma, start, stop in strip.feeds:
                yield ma, [(strip, start, stop)]

    def check_the_limits(self):
        for ma, covered in self.limits():
            if sum(strip.most(start, stop) for strip, start, stop in covered) > ma:
                self.over.append((ma, covered))

    def check_the_levels(self):
        factor = F(1)
        for ma, covered in self.limits():
            asked = sum(strip.draws(strip.asked, *span) for strip, *span in covered)
            idle = sum(strip.draws(strip.case["colors"], *span) for strip, *span in covered)
            factor = min(factor, (ma - idle) / (asked - idle)) if asked > ma else factor
        factor *= F(str(self.supply.brightness))
        for strip in self.strips:
            for got, asked in zip(sum(strip.shown(), ()), sum(strip.asked, ())):
                assert asked * factor - (2 if factor < 1 else 0) <= got <= asked * factor

    def settle(self):
        for strip in self.strips:
            for leds in strip.leds:
                leds.wait()

    def paint_or_release(self):
        strip = self.dice.choice(self.strips)
        if strip.is_open:
            strip.paint() if self.dice.random() < 0.8 else strip.release()
        elif strip.old:
            strip.old.begin()
            strip.is_open = True

    def add_feed(self):
        strip = self.dice.choice(self.strips)
        start, stop = sorted(self.dice.sample(range(len(strip.pixels) + 1), 2))
        if strip.is_open:
            feed = self.dice.randint(10, 300), start, stop
            self.supply.add_feed(strip.pixels, *feed)
            self.settle()  # A new limit cannot hold until all have been sent.
            strip.feeds.append(feed)

    def dim(self):
        self.supply.brightness = self.dice.choice((0, 1, 1, self.dice.randint(1, 99) / 100))

    def change_a_cap(self):
        strip, cap = self.dice.choice(self.strips), self.dice.choice((0.3, 0.6, 1))
        strip.pixels.three_color_cap = strip.case["three_color_cap"] = cap
        strip.asked = [oracle.capped(color, cap) for color in strip.asked]
        self.supply.max_current_ma = self.budget  # This sends whatever is out of date.

    def use_a_copy(self):
        strip = self.dice.choice(self.strips)
        if strip.is_open:
            with copy.deepcopy(strip.pixels) as copied:
                copied.fill(WHITE)
                copied.show()

    def interrupted(self):
        self.handler = lambda: [self.paint_or_release() for _ in range(self.dice.randint(1, 3))]
        strip = self.dice.choice(self.strips)
        strip.paint() if strip.is_open and self.dice.random() < 0.7 else self.dim()
        self.handler = None


@given(st.integers())
def test_every_limit_holds_after_every_frame_and_the_light_is_even(seed):
    build = Build(seed)
    actions = [build.paint_or_release] * 4 + [build.interrupted] * 3
    actions += [build.add_feed, build.add_feed, build.dim, build.change_a_cap, build.use_a_copy]
    for _ in range(20):
        build.dice.choice(actions)()
        assert not build.over
        build.check_the_levels()


def pair(budget=500, **keywords):
    pins = MockPin(), MockPin()
    a, b = (SK6812(pin, 30, **keywords) for pin in pins)
    return Supply(budget, a, b), a, b, pins


def drawn(*pins):
    """MINI-HS's worst case, in mA."""
    return sum(30 * F("0.6") + F("14.5") * sum((pin.frames or [b""])[-1]) / 255 for pin in pins)


def sums_on(pins):
    """A list that gets the sum after each frame."""
    sums = []
    for pin in pins:
        pin.send = lambda frame, pin=pin: (MockPin.send(pin, frame), sums.append(drawn(*pins)))
    return sums


@pytest.mark.parametrize("shows_all", [False, True])
def test_a_handler_may_come_at_any_line(shows_all):
    for line in range(1, 700):
        supply, a, b, pins = pair(auto_write=False)
        sums, show = sums_on(pins), supply.show if shows_all else a.show
        a.fill(WHITE), a.show(), a.fill((20, 0, 0))
        with handler_at_line(line, lambda b=b: (b.fill(WHITE), b.show())):
            show()
        assert max(sums) <= 500 and (b[0] != WHITE or sums[-1] > 480), line
        a.fill(WHITE)
        with handler_at_line(line, supply.deinit), contextlib.suppress(ValueError):
            show()
        supply.deinit()
        assert max(sums) <= 500 and sums[-1] == 36, line
    assert b[0] != WHITE  # The last tries came after the last line.


def test_the_supply_holds_if_an_output_puts_off_a_handlers_frame():
    for line in range(1, 400):
        _, a, b, pins = pair()
        sums, pins[0].send_early = sums_on(pins), lambda frame: None
        a.fill(WHITE)
        with handler_at_line(line, lambda a=a: a.fill(0)):
            b.fill(WHITE)
        assert max(sums) <= 500, line
    assert a[0] == WHITE  # The last tries came after the last line.


def test_a_handlers_deinit_darkens_leds_that_an_earlier_program_left_on():
    for line in range(1, 400):
        _, a, b, pins = pair()
        pins[0].send_early = lambda frame: None
        with handler_at_line(line, a.deinit):
            b.fill(WHITE)
        a.deinit()
        assert pins[0].frames and not any(pins[0].frames[-1]), line


def test_a_handler_that_never_returns_has_turned_the_leds_off():
    supply, a, b, pins = pair()
    a.fill(WHITE), b.fill(WHITE)
    seen = []

    def send(frame):
        del pins[0].send
        pins[0].send(frame)
        supply.deinit()
        seen.append(drawn(*pins))

    pins[0].send = send
    a.fill((255, 0, 0))
    assert seen == [36]


def test_pixel_strips_that_begin_again_keep_their_supply_and_settings():
    pins = MockPin(), MockPin()
    strips = [PixelStrip(30, pin) for pin in pins]

    def begin_and_light():
        for strip in strips:
            strip.begin()
            strip[:] = 0xFFFFFF
            strip.show()

    begin_and_light()
    supply = Supply(500, *[strip.sk6812 for strip in strips])
    strips[0].sk6812.max_current_ma = 400
    supply.deinit()
    begin_and_light()
    assert 485 < drawn(*pins) <= 500 and strips[0].sk6812.max_current_ma == 400
    assert supply.worst_case_current_ma == pytest.approx(drawn(*pins))
    supply.deinit()
    begin_and_light()
    Supply(900, *[strip.sk6812 for strip in strips])  # A program may make a new one each time.
    supply.deinit()
    begin_and_light()
    assert 885 < drawn(*pins) <= 900


def test_a_frame_that_is_sent_again_keeps_to_the_strips_new_budget():
    supply, a, b, pins = pair(1400, auto_write=False)
    a.fill(WHITE), b.fill(WHITE), supply.show()
    a.max_current_ma = 200
    b.fill(0), b.show()
    assert 190 < drawn(pins[0]) <= 200


def test_a_strip_that_joins_is_held_to_a_budget_that_it_has_not_yet_shown():
    pin = MockPin()
    strip = SK6812(pin, 30, auto_write=False)
    strip.fill(WHITE), strip.show()
    strip.max_current_ma = 200
    Supply(1000, strip)
    assert 190 < drawn(pin) <= 200


def test_releasing_a_supply_brightens_no_strip():
    supply, a, b, pins = pair()
    a.fill(WHITE), b.fill(WHITE)
    level = pins[1].frames[-1][0]
    pins[1].frames.clear()
    supply.deinit()
    assert max(map(max, pins[1].frames)) <= level


@pytest.mark.parametrize("step", [1, -1])
def test_white_moves_from_one_half_to_the_other_within_the_strips_budget(step):
    pins = MockPin(), MockPin()
    sums = sums_on(pins)
    pixels = SK6812_DMA(pins[0], 60, second_pin=pins[1], max_current_ma=500)
    for colors in [[0] * 30 + [WHITE] * 30, [WHITE] * 30 + [0] * 30][::step]:
        pixels[:] = colors
    assert len(sums) == 4 and 490 < max(sums) <= 500


@pytest.mark.parametrize("step", [1, -1])
def test_a_feed_across_both_halves_holds_between_their_frames(step):
    pins = MockPin(), MockPin()
    pixels = SK6812_DMA(pins[0], 60, second_pin=pins[1])
    Supply(9000, pixels).add_feed(pixels, 450, 20, 40)
    # In the feed, white moves across the middle. Outside it, white moves the other way.
    left, right = [0] * 20 + [WHITE] * 10, [WHITE] * 10 + [0] * 20
    frames = [left + [0] * 20 + [WHITE] * 10, [WHITE] * 10 + [0] * 20 + right][::step]
    pixels[:], in_the_feed = frames[0], []
    for pin in pins:
        pin.send = lambda frame, pin=pin: (
            MockPin.send(pin, frame),
            in_the_feed.append((pins[0].colors + pins[1].colors)[20:40].count(WHITE)),
        )
    pixels[:] = frames[1]
    assert max(in_the_feed) == in_the_feed[-1] == 10  # Ten draw 447 mA, with the idle current.


def test_run_follows_the_halves_in_either_order(program, summary):
    body = """
        from adafruit_sk6812.dma import SK6812_DMA
        p = SK6812_DMA(board.D18, 60, second_pin=board.D13, max_current_ma=500)
        for first in (0, 0xFFFFFF) * 2:
            p[:] = [first] * 30 + [0xFFFFFF - first] * 30
    """
    first, second = summary(program(body), "--budget", 500, "--strict")["strips"]
    assert (first["frames"], second["frames"], second["last_frame"][0]) == (4, 4, "000000")


def test_a_copy_is_on_no_supply():
    supply, a, b, pins = pair()
    a.fill((9, 0, 0))
    with copy.deepcopy(a) as copied:
        copied.fill(WHITE)
        assert copied.worst_case_current_ma > 1000 and len(pins[0].frames) == 1
    a.fill((7, 0, 0))
    assert pins[0].colors[0] == (7, 0, 0)


def test_a_supply_that_fails_to_start_holds_no_strip():
    class Flaky(Output):
        fails = False

        def send(self, frame):
            if self.fails:
                raise OSError("unplugged")

    output, pin = Flaky(), MockPin()
    a, b = SK6812(output, 30), SK6812(pin, 30)
    a.fill(WHITE)
    output.fails = True
    pytest.raises(OSError, Supply, 500, a, b)
    output.fails = False
    b.fill(WHITE)
    assert pin.colors[0] == WHITE
    assert Supply(500, a, b).worst_case_current_ma <= 500


def test_the_supplys_brightness_is_even_and_has_no_flat_stretch():
    pins = MockPin(), MockPin(), MockPin()
    strips = [SK6812(pin, n, variant="rgbw") for pin, n in zip(pins, (300, 300, 144))]
    supply, levels = Supply(6400, *strips), []
    for strip in strips:
        strip.fill(WHITE)
    for percent in range(0, 101, 2):
        supply.brightness = percent / 100
        (level,) = {pin.colors[0][3] for pin in pins}
        levels.append(level)
    assert levels == sorted(set(levels)) and (levels[0], levels[-1]) == (0, 66)


@pytest.mark.parametrize(
    ("attempt", "error", "words"),
    [
        (lambda s, a: s.add_feed(SK6812(MockPin(), 1), 100), ValueError, "not on this Supply"),
        (lambda s, a: s.add_feed(100, a), ValueError, "not on this Supply"),
        (lambda s, a: s.add_feed(a, 100, 0, 31), ValueError, "strip of 30 pixels"),
        (lambda s, a: s.add_feed(a, 100, -1), ValueError, "start counts from 0"),
        (lambda s, a: s.add_feed(a, 100, 30), ValueError, "strip of 30 pixels"),
        (lambda s, a: s.add_feed(a, 100, 9, 9), ValueError, "one more than the last"),
        (lambda s, a: s.add_feed(a, 100, 1.5), TypeError, "first pixel"),
        (lambda s, a: s.add_feed(a, "2A"), TypeError, "milliamps"),
        (lambda s, a: s.add_feed(a, 5.9, 20), ValueError, "6 mA when dark"),
        (lambda s, a: setattr(s, "brightness", 50), ValueError, "0.0 to 1.0"),
        (lambda s, a: setattr(s, "brightness", -0.1), ValueError, "0.0 to 1.0"),
        (lambda s, a: setattr(s, "brightness", float("nan")), ValueError, "0.0 to 1.0"),
        (lambda s, a: setattr(s, "brightness", "half"), TypeError, "0.0 to 1.0"),
    ],
)
def test_bad_input_changes_nothing(attempt, error, words):
    supply, a, _, pins = pair(5000)
    with pytest.raises(error, match=words):
        attempt(supply, a)
    a.fill(WHITE)
    assert (pins[0].colors, supply.brightness) == ([WHITE] * 30, 1)


@pytest.mark.skipif(sys.version_info < (3, 10), reason="Its `with` can miss __exit__ at Ctrl-C")
def test_ctrl_c_leaves_no_lock_held():
    def interrupt(*_):
        raise KeyboardInterrupt

    supply, a, b, _ = pair()
    before, errors = signal.signal(signal.SIGALRM, interrupt), []
    try:
        for attempt in range(150):
            try:
                signal.setitimer(signal.ITIMER_REAL, 0.0002 + attempt * 1e-6, 0.5)
                while True:
                    a.fill(WHITE)
            except KeyboardInterrupt as error:
                signal.setitimer(signal.ITIMER_REAL, 0)
                errors.append(error)  # With its traceback, as Python keeps the last.
            thread = threading.Thread(target=b.fill, args=(WHITE,), daemon=True)
            thread.start()
            thread.join(20)
            assert not thread.is_alive() and supply.worst_case_current_ma <= 500
    finally:
        signal.signal(signal.SIGALRM, before)


SIGTERM = """
import os, signal, sys, threading
signal.alarm(60)
def stop(*_):
    a.deinit(), b.deinit()
    sys.exit()
def draw(strip):
    try:
        while True:
            strip.fill(0xFFFFFF)
    except ValueError:
        pass
signal.signal(signal.SIGTERM, stop)
for attempt in range(12):
    a, b = make()
    a.show(), b.show()
    thread = threading.Thread(target=draw, args=(b,))
    thread.start()
    try:
        threading.Timer(0.02, os.kill, (os.getpid(), signal.SIGTERM)).start()
        draw(a)
    except SystemExit:
        thread.join()
    print(is_lit())
"""


def test_a_sigterm_handler_releases_both_while_a_thread_draws():
    source = """
from adafruit_sk6812 import SK6812
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.supply import Supply
pins = MockPin(), MockPin()
is_lit = lambda: any(any(pin.frames[-1]) for pin in pins)
def make():
    strips = [SK6812(pin, 30) for pin in pins]
    Supply(500, *strips)
    return strips
"""
    assert python(source + SIGTERM) == "False\n" * 12


@pytest.mark.parametrize("model", [4, "queues"])
@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
def test_the_same_on_a_pi_with_no_supply(model, kind):
    body = f"""
make = lambda: [{kind}(pin, 32) for pin in (board.D18, board.D21)]
is_lit = lambda: any(map(any, {{frame.pin: frame.data for frame in chip.frames()}}.values()))
"""
    assert on_pi(model, body + SIGTERM) == "False\n" * 12


def test_a_handler_releases_a_strip_that_has_its_spi_bus_locked():
    bus = Bus(int)
    pixels = SK6812_SPI(bus, 2)

    def write(data):
        del bus.write
        pixels.deinit()
        assert 0xF8 not in bus.writes[-1]
        bus.write(bytes([0xF8]))  # The interrupted frame goes out after the handler's.

    bus.write = write
    pixels.fill(WHITE)
    assert 0xF8 not in bus.writes[-1] and not bus.locked
