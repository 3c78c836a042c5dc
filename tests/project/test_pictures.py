"""Each wiring picture is for its tutorial's program, and has as many feeds as its plan."""

import re
import runpy

import pytest

from ..rig.process import ROOT

BUILDS = runpy.run_path(str(ROOT / "docs/_ext/builds.py"))


@pytest.mark.parametrize(
    ("name", "example", "feeds", "on_usb"),
    [
        ("BOARD", "simpletest", 1, True),
        ("USB", "usb_budget", 1, True),
        ("ANIMATIONS", "led_animation", 1, True),
        ("LAMP", "lamp", 1, True),
        ("RGBW", "rgbw", 1, False),
        ("PI", "raspberry_pi", 1, False),
        ("PI", "spi", 1, False),
        ("SERVICE", "service", 1, False),
        ("PANEL", "panel", 8, False),
    ],
)
def test_a_picture_is_for_its_program(summary, name, example, feeds, on_usb):
    build, path = BUILDS[name], ROOT / f"examples/sk6812_{example}.py"
    strips = summary(path, "--frames=1")["strips"]
    assert [strip["pixels"] for strip in strips] == [build.pixels // build.strands] * build.strands
    assert {strip["part"] for strip in strips} == {build.part.name}
    budget = re.search(r"(?:max_current_ma=|BUDGET_MA = )(\d+)", path.read_text(encoding="utf-8"))
    assert not build.budget_ma or build.budget_ma == int(budget[1])
    assert (build.plan().feeds, build.plan().buy_a <= 0.5) == (feeds, on_usb)


def test_the_pictures_with_no_program_to_run():
    assert [BUILDS[name].plan().feeds for name in ("TWELVE_VOLTS", "SACN")] == [1, 2]


def test_the_shared_supplys_picture_is_for_its_program(summary):
    path, shared = ROOT / "examples/sk6812_supply.py", BUILDS["SHARED"]
    strips = summary(path, "--frames=1")["strips"]
    assert sorted((strip["pixels"], strip["part"]) for strip in strips) == sorted(
        (build.pixels, build.part.name) for build in shared
    )
    budgets = re.findall(r"max_current_ma=(\d+)", path.read_text(encoding="utf-8"))
    assert [(int(ma), 1) for ma in budgets] == [(b.budget_ma, b.plan().feeds) for b in shared]
