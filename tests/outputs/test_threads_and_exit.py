"""What we promise a host program on a Pi: its threads, its signal handlers, and its end."""

import pytest

from ..rig.pis import on_pi, on_pi_5
from ..rig.rp1 import KERNELS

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
