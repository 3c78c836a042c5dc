"""Hypothesis strategies for the cases that oracle.py judges."""

import random

from hypothesis import strategies as st

from adafruit_sk6812 import Variant

from . import oracle

EDGES = (0, 0, 1, 2, 127, 128, 177, 178, 179, 254, 255, 255)
channels = st.sampled_from(EDGES) | st.integers(0, 255)
OWN_RGBW = Variant("own", **oracle.OWN_RGBW)
FIVE_VOLT = ("mini-hs", "side-a", "mini-rv", "mini-e", "mini-3535", "rgb-5050")


def noise(seed, n, bpp):
    """Colors for a strip too long for Hypothesis to draw quickly."""
    dice = random.Random(seed)
    pool = [*EDGES, *(dice.randrange(256) for _ in range(24))]
    return [tuple(dice.choice(pool) for _ in range(bpp)) for _ in range(n)]


@st.composite
def cases(draw, mixable=FIVE_VOLT):
    case = {}
    if draw(st.booleans()):
        case["variant"] = draw(st.sampled_from(tuple(oracle.PARTS)))
        n = draw(st.integers(1, 8) | st.integers(120, 340))
    else:
        run = st.tuples(st.sampled_from(mixable), st.integers(1, 4) | st.integers(60, 170))
        case["variant"] = draw(st.lists(run, min_size=1, max_size=3))
        n = sum(count for _, count in case["variant"])
    if draw(st.integers(0, 3)) == 0:
        case["pixel_order"] = "".join(draw(st.permutations(draw(st.sampled_from(("RGB", "RGBW"))))))
    case["bpp"] = draw(st.sampled_from((3, 3, 4)))
    bpp = len(oracle.leds({**case, "colors": [0] * n})[0][1])
    few = draw(st.lists(st.tuples(*[channels] * bpp), min_size=1, max_size=8))
    case["colors"] = (few * n)[:n] if draw(st.booleans()) else noise(draw(st.integers()), n, bpp)
    case["brightness"] = draw(st.just(1.0) | st.integers(0, 100).map(lambda v: v / 100))
    case["three_color_cap"] = draw(st.none() | st.integers(1, 100).map(lambda v: v / 100))
    return case


def send(make, case, **more):
    """A strip for ``case``, with its colors shown once."""
    keywords = {name: value for name, value in case.items() if name != "colors"}
    if keywords.get("variant") == "own-rgbw":
        keywords["variant"] = OWN_RGBW
    pixels = make(len(case["colors"]), auto_write=False, **keywords, **more)
    pixels[:] = case["colors"]
    pixels.show()
    return pixels


# A black body in linear sRGB, from the colour-science package 0.4.7: sd_blackbody, integrated with
# the CIE 1931 2-degree observer, then XYZ_to_sRGB with no encoding, scaled to 255.
BLACK_BODY = {
    1700: (255.0, 46.7, 0.0),
    1900: (255.0, 59.3, 0.0),
    2200: (255.0, 77.6, 7.2),
    2700: (255.0, 105.9, 25.3),
    3000: (255.0, 121.6, 39.2),
    4000: (255.0, 166.7, 96.2),
    5000: (255.0, 201.9, 160.2),
    6000: (255.0, 229.2, 223.2),
    6500: (255.0, 240.4, 253.0),
    6600: (251.3, 239.0, 255.0),
    8000: (195.2, 204.4, 255.0),
    10000: (155.4, 177.3, 255.0),
}
