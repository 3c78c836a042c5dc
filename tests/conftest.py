"""Blinka's real code runs in this process, down to a back end that keeps each frame."""

import json
import textwrap

import pytest
from hypothesis import HealthCheck, settings

from .rig import bcm283x, process, raspberry_pi

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("tests.oracle", "tests.board_cases")


def pytest_addoption(parser):
    parser.addoption("--pi4", action="store_true", help="be a Pi 4, and not a host with no traps")
    parser.addoption("--uf2", help="CircuitPython firmware for an RP2040, for tests/firmware")
    parser.addoption("--elf", action="append", default=[], help="the same for a SAMD21; repeatable")
    parser.addoption("--mpy-cross", help="CircuitPython's compiler, to compare ours with")


def pytest_configure(config):
    if config.getoption("--pi4"):
        config.wire = ChipWire(bcm283x.pretend(4))
    else:
        config.wire = Wire(raspberry_pi.any_host())


def pytest_ignore_collect(collection_path, config):
    if collection_path.parent.name != "firmware" or not collection_path.name.startswith("test_"):
        return None
    if "compiler" in collection_path.name:
        return not config.getoption("--mpy-cross") or None
    return not config.getoption("--elf" if "samd21" in collection_path.name else "--uf2") or None


def pytest_terminal_summary(terminalreporter, config):
    if not (config.getoption("--uf2") or config.getoption("--elf")):
        terminalreporter.write_line(
            "The firmware tests were left out. After a change to board code, run them with "
            "`make test-firmware`, as in docs/contributing.rst."
        )


class Wire:
    """The frames that reach the hardware."""

    def __init__(self, frames):
        self.frames = frames

    def take(self):
        taken = self.frames[:]
        self.frames.clear()
        return taken

    @property
    def last(self):
        return self.frames[-1]


class ChipWire:
    """The same on a Pi 4."""

    def __init__(self, chip):
        self._chip = chip

    def take(self):
        frames = [frame.data for frame in self._chip.frames()]
        self._chip.transfers.clear()
        return frames


@pytest.fixture
def wire(pytestconfig):
    pytestconfig.wire.take()
    return pytestconfig.wire


@pytest.fixture
def strip(wire):
    """Makes a strip on D18."""
    import board

    from adafruit_sk6812 import SK6812

    return lambda n=6, **keywords: SK6812(board.D18, n, **keywords)


@pytest.fixture
def program(tmp_path):
    """Writes a code.py, after the usual imports, and returns its path."""

    def write(body):
        path = tmp_path / "code.py"
        imports = "import time, board\nfrom adafruit_sk6812 import *\n"
        path.write_text(imports + textwrap.dedent(body), encoding="utf-8")
        return path

    return write


@pytest.fixture
def summary():
    """Runs a program with --json and returns what it reports."""

    def run(path, *arguments, status=0):
        done = process.sk6812("run", path, "--json", *arguments)
        assert done.returncode == status, done.stderr
        return {**json.loads(done.stdout), "printed": done.stderr}

    return run
