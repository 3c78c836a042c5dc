"""Imports run one way, in no circle. grimp sees those inside functions, and for types, too."""

import graphlib

import grimp
import pytest

from ..rig.process import ROOT

# From the top. A file may import from its own row and from those below.
LAYERS = [
    "__main__",
    "sk6812_tools",
    "__init__ spi pio dma supply section color mock rpi_ws281x _for_tools",
    "_full _small",
    "_cpython",
    "_pipeline",
    "_blinka",
    "_outputs",
    "_twins",
    "_stages",
    "_names _parts _variant _sheets",
    "_checks",
    "_edition _lock",
]
ROW_OF = {name: row for row, names in enumerate(LAYERS) for name in names.split()}
# The small edition is closed, so its checks on a part stay where they are.
UPWARD = ("adafruit_sk6812._parts", "adafruit_sk6812._small.part")
# The same for sk6812_tools/run.
ROWS_OF_RUN = [
    *("runner patches", "views", "process", "stand_ins", "leds", "clock", "drive"),
    "patcher errors",
]
HARDWARE = {"board", "busio", "digitalio", "microcontroller", "neopixel_write", "rp2pio"}


def place(module):
    """The folder or the file at the top of the package that has it."""
    package, _, inside = module.partition(".")
    return package if package == "sk6812_tools" else inside.partition(".")[0] or "__init__"


@pytest.fixture(scope="module")
def imports():
    """What each of our modules imports."""
    ours = "adafruit_sk6812", "sk6812_tools"
    graph = grimp.build_graph(*ours, include_external_packages=True, cache_dir=None)
    modules = [module for module in graph.modules if module.startswith(ours)]
    for name in "color", "layout", "readings":  # They name its State, which is dearer elsewhere.
        small = "adafruit_sk6812._small"
        graph.remove_import(importer=f"{small}.{name}", imported=small)
    return {module: graph.find_modules_directly_imported_by(module) for module in modules}


def test_imports_run_downward(imports):
    for module, imported in imports.items():
        for each in imported & set(imports):
            is_downward = ROW_OF[place(each)] >= ROW_OF[place(module)]
            assert is_downward or (module, each) == UPWARD, f"{module} must not import {each}"


def test_the_contributing_page_has_the_layers_in_order():
    page = (ROOT / "docs/contributing.rst").read_text(encoding="utf-8")
    rows = page.partition("   adafruit_sk6812/\n")[2].partition("\n\n")[0].splitlines()
    names = [row.strip().partition("  ")[0].replace("/", "") for row in rows]
    assert names == LAYERS[2:]


def test_the_tools_use_only_the_public_names_and_their_door(imports):
    for module, imported in imports.items():
        if place(module) == "sk6812_tools":
            assert {ROW_OF[place(each)] for each in imported & set(imports)} <= {1, 2}, module


def test_an_output_knows_no_colors(imports):
    for module, imported in imports.items():
        if place(module) in ("_outputs", "_blinka"):
            stages = {each for each in imported if place(each) == "_stages"}
            assert stages <= {"adafruit_sk6812._stages.spi_symbols"}, module


def test_the_folders_of_run_import_downward(imports):
    rows = {name: row for row, names in enumerate(ROWS_OF_RUN) for name in names.split()}
    inside = {m: rows[m.split(".")[2]] for m in imports if m.startswith("sk6812_tools.run.")}
    for module, row in inside.items():
        for each in imports[module] & set(inside):
            assert inside[each] >= row, f"{module} must not import {each}"


def test_no_circles(imports):
    assert set(graphlib.TopologicalSorter(imports).static_order()) >= set(imports)


def test_only_the_chooser_imports_a_twin(imports):
    for module, imported in imports.items():
        if any(each.startswith("adafruit_sk6812._twins.") for each in imported):
            assert place(module) == "_twins", module


def test_only_outputs_touch_hardware(imports):
    users = {place(module) for module, imported in imports.items() if imported & HARDWARE}
    assert users == {"_outputs", "_blinka", "_small"}  # The small edition drives its own pin.
