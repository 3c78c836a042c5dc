"""Strips made and released in turn, threads, fork, copies and signals, each on a fresh Pi."""

import copy
import textwrap

import board
import pytest

from adafruit_sk6812 import SIDE_A
from adafruit_sk6812.spi import SK6812_SPI

from ..rig.bus import Bus, led_frame
from ..rig.pis import on_pi
from ..rig.rp1 import KERNELS

every_model = pytest.mark.parametrize("model", [4, *KERNELS])


def each_way(test):
    as_dma = pytest.param("SK6812 = SK6812_DMA\n", id="dma")
    return every_model(pytest.mark.parametrize("prelude", ["", as_dma])(test))


@every_model
def test_any_sequence_of_strips_lights(model):
    body = f"""
        import random
        dice, alive, expected = random.Random(1), [], []
        SK6812(board.D18, 32)  # On a Pi 5, the longest strip is best made first.
        for level in range(1, 100):
            n, gpio = dice.choice((4, 28, 32)), dice.choice((18, 18, 21))
            kind = dice.choice((SK6812, SK6812_DMA)) if level > 30 else SK6812_DMA
            alive.append((gpio, kind(getattr(board, f"D{{gpio}}"), n, auto_write=False)))
            gpio, p = dice.choice(alive)
            p.fill((level,) * 3)
            p.show()
            expected.append((gpio, bytes([level]) * 3 * len(p)))
            while alive and dice.random() < 0.6:
                gpio, p = alive.pop(dice.randrange(len(alive)))
                if dice.random() < 0.7:  # The others are only dropped.
                    p.deinit()
                    expected.append((gpio, bytes(3 * len(p))))
        for pin in 18, 21:
            SK6812(getattr(board, f"D{{pin}}"), 1, auto_write=False).deinit()
            wanted = [data for gpio, data in expected if gpio == pin] + [bytes(3)]
            got = [frame.data for frame in chip.frames() if frame.pin == pin]
            print(len(got) == len(wanted) and all(map(bytes.startswith, got, wanted)))
        assert {model != 4} or not chip.faults()
    """
    assert on_pi(model, body) == "True\nTrue\n"


LOOPING = """
import atexit, sys, threading, time
sys.setswitchinterval(1e-5)

def looping(work):
    started = threading.Event()
    def loop():
        try:
            while True:
                work()
                started.set()
        except ValueError as error:
            assert "released" in str(error)
    thread = threading.Thread(target=loop, daemon=True)
    thread.start()
    atexit.register(thread.join, 5)  # Python 3.9 can hang if it exits while a daemon thread runs.
    started.wait()
    return thread
"""


@each_way
@pytest.mark.parametrize("work", ["p.fill(5)", "(p.fill(5), setattr(p, 'gamma', 0.5), p.show())"])
def test_deinit_leaves_it_dark_whatever_a_thread_does(model, prelude, work):
    body = f"""
for attempt in range(12):
    with SK6812(board.D18, 30, auto_write=attempt % 2 or "show" not in {work!r}) as p:
        thread = looping(lambda: {work})
    thread.join()
    print(any(sent()[-1]))
"""
    assert on_pi(model, prelude + LOOPING + body) == "False\n" * 12


@each_way
def test_every_frame_of_two_strips_is_whole(model, prelude):
    body = """
a, b = SK6812(board.D18, 40), SK6812(board.D21, 52)
def paint(strip, level):
    strip[:] = [(level, level, level)] * len(strip)
for strip, level in ((a, 1), (a, 2), (b, 3)):
    looping(lambda strip=strip, level=level: paint(strip, level))
time.sleep(0.5)
a.deinit(), b.deinit()
frames = {frame.rstrip(bytes(1)) for frame in sent() if any(frame)}
print(sorted((len(frame), *set(frame)) for frame in frames))
"""
    assert on_pi(model, prelude + LOOPING + body) == "[(120, 1), (120, 2), (156, 3)]\n"


@pytest.mark.parametrize("other", ["p", "SK6812(board.D21, 1)"])
def test_a_thread_in_a_loop_shuts_no_other_out(other):
    body = f"""
sys.setswitchinterval(0.005)
p = SK6812(board.D18, 30)
other, waits = {other}, []
looping(lambda: p.fill(5))
for _ in range(41):
    time.sleep(0.003)
    before = len(chip.transfers)
    other.show()
    waits.append(len(chip.transfers) - before)
p.deinit()
print(sorted(waits)[30])
"""
    assert int(on_pi(4, LOOPING + body)) <= 3  # Counted in frames, our own included.


FORK = """
import os, signal
from adafruit_sk6812._lock import LOCK
looping(p.show)
go, say_go = os.pipe()
for attempt in range(8):
    child = os.fork()
    if not child:
        signal.alarm(20)
        os.read(go, 1)
        p.fill(7)
        thread = threading.Thread(target=p.show)
        thread.start()
        thread.join()
        p._sk6812.output.wait()
        os._exit(not is_right())
    with LOCK.turn():  # Two processes cannot both send at once.
        p._sk6812.output.wait()
        os.write(say_go, b"!")
        print(os.waitpid(child, 0)[1])
p.deinit()
"""


@each_way
def test_a_child_of_fork_can_show(model, prelude):
    strip = "p = SK6812(board.D18, 32)\nis_right = lambda: sent()[-1] == bytes((0, 0, 7)) * 32\n"
    assert on_pi(model, prelude + LOOPING + strip + FORK) == "0\n" * 8


def test_a_child_of_fork_can_show_over_spi():
    strip = """
from adafruit_sk6812.spi import SK6812_SPI
from tests.rig.bus import Bus
bus = Bus(lambda hz: time.sleep(0.001) or hz)
p = SK6812_SPI(bus, 1)
is_right = lambda: bus.writes[-1].count(0xF8) == 3
"""
    assert on_pi(4, LOOPING + strip + FORK) == "0\n" * 8


@each_way
def test_a_deep_copy_has_its_own_pixels_and_settings(model, prelude):
    body = """
        import copy, gc
        from adafruit_sk6812 import SIDE_A
        p = SK6812(board.D18, 1, variant=SIDE_A, gamma=2, brightness=0.9)
        p.fill(0xFF0000)
        other = copy.deepcopy(p)
        other.brightness = 1
        other.fill(0xFFFFFF)
        other.three_color_cap = 0.5
        other._sk6812.output.wait()
        print(sent()[-1][:3], other.variant is SIDE_A)
        del other
        gc.collect()
        p.show()
        p._sk6812.output.wait()
        print(sent()[-1][:3], p.three_color_cap)
    """
    copied, original = bytes([127] * 3), bytes((0, 229, 0))
    assert on_pi(model, prelude + textwrap.dedent(body)) == f"{copied} True\n{original} 0.7\n"


def test_a_deep_copy_over_spi():
    bus = Bus(int)
    original = SK6812_SPI(bus, 200, variant=SIDE_A)
    copied_bus, copied = copy.deepcopy((bus, original))
    copied.fill(0xFFFFFF)
    assert led_frame([SIDE_A] * 200, copied_bus.writes[0], bus.frequency) == bytes([178] * 600)
    assert (bus.writes, original[0]) == ([], (0, 0, 0))


def test_another_pin_can_be_assigned_as_with_neopixel(strip, monkeypatch):
    import digitalio
    import neopixel_write

    pixels, pins = strip(), []
    monkeypatch.setattr(neopixel_write._neopixel, "neopixel_write", lambda to, _: pins.append(to))
    pixels.pin = other = digitalio.DigitalInOut(board.D21)
    pixels.show()
    assert pins == [other]


@every_model
def test_the_service_example_goes_dark_on_sigterm(model):
    body = """
import atexit, os, runpy, signal, threading, time
def stop_it():
    while not any(map(any, sent())):
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGTERM)
threading.Thread(target=stop_it, daemon=True).start()
atexit.register(lambda: print(len(sent()[-1]) >= 90, any(sent()[-1])))
runpy.run_path("examples/sk6812_service.py", run_name="__main__")
"""
    assert on_pi(model, body) == "True False\n"


def test_a_signal_that_comes_while_the_c_driver_runs_is_handled_after_it():
    body = """
        import signal, sys
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        step = chip.step
        def signal_once():
            chip.step = step
            signal.raise_signal(signal.SIGTERM)
        try:
            with SK6812(board.D18, 1) as pixels:
                pixels.fill(1)
                chip.step = signal_once
                pixels.fill(2)
                print("carried on")
        except SystemExit:
            print(sent()[-1].hex())
    """
    assert on_pi(4, body) == "000000\n"
