"""Real CircuitPython on an emulated RP2040: the bytes are decoded from the pin."""

import ast

import pytest

from .. import board_cases, oracle
from ..cases import BLACK_BODY, noise
from ..rig import pico

OUTPUTS = """
import busio, sys
from microcontroller import pin
PIN, BUS = pin.GPIO2, busio.SPI(pin.GPIO6, pin.GPIO7)
"""
BOARDS = {
    "native": ("", {"_twins.ulab_cap", "_twins.ulab_loops"}),
    "native-no-ulab": (pico.NO_ULAB, set()),
    "small": (pico.NO_ULAB + pico.PURE_PIXELBUF, {"_pipeline.pixelbuf"}),
}
# With a loader, and the file that the boards above have not.
WITH_MACHINE_CODE = {
    "machine-code": ("", {"_twins.machine_code"}),
    "machine-code-small": (
        pico.NO_ULAB + pico.PURE_PIXELBUF,
        {"_twins.machine_code", "_pipeline.pixelbuf"},
    ),
}
EVERY_BOARD = {**BOARDS, **WITH_MACHINE_CODE}
LOADED = """
say("loaded", [name.replace("adafruit_sk6812.", "") for name in sys.modules])
"""


@pytest.fixture(
    scope="module",
    params=[pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in EVERY_BOARD],
)
def seen(request, boot, has_loader):
    if request.param in WITH_MACHINE_CODE and not has_loader:
        pytest.skip("this firmware loads no machine code")
    prelude, expected = EVERY_BOARD[request.param]
    change = pico.no_machine_code if request.param in BOARDS else None
    source = board_cases.source(OUTPUTS + prelude, TestOnFirmware.length)
    return {**boot(source + LOADED, change=change), "expected": expected}


class TestOnFirmware(board_cases.Checks):
    length = 330  # More than one of the blocks that ulab works in.

    def test_the_intended_code_ran(self, seen):
        ((loaded,),) = self.said(seen, "loaded")
        choices = set().union(*(expected for _, expected in EVERY_BOARD.values()))
        assert set(loaded) & choices == seen["expected"]


def test_native_pixelmap_cannot_get_round_the_cap(boot):
    seen = boot(
        OUTPUTS
        + """
import _pixelmap
from adafruit_sk6812 import SK6812, SIDE_A
mapped = _pixelmap.PixelMap(SK6812(PIN, 2, variant=SIDE_A), (1, 0))
mapped.auto_write = True
mapped[0] = 0xFFFFFF
mapped.fill(0xFF8040)
print(sorted(name for name in sys.modules if "sk6812" in name))
""",
        change=pico.no_machine_code,
    )
    assert (seen["stderr"], seen["frames"]) == ("", ["000000b2b2b2", "59b22d59b22d"])
    loaded = """
        _checks _checks.settings _edition _full _outputs _outputs.pin _parts
        _pipeline _pipeline.renderer _stages _stages.cap _stages.ceiling _twins _variant
    """
    names = ["adafruit_sk6812", *(f"adafruit_sk6812.{name}" for name in loaded.split())]
    assert seen["stdout"].strip() == str(names)  # No stage that is off, no PIO, and no ulab.


def test_a_long_strip_on_a_fragmented_heap(boot):
    seen = boot(
        OUTPUTS
        + """
from adafruit_sk6812 import SK6812, SIDE_A
p = SK6812(pin.GPIO3, 2000, variant=SIDE_A, max_current_ma=9000, auto_write=False)
p.fill(0xFFFFFF)
import gc
held, count = [None] * 400, 0
gc.collect()
try:
    while True:
        held[count] = bytearray(1000)
        count += 1
except MemoryError:
    for i in range(0, count, 4):  # No hole is much more than 1 kB, and the frame is 6 kB.
        held[i] = None
p.show()
held = None
print(round(p.worst_case_current_ma))
"""
    )
    assert seen["stderr"] == ""
    assert 8300 < int(seen["stdout"]) <= 9000


@pytest.mark.parametrize("board", BOARDS)
def test_the_limits_hold_when_brightness_did_not_dim_the_bytes(boot, board):
    source = """
import gc
from adafruit_sk6812 import SK6812, SIDE_A
class White(SK6812):
    def _transmit(self, buffer):
        super()._transmit(bytearray(b"\\xff" * len(buffer)))
p = White(PIN, 60, variant=SIDE_A, max_current_ma=500, brightness=0.1, auto_write=False)
p.show()
p.pin.deinit()
p = SK6812(PIN, 60, variant=SIDE_A, max_current_ma=500, auto_write=False)
ballast, failed = None, False
for size in (4096, 128, 128, 128):  # A later collection may free what a stale pointer had kept.
    gc.collect()
    try:
        while True:
            ballast = (ballast, bytes(size))
    except MemoryError:
        pass
try:
    p.brightness = 0.1
except MemoryError:
    failed = True
ballast = None
gc.collect()
p.fill(0xFFFFFF)
p.show()
print(failed)
"""
    seen = boot(OUTPUTS + BOARDS[board][0] + source)
    assert (seen["stderr"], seen["stdout"], len(seen["frames"])) == ("", "True\n", 2)
    for frame in seen["frames"]:
        case = dict(colors=[(255,) * 3] * 60, variant="side-a", max_current_ma=500)
        oracle.check(case, bytes.fromhex(frame))


def test_a_tinted_die_with_ulab(boot):
    cases = [
        dict(colors=noise(seed, 24, 4), bpp=4, auto_white=die)
        for seed, die in enumerate([(255, 122, 39), (0, 9, 1), (255, 255, 255)])
    ]
    seen = boot(
        f"""
from microcontroller import pin
from adafruit_sk6812 import SK6812
for case in {cases}:
    colors = case.pop("colors")
    p = SK6812(pin.GPIO2, 24, **case)
    p[:] = colors
    p.pin.deinit()
""",
        change=pico.no_machine_code,
    )
    assert (seen["stderr"], len(seen["frames"])) == ("", len(cases))
    for case, frame in zip(cases, seen["frames"]):
        assert oracle.decode(case, bytes.fromhex(frame)) == oracle.before_budget(case)[0]


def test_installed_as_source(boot):
    program = "from adafruit_sk6812 import *\nSK6812(PIN, 1, variant=SIDE_A).fill(0xFFFFFF)"
    seen = boot(OUTPUTS + program, as_source=True)
    assert (seen["stderr"], seen["frames"]) == ("", ["b2b2b2"])


def test_kelvin_with_a_boards_short_floats(boot):
    seen = boot(f"""
from adafruit_sk6812.color import kelvin
print([kelvin(degrees, 2.6) for degrees in {list(BLACK_BODY)}])
kelvin(370)
""")
    assert "mireds" in seen["stderr"]
    for color, expected in zip(ast.literal_eval(seen["stdout"].strip()), BLACK_BODY.values()):
        assert [255 * (v / 255) ** 2.6 for v in color] == pytest.approx(expected, abs=2.5)
