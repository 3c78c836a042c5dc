"""sk6812 run warns of what the hardware would refuse. RPi.GPIO's refusals are from its 0.7.1."""

import pytest

from ..rig.process import sk6812

GPIO = "import RPi.GPIO as G; G.setmode(G.BCM); G.setup(23, G.IN); G.setup(4, G.OUT)\n"
WRONG = {
    "a = SK6812(board.D5, 1)\nb = SK6812(board.D5, 1)": '"D5 in use", as code.py, line 3 has',
    "from adafruit_circuitplayground import cp\nSK6812(board.NEOPIXEL, 1)": "NEOPIXEL in use",
    "import pwmio; pwmio.PWMOut(board.D5)\nSK6812(board.D5, 1)": "D5 in use",
    "import keypad; keypad.KeyMatrix([board.D1], [board.D5])\nSK6812(board.D5, 1)": "D5 in use",
    "board.SPI()\nSK6812(board.MOSI, 1)": "MOSI in use",
    "\nSK6812(board.d5, 1)": "capitals: D5",
    "\nfrom board import neopixel": "capitals: NEOPIXEL",
    "import RPi.GPIO as G\nG.setup(23, G.IN)": "no mode set",
    GPIO + "G.cleanup(); G.setup(23, G.IN)": "no mode set",
    GPIO + "G.setmode(G.BOARD)": "different mode",
    GPIO + "G.setup(4, G.OUT, G.PUD_UP)": "a pull on an output",
    GPIO + "G.setup(4, G.IN, initial=0)": "initial on an input",
    GPIO + "G.setup(4, G.IN, True)": "this pull",
    GPIO + "G.output([4], [0, 1])": "these values",
    GPIO
    + "for _ in 'ab': G.remove_event_detect(23); G.add_event_detect(23, G.BOTH, bouncetime=0)": (
        "this bouncetime"
    ),
    GPIO + "G.add_event_detect(23, G.BOTH, callback=print(end=''))": "with no ()",
    GPIO + "G.add_event_detect(23, G.HIGH)": "this edge",
    GPIO + "G.wait_for_edge(23, G.BOTH, timeout=0)": "this timeout",
}


@pytest.mark.parametrize("source", WRONG)
def test_one_line_with_the_place(program, summary, source):
    report = summary(program(source + "\nSK6812(board.D9, 1).fill(1)"), "--strict")
    (warning,) = report["warnings"]
    assert report["ok"] and warning.startswith("code.py, line 4: ") and WRONG[source] in warning


@pytest.mark.parametrize(
    "source",
    [
        "for _ in 'ab':\n with SK6812(board.D5, 1) as p: p.fill(1)",
        "from adafruit_circuitplayground import cp\ncp.pixels.deinit(); SK6812(board.NEOPIXEL, 1)",
        "from adafruit_sk6812.pio import SK6812_PIO as P\nP(board.GP2, 1, dither=True).fill(1)",
        "board.I2C(), board.I2C(), hasattr(board, 'd5'), board.board_id",
        GPIO + "G.setmode(G.BCM); G.cleanup(); G.setmode(G.BOARD); G.cleanup()",
        GPIO + "assert not G.event_detected(5); G.remove_event_detect(5); assert G.SPI == 41",
    ],
)
def test_a_right_program_gets_none(program, summary, source):
    assert summary(program(source))["warnings"] == []


def test_a_byte_order_mark(tmp_path):
    (tmp_path / "code.py").write_text("import helper", encoding="utf-8-sig")
    (tmp_path / "helper.py").write_text("print('ran')", encoding="utf-8-sig")
    done = sk6812("run", tmp_path / "code.py")
    assert done.returncode == 0 and done.stdout.startswith("ran")
    for name in "code.py", "helper.py":
        assert f"{name}, line 1: a board raises SyntaxError" in done.stdout


@pytest.mark.parametrize(
    ("n", "drawing", "warnings"),
    [
        (384, "fill((255, 255, 255))", 1),
        (384, "__setitem__(0, 255)", 0),
        (300, "fill(0xFFFFFF)", 0),
    ],
)
def test_a_budget_that_leaves_nothing(program, summary, n, drawing, warnings):
    """Dark pixels take 1 mA each, so 384 leave 16 mA, and level 1 on all of them takes more."""
    made = f"p = SK6812(board.D5, {n}, variant='RGB_5050', max_current_ma=400)"
    report = summary(program(f"{made}\np.fill(0)\np.{drawing}"))
    is_dark = set(report["strips"][0]["last_frame"]) == {"000000"}
    assert len(report["warnings"]) == warnings == is_dark
    assert all("line 5: max_current_ma=400 left nothing" in line for line in report["warnings"])
