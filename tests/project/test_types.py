"""What mypy and pyright see of the installed wheel."""

import json
import re
import shutil
import sys
import textwrap

import pytest

from ..rig.process import ROOT, run
from .test_examples import DOCUMENTED
from .test_package import as_wheel, copy_of_the_project, pip_install

pytestmark = pytest.mark.xdist_group("types")

# Each line with a comment is a mistake, and no other is.
PROGRAM = """
import numpy as np
import adafruit_sk6812
from adafruit_sk6812 import SIDE_A, SK6812, Variant
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.pio import SK6812_PIO
from adafruit_sk6812.rpi_ws281x import Color, PixelStrip, ws
from adafruit_sk6812.section import Section
from adafruit_sk6812.spi import SK6812_SPI
from adafruit_sk6812.supply import Supply

pin = MockPin()
p = SK6812(pin, 3, variant=[(SIDE_A, 2), ("mini-hs", 1)], color_balance=(255, 200, 200))
amps: float = p.current_ma / 1000
p.fill(0xFF0000)
p[0], p[1:] = [1.5, 2, 3], [(1, 2, 3), 0xFF]
p[:] = np.zeros((3, 3), np.uint8)
p[:] = bytes(9)
p[:] = p[::-1]
p.max_current_ma = None
for color in p:
    red: int = color[0]
with SK6812_PIO(pin, 8, num_strands=2, gamma=2.2) as q:
    q.wait()
with Supply(2000, p, SK6812_DMA(pin, 2, second_pin=MockPin())) as supply:
    supply.max_current_ma /= 2
strip = PixelStrip(1, 18, strip_type=ws.SK6812_STRIP_GRBW)
strip[0] = Color(1, 2, 3).g
Supply(500, strip.sk6812)
Section(strip.sk6812, 0, 1, gamma=2.6).dimmer /= 2
print(adafruit_sk6812.__version__, SIDE_A.name.lower(), p.variant.name, pin.colors[0][0] + 1)

p.shwo()  # !
p.wait()  # !
p.fill("red")  # !
p[0] = "red"  # !
p.current_ma = 5  # !
SIDE_A.idle_ma = 1  # !
text: str = p.current_ma  # !
SK6812(pin, 3, brigthness=0.5)  # !
SK6812(pin, 3, max_current_ma="2A")  # !
SK6812_SPI(pin, 3, brigthness=0.5)  # !
SK6812_PIO(pin, 3, max_current_ma="2A")  # !
SK6812_DMA(pin, 3, secnod_pin=pin)  # !
Supply(2000, strip)  # !
Section(p, 0, 2, variant=SIDE_A)  # !
Variant("mine", chanel_ma=5)  # !
strip.setPixelColor(0, (1, 2, 3))  # !
strip.sk6812.shwo()  # !
print(ws.SK6812_STRIP_GRWB)  # !
print(pin.colours)  # !
"""
# The manual's fragments take these as given.
GIVEN = """
from adafruit_sk6812 import SIDE_A, SK6812
from adafruit_sk6812.rpi_ws281x import Color, PixelStrip
pin = object()
pixels = SK6812(pin, 1)
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A user's folder with our examples in it, and a Python that has only the wheel and numpy."""
    folder = tmp_path_factory.mktemp("types")
    assert not run(sys.executable, "-m", "venv", "--without-pip", folder / "env").returncode
    (site,) = folder.glob("env/lib/*/site-packages")
    pip_install(as_wheel(copy_of_the_project(folder / "source")), site)
    (site / "numpy").symlink_to(pytest.importorskip("numpy").__path__[0])
    app = folder / "app"
    app.mkdir()
    for path in (ROOT / "examples").rglob("*.py"):
        name = "_".join(path.relative_to(ROOT).parts)
        shutil.copy(path, app / name)
    pages = [path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("docs/**/*.rst"))]
    text = "\n".join([*pages, *DOCUMENTED.values()])
    for i, (_, block) in enumerate(
        re.findall(r"( *)\.\. code-block:: python\n((?:\n|\1 +.*)+)", text)
    ):
        code = textwrap.dedent(block)
        (app / f"manual_{i}.py").write_text(code if "import" in code else GIVEN + code)
    (app / "program.py").write_text(PROGRAM)
    return folder


def mypy(folder):
    flags = "--ignore-missing-imports", "--check-untyped-defs", "--cache-dir=/dev/null"
    python = f"--python-executable={folder}/env/bin/python"
    done = run(sys.executable, "-m", "mypy", *flags, python, ".", cwd=folder / "app")
    found = re.findall(r"^(\S+):(\d+): error: (.*)", done.stdout, re.MULTILINE)
    return [(name, int(line), words) for name, line, words in found]


def pyright(folder):
    settings = {"reportMissingImports": False, "reportUnusedExpression": False}
    (folder / "app/pyrightconfig.json").write_text(json.dumps(settings))
    flags = "--outputjson", "--pythonpath", folder / "env/bin/python"
    done = run(sys.executable, "-m", "pyright", *flags, cwd=folder / "app")
    return [
        (each["file"].rpartition("/")[2], each["range"]["start"]["line"] + 1, each["message"])
        for each in json.loads(done.stdout)["generalDiagnostics"]
        if each["severity"] == "error"
    ]


@pytest.mark.parametrize("checker", [mypy, pyright])
def test_it_finds_each_mistake_and_accepts_the_rest(folder, checker):
    found = checker(folder)
    lines = enumerate(PROGRAM.splitlines(), 1)
    mistakes = {("program.py", number) for number, line in lines if "#" in line}
    wrong = [each for each in found if each[:2] not in mistakes]
    assert not wrong, "\n".join(map(str, wrong))
    assert {each[:2] for each in found} == mistakes


@pytest.mark.skipif(sys.version_info < (3, 10), reason="its stubtest cannot read Unpack")
def test_the_stubs_match_the_code(folder):
    """stubtest compares each name, argument and default, in both directions."""
    (site,) = folder.glob("env/lib/*/site-packages")
    shutil.copytree(site / "adafruit_sk6812-stubs", folder / "stubs/adafruit_sk6812")
    allowed = [
        r"adafruit_sk6812\._.*",  # Private modules, and the names that exist for types alone.
        r"adafruit_sk6812\.SK6812\.__iter__",  # Python iterates through __getitem__.
        r"adafruit_sk6812\.mock\.MockPin\.(open|send)",  # A strip calls these.
        r"adafruit_sk6812\.rpi_ws281x\.(__all__|__getattr__)",
    ]
    (folder / "allowed.txt").write_text("\n".join(allowed))
    command = sys.executable, "-m", "mypy.stubtest", "adafruit_sk6812", "--allowlist=../allowed.txt"
    done = run(
        *command, "--concise", "--ignore-disjoint-bases", cwd=folder / "stubs", PYTHONPATH=str(site)
    )
    assert done.returncode == 0, done.stdout + done.stderr
