"""Seeded mixes of classes, threads and signal handlers that show and release, on each Pi."""

import ast
import itertools

import pytest

from .. import oracle
from ..rig.pis import on_pi
from ..rig.rp1 import KERNELS

BUDGET_MA, N = 900, 24
PROGRAM = """
import faulthandler, os, random, signal, sys, threading, time
from adafruit_sk6812.supply import Supply
from tests.rig.pixel_strip import begun

faulthandler.enable()
faulthandler.dump_traceback_later(60, exit=True)  # A hang fails, and says where.
sys.setswitchinterval(1e-4)
dice = random.Random(SEED)

def pixel_strip(pin, n):
    strip = begun(pin.id, n)
    strip.auto_write = True
    return strip

kinds = [SK6812, SK6812_DMA, pixel_strip] + [SK6812_PIO] * IS_A_PI_5
gpios = dice.sample(GPIOS, dice.randint(2, len(GPIOS)))
strips = {gpio: dice.choice(kinds)(getattr(board, f"D{gpio}"), N) for gpio in gpios}
on_the_supply = dice.sample(gpios, dice.randint(1, len(gpios)))
supply = Supply(BUDGET_MA, *[strips[gpio] for gpio in on_the_supply])

def act(dice):
    "Each strip lights only the pixel with its GPIO's number, or all but that one."
    gpio, choice = dice.choice(gpios), dice.random()
    strip = strips[gpio]
    try:
        if choice < 0.7:
            on = dice.random() < 0.5
            strip[:] = [0xFFFFFF * ((i == gpio) != on) for i in range(N)]
        elif choice < 0.8:
            supply.brightness = dice.choice((0.5, 1))
        elif choice < 0.9:
            supply.show()
        elif choice < 0.99:
            getattr(strip, "wait", lambda: strip.current_ma)()
        else:
            strip.deinit()
    except ValueError as error:
        assert "released" in str(error)

def draw(dice):
    while not stop.is_set():
        act(dice)

def interrupt():
    for _ in range(25):
        time.sleep(dice.random() / 50)
        os.kill(os.getpid(), signal.SIGINT)
    os.kill(os.getpid(), signal.SIGTERM)

def on_sigint(*_):
    if not in_a_handler:  # Or slow handlers would pile up.
        in_a_handler.append(True)
        act(dice)
        in_a_handler.clear()

def on_sigterm(*_):
    in_a_handler.append(True)
    stop.set()
    for strip in strips.values():
        strip.deinit()
    sys.exit()

stop, in_a_handler, errors = threading.Event(), [], []
threading.excepthook = errors.append
signal.signal(signal.SIGINT, on_sigint)
signal.signal(signal.SIGTERM, on_sigterm)
threads = [
    threading.Thread(target=draw, args=(random.Random(dice.random()),))
    for _ in range(dice.randint(0, 3))
] + [threading.Thread(target=interrupt)]
try:
    for thread in threads:
        thread.start()
    while True:
        act(dice)
except SystemExit:
    pass
finally:
    stop.set()
for thread in threads:
    thread.join()
assert not errors and (IS_A_PI_5 or not chip.faults()), errors
frames = [(float(frame.end), frame.pin, frame.data[: 3 * N]) for frame in chip.frames()]
print("SEEN", (gpios, on_the_supply, sorted(frames)), "SEEN")
"""


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("model", [4, *KERNELS])
def test_nothing_hangs_or_stays_lit_and_the_supply_holds(model, seed):
    pins = [10, 13, 18, 21] if model == 4 else [8, 9, 10, 11, 12, 13]
    names = f"SEED, GPIOS, IS_A_PI_5 = {seed}, {pins}, {model != 4}\n"
    names += f"BUDGET_MA, N = {BUDGET_MA}, {N}"
    gpios, on_the_supply, frames = ast.literal_eval(
        on_pi(model, names + PROGRAM).split("SEEN")[1].strip()
    )
    showing, cases = {}, itertools.repeat(dict(colors=[0] * N))
    for _, together in itertools.groupby(frames, key=lambda frame: frame[0]):
        for _, gpio, data in together:
            lit = {i for i in range(N) if data[3 * i]}
            assert lit in (set(), {gpio}, set(range(N)) - {gpio}), "It is another strip's."
            showing[gpio] = data
        supplied = [showing.get(gpio, bytes(3 * N)) for gpio in on_the_supply]
        assert oracle.total_current(cases, supplied) <= BUDGET_MA
    assert showing == dict.fromkeys(gpios, bytes(3 * N)) and any(any(f[-1]) for f in frames)
