"""Supply on real firmware: the sum is worked out from the frames, in the order of their ends."""

import pytest

from .. import oracle
from ..cases import noise
from ..rig import pico
from ..rig.process import ROOT

PINS = "from microcontroller import pin"  # Not every RP2040 board has the Pico's names.
BUDGET = 400
CASES = {  # By GPIO. The first is on PIO, whose frames go out in the background.
    2: dict(colors=noise(1, 24, 3), variant="mini-hs"),
    3: dict(colors=noise(2, 2, 4), variant="rgbw-5050"),
    4: dict(colors=noise(3, 9, 3), variant="side-a"),
}


def assert_within(seen, cases, budget):
    """Return the frames that each pin was showing, after each frame."""
    showing = {gpio: bytes(len(sum(case["colors"], ()))) for gpio, case in cases.items()}
    history = []
    for _, gpio, frame in seen["in_order"]:
        showing[gpio] = bytes.fromhex(frame)
        assert oracle.total_current(cases.values(), showing.values()) <= budget
        history.append(list(showing.values()))
    return history


@pytest.mark.parametrize("prelude", ["", pico.NO_ULAB + pico.PURE_PIXELBUF], ids=["ulab", "plain"])
def test_the_sum_holds_after_every_frame(boot, prelude):
    source = f"""
from microcontroller import pin
from adafruit_sk6812 import SK6812
from adafruit_sk6812.pio import SK6812_PIO
from adafruit_sk6812.supply import Supply
cases, strips = {list(CASES.values())}, []
for kind, gpio, case in zip((SK6812_PIO, SK6812, SK6812), (pin.GPIO2, pin.GPIO3, pin.GPIO4), cases):
    strips.append(kind(gpio, len(case["colors"]), variant=case["variant"], auto_write=False))
with Supply({BUDGET}, *strips) as supply:
    try:
        strips[0].dither = True
    except ValueError as error:
        print(error)
    for strip, case in zip(strips, cases):
        strip[:] = case["colors"]
        strip.show()
    strips[0].fill(0)
    strips[0].show()
    strips[0][:] = cases[0]["colors"]
    supply.show()
    print(supply.worst_case_current_ma)
"""
    seen = boot(prelude + source, watch=list(CASES))
    assert seen["stderr"] == ""
    refusal, reading = seen["stdout"].splitlines()
    assert "cannot have dither on" in refusal
    history, cases = assert_within(seen, CASES, BUDGET), list(CASES.values())
    last = [each for each in history if all(map(any, each))][-1]
    wanted = [
        bytes(color["RGBW".index(letter)] for color in colors for letter in "GRBW"[: len(color)])
        for colors, _ in map(oracle.before_budget, cases)
    ]
    oracle.check_supply(BUDGET, cases, wanted, last)
    assert float(reading) == pytest.approx(oracle.total_current(cases, last), abs=0.01)
    assert not any(map(any, history[-1]))


def test_a_dithered_strip_is_refused(boot):
    seen = boot("""
from microcontroller import pin
from adafruit_sk6812.pio import SK6812_PIO
from adafruit_sk6812.supply import Supply
Supply(500, SK6812_PIO(pin.GPIO2, 2, dither=True))
""")
    assert "cannot have dither on" in seen["stderr"]


def test_the_tutorials_program(boot):
    source = (ROOT / "examples/sk6812_supply.py").read_text(encoding="utf-8")
    source = source.replace("while True:", "if True:").replace("sleep(1)", "sleep(0.01)")
    source = source.replace("board.GP", "pin.GPIO").replace("import board", PINS)
    cases = {
        2: dict(colors=[(0,) * 4] * 120, variant="rgbw-5050"),
        3: dict(colors=[(0,) * 3] * 45, variant="side-a"),
        4: dict(colors=[(0,) * 3] * 20, variant="mini-e"),
    }
    seen = boot(source, watch=list(cases))
    assert seen["stderr"] == ""
    history = assert_within(seen, cases, 4000)
    assert 790 < max(oracle.total_current([cases[3]], [each[1]]) for each in history) <= 800


@pytest.mark.parametrize("prelude", ["", pico.NO_ULAB + pico.PURE_PIXELBUF], ids=["ulab", "plain"])
def test_feeds_and_brightness(boot, prelude):
    source = """
from microcontroller import pin
from adafruit_sk6812 import SK6812
from adafruit_sk6812.supply import Supply
chain = SK6812(pin.GPIO2, 10, variant=[("mini-rv", 4), ("mini-hs", 6)])
rgbw = SK6812(pin.GPIO3, 4, variant="rgbw")
supply = Supply(1000, chain, rgbw)
supply.add_feed(chain, 100, 2, 7)
rgbw.fill((255, 255, 255, 255))
chain.fill(0xFFFFFF)
supply.brightness = 0.5
supply.add_feed(rgbw, 30, 3)
try:
    supply.add_feed(chain, 2, 2, 7)
except ValueError as error:
    print(error)
"""
    seen = boot(prelude + source, watch=[2, 3])
    assert seen["stderr"] == "" and "2.3 mA when dark" in seen["stdout"]
    levels = {2: [], 3: []}
    for _, gpio, frame in seen["in_order"]:
        levels[gpio] += set(bytes.fromhex(frame))
    # Five pixels ask for 217.5 mA above idle and may have 97.7. Then one asks for 72.5, and has 29.
    factors = 97.7 / 217.5, 97.7 / 217.5 / 2, 29 / 72.5 / 2
    assert levels[3][0] == 255 and levels[3][1:] == levels[2]
    assert len(levels[2]) == 3
    assert all(0 <= 255 * f - level <= 2 for f, level in zip(factors, levels[2]))


@pytest.mark.parametrize("prelude", ["", pico.NO_ULAB + pico.PURE_PIXELBUF], ids=["ulab", "plain"])
def test_held_pictures_and_the_ceiling(boot, prelude):
    source = """
from microcontroller import pin
from adafruit_sk6812 import SK6812
from adafruit_sk6812.supply import Supply
strips = SK6812(pin.GPIO2, 6), SK6812(pin.GPIO3, 6)
with Supply(80, *strips) as supply:
    supply.auto_write = False
    for strip in strips:
        strip.brightness = supply.brightness_ceiling
        strip.fill(0xFFFFFF)
    supply.show()
    strips[0].fill(0xFF0000)
    supply.max_current_ma = 43
"""
    seen = boot(prelude + source, watch=[2, 3])
    assert seen["stderr"] == ""
    for gpio in 2, 3:  # Above idle, white takes 522 mA. There are 72.8, and then 35.8.
        frames = [bytes.fromhex(frame) for _, each, frame in seen["in_order"] if each == gpio]
        assert [set(frame) for frame in frames[:3]] == [{35}, {17}, {0}]
