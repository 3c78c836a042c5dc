"""No frame passes the cap or the budget, whatever a subclass, a thread or a failure does."""

import contextlib
import random
import sys
import threading
from unittest import mock

import board
import pytest
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import SK6812

from .. import oracle
from ..cases import noise


def assert_within(case, frames):
    assert frames
    for frame in frames:
        colors = oracle.decode(case, frame)
        assert all(oracle.capped(color, 0.7) == color for color in colors)
        assert oracle.current(case, colors, worst=True) <= case["max_current_ma"]


def unruly(dice):
    """A subclass that lies about its brightness, and draws behind PixelBuf's back."""

    def drawn(size):
        return bytearray(dice.choice((255, 255, 179, dice.randrange(256))) for _ in range(size))

    def transmit(self, buffer):
        if dice.random() < 0.5:
            buffer[:] = drawn(len(buffer))
        SK6812._transmit(self, drawn(len(buffer)) if dice.random() < 0.5 else buffer)

    overrides = {
        "_transmit": transmit,
        "show": lambda self: self._transmit(drawn(len(self) * self.bpp)),
        "brightness": property(lambda self: dice.random() / 10, SK6812.brightness.fset),
    }
    chosen = dice.sample(sorted(overrides), dice.randint(1, 3))
    return type("Unruly", (SK6812,), {name: overrides[name] for name in chosen})


@contextlib.contextmanager
def failing_after(calls):
    """Run out of memory at one of the library's function calls."""

    def count(frame, event, _):
        nonlocal calls
        calls -= "adafruit_sk6812" in frame.f_code.co_filename and "<" not in frame.f_code.co_name
        if calls == 0:
            raise MemoryError

    before = sys.gettrace()
    sys.settrace(count)
    try:
        with contextlib.suppress(MemoryError):
            yield
    finally:
        sys.settrace(before)


@given(st.integers())
def test_any_subclass_and_any_failed_change(wire, seed):
    dice = random.Random(seed)
    n, bpp = dice.randint(1, 40), dice.choice((3, 4))
    case = dict(colors=[0] * n, variant="side-a", bpp=bpp, max_current_ma=dice.randint(n, 25 * n))
    keywords = {name: value for name, value in case.items() if name != "colors"}
    pixels = unruly(dice)(board.D18, n, brightness=dice.random() / 4, **keywords)
    changes = {
        "brightness": lambda: dice.choice((0.01, 0.1, 1, pixels.brightness_ceiling)),
        "gamma": lambda: dice.choice((1, 0.4, 2.6)),
        "color_balance": lambda: dice.choice((None, (40, 0, 9), (255, 255, 0))),
        "max_current_ma": lambda: dice.randint(n, case["max_current_ma"]),
        "three_color_cap": lambda: dice.choice((None, 0.3)),
    }
    for _ in range(8):
        name = dice.choice(sorted(changes))
        with failing_after(dice.randint(1, 60)):
            setattr(pixels, name, changes[name]())
        pixels[:] = noise(dice.random(), n, bpp)
    assert_within(case, wire.take())


def test_white_from_a_subclass_of_a_dim_strip(wire):
    class White(SK6812):
        def _transmit(self, buffer):
            super()._transmit(bytearray([255] * len(buffer)))

    White(board.D18, 30, variant="side-a", max_current_ma=300, brightness=0.1).show()
    oracle.check(dict(colors=[(255,) * 3] * 30, variant="side-a", max_current_ma=300), wire.last)


@pytest.mark.parametrize("size", [3, 12])
@pytest.mark.parametrize("limit", [{"variant": "side-a"}, {"max_current_ma": 5000}, {}])
def test_a_frame_of_another_length_is_refused_where_there_is_a_limit(strip, wire, size, limit):
    pixels = strip(2, **limit)
    with pytest.raises(ValueError, match="6 bytes") if limit else contextlib.nullcontext():
        pixels._transmit(bytearray([255] * size))
    assert wire.take() == ([] if limit else [bytes([255] * size)])


def test_a_reading_is_of_a_frame_that_was_sent(strip, wire):
    pixels = strip(300, max_current_ma=500, auto_write=False)
    pixels.fill(0xFFFFFF)
    pixels.show()
    sent, budget, seen = pixels.worst_case_current_ma, pixels._sk6812.renderer.budget, []
    reader = threading.Thread(target=lambda: seen.append(pixels.worst_case_current_ma))

    def read_meanwhile(frame):
        reader.start()
        reader.join(0.05)
        budget(frame)

    with mock.patch.object(pixels._sk6812.renderer, "budget", read_meanwhile):
        pixels.show()
    reader.join()
    with mock.patch.object(pixels._sk6812.renderer, "budget", side_effect=MemoryError):
        pytest.raises(MemoryError, pixels.show)
    assert seen == [pixels.worst_case_current_ma] == [sent] and sent <= 500
