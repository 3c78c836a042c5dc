"""Each wiring picture is for its tutorial's program, and has as many feeds as its plan."""

import importlib
import re
import runpy

import pytest
from docutils import nodes
from docutils.core import publish_doctree

from ..rig.process import ROOT

BUILDS = runpy.run_path(str(ROOT / "docs/_ext/builds.py"))


@pytest.mark.parametrize(
    ("name", "example", "feeds", "on_usb"),
    [
        ("BOARD", "simpletest", 1, True),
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
        (each.count, each.part) for each in shared.strips
    )
    limits = re.findall(r"(?:Supply\(|add_feed\(\w+, )(\d+)", path.read_text(encoding="utf-8"))
    feeds = [each.feed_limit_ma for each in shared.strips for _ in range(each.feeds)]
    assert [*map(int, limits), None] == [shared.budget_ma, *feeds]


FOR_A_CODE_HOST = {
    "which-leds.rst": ["which"],
    "tutorials/board.rst": ["simpletest"],
    "tutorials/raspberry-pi.rst": ["raspberry_pi"],
    "tutorials/wiring.rst": [],
}


def test_each_committed_picture_is_what_its_source_draws(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "docs/_ext")
    drawn, committed = importlib.import_module("generate").pictures(), [*ROOT.glob("docs/images/*")]
    assert committed
    for path in committed:
        assert path.read_text(encoding="utf-8") == drawn[path.name], "Run `make pictures`."


@pytest.mark.parametrize("name", FOR_A_CODE_HOST)
def test_a_first_page_is_whole_with_nothing_built(name):
    """A code host has docutils, and not Sphinx."""

    def read(path, level):
        strict = {"halt_level": level, "report_level": 5, "file_insertion_enabled": False}
        return publish_doctree(path.read_text(encoding="utf-8"), settings_overrides=strict)

    path = ROOT / "docs" / name
    page = read(path, level=2)
    pictures = [(path.parent / image["uri"]).resolve() for image in page.findall(nodes.image)]
    assert pictures and all(p.exists() and p.parent == ROOT / "docs/images" for p in pictures)
    for link in page.findall(nodes.reference):
        file, _, heading = link.get("refuri", "").partition("#")
        if file and "://" not in file:
            headings = read(path.parent / file, level=5).ids
            assert not heading or heading in headings, link["refuri"]
    blocks = [block.astext() for block in page.findall(nodes.literal_block)]
    for example in FOR_A_CODE_HOST[name]:
        source = (ROOT / f"examples/sk6812_{example}.py").read_text(encoding="utf-8")
        assert source.partition("\n")[2].strip() in blocks, f"Copy sk6812_{example}.py in again."


def test_a_code_host_gets_a_link_to_each_program_that_it_cannot_show():
    for page in (ROOT / "docs").rglob("*.rst"):
        text = page.read_text(encoding="utf-8")
        for path in re.findall(r"literalinclude:: (\S*examples/\S+)", text):
            assert f"<{path}>`_" in text and (page.parent / path).exists(), page
