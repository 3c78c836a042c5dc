"""A strip warns when it is made, if this Pi's settings spoil the signal on its pin."""

import json

import pytest

from ..rig.pis import on_pi
from ..rig.process import sk6812
from ..rig.system import BROKEN, HDMI, System

PROGRAM = """
import json, warnings, pytest
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.rpi_ws281x import PixelStrip
from adafruit_sk6812.spi import SK6812_SPI
from tests.rig.spidev import Kernel
Kernel(pytest.MonkeyPatch(), set_up.ROOT)
set_up._QUICK_S = {patience}
with warnings.catch_warnings(record=True) as heard:
    warnings.simplefilter("always")
    for _ in "ab":
        with {strip} as strip:
            strip.show()
assert all(each.filename == "<string>" for each in heard)
print(json.dumps([str(each.message) for each in heard]))
"""
BEGUN = "(lambda strip: strip.begin() or strip.sk6812)(PixelStrip(8, %s))"
ON_SPI = "SK6812_SPI(board.SPI(), 8)"


def heard(system, strip, patience=10):
    """The warnings from making that strip twice. A busy computer needs more than 40 ms."""
    body = system.lines + PROGRAM.format(strip=strip, patience=patience)
    return json.loads(on_pi({"5": "waits", "4": 4, "cm4": 4}.get(system.model, 3), body))


@pytest.mark.parametrize(
    "strip",
    [ON_SPI, "SK6812(board.D10, 8)", "SK6812_DMA(board.D10, 8)", BEGUN % 10, BEGUN % "board.SPI()"],
)
def test_a_stock_pi_4_warns_once_of_its_core_clock(tmp_path, strip):
    system = System(tmp_path, "4")
    (warning,) = heard(system, strip)
    assert "core_freq=500 and core_freq_min=500" in warning and "budget" in warning
    assert system.asked == ["get_config int"]


@pytest.mark.parametrize(
    ("model", "lines", "fix"),
    [
        ("zero", [], "the line core_freq=250 "),
        ("3", [], "the line core_freq=250 "),
        ("cm4", [], "core_freq_min=500"),
        ("4", ["core_freq=500"], "core_freq_min=500"),
        ("2", [], None),
        ("5", [], None),
        ("zero", ["core_freq=250"], None),
        ("3", ["core_freq=250", "core_freq_min=275"], None),
        ("4", ["core_freq_min=500"], None),
        ("4", ["force_turbo=1"], None),
        ("4", ["core_freq_fixed=1"], None),
    ],
)
def test_each_model_hears_its_own_line_until_it_is_mended(tmp_path, model, lines, fix):
    system = System(tmp_path, model)
    system.configure(*lines)
    assert [fix in warning for warning in heard(system, ON_SPI)] == ([True] if fix else [])


@pytest.mark.parametrize("how", BROKEN)
def test_no_answer_is_no_warning(tmp_path, how):
    system = System(tmp_path, "4")
    system.vcgencmd(BROKEN[how])
    assert heard(system, ON_SPI, patience="set_up._QUICK_S") == []


@pytest.mark.parametrize(
    "strip",
    ["SK6812(board.D18, 8)", "SK6812_DMA(board.D12, 8, second_pin=board.D13)", BEGUN % 19],
)
def test_a_pwm_pin_warns_once_of_the_audio_jack(tmp_path, strip):
    system = System(tmp_path, "3")
    (warning,) = heard(system, strip)
    assert "dtparam=audio=off" in warning and not system.asked


@pytest.mark.parametrize("cards", [HDMI, "--- no soundcards ---\n", None])
def test_with_no_jack_or_no_list_of_cards_it_is_silent(tmp_path, cards):
    system = System(tmp_path, "4")
    system.write("proc/asound/cards", cards or "")
    if not cards:
        (tmp_path / "proc/asound/cards").unlink()
    assert heard(system, "SK6812(board.D18, 8)") == []


@pytest.mark.parametrize(
    "strip", ["SK6812(board.D21, 8)", "SK6812(MockPin(), 8)", "SK6812_SPI(MockPin(), 8)"]
)
def test_other_outputs_never_ask(tmp_path, strip):
    system = System(tmp_path, "4")
    assert heard(system, strip) == system.asked == []


def test_a_run_never_asks(tmp_path):
    system = System(tmp_path, "4")
    strips = "SK6812_SPI(board.SPI(), 8).show(); SK6812(board.D18, 8).show()"
    imports = "from adafruit_sk6812 import SK6812\nfrom adafruit_sk6812.spi import SK6812_SPI"
    system.write("code.py", f"import board\n{imports}\n{strips}")
    pi = {"BLINKA_FORCECHIP": "BCM2XXX", "BLINKA_FORCEBOARD": "RASPBERRY_PI_4B"}
    done = sk6812("run", tmp_path / "code.py", "--strict", PATH=str(tmp_path / "bin"), **pi)
    assert (done.returncode, done.stderr, system.asked) == (0, "", [])
