"""Imports run one way, in no circle. grimp sees those inside functions, and for types, too."""

import graphlib
from fnmatch import fnmatch

import grimp
import pytest

# From the top. A module may import from its own layer and from those below.
LAYERS = {
    "entry": ["__main__"],
    "tools": ["sk6812_tools*"],
    "interface": ["_cpython.for_tools"],
    "classes": [
        "adafruit_sk6812",
        "spi",
        "pio",
        "dma",
        "mock",
        "color",
        "supply",
        "rpi_ws281x",
        "_full",
        "_small",
    ],
    "pixels": ["_*.pixelbuf", "_cpython.reading"],
    "renderers": [
        *("*.pipeline", "_full.renderer", "_full.dithered", "*.sharing", "_full.member"),
        *("_small.color", "_small.layout", "_small.readings"),
    ],
    "outputs": ["_outputs*", "_small.spi", "_blinka*", "_cpython.guard"],
    "chooser": ["_full.twins"],
    "twins": ["_ulab*", "_cpython.*loops"],
    "stages": ["_stages", "_stages.[!s]*", "_stages.supply"],
    "symbols": ["_stages.spi_symbols"],  # The one stage that an output runs.
    "parts": [
        *("_edition", "_parts", "_sheets", "_variant", "_names", "_small.part"),
        *("_full.settings", "_full.rare_checks"),
        *("_full.checks", "_full.messages", "_cpython"),
    ],
}
# These layers may use only some of those below them.
ONLY = {
    "tools": {"tools", "interface", "classes"},
    "outputs": {"outputs", "chooser", "symbols", "parts"},
}
# The same for sk6812_tools/run.
ROWS_OF_RUN = [
    *("runner patches", "views", "process", "stand_ins", "leds", "clock", "drive"),
    "patcher errors",
]
HARDWARE = {"board", "busio", "digitalio", "microcontroller", "neopixel_write", "rp2pio"}


def layer(module):
    short = module.removeprefix("adafruit_sk6812.")
    found = [name for name, globs in LAYERS.items() if any(fnmatch(short, g) for g in globs)]
    assert len(found) == 1, f"Give {module} one layer in LAYERS."
    return found[0]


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
    order = list(LAYERS)
    for module, imported in imports.items():
        allowed = ONLY.get(layer(module), order[order.index(layer(module)) :])
        for each in imported & set(imports):
            assert layer(each) in allowed, f"{module} must not import {each}"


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
        if "twins" in map(layer, imported & set(imports)):
            assert layer(module) in ("chooser", "twins"), module


def test_only_outputs_touch_hardware(imports):
    users = {module for module, imported in imports.items() if imported & HARDWARE}
    users.remove("adafruit_sk6812._small")  # The small edition is flat, and drives its own pin.
    assert set(map(layer, users)) == {"outputs"}
