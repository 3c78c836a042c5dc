"""What every output of a Linux host must do: send, wait, close, exit and fork."""

import textwrap

import pytest

from ..rig.pis import on_pi
from ..rig.rp1 import KERNELS

N = 400  # On each pin.
PAIR, PAIRS_PINS = "SK6812_DMA(board.D18, 2 * N, second_pin=board.D13)", (18, 13)
ON_EVERY_PI = {
    "SK6812": ("SK6812(board.D18, N)", (18,)),
    "DMA": ("SK6812_DMA(board.D18, N)", (18,)),
    "pair": (PAIR, PAIRS_PINS),
    "PixelStrip": ("begun(PixelStrip(N, 18))", (18,)),
}
OUTPUTS = {
    f"{name}-{model}": (model, *each)
    for name, each in ON_EVERY_PI.items()
    for model in (4, *KERNELS)
}
for kernel in KERNELS:
    OUTPUTS[f"PIO-{kernel}"] = kernel, "SK6812_PIO(board.D8, 3 * N, num_strands=3)", (8, 9, 10)
    OUTPUTS[f"pair through Blinka-{kernel}"] = kernel, "through_blinka() or " + PAIR, PAIRS_PINS

PRELUDE = f"""
import atexit, os, sys, time
from adafruit_sk6812.rpi_ws281x import PixelStrip
N = {N}

def begun(strip):
    strip.begin()
    strip.sk6812.auto_write = True
    return strip.sk6812

def through_blinka():
    os.environ["SK6812_USE_BLINKA"] = "1"

def report():
    "The level of each frame on each pin, and whether all had latched when this was called."
    now, frames = time.monotonic(), chip.frames()
    assert all(frame.data[: 3 * N] == frame.data[:1] * 3 * N for frame in frames)
    assert not hasattr(chip, "faults") or not chip.faults()
    levels = {{tuple(frame.data[0] for frame in frames if frame.pin == pin) for pin in PINS}}
    print(*levels, all(frame.end + 200e-6 < now for frame in frames), flush=True)
"""


@pytest.fixture(params=OUTPUTS)
def run(request):
    model, make, pins = OUTPUTS[request.param]
    start = f"{PRELUDE}PINS = {pins}\nmake = lambda: {make}\n"
    return lambda body: on_pi(model, start + textwrap.dedent(body)).splitlines()


def test_send_wait_close_and_exit(run):
    body = """
        atexit.register(report)
        p = make()
        for level in 1, 2, 3:
            p.fill((level,) * 3)
        p._sk6812.output.wait()
        report()
        p.deinit()
        report()
        make().fill((4, 4, 4))
    """
    assert run(body) == ["(1, 2, 3) True", "(1, 2, 3, 0, 0) True", "(1, 2, 3, 0, 0, 4) True"]


def test_an_exit_handler_may_still_show(run):
    body = """
        atexit.register(report)
        atexit.register(lambda: p.fill((2, 2, 2)))
        p = make()
        p.fill((1, 1, 1))
    """
    assert run(body) == ["(1, 2) True"]


def test_a_worker_finishes_its_frame_and_leaves_its_parents_output_working(run):
    body = """
        import multiprocessing
        def work(leave=os._exit):
            os._exit = lambda status: (report(), leave(status))
            p.fill((2, 2, 2))
        p = make()
        p.fill((1, 1, 1))
        worker = multiprocessing.get_context("fork").Process(target=work)
        worker.start()
        worker.join()
        p.fill((3, 3, 3))
        p._sk6812.output.wait()
        report()
    """
    in_worker, in_parent = run(body)
    # The model of a Pi 4 is copied by fork, so there the parent never sees its worker's frame.
    assert in_worker == "(1, 2) True" and in_parent in ("(1, 2, 3) True", "(1, 3) True")
