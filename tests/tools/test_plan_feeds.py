"""sk6812 plan's feeds, fuses and wires, against a resistor ladder solved node by node."""

import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import SK6812, Variant
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.supply import Supply
from sk6812_tools.plan.sources import source

from .. import oracle
from ..cases import noise

LEAST_V = {"mini-hs": 3.7, "rgbw": 3.7, "rgb-5050": 3.5, "mini-ka-hv": 9}
WIRES = {18: (7, 0.02095), 16: (10, 0.01317), 14: (15, 0.008286), 12: (20, 0.005211)}  # A, ohm/m
WIRES[10] = (30, 0.003277)


def ladder(supply_v, pixels, amps, step_ohm, lead_ohm=1e-9):
    """The lowest voltage among LEDs that draw ``amps`` each, by Kirchhoff's current law."""
    conductance, drawn = np.zeros((pixels, pixels)), np.full(pixels, amps)
    conductance[0, 0] = 1 / lead_ohm
    for i in range(pixels - 1):
        conductance[i : i + 2, i : i + 2] += np.array([[1, -1], [-1, 1]]) / step_ohm
    return supply_v - np.linalg.solve(conductance, drawn).max()


@given(
    part=st.sampled_from(tuple(LEAST_V)),
    strand=st.integers(1, 300),
    strands=st.sampled_from([1, 1, 2, 8]),
    spare_v=st.sampled_from([0.05, 0.5, 1.3]),
    step_mohm=st.sampled_from([1, 6.2, 30]),
    feed_a=st.sampled_from([0.5, 1, 2.5, 3, 5, 12]),
    wire_m=st.sampled_from([0, 1, 1, 4, 25]),
    pixel_budget_ma=st.sampled_from([None, 2, 10, 90]),
)
def test_against_a_ladder(
    plan, part, strand, strands, spare_v, step_mohm, feed_a, wire_m, pixel_budget_ma
):
    count, least_v = strand * strands, LEAST_V[part]
    supply_v = round(least_v + spare_v, 2)
    flags = ["--supply", supply_v, "--strands", strands, "--resistance", step_mohm]
    flags += ["--budget", pixel_budget_ma * count] if pixel_budget_ma else []
    answer = plan(part, count, "--feed", f"{feed_a}A", "--wire", wire_m, *flags)
    free_ma = answer["without_budget"]["worst_case_current_ma"]
    cases = [(answer, answer["budget_ma"] or free_ma), (answer["needs_without_budget"], free_ma)]
    if answer["suggested_budget"]:
        cases.append((answer["suggested_budget"], answer["suggested_budget"]["budget_ma"]))
    for needs, total_ma in cases:
        amps = min(total_ma, free_ma) / count / 1000
        on_a_strand, left_over = divmod(needs["feeds"], strands)
        pixels = math.ceil(strand / on_a_strand)
        most_a, ohms_per_m = WIRES[needs["wire_awg"]]

        def far_end_v(pixels, meters=wire_m, ohms_per_m=ohms_per_m, amps=amps):
            return ladder(supply_v, pixels, amps, step_mohm / 1000, 2 * meters * ohms_per_m + 1e-9)

        assert not left_over and 1.25 * pixels * amps - 1e-6 <= needs["fuse_a"] <= min(
            feed_a, most_a
        )
        assert (
            needs["supply_blows_fuse"]
            or min(needs["buy_a"], 2 * needs["fuse_a"]) <= most_a
            or wire_m > 4
        )
        assert needs["lowest_v"] == pytest.approx(max(far_end_v(pixels), 0), abs=0.003)
        if not needs["feeds_suffice"]:  # Not even with the thickest wire, and a feed for every ten.
            fewest = math.ceil(strand / math.ceil(strand / min(pixels, 10)))
            assert far_end_v(fewest, ohms_per_m=WIRES[10][1]) < least_v + 0.001
            continue
        assert far_end_v(pixels) > least_v - 0.001
        if on_a_strand > 1:  # One fewer would not do.
            more = math.ceil(strand / (on_a_strand - 1))
            largest_fuse_a = max(size for size in (0.5, 1, 2, 3, 5, 10) if size <= feed_a)
            assert 1.25 * more * amps > largest_fuse_a or far_end_v(more) < least_v + 0.001
        assert needs["wire_m"] >= wire_m and far_end_v(pixels, needs["wire_m"]) > least_v - 0.001
        blowing_m = supply_v / (2 * needs["fuse_a"]) / (2 * ohms_per_m)
        if needs["supply_blows_fuse"]:
            assert needs["wire_m"] <= 1.001 * blowing_m
        if total_ma >= free_ma and needs["wire_m"] < min(10, blowing_m - 0.02):
            assert far_end_v(pixels, needs["wire_m"] + 0.02) < least_v + 0.001


def test_five_meters_on_three_amps_need_two_feeds(plan):
    answer = plan("rgbw", 300, "--budget", "3A")
    assert (answer["feeds"], answer["fuse_a"], answer["wire_awg"]) == (2, 2, 18)
    assert plan("rgbw", 300, "--budget", "3A", "--resistance", 0, "--feed", "4A")["feeds"] == 1


def test_no_number_of_feeds_will_do(plan, words):
    assert [plan("side-a", 9, "--supply", v)["feeds_suffice"] for v in (3.6, 3.8)] == [False, True]
    assert "No amount of power injection" in words("side-a", 9, "--supply", 3.6)


def test_no_fuse_is_larger_than_the_feed_or_than_any_that_is_made(plan):
    def feeds_and_fuse(line):
        answer = plan(*line.split())
        return answer["feeds"], answer["fuse_a"]

    # A pixel draws 73.5 mA at worst, and a fuse is loaded to 80 %.
    assert feeds_and_fuse("rgbw 300") == (10, 3)
    assert feeds_and_fuse("rgbw 60 --feed 1A") == (6, 1)
    assert feeds_and_fuse("rgbw 400 --feed 40A --resistance 0") == (2, 20)


def test_the_printed_voltage_is_for_the_wire_that_is_named(words):
    text = words("rgbw", 30, "--wire", "8m")
    volts = ladder(5, 30, 0.0735, 0.0062, 2 * 8 * WIRES[18][1])
    assert "8 m of 18 AWG" in text and f"far end gets {volts:.2f} V" in text


# Just three digits after a comma could be thousands, so that case has four.
@pytest.mark.parametrize("typed", ["1.524", "1,5240m", "152.4 cm", "5ft", "60in"])
def test_a_length_as_typed(plan, typed):
    assert plan("rgbw", 1, "--wire", typed)["distance_m"] == pytest.approx(1.524)


def test_a_supply_that_no_sensible_number_of_feeds_can_rescue(plan, words):
    assert not plan("mini-3535", 30, "--supply", "3.7V")["feeds_suffice"]
    text = words("mini-3535", 30, "--supply", "3.7V")
    assert "TOO LOW" in text and "boost converter" in text and "AWG" not in text
    assert "shorter --wire" in words("rgbw", 60, "--wire", "900m")


def test_usb(plan, words):
    answer = plan("rgbw", 24, "--supply", "USB", "--budget", "2A")
    assert (answer["supply"], answer["budget_ma"]) == ("usb", 400)
    assert "max_current_ma=400" in words("rgbw", 24, "--supply", "usb")
    assert "max_current_ma=150" in words("rgbw", 24, "--supply", "usb", "--budget", 150)
    assert "On USB, budget 400 mA" in words("rgbw", 24, "--budget", "500mA")
    assert "A USB port will do" in words("rgbw", 24, "--budget", "400mA")


@pytest.mark.parametrize(("part", "count", "percent"), [("side-a", 1, 85), ("rgb-5050", 1, 95)])
def test_a_cell(plan, words, part, count, percent):
    """A resting cell has 15 % left at 3.71 V, and 5 % at 3.61 V."""
    assert plan(part, count, "--supply", "LiPo")["usable_charge_percent"] == percent
    text = words(part, count, "--supply", "lipo")
    assert f"{percent}% of the charge" in text and "boost converter" in text


def test_a_cell_lasts_for_half_of_its_charge_however_long_the_strip(plan):
    answer = plan("side-a", 200, "--supply", "lipo")
    assert answer["lowest_v"] - 4.2 + 3.84 >= 3.7 - 0.001 and answer["usable_charge_percent"] >= 50


@pytest.mark.parametrize(
    ("fuse_a", "awg"), [(5, 18), (7.5, 16), (10, 16), (15, 14), (20, 12), (25, 10)]
)
def test_each_fuse_gets_the_thinnest_wire_that_may_have_it(plan, fuse_a, awg):
    """The limits are those of NEC 240.4(D). The supply is large enough to blow any fuse."""
    answer = plan("mini-hs", 5000, "--feed", f"{fuse_a}A", "--resistance", 0, "--wire", 0)
    assert (answer["fuse_a"], answer["wire_awg"]) == (fuse_a, awg)


def run_the_code(answer):
    """Its strips, and their pins."""
    pins, names = [], {}

    class Board:
        def __getattr__(self, name):
            pins.append(MockPin())
            return pins[-1]

    names["board"] = Board()
    exec(answer["code"].replace("import board", ""), names)
    assert isinstance(names["supply"], Supply)
    return names.get("strips") or [names["pixels"]], pins


def drawn_ma(name, pin, channel_ma):
    """Each LED's worst case, by the datasheet's figures, for the frame that the driver sent."""
    part = oracle.PARTS[name]
    step_ma = float(part.most / part.typical) * (channel_ma or float(part.typical)) / 255
    return np.array([float(part.idle) + step_ma * (sum(c) + sum(c[3:])) for c in pin.colors])


@given(
    name=st.sampled_from(["side-a", "rgbw-5050", "mini-hs", "mini-ka-hv"]),
    strand=st.integers(1, 200),
    strands=st.sampled_from([1, 1, 2]),
    pixel_budget_ma=st.sampled_from([None, 3, 9, 16, 30]),
    channel_ma=st.sampled_from([None, None, 5, 20]),
    seed=st.integers(),
)
def test_every_printed_voltage_holds_for_the_drivers_frames(
    plan, words, name, strand, strands, pixel_budget_ma, channel_ma, seed
):
    count = strand * strands
    flags = [name, count, *(["--strands", 2, "--host", "pi5"] if strands > 1 else [])]
    flags += ["--host", "samd21"] if strands == 1 and seed % 3 == 0 else []
    flags += ["--budget", pixel_budget_ma * count] if pixel_budget_ma else []
    flags += ["--channel", channel_ma] if channel_ma else []
    answer, text, pin = plan(*flags), words(*flags), MockPin()
    part = eval(answer["variant_code"], {"Variant": Variant}) if channel_ma else name
    assert not (channel_ma and pixel_budget_ma) or answer["variant_code"] in text
    pixels = SK6812(pin, count, variant=part, max_current_ma=answer["budget_ma"])
    size, lead_ohm = answer["pixels_per_feed"], 2 * WIRES[answer["wire_awg"]][1]
    white = (255,) * pixels.bpp
    patches = [[0] * (size - lit) + [white] * lit + [0] * (count - size) for lit in range(size + 1)]

    def lowest_v_and_most_a():
        found = []
        for frame in *patches, [white] * count, noise(seed, count, pixels.bpp):
            pixels[:] = frame
            amps = drawn_ma(name, pin, channel_ma)[:size] / 1000
            found.append((amps @ np.arange(size), amps))
        _, amps = max(found, key=lambda each: 0.0062 * each[0] + lead_ohm * each[1].sum())
        most_a = max(each.sum() for _, each in found)
        return ladder(answer["supply_v"], size, amps, 0.0062, lead_ohm), most_a

    volts, most_a = lowest_v_and_most_a()
    assert answer["lowest_v_worst_frame"] - 0.002 <= volts <= answer["lowest_v_worst_frame"] + 0.04
    assert most_a <= answer["feed_ma_worst_frame"] / 1000 + 1e-4
    if "pixels.brightness = pixels.brightness_ceiling" in text:
        assert f"far end with {answer['lowest_v_worst_frame']:.2f} V" in text
        pixels.brightness = pixels.brightness_ceiling
    elif answer["code"]:
        (pixels,), (pin, *_) = run_the_code(answer)
    volts, most_a = lowest_v_and_most_a()
    pixels.fill(white[:3])
    level = max(pin.colors[0])
    if pixel_budget_ma and level < (178 if name == "side-a" else 255):
        assert int(re.search(r"hite goes out as (\d+)", text)[1]) == level
    promised_v = float(re.search(r"far end gets ([\d.]+) V", text)[1])
    assert volts >= max(promised_v - 0.007, answer["supply_range_v"][0] - 0.002)
    assert 1.25 * most_a <= answer["fuse_a"] + 1e-4
    lead_ohm *= answer["wire_m"]
    assert lowest_v_and_most_a()[0] >= answer["supply_range_v"][0] - 0.002


def test_a_bright_patch_at_the_far_end(plan, words):
    answer = plan("rgbw", 150, "--budget", "2.4A")
    assert (round(answer["lowest_v"], 2), round(answer["lowest_v_worst_frame"], 2)) == (3.79, 2.96)
    assert "with 2.96 V, so that its colors go wrong" in words("rgbw", 150, "--budget", "2.4A")


def test_channel_scales_every_color_and_leaves_idle_alone(plan):
    answer = plan("rgbw", 300, "--channel", "8mA")
    assert answer["current_ma"] == 300 * (1 + 3 * 8 + 16)
    assert answer["worst_case_current_ma"] == round(300 * (1 + 5 * 8 * 14.5 / 12), 2)
    assert plan("side-a", 1, "--channel", 5)["white_level"] == 178


@given(
    strips=st.lists(
        st.tuples(st.sampled_from(["side-a", "rgbw-5050", "mini-hs"]), st.integers(1, 170)),
        min_size=2,
        max_size=3,
    ),
    pixel_budget_ma=st.sampled_from([None, 3, 9, 16, 30]),
)
def test_under_the_code_for_several_strips_every_patch_is_safe(plan, strips, pixel_budget_ma):
    budget = ["--budget", pixel_budget_ma * sum(n for _, n in strips)] if pixel_budget_ma else []
    answer = plan(*sum(strips, ()), *budget)
    made, pins = run_the_code(answer)
    for (name, count), wiring, pixels, pin in zip(strips, answer["strips"], made, pins):
        size, white = wiring["pixels_per_feed"], (255,) * pixels.bpp
        for start in range(0, count, size):
            stop = min(start + size, count)
            for lit in range(1, stop - start + 1):
                pixels[:] = [0] * (stop - lit) + [white] * lit + [0] * (count - stop)
                amps = drawn_ma(name, pin, None)[start:stop] / 1000
                lead_ohm = 2 * WIRES[wiring["wire_awg"]][1]
                assert ladder(5, stop - start, amps, 0.0062, lead_ohm) > 3.7 - 1e-4
                assert 1.25 * amps.sum() <= wiring["fuse_a"] + 1e-4
        pixels.fill(0)
    for pixels in made:
        pixels.fill((255, 255, 255))
    assert min(max(pin.colors[0]) for pin in pins) == answer["code_white_level"]
    for pixels in made:
        pixels.fill((255, 255, 255, 255))
    total_ma = sum(drawn_ma(name, pin, None).sum() for (name, _), pin in zip(strips, pins))
    assert answer["worst_case_current_ma"] == pytest.approx(total_ma, abs=0.01)
    assert 1.2 * total_ma <= 1000 * answer["buy_a"] + 1e-6


def test_each_feed_is_held_to_the_most_that_is_safe(plan, words):
    def far_end_v(ma):  # 150 dark pixels draw 1 mA each, and a lit one draws 72.5 more.
        amps = 0.001 + np.clip(ma - 150 - 72.5 * np.arange(150)[::-1], 0, 72.5) / 1000
        return ladder(5, 150, amps, 0.0062, 2 * WIRES[18][1])

    assert far_end_v(1490) > 3.7 > far_end_v(1500)
    answer = plan("rgbw", 300, "--budget", "4A")
    assert (answer["feed_limit_ma"], answer["code_white_level"]) == (1490, 78)
    assert (answer["plain_white_level"], answer["needs_ceiling"]) == (108, True)
    assert "goes out as 78" in words("rgbw", 300, "--budget", "4A")
    assert "goes out as 43" in words("rgbw", 300, "--budget", "4A", "--host", "samd21")
    assert plan("rgbw", 300, "--budget", "4A", "--supply", 12)["code"] is None


def test_a_suggested_budget_quotes_the_level_of_its_own_plan(words):
    budget, level = re.search(r"--budget (\S+) would .*? then (\d+)", words("rgbw", 300)).groups()
    assert f"at once go out as {level} " in words("rgbw", 300, "--budget", budget)


@pytest.mark.parametrize(
    "line",
    [
        "rgbw 300 rgbw 300 rgbw 144 --host pi5",
        "rgbw 300 side-a 200 mini-hs 101 rgbw 9 --host pi4",
        "rgbw 300 rgbw 300 --host pico --channel 9mA",
        "rgbw 602 --strands 2 --host pi4",
        "rgbw 903 --strands 3 --host pi5",
        "rgbw 903 --strands 3",
        "rgbw 601 --host pi4",
    ],
)
def test_the_code_runs_as_pasted(plan, program, summary, line):
    answer = plan(*line.split(), "--budget", "8A")
    name = "strips" if len(answer["strips"]) > 1 else "[pixels]"
    script = program(answer["code"] + f"for each in {name}:\n    each.fill(0xFFFFFF)\n")
    strips = summary(script, "--budget", "8A", "--strict")["strips"]
    levels = {max(bytes.fromhex(color)) for each in strips for color in each["last_frame"]}
    assert min(levels) == answer["code_white_level"]


@pytest.mark.parametrize(
    ("host", "counts", "sent"),
    [("pi5", (300, 200, 100), 300), ("pico", (300, 200, 100), 600), ("pi4", (300, 200, 100), 800)],
)
def test_the_frame_rate_of_several_strips(plan, host, counts, sent):
    """A Pi 5 sends all at once. A Pi 4 sends the strips on 18 and 13 together, twice."""
    answer = plan(*sum((("mini-hs", n) for n in counts), ()), "--host", host)
    assert answer["max_fps"] == pytest.approx(1 / (sent * 24 * 1.25e-6), rel=0.06)


@pytest.mark.parametrize(
    ("typed", "amps"), [("8A", 8), ("5V 10 A", 10), ("5V/3a", 3), ("5V4A", 4), ("500mA", 0.5)]
)
def test_a_supplys_rating_gets_the_budget_that_suits_it(plan, typed, amps):
    with pytest.raises(ValueError, match="only a voltage") as raised:
        source(typed)
    answer = plan("rgbw", 300, "--budget", re.search(r"--budget (\w+)", str(raised.value))[1])
    assert answer["buy_a"] == amps and answer["budget_ma"] > 800 * amps


def test_the_longest_wire_is_for_a_patch_under_the_plans_own_code(plan):
    def far_end_v(meters):  # A feed is held to 2400 mA. A pixel draws 1, and 72.5 more if lit.
        amps = 0.001 + np.clip(2400 - 75 - 72.5 * np.arange(75)[::-1], 0, 72.5) / 1000
        return ladder(5, 75, amps, 0.0062, 2 * meters * WIRES[18][1])

    answer = plan("rgbw", 300, "--host", "pi5", "--budget", "8A")
    assert answer["feed_limit_ma"] == 2400
    assert far_end_v(answer["wire_m"]) > 3.699 and far_end_v(answer["wire_m"] + 0.02) < 3.7


@pytest.mark.parametrize(
    "line",
    [
        "rgbw 300 rgbw 300 rgbw 144 --host pi5 --budget 8A --wire 8m",
        "rgbw 300 --budget 4A",
        "rgbw 301 side-a 10 --budget 4.5A --wire 3m",
        "rgbw 300 --budget 8A",
    ],
)
def test_the_budget_row_gives_the_most_that_its_lines_let_through(plan, words, line):
    def promised_and_drawn(*arguments):
        answer, text = plan(*arguments), words(*arguments)
        made, pins = run_the_code(answer)
        for pixels, strip in zip(made, answer["strips"]):  # Ask each feed for just its limit.
            if strip["feed_limit_ma"]:
                pixels.max_current_ma = 0.99 * strip["feed_limit_ma"] * strip["feeds"]
            pixels.fill((255,) * 4)
        names = ["rgbw-5050" if pixels.bpp == 4 else "side-a" for pixels in made]
        drawn = sum(drawn_ma(name, pin, None).sum() for name, pin in zip(names, pins))
        return float(re.search(r"hold it to ([\d.]+) mA", text)[1]), drawn, text

    promised, drawn, text = promised_and_drawn(*line.split())
    assert 0.93 * promised < drawn <= promised
    advice = re.search(r"with --feed (\w+), and \d+ feeds will allow ([\d.]+) mA", text)
    assert bool(advice) == (promised < plan(*line.split())["budget_ma"])
    if advice:
        raised, drawn, _ = promised_and_drawn(*line.split(), "--feed", advice[1])
        assert promised < drawn <= raised == float(advice[2])
