"""Dithering, on the bytes that are handed to the DMA. tests/firmware has the frames on the pin."""

import sys
from types import SimpleNamespace
from unittest import mock

import board
import pytest
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import SK6812
from adafruit_sk6812._outputs import pio_machine
from adafruit_sk6812.pio import SK6812_PIO
from adafruit_sk6812.spi import SK6812_SPI

from .. import oracle
from ..cases import noise
from ..rig.bus import Bus


@pytest.fixture
def pio(monkeypatch):
    """An RP2040 whose DMA is never busy. ``cycle(p)`` is what it was last told to repeat."""
    chip = mock.Mock(**{"cpu.frequency": 125_000_000})
    machine = chip.StateMachine.return_value
    machine.writing = machine.pending_write = 0
    for name in ("rp2pio", "bitops", "supervisor", "microcontroller"):
        monkeypatch.setitem(sys.modules, name, chip)

    def cycle(p):
        data, size = bytes(machine.background_write.call_args.kwargs["loop"]), len(p) * p.bpp
        # Each frame is followed by a byte that gives its reset.
        return [data[at : at + size] for at in range(0, len(data), size + 1)]

    return SimpleNamespace(chip=chip, cycle=cycle, machine=machine, made=chip.StateMachine)


SETTINGS = {
    "gamma": st.sampled_from([0.5, 2.2, 2.6]),
    "brightness": st.integers(0, 1000).map(lambda v: v / 1000),
    "color_balance": st.tuples(*[st.integers(0, 255)] * 3),
    "max_current_ma": st.integers(60, 500),
    "three_color_cap": st.sampled_from([0.2, 0.7]),
}


@given(
    st.fixed_dictionaries({}, optional=SETTINGS),
    st.sampled_from([False, True, (255, 122, 39), (0, 200, 255)]),
    st.sampled_from(["side-a", [("mini-hs", 5), ("side-a", 7)]]),
    st.integers(0, 999),
)
def test_against_exact_fractions(pio, settings, white, variant, seed):
    bpp = 4 if white else 3
    keywords = dict(settings, auto_white=white, bpp=bpp, variant=variant)
    case = dict(keywords, colors=noise(seed, 12, bpp))
    with SK6812_PIO(board.D18, 12, dither=True, **keywords) as p:
        p[:] = case["colors"]
        oracle.check_cycle(case, pio.cycle(p))
        frames = [oracle.decode(case, frame) for frame in pio.cycle(p)]
        mean = sum(oracle.current(case, frame, False) for frame in frames) / 8
        most = max(oracle.current(case, frame, True) for frame in frames)
        assert (p.current_ma, p.worst_case_current_ma) == pytest.approx((mean, most))


@pytest.mark.parametrize("budget", [None, *range(30, 240, 23)])
def test_no_frame_passes_a_limit_at_or_just_above_the_ceiling(pio, budget):
    case = dict(variant="side-a", max_current_ma=budget, color_balance=(255, 201, 77))
    with SK6812_PIO(board.D18, 9, **case) as p:
        undithered = p.brightness_ceiling
        p.dither = True
        for brightness in (p.brightness_ceiling, undithered):
            p.brightness = brightness
            p.fill(0xFFFFFF)
            oracle.check_cycle(
                dict(case, colors=[(255,) * 3] * 9, brightness=brightness), pio.cycle(p)
            )


def test_the_strips_total_light_is_steady(pio):
    with SK6812_PIO(board.D18, 16, brightness=3 / 8, dither=True) as p:
        p.fill((1, 0, 0))
        assert [sum(frame) for frame in pio.cycle(p)] == [6] * 8


@pytest.mark.parametrize(
    ("bpp", "n", "frames"),
    [
        *((3, n, frames) for n, frames in {1: 8, 70: 8, 71: 4, 152: 4, 153: 2, 314: 2}.items()),
        *((4, n, frames) for n, frames in {52: 8, 53: 4, 114: 4, 115: 2, 236: 2}.items()),
    ],
)
def test_the_cycle_is_the_longest_that_repeats_50_times_a_second(pio, bpp, n, frames):
    with SK6812_PIO(board.D18, n, bpp=bpp, dither=True) as p:
        p.show()
        laps = pio.machine.background_write.call_args.kwargs["loop"][-1] + 1
        frame_us = n * bpp * 8 * 1.28 + laps * 1032 * 0.08
        assert len(pio.cycle(p)) == frames and 2000 <= frame_us <= 20000 / frames


@pytest.mark.parametrize(("bpp", "n"), [(3, 315), (4, 237)])
def test_a_strand_that_is_too_long(pio, bpp, n):
    with pytest.raises(ValueError, match="use more strands"):
        SK6812_PIO(board.D18, n, bpp=bpp, dither=True)
    pio.made.assert_not_called()
    with SK6812_PIO(board.D18, n, bpp=bpp) as p:
        with pytest.raises(ValueError, match="use more strands"):
            p.dither = True
        assert p.dither is False


def test_switching_it_off_ends_the_loop_and_restores_the_short_reset(pio):
    with SK6812_PIO(board.D18, 1, brightness=0.5, dither=True) as p:
        p.fill(0x030303)
        p.dither = False
        assert pio.machine.background_write.call_args == mock.call(bytes([1, 1, 1]))
        assert pio.made.call_args.args[0] is pio_machine.program(1, repeats=False)


@pytest.mark.parametrize(("kind", "output"), [(SK6812, board.D18), (SK6812_SPI, Bus(int))])
def test_the_other_classes_say_why_not(kind, output):
    with pytest.raises(TypeError, match="flicker. Use SK6812_PIO"):
        kind(output, 1, dither=True)


def test_strips_of_any_length_share_one_looping_program(pio):
    """A PIO has room for two programs. tests/firmware shows five such strips."""
    for n in (1, 4, 7, 10, 13):
        with SK6812_PIO(board.D18, n, dither=True) as p:
            p.show()
    assert len({id(call.args[0]) for call in pio.made.call_args_list}) == 2


@pytest.mark.parametrize("dither", [False, True])
def test_a_change_that_fails_leaves_a_strip_that_works(pio, dither):
    with SK6812_PIO(board.D18, 2, dither=True) as p:
        p.fill(0xFFFFFF)
        pio.chip.cpu.frequency = 18_000_000
        with pytest.raises(RuntimeError, match="48 MHz"):
            p.dither = False
        pio.chip.cpu.frequency = 125_000_000
        assert p.dither is True
        p.fill(0x010203)
        assert pio.cycle(p) == [bytes((2, 1, 3)) * 2] * 8
        p.dither = dither
    assert not any(bytes(pio.machine.background_write.call_args.args[0])[:6])


def test_a_strip_that_lost_its_state_machine_claims_another(pio):
    with SK6812_PIO(board.D18, 1, dither=True) as p:
        pio.made.side_effect = RuntimeError("All state machines in use")
        with pytest.raises(RuntimeError, match="no free PIO state machine"):
            p.show()
        pio.made.side_effect = None
        p.fill(0x010203)
        assert pio.cycle(p) == [bytes((2, 1, 3))] * 8


@pytest.mark.parametrize("budget", [16.06, *(ma / 10 for ma in range(7, 168, 4))])
def test_a_budget_holds_every_frame_and_dims_no_more_than_two_steps(pio, budget):
    case = dict(colors=[(255, 20, 20)], max_current_ma=budget)
    with SK6812_PIO(board.D18, 1, dither=True, max_current_ma=budget) as p:
        p.fill((255, 20, 20))
        oracle.check_cycle(case, pio.cycle(p))


@pytest.mark.parametrize("phase", range(8))
def test_a_budget_holds_whichever_frame_rounds_up(pio, phase):
    """The mean of 1/8 of a level fits the budget, and the one frame at level 1 does not."""
    with SK6812_PIO(board.D18, 8, dither=True, brightness=1 / 8, max_current_ma=4.83) as p:
        p[phase] = (1, 0, 0)
        assert not any(map(any, pio.cycle(p)))
        p.max_current_ma = 4.86
        assert sum(map(sum, pio.cycle(p))) == 1


def test_a_mixed_chain_is_reordered(pio):
    with SK6812_PIO(board.D18, 3, dither=True, variant=[("mini-hs", 1), ("mini-ka-hv", 2)]) as p:
        p[:] = [(1, 2, 3), (4, 5, 6), (7, 8, 9)]
        assert pio.cycle(p) == [bytes((2, 1, 3, 4, 5, 6, 7, 8, 9))] * 8


@pytest.mark.parametrize(
    "change", [{"gamma": 2.2}, {"color_balance": (255, 99, 20)}, {"auto_white": True}], ids=str
)
def test_a_change_of_color_makes_a_new_cycle(pio, change):
    colors = [(200, 150, 100, 0), (10, 90, 250, 3)]
    with SK6812_PIO(board.D18, 2, bpp=4, dither=True) as p:
        p[:] = colors
        setattr(p, *next(iter(change.items())))
        oracle.check_cycle(dict(change, colors=colors, bpp=4), pio.cycle(p))


@pytest.mark.parametrize("auto_write", [False, True])
def test_the_current_follows_the_leds_when_dithering_ends(pio, auto_write):
    with SK6812_PIO(board.D18, 1, dither=True, brightness=0.5, auto_write=auto_write) as p:
        p.fill((1, 0, 0))
        p.show()
        assert p.current_ma == pytest.approx(0.6 + 0.5 * 12 / 255)
        p.dither = False
        assert not any(bytes(pio.machine.background_write.call_args.args[0])[:3])
        assert p.current_ma == pytest.approx(0.6)


@pytest.mark.parametrize(("n", "count"), [(8, 8), (72, 4), (154, 2)])
def test_each_fraction_lights_its_share_of_frames_and_half_alternates(pio, n, count):
    with SK6812_PIO(board.D18, n, dither=True, brightness=1 / count) as p:
        for parts in range(count):
            p.fill((parts, 0, 0))
            reds = [frame[1] for frame in pio.cycle(p)]
            assert (len(reds), sum(reds)) == (count, parts)
            assert 2 * parts != count or reds == [1, 0] * parts


def test_on_a_pin_the_name_is_left_to_a_subclass(strip, wire):
    p = strip(1, brightness=0.5)
    p.dither = True
    p.fill(0x030303)
    assert (p.dither, wire.take()) == (True, [bytes((1, 1, 1))])
