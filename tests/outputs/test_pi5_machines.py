"""The background classes on a Pi 5, on both kinds of kernel."""

import random

import adafruit_pioasm
import pytest

from adafruit_sk6812._blinka.pi5 import program
from adafruit_sk6812._outputs import pio_machine

from .. import oracle
from ..rig.pis import on_pi_5, shown
from .test_pi5_blinka import HOG, both_kernels

OURS, BLINKAS = {320, 720}, {375, 875}  # How long a zero and a one are high, in ns.
BLINKAS_REQUESTS = {
    *("claim", "unclaim", "add_program", "remove_program", "clear_fifos", "set_function"),
    *("set_pindirs", "init", "set_enabled", "config_xfer", "xfer"),
}


def senders(seen):
    """For each pin, whose state machine sent its frames."""
    return {frame.pin: "ours" if frame.highs_ns <= OURS else "Blinka's" for frame in seen.frames}


def overlap(a, b):
    return a.start < b.end and b.start < a.end


@pytest.mark.parametrize("width", [1, 8])
def test_the_program_is_its_source_assembled(width):
    loop = pio_machine.__doc__.split("\n\n")[1].partition("mov y, isr")[2]
    source = program.__doc__.split("\n\n")[2] + loop
    made = adafruit_pioasm.Program(source.replace("WIDTH", str(width)).replace("LAPS", "set x, 3"))
    assert list(made.assembled) == program.program(width)
    assert made.pio_kwargs["wrap_target"] == program.WRAP_TARGET


@both_kernels
@pytest.mark.parametrize(("strands", "each"), [(1, 1), (1, 6), (2, 1), (5, 7), (8, 2730)])
def test_each_strand_gets_its_own_bytes(kernel, strands, each):
    size = 3 * each
    body = f"""
        import random
        p = SK6812_PIO(board.D8, {strands * each}, num_strands={strands}, pixel_order="RGB")
        for seed in range(3):
            p[:] = random.Random(seed).randbytes({strands * size})
    """
    seen = on_pi_5(kernel, body)
    frames = [random.Random(seed).randbytes(strands * size) for seed in range(3)]
    for i in range(strands):
        assert shown(seen, 8 + i) == [f[i * size : (i + 1) * size].rstrip(b"\0") for f in frames]
    assert set().union(*(frame.highs_ns for frame in seen.frames)) == OURS
    names = [name for name, *_ in seen.calls]
    assert set(names) <= BLINKAS_REQUESTS and names.count("config_xfer") == 1


@both_kernels
def test_show_returns_early_and_other_threads_run_while_it_waits(kernel):
    body = """
        import threading, time
        p, ticks = SK6812_DMA(board.D18, 10000), []
        def tick():
            while True:
                time.sleep(0.001)
                ticks.append(time.monotonic())
        threading.Thread(target=tick, daemon=True).start()
        p.show()
        returned = time.monotonic()
        p.show()
        p.wait()
        first, second = chip.frames()
        print(returned < first.end, any(first.start + 0.1 < at < first.end - 0.1 for at in ticks))
    """
    assert on_pi_5(kernel, body).stdout == "True True\n"


@both_kernels
def test_any_mix_works_and_one_machine_is_left_for_blinka(kernel):
    body = """
        from neopixel import NeoPixel
        from adafruit_sk6812.rpi_ws281x import PixelStrip
        from adafruit_sk6812.supply import Supply
        old = PixelStrip(3000, 4)
        old.begin()
        pair = SK6812_DMA(board.D5, 6000, second_pin=board.D26)
        ours = [old.sk6812, pair, SK6812_DMA(board.D6, 3000), SK6812(board.D7, 30)]
        theirs, supply = NeoPixel(board.D12, 20), Supply(1e6, *ours)
        for level in 1, 2:
            old[:] = 0x010101 * level
            old.show()
            for strip in *ours[1:], theirs:
                strip.fill((level,) * 3)
    """
    seen = on_pi_5(kernel, body)
    for gpio, n in {4: 3000, 5: 3000, 26: 3000, 6: 3000, 7: 30, 12: 20}.items():
        assert shown(seen, gpio) == [bytes([level] * 3 * n) for level in (1, 2)], gpio
    assert {gpio for gpio, whose in senders(seen).items() if whose == "ours"} == {4, 5, 26}
    first = {frame.pin: frame for frame in reversed(seen.frames)}
    assert overlap(first[4], first[5]) and overlap(first[5], first[26])


def test_without_a_machine_each_the_halves_take_turns():
    body = f"""{HOG}
        other = hog(machines=2)
        SK6812_DMA(board.D18, 2000, second_pin=board.D13).show()
    """
    seen = on_pi_5("queues", body)
    assert senders(seen) == {18: "ours", 13: "Blinka's"} and not overlap(*seen.frames)


@pytest.mark.parametrize(
    ("before", "environment"),
    [
        ("other = hog(machines=3)", {}),
        ("other = hog(instructions=17)", {}),
        ("SK6812(board.D18, 4).show()", {}),
        ("", {"SK6812_USE_BLINKA": "1"}),
    ],
)
def test_one_strand_with_no_machine_goes_through_blinka(before, environment):
    body = f"""{HOG}
        from adafruit_sk6812.rpi_ws281x import PixelStrip
        {before}
        SK6812_DMA(board.D18, 4).fill((1, 1, 1))
        strip = PixelStrip(4, 18)
        strip.begin()
        strip.show()
    """
    seen = on_pi_5("queues", body, **environment)
    assert shown(seen, 18)[-2:] == [bytes([1] * 12), b""]
    assert all(frame.highs_ns <= BLINKAS for frame in seen.frames)


@both_kernels
def test_a_new_strip_on_an_older_ones_pin_cuts_no_frame(kernel):
    body = """
        strips = []
        for level, make in enumerate((
            lambda: SK6812_DMA(board.D9, 900),
            lambda: SK6812_PIO(board.D8, 2 * 800, num_strands=2),
            lambda: SK6812_DMA(board.D9, 1000),
            lambda: SK6812(board.D9, 700),
        ), 1):
            strips.append(make())
            strips[-1].fill((level,) * 3)
        for strip in strips:
            strip.fill((9, 9, 9))
    """
    lengths = 900, 800, 1000, 700
    wanted = [*zip((1, 2, 3, 4), lengths), *zip([9] * 4, lengths)]
    assert shown(on_pi_5(kernel, body), 9) == [bytes([level] * 3 * n) for level, n in wanted]


def test_released_and_dropped_strips_give_their_machines_and_pins_back():
    body = """
        import digitalio, gc
        for gpio in range(4, 14):
            p = SK6812_DMA(getattr(board, f"D{gpio}"), 300)
            p.fill((1, 1, 1))
            if gpio % 2:
                p.deinit()
            del p
            gc.collect()
        held = [digitalio.DigitalInOut(getattr(board, f"D{gpio}")) for gpio in range(4, 14)]
    """
    seen = on_pi_5("queues", body)
    assert senders(seen) == dict.fromkeys(range(4, 14), "ours")


@pytest.mark.parametrize(
    ("before", "arguments", "words"),
    [
        ("", "board.D8, 2 * 2731, num_strands=2", "2730 RGB or 2047 RGBW"),
        ("", "board.D8, 5, num_strands=2", "does not divide"),
        ("", "board.D24, 5, num_strands=5", "lower first_pin"),
        ("", "board.D8, 9, num_strands=9", "num_strands must be"),
        ("", "8, 4, num_strands=2", "from the board module"),
        ("", "board.D8, 4, dither=True", "on an RP2040 or RP2350"),
        ("other = hog(machines=3)", "board.D8, 4, num_strands=2", "This program has none"),
        (
            "a, b = SK6812_DMA(board.D4, 1), SK6812_DMA(board.D5, 2, second_pin=board.D6)",
            "board.D8, 4, num_strands=2",
            "one from GPIO 4, one from GPIO 5, one from GPIO 6",
        ),
        ("SK6812(board.D10, 1).show()", "board.D8, 3, num_strands=3", "has driven GPIO 10"),
    ],
)
def test_a_refusal_is_one_line_with_the_fix_and_holds_nothing(before, arguments, words):
    body = f"""{HOG}
        import digitalio
        {before}
        try:
            SK6812_PIO({arguments})
        except (RuntimeError, TypeError, ValueError) as error:
            print(error)
        held = [digitalio.DigitalInOut(pin) for pin in (board.D8, board.D9, board.D24)]
        SK6812(board.D18, 1).show()
    """
    (line,) = on_pi_5("waits", body).stdout.splitlines()
    assert words in line


def test_a_failed_transfer_and_a_stuck_one_are_errors():
    body = """
        import errno, threading
        from unittest import mock
        from adafruit_sk6812._blinka.pi5 import worker
        p, worker._PATIENCE_S, go_on = SK6812_DMA(board.D18, 4), 1, threading.Event()
        for effect in OSError(errno.ETIMEDOUT, "timed out"), lambda *_: go_on.wait():
            with mock.patch("fcntl.ioctl", side_effect=effect):
                try:
                    p.show()
                    p.wait()
                except RuntimeError as error:
                    print(error)
        go_on.set()
        p.fill((1, 1, 1))
    """
    seen = on_pi_5("waits", body)
    failed, stuck = seen.stdout.splitlines()
    assert "timed out" in failed and "SK6812_USE_BLINKA=1" in stuck
    assert shown(seen, 18) == [bytes([1] * 12)]


@both_kernels
def test_wait_allows_for_a_transfer_that_started_late(kernel):
    body = """
        import fcntl, time
        p, ioctl, delays = SK6812_DMA(board.D18, 1000), fcntl.ioctl, [0.05]
        fcntl.ioctl = lambda *given: time.sleep(delays.pop() if delays else 0) or ioctl(*given)
        p.show()
        p.wait()
        returned = time.monotonic()
        print(returned > chip.frames()[-1].end + rp1.RESET_S)
    """
    assert on_pi_5(kernel, body).stdout == "True\n"


@both_kernels
@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
@pytest.mark.parametrize(("name", "status"), [("SIGINT", -2), ("SIGTERM", -15), ("SIGHUP", -1)])
def test_no_frame_is_cut_by_a_signal_that_the_program_does_not_handle(kernel, kind, name, status):
    body = f"""
        import os, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
        p = {kind}(board.D18, 2000)
        p.fill((1, 1, 1))
        threading.Timer(0.03, os.kill, (os.getpid(), signal.{name})).start()
        while True:
            p.show()
    """
    assert set(shown(on_pi_5(kernel, body, status), 18)) == {bytes([1] * 6000)}


@both_kernels
def test_a_storm_of_signals_loses_no_frame(kernel):
    body = """
        import signal
        signal.signal(signal.SIGALRM, lambda *_: None)
        strips = SK6812(board.D13, 200), SK6812_DMA(board.D18, 200)
        signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
        for level in range(1, 11):
            for strip in strips:
                strip.fill((level,) * 3)
        signal.setitimer(signal.ITIMER_REAL, 0)
    """
    seen = on_pi_5(kernel, body)
    assert shown(seen, 13) == shown(seen, 18) == [bytes([v] * 600) for v in range(1, 11)]


@both_kernels
@pytest.mark.parametrize("failures", [1, 2, 3])
@pytest.mark.parametrize("then", ["", "a.wait()", "a.deinit()"])
def test_a_supply_holds_when_a_dark_frame_fails_after_show_has_returned(kernel, failures, then):
    body = f"""
        import contextlib, errno, fcntl, time
        from adafruit_sk6812.supply import Supply
        a, b = SK6812_DMA(board.D18, 60), SK6812_DMA(board.D13, 60)
        supply, ioctl, failures = Supply(1000, a, b), fcntl.ioctl, [errno.EIO] * {failures}
        def failing(file, request, arguments):
            if failures and file == a._sk6812.output.machine.device.file:
                time.sleep(0.02)
                raise OSError(failures.pop(), "failed")
            return ioctl(file, request, arguments)
        a.fill(0xFFFFFF), a.wait()
        fcntl.ioctl = failing
        a.fill(0)
        with contextlib.suppress(RuntimeError):
            {then or "pass"}
        for _ in range({failures} + 1):
            with contextlib.suppress(RuntimeError):
                b.fill(0xFFFFFF)
    """
    showing, case = {18: bytes(180), 13: bytes(180)}, dict(colors=[0] * 60)
    for frame in sorted(on_pi_5(kernel, body).frames, key=lambda frame: frame.end):
        showing[frame.pin] = frame.data
        assert oracle.total_current([case] * 2, showing.values()) <= 1000
    if failures == 1 or "deinit" not in then:  # A strip that was released cannot be sent to.
        assert not any(showing[18]) and oracle.total_current([case], [showing[13]]) > 950
