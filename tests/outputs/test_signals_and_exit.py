"""What we promise a host program on a Pi: its threads, its signal handlers, and its end."""

import sys

import pytest

from ..rig.pis import on_pi, on_pi_5, shown
from ..rig.rp1 import KERNELS
from .test_pi5_blinka import HOG, both_kernels
from .test_pi5_machines import senders

every_model = pytest.mark.parametrize("model", [4, *KERNELS])


def gray(level, n):
    return bytes([level]) * 3 * n


@every_model
def test_a_handler_stops_a_thread_and_releases_its_strip_and_the_main_loops(model):
    body = """
        import os, signal, sys, threading
        signal.alarm(30)
        main, other = SK6812(board.D18, 300), SK6812_DMA(board.D21, 300)
        stop = threading.Event()
        def draw():
            with other:
                while not stop.wait(0.001):
                    other.fill(0x010101)
        def on_sigterm(*_):
            stop.set()
            thread.join(0.2)
            main.deinit(), other.deinit()
            sys.exit()
        signal.signal(signal.SIGTERM, on_sigterm)
        thread = threading.Thread(target=draw)
        thread.start()
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGTERM)).start()
        try:
            while True:
                main.fill(0x020202)
        finally:
            thread.join()
            print({frame.pin: any(frame.data) for frame in chip.frames()} == {18: False, 21: False})
    """
    assert on_pi(model, body) == "True\n"


def test_a_long_strip_waits_for_its_last_frame_without_the_lock():
    body = """
        import threading, time
        long, short = SK6812_DMA(board.D18, 20000), SK6812_DMA(board.D13, 4)
        long.show()
        thread = threading.Thread(target=long.show)
        thread.start()
        time.sleep(0.05)
        short.show()
        thread.join()
    """
    first, short, _ = on_pi_5("queues", body).frames
    assert short.pin == 13 and short.end < first.end - 0.1


@both_kernels
def test_under_gevent_no_signal_stays_blocked(kernel):
    body = """
        from gevent import monkey
        monkey.patch_all()
        import gevent, signal
        strips, blocked = (SK6812_DMA(board.D18, 300), SK6812(board.D13, 300)), set()
        drawing = gevent.spawn(lambda: [strip.fill(0x010101) for strip in strips * 3])
        while not drawing.ready():
            gevent.sleep(0.001)
            blocked |= signal.pthread_sigmask(signal.SIG_BLOCK, ())
        print(blocked)
    """
    seen = on_pi_5(kernel, body)
    assert seen.stdout == "set()\n" and shown(seen, 18) == shown(seen, 13) == [gray(1, 300)] * 3


LAST_WORDS = {
    "__del__": """
        class Lamp:
            def __del__(self):
                self.pixels.fill(0)
        lamp = Lamp()
        lamp.pixels = KIND(board.D18, 60)
        lamp.pixels.fill(0x010101)
    """,
    "__del__ that releases": """
        class Lamp:
            def __del__(self):
                pixels.deinit()
        lamp, pixels = Lamp(), KIND(board.D18, 60)
        pixels.fill(0x010101)
    """,
    "generator": """
        def animate():
            with KIND(board.D18, 60) as pixels:
                while True:
                    yield pixels.fill(0x010101)
        animation = animate()
        next(animation)
    """,
}
# The thread's code has globals of its own, as it would otherwise keep the program's alive.
A_DAEMON_HOLDS_THE_LOCK = """
        import atexit, threading, time
        from adafruit_sk6812._lock import LOCK
        source = "with LOCK.turn(): held.set(); time.sleep(99)"
        names = dict(LOCK=LOCK, time=time, held=threading.Event())
        atexit.register(names["held"].wait)
        atexit.register(threading.Thread(target=exec, args=(source, names), daemon=True).start)
"""
# The model of a Pi 4 is in the program's own process, so it reports each frame as it starts.
REPORT_EACH_FRAME = """
        source = "begin(*given) or write(1, b'%d ' % any(chip.frames()[-1].data))"
        names = dict(begin=chip._begin, chip=chip, write=__import__("os").write)
        chip._begin = eval("lambda *given: " + source, names)
"""


@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
@pytest.mark.parametrize("how", LAST_WORDS)
class TestAStripCanBeDarkenedAsPythonEnds:
    @both_kernels
    def test_on_a_pi_5(self, kernel, how, kind):
        seen = on_pi_5(kernel, LAST_WORDS[how].replace("KIND", kind), timeout=30)
        assert (seen.stderr, shown(seen, 18)[0], shown(seen, 18)[-1]) == ("", gray(1, 60), b"")

    def test_on_a_pi_4(self, how, kind):
        are_lit = on_pi(4, REPORT_EACH_FRAME + LAST_WORDS[how].replace("KIND", kind)).split()
        assert (are_lit[0], are_lit[-1]) == ("1", "0")


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="an exit handler cannot start a thread")
def test_a_daemon_thread_that_ends_with_the_lock_holds_nothing_up():
    body = A_DAEMON_HOLDS_THE_LOCK + LAST_WORDS["__del__"].replace("KIND", "SK6812_DMA")
    assert shown(on_pi_5("waits", body, timeout=30), 18) == [gray(1, 60), b""]


FIVE_STRIPS = """
        import threading
        from adafruit_sk6812.supply import Supply
        strips = [KIND(getattr(board, f"D{gpio}"), 10 * gpio) for gpio in range(8, 13)]
        supply = Supply(1e6, *strips)
        def in_a_thread(*call):
            thread = threading.Thread(target=call[0], args=call[1:])
            thread.start(), thread.join()
        for strip in strips:
            strip.fill(0x080808)
        in_a_thread(setattr, supply, "brightness", 0.51)
        supply.brightness = 0.26
        in_a_thread(setattr, supply, "brightness", 0)
"""


@both_kernels
@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
def test_any_thread_can_dim_five_strips(kernel, kind):
    seen = on_pi_5(kernel, FIVE_STRIPS.replace("KIND", kind))
    assert seen.stderr == ""
    for gpio in range(8, 13):
        assert shown(seen, gpio) == [gray(level, 10 * gpio) for level in (8, 4, 2)] + [b""]


@both_kernels
def test_a_machine_with_several_strands_can_be_borrowed(kernel):
    body = f"""{HOG}
        import threading
        other, wide = hog(machines=2), SK6812_PIO(board.D8, 3 * 200, num_strands=3)
        a, b = SK6812(board.D18, 5), SK6812(board.D21, 5)
        a.fill(0x010101), b.fill(0x010101), wide.fill(0x030303)
        thread = threading.Thread(target=a.fill, args=(0x020202,))
        thread.start(), thread.join()
        wide.fill(0x040404)
    """
    seen = on_pi_5(kernel, body)
    assert (shown(seen, 18), shown(seen, 19)) == ([gray(1, 5), gray(2, 5)], [])
    assert shown(seen, 8) == shown(seen, 10) == [gray(3, 200), gray(4, 200)]


def test_with_no_machine_to_borrow_the_error_says_to_use_one_thread():
    body = f"""{HOG}
        import threading
        other, a, b = hog(machines=3), SK6812(board.D18, 5), SK6812(board.D21, 5)
        a.show()
        threading.Thread(target=b.show).start()
    """
    assert "from one thread" in on_pi_5("waits", body).stderr


@pytest.mark.parametrize(("thread", "whose"), [("run", "Blinka's"), ("start", "ours")])
def test_the_way_back_uses_a_machine_of_ours_only_for_a_second_thread(thread, whose):
    body = f"""
        import threading
        a, b = SK6812_DMA(board.D18, 5), SK6812_DMA(board.D21, 5)
        a.show()
        threading.Thread(target=b.show).{thread}()
    """
    assert senders(on_pi_5("waits", body, SK6812_USE_BLINKA="1")) == {18: "Blinka's", 21: whose}


@both_kernels
def test_ctrl_c_during_the_first_frame_on_the_last_state_machine(kernel):
    body = """
        import signal, adafruit_raspberry_pi5_neopixel_write as back_end
        signal.signal(signal.SIGINT, signal.default_int_handler)
        write, signals = back_end.neopixel_write, [signal.SIGINT]
        def interrupted(pin, data):
            if signals:
                signal.raise_signal(signals.pop())
            write(pin, data)
        back_end.neopixel_write = interrupted
        others = [SK6812_DMA(pin, 4) for pin in (board.D8, board.D9, board.D10)]
        with SK6812(board.D18, 300) as pixels:
            pixels.fill(0x010101)
    """
    assert shown(on_pi_5(kernel, body, status=-2), 18) == [gray(1, 300), b"", b""]


@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
def test_a_child_of_fork_has_our_handlers_only_once_it_has_sent_a_frame(kind):
    body = f"""
        import os, signal
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        def report():
            term, hup = map(signal.getsignal, (signal.SIGTERM, signal.SIGHUP))
            print(callable(term), hup is signal.SIG_IGN, flush=True)
        pixels = {kind}(board.D18, 4)
        pixels.show(), chip.frames(), report()
        if not os.fork():
            report(), pixels.show(), report(), pixels.deinit()
            os._exit(0)
        os.wait(), report()
    """
    assert on_pi("waits", body).splitlines() == [
        "True True",
        "False True",
        "True True",
        "True True",
    ]


@every_model
def test_a_daemon_thread_draws_until_the_last_child_has_ended(model):
    body = """
        import atexit, os, threading, time
        atexit.register(lambda: print(chip.frames()[-1].start > child_ended_at - 0.3))
        import multiprocessing
        child = multiprocessing.get_context("fork").Process(target=time.sleep, args=(1.5,))
        child_ended_at = time.monotonic() + 1.5
        child.start()
        pixels = SK6812_DMA(board.D18, 4)
        def draw():
            while True:
                pixels.fill(0x010101)
                time.sleep(0.02)
        pixels.show()
        threading.Thread(target=draw, daemon=True).start()
    """
    assert on_pi(model, body) == "True\n"


def test_a_released_strips_thread_ends():
    body = """
        import threading
        with SK6812_DMA(board.D18, 4) as pixels:
            (thread,) = set(threading.enumerate()) - {threading.main_thread()}
        thread.join(10)
        print(thread.is_alive())
    """
    assert on_pi("waits", body) == "False\n"


@pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])
def test_after_our_exit_handler_a_daemon_thread_may_only_darken(kind):
    body = f"""
        import atexit, threading
        go = threading.Event()
        atexit.register(lambda: (go.set(), thread.join()))
        pixels = {kind}(board.D18, 4)
        pixels.fill(0x010101)
        late = lambda: (go.wait(), pixels.fill(0x020202), pixels.fill(0))
        thread = threading.Thread(target=late, daemon=True)
        thread.start()
    """
    assert shown(on_pi_5("waits", body), 18) == [gray(1, 4), b""]
