"""SK6812_PIO on real firmware. The emulated PIO runs only while the CPU does, so nothing sleeps."""

import ast
from itertools import groupby

import pytest

from .. import oracle
from ..cases import noise
from ..rig.pico import NO_ULAB

pytestmark = pytest.mark.xdist_group("pio")

START = """
import digitalio, rp2pio, time
from microcontroller import pin
from adafruit_sk6812 import *
from adafruit_sk6812.pio import SK6812_PIO
"""
CASES = [  # (strands, case)
    (8, dict(colors=noise(1, 16, 3), variant="side-a", max_current_ma=150)),
    (8, dict(colors=noise(2, 8, 4), bpp=4, gamma=2.2, brightness=0.5)),
    (3, dict(colors=noise(3, 9, 3), variant=[("mini-hs", 2), ("mini-ka-hv", 3), ("side-a", 4)])),
    (2, dict(colors=noise(4, 2, 3))),
    (1, dict(colors=noise(5, 5, 4), bpp=4)),
    (1, dict(colors=noise(6, 13, 3), variant="side-a")),
]


def test_the_bytes_on_every_pin(boot):
    source = f"""
for strands, case in {CASES}:
    colors = case.pop("colors")
    with SK6812_PIO(pin.GPIO2, len(colors), num_strands=strands, auto_write=False, **case) as p:
        p[:] = colors
        p.show()
with SK6812_PIO(pin.GPIO2, 0) as p:
    p.show()
"""
    seen = boot(START + source, watch=range(2, 11))
    assert seen["stderr"] == ""
    pins = list(seen["pins"].values())
    for strands, case in CASES:
        lit, dark = (bytes.fromhex("".join(on.pop(0) for on in pins[:strands])) for _ in "ab")
        oracle.check(case, lit)
        assert dark == bytes(len(lit))
    assert not any(pins)


def test_a_fast_program_tears_no_frame(boot):
    source = """
from adafruit_led_animation.animation.solid import Solid
with SK6812_PIO(pin.GPIO2, 100, variant=SIDE_A, brightness=0.6, auto_write=False) as p:
    p.show()
    for level in range(1, 6):
        p.fill((level * 10, 0, 0))
        p.show()
    p.brightness = 1
    for _ in range(2):
        p.fill(0xFFFFFF)
        p.show()
        p.fill(0x00FF00)
        p.show()
    Solid(p, 0xFF8040).animate()
with SK6812_PIO(pin.GPIO3, 100) as p:
    start = time.monotonic_ns()
    p.show()
    print(time.monotonic_ns() - start)
"""
    seen = boot(START + source, libs=["adafruit_led_animation"])
    assert seen["stderr"] == ""
    reds = [f"00{level * 10 * 153 // 256:02x}00" for level in range(6)]  # 0.6 is 153 / 256.
    colors = [*reds, "b2b2b2", "ff0000", "b2b2b2", "ff0000", "59b22d", "000000"]
    assert seen["frames"] == [color * 100 for color in colors]
    assert int(seen["stdout"]) < 100 * 24 * 1280 / 2  # It returned early in the frame.


def test_errors_leave_nothing_claimed(boot):
    source = """
import array
def attempt(first, n=4, strands=4, check=(pin.GPIO20, pin.GPIO21)):
    try:
        SK6812_PIO(first, n, num_strands=strands)
    except Exception as error:
        print(repr((type(error).__name__, str(error))))
    for each in check:
        digitalio.DigitalInOut(each).deinit()

attempt(pin.GPIO20, n=5)
attempt(pin.GPIO20, strands=9)
attempt([pin.GPIO20, pin.GPIO22])
attempt(pin.GPIO28, check=[pin.GPIO28])
with digitalio.DigitalInOut(pin.GPIO22):
    attempt(pin.GPIO20)

held = [SK6812_PIO(getattr(pin, "GPIO%d" % i), 1) for i in range(8)]
attempt(pin.GPIO20, strands=2)
for each in held:
    each.deinit()

# A state machine can hold two DMA channels, one for each direction.
idle = array.array("H", [0x80A0, 0x8020])
held = [rp2pio.StateMachine(idle, frequency=2000) for _ in range(6)]
for each in held:
    each.background_write(b"a")
    each.background_read(bytearray(9))
attempt(pin.GPIO20, strands=2)
for each in held:
    each.deinit()
with SK6812_PIO(pin.GPIO2, 1) as p:
    p.fill(0x010203)
"""
    seen = boot(START + source)
    assert (seen["stderr"], seen["frames"][-3]) == ("", "020103"), seen["stdout"]
    errors = [ast.literal_eval(line) for line in seen["stdout"].splitlines()]
    expected = [
        ("ValueError", "does not divide among 4"),
        ("ValueError", "num_strands must be"),
        ("TypeError", "consecutive"),
        ("ValueError", "consecutive"),
        ("ValueError", "22 in use"),
        ("RuntimeError", "no free PIO state machine"),
        ("RuntimeError", "no free DMA channel"),
    ]
    assert len(errors) == len(expected), errors
    for (kind, message), (wanted, words) in zip(errors, expected):
        assert kind == wanted and words in message


FAULTS = {
    "cut short": "machine.background_write(bytes(7))",
    "DMA halts": "p.fill(1)\nmachine.stop_background_write()",
    "PIO stops": "machine.stop()\np.fill(1)",
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_next_frame_is_whole(boot, fault):
    source = f"""
p = SK6812_PIO(pin.GPIO2, 40)
machine = p._sk6812.output.machine.hardware
{FAULTS[fault]}
for color in (0x010203, 0x040506, 0x070809):
    p.fill(color)
p.wait()
"""
    seen = boot(START + source)
    assert seen["stderr"] == ""
    assert seen["frames"][-3:] == [color * 40 for color in ("020103", "050406", "080709")]


def test_wait_and_a_change_of_clock(boot):
    source = """
import memorymap, microcontroller
p = SK6812_PIO(pin.GPIO2, 40)
start = time.monotonic_ns()
p.fill(0x0F0F0F)
p.wait()
print(time.monotonic_ns() - start)
microcontroller.cpu.frequency = 200_000_000
p.fill(0)
p.wait()
# The emulator's own clock does not change, so look at each machine's divider, in 16.16 bits.
places = [pio + 0xC8 + 0x18 * machine for pio in (0x50200000, 0x50300000) for machine in range(4)]
dividers = [memorymap.AddressRange(start=place, length=4)[0:4] for place in places]
print(max(int.from_bytes(divider, "little") for divider in dividers))
"""
    seen = boot(START + source)
    assert (seen["stderr"], seen["frames"][0]) == ("", "0f" * 120)
    waited_ns, divider = map(int, seen["stdout"].split())
    assert waited_ns > 40 * 24 * 1280 + 300_000 and divider / 65536 == 200 / 12.5


DITHERED = [  # (strands, case)
    (1, dict(colors=noise(7, 5, 3), gamma=2.6, brightness=0.1)),
    (
        2,
        dict(colors=noise(8, 4, 4), bpp=4, auto_white=(255, 122, 39), color_balance=(255, 99, 200)),
    ),
    (3, dict(colors=noise(9, 6, 3), variant=[("side-a", 4), ("mini-ka-hv", 2)], brightness=0.9)),
    (8, dict(colors=noise(10, 8, 3), variant="side-a", gamma=2.2, max_current_ma=40)),
]


@pytest.mark.parametrize("prelude", ["", NO_ULAB], ids=["ulab", "plain"])
def test_dithered_frames_against_exact_fractions(boot, prelude):
    source = f"""
for strands, case in {DITHERED}:
    colors = case.pop("colors")
    p = SK6812_PIO(pin.GPIO2, len(colors), num_strands=strands, dither=True, **case)
    p.auto_write = False
    p[:] = colors
    p.show()
    p.dither = False
    p._sk6812.output.close()  # With no dark frames
"""
    seen = boot(prelude + START + source, watch=range(2, 10))
    assert seen["stderr"] == ""
    pins = list(seen["pins"].values())
    for strands, case in DITHERED:
        sent, digits = [], len(pins[0][0])  # Each case's frames have a length of their own.
        while pins[0] and len(pins[0][0]) == digits:
            sent.append(bytes.fromhex("".join(on.pop(0) for on in pins[:strands])))
        cycle = sent[:8]
        oracle.check_cycle(case, cycle)
        assert sent == cycle * (len(sent) // 8) + cycle[-1:]  # Whole turns, and a frame to end on.
    assert not any(pins)


def test_a_new_cycle_tears_no_frame_and_repeats_by_itself(boot):
    source = """
with SK6812_PIO(pin.GPIO2, 4, brightness=0.5, dither=True) as p:
    p.fill(0x010101)
    p.fill(0x111111)
    end = time.monotonic_ns() + 45_000_000
    while time.monotonic_ns() < end:
        pass
"""
    seen = boot(START + source)
    assert seen["stderr"] == ""
    turns = [seen["frames"][at : at + 8] for at in range(0, len(seen["frames"]) - 1, 8)]
    totals = [sum(bytes.fromhex("".join(turn))) / 96 for turn in turns]
    assert [total for total, _ in groupby(totals)] == [0.5, 8.5, 0] and totals.count(8.5) >= 2
    assert {len(frame) for frame in seen["frames"]} == {24} and seen["frames"][-1] == "0" * 24


def test_five_dithered_strips_of_different_lengths(boot):
    source = """
pins = pin.GPIO2, pin.GPIO3, pin.GPIO4, pin.GPIO5, pin.GPIO6
strips = [SK6812_PIO(on, n, dither=True) for on, n in zip(pins, (1, 4, 7, 10, 13))]
for p in strips:
    p.fill(0x010203)
strips[-1].wait()
"""
    seen = boot(START + source, watch=range(2, 7))
    assert seen["stderr"] == ""
    assert [frames[0] for frames in seen["pins"].values()] == [
        "020103" * n for n in range(1, 14, 3)
    ]


def test_dithering_outlives_a_clock_that_was_too_slow(boot):
    source = """
import microcontroller
with SK6812_PIO(pin.GPIO2, 1, dither=True) as p:
    p.fill(0xFFFFFF)
    microcontroller.cpu.frequency = 18_000_000
    try:
        p.dither = False
    except RuntimeError:
        print("refused")
    microcontroller.cpu.frequency = 125_000_000
    p.dither = False
    p.fill(0x010203)
"""
    seen = boot(START + source)
    assert (seen["stderr"], seen["stdout"]) == ("", "refused\n")
    assert "020103" in seen["frames"] and seen["frames"][-1] == "000000"


def test_the_twins_for_levels_are_the_plain_loops(boot):
    source = """
import random
from array import array
from adafruit_sk6812._stages.dim import dim
from adafruit_sk6812._stages.cap import cap
from adafruit_sk6812._twins.ulab_dither import cap_levels, dim_levels
random.seed(1)
for bpp, setting, plain, twin in (
    (3, 8 * 178, cap, cap_levels), (4, 8 * 51, cap, cap_levels), (3, 0, cap, cap_levels),
    (3, 254, dim, dim_levels), (4, 37, dim, dim_levels),
):
    values = [random.choice((0, 1, 2040, random.randrange(2041))) for _ in range(170 * bpp)]
    a, b = array("H", values), array("H", values)
    plain(memoryview(a)[bpp:], bpp, setting)
    twin(memoryview(b)[bpp:], bpp, setting)
    print(a == b != array("H", values))
"""
    seen = boot(source)
    assert (seen["stderr"], seen["stdout"].split()) == ("", ["True"] * 5)
