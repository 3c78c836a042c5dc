"""The PIO program, against its source and run to the cycle. tests/firmware has the rest."""

import sys
from collections import defaultdict, deque
from unittest import mock

import adafruit_pioasm
import board
import pytest

from adafruit_sk6812 import MINI_HS, Variant
from adafruit_sk6812._names import PARTS
from adafruit_sk6812._outputs import pio_faults, pio_machine
from adafruit_sk6812.pio import SK6812_PIO
from sk6812_tools.run.stand_ins import pio
from sk6812_tools.shared import hosts
from sk6812_tools.shared.chain import Chain

from ..cases import noise

OLDEST_SHEETS = Variant("2015", timing_ns=(150, 450, 451, 750, 750, 450))


@pytest.mark.parametrize(("loops", "laps"), [(False, "set x, 3"), (True, "out x, 8")])
@pytest.mark.parametrize("width", [1, 8])
def test_it_is_its_source_assembled(width, loops, laps):
    shipped = pio_machine.program(width, loops)
    source = pio_machine.__doc__.split("\n\n")[1].replace("WIDTH", str(width))
    source = source.replace("LAPS", laps)
    program = adafruit_pioasm.Program(source)
    assert program.assembled == shipped
    wrap = program.pio_kwargs["wrap_target"], program.pio_kwargs["wrap"]
    assert wrap == (pio_machine.WRAP_TARGET, len(shipped) - 1)


@pytest.fixture
def pulses(monkeypatch):
    """Shows frames back to back, and gives each pin's (high, low) in nanoseconds."""
    pioemu = pytest.importorskip("pioemu", reason="it needs Python 3.11")
    rp2pio, fifo = mock.Mock(), deque()
    machine = rp2pio.StateMachine.return_value
    machine.writing = False
    # The bus repeats a byte from DMA in all four lanes.
    machine.background_write = lambda data=b"", loop=b"": fifo.extend(
        byte * 0x01010101 for byte in bytes(data) + loop
    )
    machine.pending_write = 0
    monkeypatch.setitem(sys.modules, "rp2pio", rp2pio)
    monkeypatch.setitem(sys.modules, "bitops", pio)
    monkeypatch.setitem(sys.modules, "supervisor", mock.Mock())
    monkeypatch.setitem(sys.modules, "microcontroller", mock.Mock(**{"cpu.frequency": 125_000_000}))

    def show(frames, strands, **keywords):
        def deinit():
            """A dithered strip swaps its first machine for another, and the FIFO goes with it."""
            if keywords.get("dither") and rp2pio.StateMachine.call_count == 1:
                fifo.clear()

        machine.deinit = deinit
        with SK6812_PIO(
            board.D18, len(frames[0]), num_strands=strands, auto_write=False, **keywords
        ) as p:
            for colors in frames:
                p[:] = colors
                p.show()
        (program,), given = rp2pio.StateMachine.call_args
        steps = pioemu.emulate(
            list(program),
            stop_when=lambda _, state: not state.transmit_fifo and state.program_counter == 4,
            initial_state=pioemu.State(transmit_fifo=fifo, pin_directions=0xFF),
            auto_pull=given["auto_pull"],
            auto_push=given["auto_push"],
            pull_threshold=given["pull_threshold"],
            shift_osr_right=given["out_shift_right"],
            shift_isr_right=given["in_shift_right"],
            out_count=given["out_pin_count"],
            wrap_target=given["wrap_target"],
        )
        edges = [[] for _ in range(strands)]
        for before, after in steps:
            for strand, times in enumerate(edges):
                if (before.pin_values ^ after.pin_values) >> strand & 1:
                    times.append(before.clock * 1e9 / given["frequency"])
        end = after.clock * 1e9 / given["frequency"]
        return [
            [(b - a, c - b) for a, b, c in zip(times[::2], times[1::2], [*times[2::2], end])]
            for times in edges
        ]

    return show


@pytest.mark.parametrize("strands", [1, 2, 5, 8])
@pytest.mark.parametrize("part", [*(part for _, part in PARTS), OLDEST_SHEETS], ids=str)
def test_every_frame_is_inside_the_windows_and_has_its_reset(pulses, part, strands):
    bpp = len(part.pixel_order)
    frames = [noise(seed, 2 * strands, bpp) for seed in (1, 2)]
    keywords = dict(variant=part, pixel_order="RGBW"[:bpp], three_color_cap=1)
    for strand, train in enumerate(pulses(frames, strands, **keywords)):
        wanted = [bytes(sum(colors[2 * strand : 2 * strand + 2], ())) for colors in frames]
        assert Chain([part] * 2).feed(train) == [(held, []) for held in (*wanted, bytes(2 * bpp))]
        assert {pulse for pulse in train if pulse[1] < 1000} <= {(320, 960), (720, 560)}


@pytest.mark.parametrize(("strands", "pixels"), [(1, 1), (1, 13), (2, 4)])
def test_each_frame_of_a_loop_is_whole_and_lasts_2_ms(pulses, strands, pixels):
    for train in pulses([[(1, 2, 3)] * pixels], strands, dither=True):
        each = pixels // strands
        assert Chain([MINI_HS] * each).feed(train)[:8] == [(bytes((2, 1, 3)) * each, [])] * 8
        assert 2e6 < sum(map(sum, train[: 24 * each])) < 2.1e6


def test_the_planners_figures_are_the_programs(pulses):
    (train,) = pulses([[(0, 255, 0)]], 1)
    assert {train[0], train[9]} == {hosts.PIO_NS[:2], hosts.PIO_NS[2:]}
    assert sum(map(sum, train[:24])) / 1e9 == pytest.approx(hosts.pio_frame_s(3), abs=1e-6)


def test_another_host_is_told_what_to_use():
    with pytest.raises(NotImplementedError, match="RP2040.*Raspberry Pi 5.*use SK6812"):
        SK6812_PIO(board.D18, 8)


@pytest.mark.parametrize("strands", [0, 9, 2.0, "2", None, True])
def test_a_bad_number_of_strands(strands):
    with pytest.raises((TypeError, ValueError), match="num_strands must be"):
        SK6812_PIO(board.D18, 8, num_strands=strands)


def test_every_clock_from_48_mhz_keeps_a_one_high_for_700_ns():
    shortest_ns = {mhz: 9 * mhz // 12.5 * 1000 / mhz for mhz in range(13, 400)}
    kept = {mhz for mhz in shortest_ns if pio_machine.keeps_time(mhz * 10**6)}
    assert kept == {mhz for mhz, ns in shortest_ns.items() if ns >= 700} >= set(range(48, 400))


def test_only_a_halted_dma_channel_is_written_to(monkeypatch):
    halted = 0x50000000 + 3 * 0x40 + 0x10  # CH3_AL1_CTRL, with AHB_ERROR and READ_ERROR set
    registers = defaultdict(mock.MagicMock)

    def register(start, length):
        value = (0xC0000001 if start == halted else 1).to_bytes(4, "little")
        registers[start].__getitem__.return_value = value
        return registers[start]

    monkeypatch.setitem(sys.modules, "memorymap", mock.Mock(AddressRange=register))
    pio_faults.clear_dma_errors()
    assert [start for start, each in registers.items() if each.__setitem__.called] == [halted]
