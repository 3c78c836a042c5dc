"""What we promise a host program on a Pi: its threads, its signal handlers, and its end."""

import pytest

from ..rig.pis import on_pi, on_pi_5, shown
from ..rig.rp1 import KERNELS
from .test_pi5_blinka import both_kernels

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
