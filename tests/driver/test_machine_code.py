"""The source of the twins in machine code, on CPython. tests/firmware runs the compiled file."""

import runpy
import sys
from types import SimpleNamespace
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import _twins as chooser
from sk6812_tools.install.folder import MACHINE_CODE_SOURCE

from .. import oracle
from ..twin_cases import COMPARE


class Ptr8:
    """Bytes that fail on any index outside them, where viper would go on."""

    def __init__(self, buffer):
        self.bytes = memoryview(buffer)

    def __getitem__(self, i):
        assert 0 <= i < len(self.bytes)
        return self.bytes[i]

    def __setitem__(self, i, value):
        assert 0 <= i < len(self.bytes)
        self.bytes[i] = value


def viper(function):
    kinds = function.__annotations__.values()
    return lambda *arguments: function(*[kind(each) for kind, each in zip(kinds, arguments)])


with mock.patch.dict(sys.modules, micropython=SimpleNamespace(viper=viper)):
    twins = SimpleNamespace(**runpy.run_path(str(MACHINE_CODE_SOURCE), {"ptr8": Ptr8}))
program = {"twins": twins}
exec(COMPARE, program)


@given(st.integers(), st.integers(0, 40), st.sampled_from((3, 4)), st.sampled_from((0, 0, 1, 2)))
def test_each_twin_gives_its_loops_bytes_and_stays_in_its_buffer(seed, pixels, bpp, spare):
    program["compare"](seed, pixels, bpp, spare)


@pytest.mark.parametrize("cap", [0.004, 0.5, 0.7, 0.999])
def test_the_caps_reciprocal_is_exact_for_every_pair_of_levels(cap):
    colors = [(most, level, 1) for most in range(1, 256) for level in range(1, most + 1)]
    frame = bytearray(level for color in colors for level in color)
    twins.cap(frame, 3, int(255 * cap))
    assert list(frame) == [level for color in colors for level in oracle.capped(color, cap)]


def test_dims_shift_is_exact_for_every_pair_of_levels():
    for level in range(256):
        frame = bytearray(range(256))
        twins.dim(frame, 4, level)
        assert list(frame) == [each * level // 255 for each in range(256)]


def test_the_chooser_takes_every_one_and_leaves_dithering_to_ulab(monkeypatch):
    monkeypatch.setattr(chooser, "CPYTHON", False)
    monkeypatch.setattr(chooser, "MACHINE_CODE", twins)
    found = {name for name in chooser._IN_ULAB if chooser.fastest(name, None, 0)}
    assert found == set("cap dim lookup white tint total is_under swap encoder".split())


@pytest.mark.parametrize(
    ("chip", "loads"), [(0, False), (3, False), (4, True), (8, True), (10, False)]
)
def test_only_an_arm_chip_with_a_loader_is_given_the_file(monkeypatch, chip, loads):
    monkeypatch.setattr(sys.implementation, "_mpy", chip << 10 | 0x306, raising=False)
    monkeypatch.setitem(sys.modules, "adafruit_sk6812._twins.machine_code", twins)
    assert chooser._load_machine_code() is (twins if loads else None)
