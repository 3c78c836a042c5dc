"""The small edition, on real firmware in an emulated SAMD21."""

import re
import shutil
import textwrap
from pathlib import Path

import pytest

from adafruit_sk6812 import SIDE_A

from .. import board_cases, oracle
from ..rig import samd21
from ..rig.bus import led_frame
from ..rig.library import add_compiled, installed
from ..rig.process import ROOT

START = "import board\nfrom adafruit_sk6812 import *\nPIN = board.NEOPIXEL\n"
WHITE = (255, 255, 255)


def pytest_generate_tests(metafunc):
    files = metafunc.config.getoption("--elf")
    metafunc.parametrize("elf", files, ids=[Path(file).stem for file in files], scope="module")


@pytest.fixture(scope="session")
def lib(tmp_path_factory):
    return installed(tmp_path_factory.mktemp("drive"), "samd21e18")


@pytest.fixture(scope="module")
def on_board(elf, lib):
    """Runs a program with what `sk6812 install` writes."""
    return lambda source, frames=100: samd21.run(elf, source, lib, frames)


@pytest.fixture(scope="module")
def pin(on_board):
    """The pin that the tutorial names for this board."""
    names = on_board("import board; print(dir(board))")["stdout"]
    if "'BUTTON_B'" in names:  # That is a Circuit Playground's D5.
        return "A1"
    return "D5" if "'D5'" in names else "NEOPIXEL"


@pytest.fixture(scope="module")
def roomy(on_board):
    """Skips a board whose heap has to hold the pure-Python PixelBuf too."""
    asked = "import adafruit_pixelbuf as module; print(hasattr(module.PixelBuf, '_transmit'))"
    if "True" in on_board(asked)["stdout"]:
        pytest.skip("this board has no built-in PixelBuf")
    return lambda source: on_board(START + textwrap.dedent(source))


@pytest.fixture(scope="module")
def playground(on_board):
    if "Traceback" in on_board("import adafruit_circuitplayground")["stdout"]:
        pytest.skip("this is no Circuit Playground")
    return on_board


def frames(seen):
    assert "Traceback" not in seen["stdout"], seen["stdout"]
    return [bytes.fromhex(frame) for frame in seen["frames"]]


class TestTheManualsPrograms:
    def test_readme(self, on_board, pin):
        block = re.search(r"python\n\n((?:    .*\n|\n)+)", (ROOT / "README.rst").read_text())[1]
        source = textwrap.dedent(block).replace("D5", pin)
        seen = on_board(source + "print(pixels.current_ma)")
        case = dict(colors=[WHITE] * 30, variant="side-a", max_current_ma=400)
        (frame,) = frames(seen)
        oracle.check(case, frame)
        typical = oracle.current(case, oracle.decode(case, frame), worst=False)
        assert float(seen["stdout"]) == pytest.approx(float(typical), abs=0.05)

    def test_first_light(self, on_board, pin):
        source = (ROOT / "examples/sk6812_simpletest.py").read_text().replace("D5", pin)
        sent = frames(on_board(source, 4))
        level = max(sent[0])
        assert level in (50, 51)  # A fifth of 255. CircuitPython 9's 0.2 is a little less.
        lit = ((0, 1, 0), (1, 0, 0), (0, 0, 1), (1, 1, 1))  # GRB
        assert sent == [bytes(level * on for on in each) * 8 for each in lit]

    def test_usb(self, on_board, pin):
        source = (ROOT / "examples/sk6812_usb_budget.py").read_text().replace("D5", pin)
        sent = frames(on_board(source, 7))
        assert len(sent) == 7
        for lit, frame in zip(range(0, 61, 10), sent):
            colors = [WHITE] * lit + [(0, 0, 0)] * (60 - lit)
            oracle.check(dict(colors=colors, max_current_ma=400), frame)


# A name, a chain, the budget and the color stages each fit, but not three of them at once.
LARGE = ({"variant", "max_current_ma"}, {"pixel_order", "auto_white", "gamma"})
FITTING = [
    case
    for case in board_cases.SHORT_CASES
    if case.get("variant") in ("mini-rv", "own-rgbw") or not any(each <= {*case} for each in LARGE)
]


@pytest.mark.parametrize("case", FITTING, ids=lambda case: "+".join(case))
@pytest.mark.parametrize("as_properties", [False, True], ids=["keywords", "properties"])
def test_each_stage(roomy, case, as_properties):
    keywords = {name: value for name, value in case.items() if name != "colors"}
    layout = ("variant", "bpp", "pixel_order")
    later = {
        name: keywords.pop(name) for name in list(keywords) if as_properties and name not in layout
    }
    seen = roomy(f"""
        keywords = {keywords}
        if keywords.get("variant") == "own-rgbw":
            keywords["variant"] = Variant("own", **{oracle.OWN_RGBW})
        p = SK6812(PIN, {len(case["colors"])}, auto_write=False, **keywords)
        for name, value in {later}.items():
            setattr(p, name, value)
        p[:] = {bytes(v for color in case["colors"] for v in color)}
        p.show()
    """)
    (frame,) = frames(seen)
    oracle.check(case, frame)


def test_spi(roomy):
    seen = roomy("""
        from adafruit_sk6812.spi import SK6812_SPI
        class Bus:  # No Trinkey has SPI pins.
            try_lock = unlock = lambda self: True
            def configure(self, baudrate, polarity, phase):
                self.frequency = 6000000
            def write(self, data):
                for byte in data:
                    print(byte)
        SK6812_SPI(Bus(), 4, variant=SIDE_A).fill(0xFFFFFF)
    """)
    sent = bytes(map(int, seen["stdout"].split()))
    assert led_frame([SIDE_A] * 4, sent, 6_000_000, idle_high=True) == bytes([178] * 12)


@pytest.mark.parametrize(
    "calls, work",
    [
        (5, "SK6812(PIN, 1, three_color_cap=0.7).fill(9)"),
        (4, "SK6812(PIN, 1, max_current_ma=9).fill(0xFFFFFF)"),
        (3, "SK6812(PIN, 1, variant=SIDE_A, max_current_ma=9).brightness_ceiling"),
        (3, "SK6812(PIN, 1, bpp=4, auto_white=True).fill(9)"),
        (1, "SK6812(PIN, 1, gamma=2.6, brightness=0.5).fill(9)"),
        (1, "SK6812(PIN, 1, variant='side-a').fill(9)"),
    ],
)
def test_it_leaves_the_program_some_stack(roomy, calls, work):
    """Released programs could be this many calls deep on a Trinkey, whose stack is shortest."""
    seen = roomy(f"""
        def descend(calls):
            return descend(calls - 1) if calls > 1 else {work}
        descend({calls})
        print("done")
    """)
    assert seen["stdout"].strip() == "done"


def test_spi_needs_no_neopixel_write(on_board):
    """A built-in module cannot be hidden, so this looks at what was imported."""
    source = """
        import sys, adafruit_sk6812
        print([name for name in sys.modules if hasattr(sys.modules[name], "neopixel_write")])
    """
    assert on_board(textwrap.dedent(source))["stdout"].strip() == "[]"


def test_with_frees_the_pin_and_the_power(on_board):
    source = """
        def held(pin):
            try:
                pin.value
            except ValueError:
                return False
            return True
        with SK6812(PIN, 1) as p:
            p.fill(0x010203)
            pins = [p.pin, p._sk6812["power"] if hasattr(board, "NEOPIXEL_POWER") else p.pin]
            print(all(map(held, pins)))
        p.deinit()
        print(any(map(held, pins)))
    """
    seen = on_board(START + textwrap.dedent(source))
    first, *_, last = frames(seen)
    assert (first.hex(), last.hex()) == ("020103", "000000")
    assert seen["stdout"].split() == ["True", "False"]


@pytest.mark.parametrize(
    "bad",
    [
        *("n=-1", "n=1.5", "bpp=5", "brightness='a'", "auto_write='no'", "gamma=0"),
        *("variant='mini'", "variant=7", "variant=[(SIDE_A, 9)]", "pixel_order='PBGR'"),
        *("three_color_cap=70", "max_current_ma='a'", "max_current_ma=0.1"),
        *("color_balance=(1, 2)", "auto_white=True", "colour=1"),
    ],
)
def test_a_bad_argument_is_named(on_board, bad):
    seen = on_board(
        START
        + textwrap.dedent(f"""
        try:
            SK6812(PIN, {bad if bad.startswith("n=") else "2, " + bad})
        except (TypeError, ValueError) as error:
            print(error)
    """),
    )
    assert not frames(seen) and re.search(rf"\b{bad.partition('=')[0]}\b", seen["stdout"])


@pytest.mark.parametrize("name", ["three_color_cap", "max_current_ma", "gamma", "color_balance"])
def test_a_bad_setting_changes_nothing(on_board, name):
    seen = on_board(
        START
        + textwrap.dedent(f"""
        p = SK6812(PIN, 1, variant=SIDE_A)
        before = p.{name}
        try:
            p.{name} = -1
        except (TypeError, ValueError) as error:
            print(error, p.{name} == before)
        p.fill(0xFFFFFF)
    """),
    )
    assert frames(seen) == [bytes([178] * 3)]
    assert name in seen["stdout"] and seen["stdout"].split()[-1] == "True"


@pytest.mark.parametrize("name", ["current_ma", "brightness_ceiling", "variant"])
def test_a_reading_cannot_be_set(on_board, name):
    assert "AttributeError" in on_board(f"{START}SK6812(PIN, 1).{name} = 1")["stdout"]


def test_a_part_has_its_name_and_timing(on_board):
    seen = on_board(START + "for part in SIDE_A, Variant('own'): print(part, *part.timing_ns)")
    assert seen["stdout"].split("\n")[:2] == [
        "SK6812SIDE-A-012 250 400 700 1000 800 250",
        "own 250 400 700 1000 800 250",
    ]


def test_a_budget_can_be_read_and_lifted(on_board):
    source = """
        p = SK6812(PIN, 30, variant=SIDE_A, max_current_ma=400)
        p.fill(0xFFFFFF)
        print(p.current_ma, p.variant, p.gamma)
        p.max_current_ma = None
    """
    dimmed, lifted = frames(on_board(START + textwrap.dedent(source)))[-2:]
    assert max(dimmed) < 178 and lifted == bytes([178] * 90)


def test_every_reading_fits_at_once(on_board):
    source = "p = SK6812(PIN, 30, variant=SIDE_A)\np.fill(0xFFFFFF)\n"
    seen = on_board(START + source + "print(p.brightness_ceiling, p.current_ma, p.variant.name)")
    assert seen["stdout"].split()[-1] == "SK6812SIDE-A-012"


@pytest.mark.parametrize(
    ("module", "name"), [("pio", "SK6812_PIO"), ("supply", "Supply"), ("section", "Section")]
)
def test_the_import_says_what_is_lacking(on_board, module, name):
    seen = on_board(f"import adafruit_sk6812.{module}")
    assert f"ImportError: The small edition has no {name}." in seen["stdout"]


def test_a_folder_with_both_editions_picks_the_small_one(elf, tmp_path):
    source = START + "SK6812(PIN, 1, variant=SIDE_A).fill(0xFFFFFF)\nprint(SK6812.__module__)"
    seen = samd21.run(elf, source, installed(tmp_path, "rp2040"), drive_kb=256)
    assert frames(seen) == [bytes([178] * 3)] and seen["stdout"].strip().endswith("._small")


@pytest.mark.parametrize(
    "first",
    ["from adafruit_circuitplayground import cp", "from adafruit_hid.keyboard import Keyboard"],
)
def test_a_capped_strip_after_a_circuit_playgrounds_libraries(playground, first):
    source = f"{first}\n{START}SK6812(board.A1, 30, variant=SIDE_A).fill(0xFFFFFF)"
    assert frames(playground(source))[-1] == bytes([178] * 90)


def test_a_budget_after_cp(playground):
    source = f"""from adafruit_circuitplayground import cp\n{START}"""
    source += "SK6812(board.A1, 30, variant=SIDE_A, max_current_ma=400).fill(0xFFFFFF)"
    case = dict(colors=[WHITE] * 30, variant="side-a", max_current_ma=400)
    oracle.check(case, frames(playground(source))[-1])


def test_comet(elf, playground, tmp_path):
    """On CircuitPython 9 this takes almost the last byte."""
    lib = installed(tmp_path, "samd21g18")
    add_compiled(lib, "adafruit_led_animation")
    source = """
        import board
        from adafruit_led_animation.animation.comet import Comet
        from adafruit_sk6812 import SK6812, SIDE_A
        pixels = SK6812(board.A1, 30, variant=SIDE_A)
        comet = Comet(pixels, 0.01, 0xFFFFFF)
        while True:
            comet.animate()
    """
    sent = frames(samd21.run(elf, textwrap.dedent(source), lib, frames=20, drive_kb=256))
    assert len(set(sent)) > 10 and max(map(max, sent)) == 178


def test_the_manuals_neopixel_py_caps_a_circuit_playgrounds_own_leds(elf, playground, tmp_path):
    lib = installed(tmp_path, "samd21g18")
    shutil.copy(ROOT / "examples/capped/neopixel.py", lib)
    source = """
        import sys
        sys.path.insert(0, "/lib")  # The rig has no way to put a file beside code.py.
        import neopixel
        from adafruit_circuitplayground import cp
        cp.pixels.fill(0xFFFFFF)
    """
    assert frames(samd21.run(elf, textwrap.dedent(source), lib))[-1] == bytes([178] * 30)
