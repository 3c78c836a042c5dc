"""What a frame should be, in exact fractions, from the datasheets' figures.

It uses nothing from the library. A case is a dict of the strip's keywords, with parts by name, plus
"colors".
"""

from fractions import Fraction as F
from math import ceil, floor
from typing import NamedTuple


class Part(NamedTuple):
    order: str
    typical: F
    most: F
    idle: F
    cap: float = 1.0
    white: F = F(2)  # In color channels.


PARTS = {
    "mini-hs": Part("GRB", F(12), F("14.5"), F("0.6")),
    "side-a": Part("GRB", F(12), F("14.5"), F("0.6"), 0.7),
    "mini-rv": Part("GRB", F(12), F("14.5"), F("0.25")),
    "mini-ka-hv": Part("RGB", F(9), 9 * F("14.5") / 12, F("0.21")),
    "mini-e": Part("GRB", F(12), F("14.5"), F(1), 0.7),
    "mini-3535": Part("GRB", F(12), F("14.5"), F(1)),
    "rgb-5050": Part("GRB", F(12), F("14.5"), F(1)),
    "rgbw-5050": Part("GRBW", F(12), F("14.5"), F(1)),
    "own-rgbw": Part("WBGR", F(20), F(23), F("1.1"), 0.8, F("13.5") / 20),
}
OWN_RGBW = dict(
    pixel_order="WBGR",
    channel_ma=20,
    channel_max_ma=23,
    idle_ma=1.1,
    white_ma=13.5,
    three_color_cap=0.8,
)


def capped(color, cap):
    top, m = floor(255 * F(str(cap))), max(color)
    if sum(v > 0 for v in color) < 3 or m <= top:
        return tuple(color)
    return tuple((v * top + m // 2) // m for v in color)


def leds(case):
    """(part, byte order) for each pixel."""
    variant = case.get("variant", "mini-hs")
    runs = [(variant, len(case["colors"]))] if isinstance(variant, str) else variant
    found = []
    for name, count in runs:
        part = PARTS[name]
        four = case.get("bpp") == 4 and len(part.order) == 3
        found += [(part, case.get("pixel_order") or ("GRBW" if four else part.order))] * count
    return found


def decode(case, sent):
    rest = iter(sent)
    pixels = [{letter: next(rest) for letter in order} for _, order in leds(case)]
    assert not list(rest)
    return [tuple(pixel[letter] for letter in "RGBW"[: len(pixel)]) for pixel in pixels]


def current(case, colors, worst):
    total = F(0)
    for (part, _), color in zip(leds(case), colors):
        steps = sum(color[:3]) + part.white * sum(color[3:])
        total += part.idle + (part.most if worst else part.typical) * steps / 255
    return total


def idle(case):
    return sum(part.idle for part, _ in leds(case))


def with_white(color, die, rounded):
    """The white die shows as much of the color as it can. A fourth value is neutral white."""
    die = (255, 255, 255) if die is True else die
    targets = [v + color[3] for v in color[:3]]
    m = min(255, *(rounded(F(t) * 255 / d) for t, d in zip(targets, die) if d))
    return [*(min(255, t - rounded(F(m) * d / 255)) for t, d in zip(targets, die)), m]


def exact_levels(case):
    """Gamma, white, balance and brightness, with no rounding."""
    scales = [*(case.get("color_balance") or ()), 255, 255, 255, 255]
    brightness, gamma = F(str(case.get("brightness", 1))), case.get("gamma", 1)
    for color in case["colors"]:
        levels = [F(v) if gamma == 1 else 255 * F((v / 255) ** gamma) for v in color]
        if case.get("auto_white"):
            levels = with_white(levels, case["auto_white"], lambda exact: exact)
        yield [v * F(s, 255) * brightness for v, s in zip(levels, scales)]


def check_cycle(case, sent):
    """Fail unless these frames are a right cycle of dithering for ``case``."""
    frames = [decode(case, frame) for frame in sent]
    caps = [case.get("three_color_cap") or part.cap for part, _ in leds(case)]
    assert all(capped(color, cap) == color for frame in frames for color, cap in zip(frame, caps))
    wanted, rounded_twice = [], []
    for levels, cap in zip(exact_levels(case), caps):
        top = floor(255 * F(str(cap)))
        is_capped = sum(v * len(sent) >= F(1, 2) for v in levels) >= 3 and max(levels) > top
        wanted.append([v * top / max(levels) for v in levels] if is_capped else levels)
        rounded_twice.append(is_capped)
    budget, scale, is_dimmed = case.get("max_current_ma"), 1, False
    if budget:
        budget = F(str(budget))
        assert max(current(case, frame, True) for frame in frames) <= budget
        is_dimmed = current(case, [[ceil(v) for v in color] for color in wanted], True) > budget
        if current(case, wanted, True) > budget:
            scale = (budget - idle(case)) / (current(case, wanted, True) - idle(case))
    for i, levels in enumerate(wanted):
        slack = F(3 if rounded_twice[i] else 2, 2 * len(sent))  # Each rounding may lose a half.
        for channel, exact in enumerate(levels):
            values = [frame[i][channel] for frame in frames]
            below = exact * scale - F(sum(values), len(sent))
            assert -slack <= below <= (2 if is_dimmed else slack), (i, channel)
            assert max(values) - min(values) <= 1
            assert is_dimmed or floor(exact) <= min(values) <= max(values) <= ceil(exact)


def before_budget(case):
    """The colors after brightness, correction and cap, and how far rounding may move each."""
    gamma, brightness = case.get("gamma", 1), case.get("brightness", 1)
    scales = [*(case.get("color_balance") or ()), 255, 255, 255, 255]
    corrected = gamma != 1 or min(scales) < 255 or case.get("auto_white", False)
    colors = []
    for (part, _), color in zip(leds(case), case["colors"]):
        if case.get("auto_white"):
            r, g, b, w = (floor(255 * (v / 255) ** gamma + 0.5) for v in color)
            moved = with_white((r, g, b, w), case["auto_white"], floor)
            color = [floor(F(s * v, 255) + F(1, 2)) for v, s in zip(moved, scales)]
        elif corrected:
            color = [floor(s * (v / 255) ** gamma + 0.5) for v, s in zip(color, scales)]
        color = [int(v * brightness) for v in color]
        colors.append(capped(color, case.get("three_color_cap") or part.cap))
    return colors, int(bool(corrected))


def check(case, sent):
    """Fail unless ``sent`` is a right frame for ``case``."""
    got = decode(case, sent)
    for (part, _), color in zip(leds(case), got):
        assert capped(color, case.get("three_color_cap") or part.cap) == color
    wanted, slack = before_budget(case)
    scale, below = F(1), slack
    if case.get("max_current_ma"):
        budget, asked = F(str(case["max_current_ma"])), current(case, wanted, True)
        assert current(case, got, True) <= budget
        if asked > budget:
            scale, below = (budget - idle(case)) / (asked - idle(case)), slack + 2
    for color, exact in zip(got, wanted):
        for v, want in zip(color, exact):
            assert want * scale - below <= v <= want * scale + slack, (color, exact, float(scale))


def check_supply(budget, cases, wanted, sent):
    """Fail unless ``sent`` are right for strips that each last showed ``wanted``, on one supply."""
    wanted, sent = ([*map(decode, cases, frames)] for frames in (wanted, sent))
    asked = sum(current(case, colors, True) for case, colors in zip(cases, wanted))
    dark = sum(map(idle, cases))
    scale, below = ((budget - dark) / (asked - dark), 2) if asked > budget else (1, 0)
    for got, exact in zip(sent, wanted):
        for v, want in zip(sum(got, ()), sum(exact, ())):
            assert want * scale - below <= v <= want * scale


def total_current(cases, frames):
    return sum(current(case, decode(case, frame), True) for case, frame in zip(cases, frames))
