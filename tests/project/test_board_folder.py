"""The folder for a board, from scripts/circuitpy.py and from Adafruit's bundle builder."""

import shutil
import sys
from pathlib import Path

import grimp
import mpy_cross
import pytest

from sk6812_tools.install import folder
from sk6812_tools.install.compiler import from_pypi

from ..rig.library import files_in, installed
from ..rig.process import ROOT, run

# MicroPython's compiler. Its files differ from CircuitPython's in a few bytes.
COMPILER = mpy_cross.mpy_cross
COMPILER_OF_9 = ROOT / ".venv/mpy-cross-9/mpy_cross/mpy-cross"
SAMD21_DRIVE, SPARE = 58_000, 15_000


def files(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def sources():
    return {name for name in files(ROOT / "adafruit_sk6812") if name.endswith(".py")}


@pytest.fixture
def script(tmp_path):
    """Runs scripts/circuitpy.py in a copy of the project. -S leaves Python with no packages."""
    for name in ("adafruit_sk6812", "sk6812_tools", "scripts"):
        shutil.copytree(ROOT / name, tmp_path / name)

    def start(*flags, bare=False):
        python = [sys.executable, "-S"] if bare else [sys.executable]
        no_index = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path)}
        done = run(*python, "scripts/circuitpy.py", *flags, cwd=tmp_path, **no_index)
        return done, files(tmp_path / "build/circuitpy/adafruit_sk6812")

    return start


def test_the_folder_has_board_code_and_nothing_else(script):
    left_out = ("_blinka/", "_cpython/", "_twins/cpython", "_twins/numpy", "_for_tools", "_lock")
    left_out += ("__main__", "dma", "mock", "rpi_ws281x")
    wanted = {name for name in sources() if not name.startswith(left_out)}
    assert script("--source")[1] == wanted
    # No .py is left to hide an .mpy.
    compiled = {name.removesuffix(".py") + ".mpy" for name in wanted}
    assert script()[1] == compiled | {"_twins/machine_code.mpy"}


def test_with_no_compiler_to_be_had(script):
    done, written = script("--small", bare=True)
    assert done.returncode and "could not install mpy-cross" in done.stderr and not written
    done, written = script(bare=True)
    assert not done.returncode and "these are .py files" in done.stdout
    assert "__init__.py" in written


def test_the_small_folder_leaves_room_on_a_samd21(tmp_path):
    lib = installed(tmp_path, "samd21e18")
    assert folder.size_on_drive(files_in(lib)) <= SAMD21_DRIVE - SPARE


def test_the_small_folder_has_all_that_it_imports():
    """Apart from what the few files that serve both editions import for the full one."""
    graph = grimp.build_graph("adafruit_sk6812", cache_dir=None)
    paths = ("adafruit_sk6812/" + name for name in folder.build(small=True, compiler=None))
    there = {path[:-3].removesuffix("/__init__").replace("/", ".") for path in paths}
    for module in there:
        if module.partition(".")[2] not in ("", "_parts", "spi", "pio", "section", "supply"):
            assert graph.find_modules_directly_imported_by(module) <= there, module


@pytest.mark.parametrize(
    ("compiler", "cause"), [(COMPILER, "not CircuitPython's"), ("no/such/file", "Check the path")]
)
def test_the_wrong_compiler(compiler, cause):
    done = run("make", "-s", "circuitpy", f"MPY_CROSS={compiler}", f"PYTHON={sys.executable}")
    assert done.returncode and cause in done.stderr


@pytest.mark.parametrize("compiler", [COMPILER_OF_9, COMPILER], ids=["9", "10"])
def test_the_bundle_builder_builds_it(tmp_path, monkeypatch, compiler):
    """A release has a zip for each version of CircuitPython."""
    if not Path(compiler).exists():
        pytest.skip("`make test` fetches this compiler")
    build = pytest.importorskip("circuitpython_build_tools.build", reason="it needs Python 3.10")
    from circuitpython_build_tools.scripts.build_bundles import get_bundle_requirements

    library = tmp_path / "library"
    clean = shutil.ignore_patterns("__pycache__")
    for name in ("adafruit_sk6812", "sk6812_tools", "examples"):
        shutil.copytree(ROOT / name, library / name, ignore=clean)
    for name in ("pyproject.toml", "requirements.txt"):
        shutil.copy(ROOT / name, library)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(build, "version_string", lambda *_, **__: "0.1.0")  # It asks git for a tag.
    build.library(str(library), "bundle/lib", ["adafruit_"], mpy_cross=compiler)
    built = files(Path("bundle/lib"))
    assert built == {f"adafruit_sk6812/{name.removesuffix('.py')}.mpy" for name in sources()}
    bundle = {"adafruit-circuitpython-pixelbuf": {"module_name": "adafruit_pixelbuf"}}
    assert get_bundle_requirements(str(library), bundle) == (["adafruit_pixelbuf"], [])


# The bytes of each compiled file that the small edition can load.
SMALL_EDITION = """
    __init__=342 _edition=319 _names=1353 _parts=851 _sheets=528 _small/__init__=1825
    _small/color=755 _small/layout=749 _small/part=847 _small/readings=355 _small/spi=862
    _stages/__init__=283 _stages/budget=513 _stages/cap=474 _stages/ceiling=718
    _stages/correction=630 _stages/current=593 _stages/dim=103 _stages/gamma=551
    _stages/reorder=282 _stages/spi_symbols=1248 _stages/supply=698 _stages/white=512 spi=491
"""


def test_the_small_edition_has_not_grown():
    allowed = dict(each.split("=") for each in SMALL_EDITION.split())
    never_loaded = "pio", "section", "supply", "_stages/dither"
    for file, compiled in folder.build(small=True, compiler=from_pypi()).items():
        name = file.removesuffix(".mpy")
        assert name in never_loaded or len(compiled) <= int(allowed.get(name, 0)), (
            f"{name}.py now compiles to {len(compiled)} bytes, and a SAMD21 is full. Before you "
            "raise its figure, run `make test-firmware ELF=...` and `make bench ELF=...` for all "
            "three boards, on CircuitPython 9 and 10. docs/contributing.rst says how."
        )
