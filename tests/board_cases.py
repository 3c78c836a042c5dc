"""One program for every board, real firmware or VM, and the checks on what it sends and prints."""

import ast
from pathlib import Path

import pytest

import adafruit_sk6812
from adafruit_sk6812 import SIDE_A

from . import oracle
from .cases import noise
from .rig.bus import led_frame

PACKAGE = Path(adafruit_sk6812.__file__).parent

TABLE = [(255, 255, 255), (255, 128, 64), (255, 1, 1), (255, 0, 0), (255, 255, 0), (178, 178, 178)]
RGB, RGBW = noise(2, 24, 3), noise(3, 24, 4)
SHORT_CASES = [
    dict(colors=RGB),
    dict(colors=RGB, variant="mini-ka-hv", brightness=0.5),
    dict(colors=RGBW, bpp=4),
    dict(colors=TABLE, variant="side-a"),
    dict(colors=TABLE, variant="side-a", brightness=0.5),
    dict(colors=RGBW, variant="own-rgbw"),
    *(dict(colors=RGB, three_color_cap=cap) for cap in (0.001, 0.2, 0.8, 0.999)),
    *(dict(colors=RGB, variant="mini-rv", max_current_ma=ma) for ma in (6, 6.5, 99.9, 400, 5000)),
    dict(colors=RGBW, variant="own-rgbw", max_current_ma=250.5),
    dict(colors=RGB, gamma=2.6),
    dict(colors=RGB, gamma=2.6, brightness=0.1, color_balance=(255, 176, 240)),
    dict(colors=RGBW, bpp=4, gamma=0.5, brightness=0.5, color_balance=(9, 200, 255, 100)),
    dict(colors=TABLE, variant="mini-e"),
    dict(colors=RGBW[:4], variant="rgbw-5050", auto_white=True),
    dict(colors=RGBW, variant="rgbw-5050", auto_white=True, max_current_ma=300),
    dict(
        colors=RGBW,
        bpp=4,
        pixel_order="WBRG",
        auto_white=True,
        gamma=2.2,
        brightness=0.5,
        color_balance=(255, 99, 200, 180),
    ),
    dict(colors=RGB, variant=[("mini-hs", 7), ("mini-ka-hv", 8), ("side-a", 9)]),
    dict(colors=RGB, variant=[("side-a", 20), ("mini-rv", 4)], max_current_ma=120),
]
SPI_HZ = (6_250_000, 3_125_000)


def cases(length):
    """The cases for a pin and those for SPI. Some have ``length`` pixels."""
    capped = dict(colors=noise(1, length, 3), variant="side-a")
    limited = dict(capped, max_current_ma=4 * length)
    corrected = dict(colors=capped["colors"], gamma=2.2, color_balance=(255, 176, 255))
    return [*SHORT_CASES, capped, limited, corrected], [limited, dict(capped, frequency=SPI_HZ[1])]


PROGRAM = """
from adafruit_sk6812 import *
from adafruit_sk6812.spi import SK6812_SPI

def say(*values):
    print(repr(values))

def send(kind, output, keywords, n, colors):
    if keywords.get("variant") == "own-rgbw":
        keywords["variant"] = Variant("own", **OWN_RGBW)
    p = kind(output, n, auto_write=False, **keywords)
    if SMALL:  # It takes colors as the pure-Python PixelBuf does.
        p[:] = [tuple(colors[i : i + p.bpp]) for i in range(0, len(colors), p.bpp)]
    else:
        p[:] = colors
    p.show()
    say("case", bytes(v for color in p for v in color) == colors, p.current_ma,
        p.worst_case_current_ma)
    return p

for case in CASES:
    send(SK6812, PIN, *case).pin.deinit()
for case in SPI_CASES:
    send(SK6812_SPI, BUS, *case)
    say("spi", BUS.frequency, BUS.try_lock())
    BUS.unlock()

with SK6812(PIN, 2, variant=SIDE_A, brightness=0.5) as p:
    p.fill(0xFFFFFF)
    p.brightness = 1
    p[0] = (255, 0, 0) if SMALL else (255, 0, 0, 255)
    p[:] = [(255, 255, 255), (127 if SMALL else 127.5, 0, 0)]
    say("read", repr(p), p[0:1], p.n)
    p.three_color_cap = 1.0
p.deinit()

with SK6812(PIN, 1, gamma=2.6, brightness=0) as p:
    p.fill((255, 128, 60))
    for step in range(1, 65):
        p.brightness = step / 64

with SK6812(PIN, 1, variant=SIDE_A, max_current_ma=25, auto_write=False) as p:
    p.fill(0xFFFFFF)
    for budget in (25, None):
        p.max_current_ma = budget
        ceiling = p.brightness_ceiling
        say("ceiling", ceiling)
        for p.brightness in (0.1, ceiling, ceiling + 2 / 255, 0.1, 0.99):
            p.show()

for attempt in (
    p.show,
    lambda: SK6812(PIN, 65536),
    lambda: SK6812(PIN, 1, variant="mini"),
    lambda: SK6812(PIN, 1, brightness=float("nan")),
    lambda: SK6812(PIN, 1, pixel_order="PBGR"),
    lambda: SK6812(PIN, 1000, max_current_ma=500),
    lambda: SK6812(PIN, 2, variant=[(SIDE_A, 1), ("mini-ka-hv", 1)], max_current_ma=500),
    lambda: SK6812(PIN, 2, variant=[(SIDE_A, 1)]),
    lambda: SK6812(PIN, 1, auto_white=True),
    lambda: Variant("mine", three_color_cap=70),
    lambda: SK6812_SPI(BUS, 1, frequency=12500000),
    lambda: setattr(p if SMALL else SIDE_A, "variant" if SMALL else "three_color_cap", 1),
):
    try:
        attempt()
    except (AttributeError, ValueError) as error:
        say("error", str(error))
"""
ERRORS = [  # From the full edition, and from the small one.
    ("strip was released", "strip was released"),
    ("n must be", "n must be"),
    ("Ambiguous part name", "variant"),
    ("brightness must be", "brightness must be"),
    ("DotStars", "pixel_order must be"),
    ("600 mA when dark", "max_current_ma is below idle"),
    ("separate supplies", "max_current_ma needs one supply_v"),
    ("add up to 1", "add up to n"),
    ("auto_white needs", "auto_white must be"),
    ("three_color_cap must be", "three_color_cap must be"),
    ("12.5 MHz", "frequency must"),
    ("attribute", "attribute"),
]
CAPPED, FULL, RED, DARK = "b2b2b2", "ffffff", "00ff00", "000000"
WAYS = ["7f7f7f" * 2, CAPPED * 2, RED + CAPPED, CAPPED + "007f00", FULL + "007f00", *[DARK * 2] * 2]


def source(prelude, length, small=False):
    """``prelude`` must define PIN and BUS."""

    def packed(case):
        keywords = {name: value for name, value in case.items() if name != "colors"}
        return keywords, len(case["colors"]), bytes(v for color in case["colors"] for v in color)

    lists = [[packed(case) for case in each] for each in cases(length)]
    given = f"SMALL, OWN_RGBW = {small}, {oracle.OWN_RGBW}\nCASES, SPI_CASES = {lists}"
    return f"{prelude}\n{given}\n{PROGRAM}"


class Checks:
    """Tests on a ``seen`` fixture: a dict of stdout, stderr, frames (hex) and spi (hex)."""

    length, small = None, False  # What source() was given.

    @property
    def on_pin(self):
        return cases(self.length)[0]

    @staticmethod
    def said(seen, topic):
        assert not seen["stderr"], seen["stderr"]
        lines = [ast.literal_eval(line) for line in seen["stdout"].splitlines() if line[:1] == "("]
        return [line[1:] for line in lines if line[0] == topic]

    def test_each_stage(self, seen):
        reports = self.said(seen, "case")
        assert len(reports) == len(self.on_pin) + len(SPI_HZ)
        for case, frame, (reads_back, typical, worst) in zip(self.on_pin, seen["frames"], reports):
            oracle.check(case, bytes.fromhex(frame))
            colors = oracle.decode(case, bytes.fromhex(frame))
            assert reads_back
            assert typical == pytest.approx(float(oracle.current(case, colors, False)), abs=0.02)
            assert worst == pytest.approx(float(oracle.current(case, colors, True)), abs=0.02)

    def test_each_way_of_writing(self, seen):
        assert seen["frames"][len(self.on_pin) :][: len(WAYS)] == WAYS
        kind = list if self.small else tuple
        white, red = kind((255, 255, 255)), kind((127, 0, 0))
        assert self.said(seen, "read") == [(str([white, red]), kind([white]), 2)]

    def test_a_fade_with_gamma_is_smooth(self, seen):
        frames = [
            bytes.fromhex(frame) for frame in seen["frames"][len(self.on_pin) + len(WAYS) :][:65]
        ]
        assert (frames[0], frames[-1]) == (bytes(3), bytes((42, 255, 6)))
        for before, after in zip(frames, frames[1:]):
            assert 0 <= after[0] - before[0] <= 1 and 3 <= after[1] - before[1] <= 5

    def test_the_ceiling_holds_as_brightness_changes(self, seen):
        # 25 mA leave 24.4 for three channels of 14.5, which is level 143.03. The cap is 178.
        ceilings = [ceiling * 255 for (ceiling,) in self.said(seen, "ceiling")]
        assert [int(level) for level in ceilings] == [143, 178]
        levels = [int(frame[:2], 16) for frame in seen["frames"][-11:-1]]
        for top, (dim, at, above, dim_again, bright) in ((143, levels[:5]), (178, levels[5:])):
            assert dim == dim_again in (24, 25) and at == top
            assert top - 2 <= above <= top and top - 2 <= bright <= top

    def test_spi(self, seen):
        assert self.said(seen, "spi") == [(hz, True) for hz in SPI_HZ]
        rest = bytes.fromhex(seen["spi"])
        for case, hz in zip(cases(self.length)[1], SPI_HZ):
            lead = len(rest) - len(rest.lstrip(b"\0"))
            end = rest.index(0, lead) + lead  # The reset after the data is as long as that before.
            oracle.check(case, led_frame([SIDE_A] * self.length, rest[:end], hz, idle_high=True))
            rest = rest[end:]
        assert not rest

    def test_errors(self, seen):
        errors = self.said(seen, "error")
        assert len(errors) == len(ERRORS)
        for (message,), (from_full, from_small) in zip(errors, ERRORS):
            assert (from_small if self.small else from_full) in message
