"""The compiled twins on real firmware, and what happens where they cannot be loaded."""

import pytest

from .. import oracle
from ..cases import noise
from ..rig import pico
from ..twin_cases import COMPARE

START = """
import gc, sys
from microcontroller import pin
from adafruit_sk6812 import SK6812, SIDE_A, _twins
def churn():
    "Overwrite whatever a collection has wrongly freed."
    gc.collect()
    junk = [bytearray(b"\\xff" * size) for size in (16, 48, 200, 700) for _ in range(20)]
"""


@pytest.fixture
def with_loader(boot, has_loader):
    if not has_loader:
        pytest.skip("this firmware loads no machine code")

    def run(source, **options):
        seen = boot(START + "twins = _twins.machine_code\n" + source, **options)
        assert seen["stderr"] == ""
        return seen

    return run


def test_every_twin_against_its_loop_between_garbage_collections(with_loader):
    source = """
for seed, pixels in enumerate((0, 1, 2, 7, 30, 60)):
    for bpp in 3, 4:
        compare(seed, pixels, bpp)
        compare(seed, pixels % 4, bpp, spare=1 + seed % 2)
        churn()
for top in 0, 178, 254:  # Near the top, a product passes 31 bits.
    plain = bytearray(level for most in range(1, 256) for level in (most, most - most // 9, 1))
    quick = bytearray(plain)
    cap.cap(plain, 3, top), twins.cap(quick, 3, top)
    assert plain == quick
print("same")
"""
    assert with_loader(COMPARE + source)["stdout"] == "same\n"


def test_no_frame_of_another_length_can_crash_the_board(with_loader):
    source = """
import busio
from adafruit_sk6812.spi import SK6812_SPI
bus = busio.SPI(pin.GPIO6, pin.GPIO7)
for n in 0, 9:
    for keywords in (
        {"variant": SIDE_A, "max_current_ma": 50},
        {"gamma": 2, "brightness": 0.5},
        {"bpp": 4, "auto_white": True, "color_balance": (1, 2, 3)},
        {"bpp": 4, "auto_white": (255, 122, 39)},
        {"variant": [("mini-hs", 4), ("mini-ka-hv", 5)] if n else SIDE_A},
    ):
        strip = SK6812_SPI(bus, n, **keywords)
        assert strip.current_ma < 10  # There is no frame yet.
        for size in 0, 1, 14, 101, n * strip.bpp:
            try:
                strip._transmit(bytearray(range(size)))
                strip.worst_case_current_ma
            except (IndexError, NotImplementedError, ValueError):
                pass
        churn()
print("alive")
"""
    assert with_loader(source)["stdout"] == "alive\n"


CHAIN = dict(colors=noise(1, 20, 3), variant=[("mini-e", 12), ("side-a", 8)], gamma=2.2)
RGBW = dict(colors=noise(2, 10, 4), variant="rgbw-5050", auto_white=(255, 122, 39))


def test_a_supply_with_feeds_sends_what_it_does_without_the_file(with_loader, boot):
    source = f"""
from adafruit_sk6812.supply import Supply
strips, cases = [], {[CHAIN, RGBW]}
pictures = [case.pop("colors") for case in cases]
for gpio, case, colors in zip((pin.GPIO2, pin.GPIO3), cases, pictures):
    strips.append(SK6812(gpio, len(colors), auto_write=False, **case))
    strips[-1][:] = colors
supply = Supply(300, *strips)
supply.show()
churn()
supply.add_feed(strips[0], 40, 8, 15)
supply.add_feed(strips[1], 30, 5)
supply.brightness = 0.5
print(supply.current_ma)
"""
    quick = with_loader(source, watch=(2, 3))
    plain = boot(START + source, watch=(2, 3), change=pico.no_machine_code)
    assert (quick["pins"], quick["stdout"]) == (plain["pins"], plain["stdout"])
    first_frames = [bytes.fromhex(frames[0]) for frames in quick["pins"].values()]
    assert 290 < oracle.total_current([CHAIN, RGBW], first_frames) <= 300


def with_third_byte(change):
    """A ``change`` to the byte of the file that gives its chip and its format's sub-version."""

    def rewrite(lib):
        data = bytearray((lib / pico.MACHINE_CODE).read_bytes())
        data[2] = change(data[2])
        (lib / pico.MACHINE_CODE).write_bytes(data)

    return rewrite


@pytest.mark.parametrize(
    "change",
    [pico.no_machine_code, with_third_byte(lambda byte: byte ^ 1), with_third_byte(lambda _: 43)],
    ids=["deleted", "another version", "another chip"],
)
def test_a_file_that_cannot_be_loaded_is_passed_over_in_silence(boot, change):
    source = """
pixels = SK6812(pin.GPIO2, 12, variant=SIDE_A)
pixels[:] = [0xFFFFFF, 0xFF0000] * 6
print([name for name in sys.modules if "machine_code" in name or "ulab_cap" in name])
"""
    seen = boot(START + source, change=change)
    assert (seen["stdout"], seen["stderr"]) == ("['adafruit_sk6812._twins.ulab_cap']\n", "")
    assert seen["frames"] == ["b2b2b200ff00" * 6]
