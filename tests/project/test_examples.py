"""Every example runs, and so does the code in the README and the docstrings."""

import json
import re
import shutil
import sys
import textwrap

import pytest
from PIL import Image

from adafruit_sk6812 import SK6812, Variant
from adafruit_sk6812.color import kelvin
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.pio import SK6812_PIO
from adafruit_sk6812.rpi_ws281x import PixelStrip
from adafruit_sk6812.section import Section
from adafruit_sk6812.spi import SK6812_SPI
from adafruit_sk6812.supply import Supply

from ..rig.process import ROOT, run, sk6812

EXAMPLES = sorted((ROOT / "examples").glob("*.py"))
DOCUMENTED = {
    "README": (ROOT / "README.rst").read_text(encoding="utf-8"),
    "index": (ROOT / "docs/index.rst").read_text(encoding="utf-8"),
    **{
        kind.__name__: kind.__doc__
        for kind in (
            SK6812,
            SK6812_SPI,
            SK6812_PIO,
            SK6812_DMA,
            Supply,
            Section,
            MockPin,
            PixelStrip,
            Variant,
            kelvin,
        )
    },
}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_example(summary, path):
    source = path.read_text(encoding="utf-8")
    budget = re.search(r"(?:max_current_ma=|BUDGET_MA = |SUPPLY_MA = )(\d+)", source)
    flags = "--seconds=13", "--frames=400", "--press=D2@1", "--strict"
    strips = summary(path, *flags, *(["--budget", budget[1]] if budget else []))["strips"]
    assert strips and all(s["peak_current_ma"] > s["pixels"] for s in strips)  # Something lit.


@pytest.mark.parametrize(
    ("name", "colors"),
    [
        # Exact scaling to 400 mA gives 74.6.
        *((page, {"494949", "4a4a4a"}) for page in ("README", "index")),
        ("SK6812", {"b2b2b2"}),
        ("SK6812_SPI", {"ff0000"}),
        ("SK6812_PIO", {"0000ff"}),
        ("SK6812_DMA", {"0000ff"}),
        ("Supply", {"860000", "870000"}),  # Exact scaling to 500 mA gives 136.
        ("Section", {"ff0000", "000033"}),
        ("PixelStrip", {"b2b2b2"}),
        ("kelvin", {"5c1d01a3"}),  # Blue is 25 of the white LED's 39, so that gets 163.
        ("MockPin", set()),
        ("Variant", set()),
    ],
)
def test_documented_program(summary, tmp_path, name, colors):
    (block,) = re.findall(r"( *)\.\. code-block:: python\n((?:\n|\1 +.*)+)", DOCUMENTED[name])
    (tmp_path / "code.py").write_text(textwrap.dedent(block[1]))
    report = summary(tmp_path / "code.py", *(["--strict"] if colors else []))
    seen = {color for strip in report["strips"] for color in strip["last_frame"]}
    assert seen <= colors and bool(seen) == bool(colors)
    assert not (colors and report["not_checked"])


def test_the_counting_example_marks_every_tenth_led_and_walks_one_along(summary):
    (strip,) = summary(ROOT / "examples/sk6812_count.py", "--frames=13")["strips"]
    lit = {i + 1: color for i, color in enumerate(strip["last_frame"]) if int(color, 16)}
    assert lit == {13: "1e000000", **dict.fromkeys(range(10, 151, 10), "00001e00")}


def test_the_manual_builds_with_no_warning(tmp_path):
    done = run(sys.executable, "-m", "sphinx", "-W", "-q", "docs", tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    page = (tmp_path / "api.html").read_text(encoding="utf-8")
    assert "worst_case_current_ma" in page
    for name in ("SK6812", "spi.SK6812_SPI", "pio.SK6812_PIO", "dma.SK6812_DMA"):
        heading = page.partition(f'id="adafruit_sk6812.{name}"')[2].partition("</dt>")[0]
        assert all(f">{keyword}<" in heading for keyword in SK6812.__init__.__kwdefaults__)


def test_the_manual_drops_only_the_license_line_of_an_example():
    """Its pages include each one from line 2."""
    for path in (ROOT / "examples").rglob("*.py"):
        assert path.read_text(encoding="utf-8").startswith("# SPDX-License-Identifier"), path


@pytest.mark.parametrize("name", ["simpletest", "usb_budget", "led_animation", "button"])
def test_a_program_for_usb_fits_it_with_300_rgbw_pixels(summary, tmp_path, name):
    source = (ROOT / f"examples/sk6812_{name}.py").read_text(encoding="utf-8")
    source = re.sub(r"(COUNT = |board\.D5, )\d+", r"\g<1>300", source)
    (tmp_path / "code.py").write_text(re.sub("SIDE_A|MINI_HS", "RGBW_5050", source))
    (strip,) = summary(tmp_path / "code.py", "--seconds=5", "--frames=40", "--strict")["strips"]
    assert strip["pixels"] == 300 and strip["peak_worst_case_current_ma"] <= 400


@pytest.mark.parametrize("name", ["raspberry_pi", "spi"])
def test_a_pis_first_light_works_on_rgbw(summary, tmp_path, name):
    source = (ROOT / f"examples/sk6812_{name}.py").read_text(encoding="utf-8")
    (tmp_path / "code.py").write_text(source.replace('"side-a"', '"rgbw"'))
    (strip,) = summary(tmp_path / "code.py", "--frames=3", "--part=rgbw", "--strict")["strips"]
    assert strip["order_mismatch"] is None and any(map(int, strip["last_frame"], [16] * 30))


@pytest.mark.parametrize(
    "source",
    [
        "from adafruit_macropad import MacroPad\nMacroPad().pixels.fill(0xFFFFFF)",
        "from adafruit_circuitplayground import cp\ncp.pixels.fill(0xFFFFFF)",
        "import neopixel\nclass Mine(neopixel.NeoPixel): pass\nMine(board.D5, 2).fill(0xFFFFFF)",
    ],
)
def test_capping_another_librarys_strip(summary, program, source):
    path = program(source)
    shutil.copy(ROOT / "examples/capped/neopixel.py", path.parent)
    (strip,) = summary(path, "--part=mini-e", "--strict", "--seconds=1")["strips"]
    assert set(strip["last_frame"]) == {"b2b2b2"}


def test_the_manuals_tests_pass_on_this_computer():
    done = run(sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "examples/testing")
    assert done.returncode == 0 and "3 passed" in done.stdout


def test_a_picture_goes_out_in_serpentine_order(summary, tmp_path):
    picture = Image.new("RGBA", (64, 64), "blue")
    picture.paste("red", (0, 0, 32, 64))
    picture.save(tmp_path / "flag.png")
    script = ROOT / "examples/sk6812_picture.py"
    done = sk6812("run", script, "--frames=2", "--json", "--", tmp_path / "flag.png")
    for half in json.loads(done.stdout)["strips"]:
        is_red = [color[:2] != "00" for color in half["last_frame"]]
        assert [is_red[i] for i in (0, 31, 32, 63)] == [True, False, False, True]


@pytest.mark.parametrize(
    ("name", "color", "count"), [("scroll", "200800", 38), ("fade", "0000ff", 1)]
)
def test_the_drawing_examples_that_need_no_firmware(summary, name, color, count):
    (strip,) = summary(ROOT / f"examples/drawing/{name}.py", "--frames=1", "--strict")["strips"]
    assert strip["last_frame"].count(color) == count


def test_the_night_light_of_the_sections_example_never_changes(summary):
    for frames in 2, 30, 54:  # The lamp is dark, half way up, and fully on.
        path = ROOT / "examples/sk6812_sections.py"
        (strip,) = summary(path, f"--frames={frames}", "--budget=400", "--strict")["strips"]
        assert set(strip["last_frame"][:10]) == {"140600"}
    assert strip["peak_worst_case_current_ma"] > 310
