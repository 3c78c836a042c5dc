"""sk6812 plan and sk6812 parts."""

import re

import pytest

import adafruit_sk6812
from sk6812_tools.cli import main


def test_full_white_has_the_cap_applied(plan):
    answer = plan("side-a", 60)
    assert answer["current_ma"] == round(60 * (0.6 + 3 * 12 * 178 / 255), 2)
    assert answer["worst_case_current_ma"] == round(60 * (0.6 + 3 * 14.5 * 178 / 255), 2)
    assert (answer["buy_v"], answer["buy_a"]) == (5, 3)
    assert plan("MINI KA HV", "1,000")["current_ma"] == 27210


@pytest.mark.parametrize("typed", ["2A", "2000", "2000mA", "2 a", "2,0A", "2000 MA"])
def test_a_budget(plan, typed):
    answer = plan("mini-hs", 300, "--budget", typed)
    assert answer["budget_ma"] == 2000 and 1940 < answer["worst_case_current_ma"] <= 2000
    assert (answer["buy_a"], answer["without_budget"]["current_ma"]) == (3, 10980)


@pytest.mark.parametrize("typed", ["3.3", "3,3", "3.3V", " 3,3 v", "3V3", "3300mV"])
def test_volts_as_typed(plan, typed):
    assert plan("side-a", 1, "--logic", typed)["logic_v"] == 3.3


@pytest.mark.parametrize(
    ("part", "supply", "logic", "in_range", "shifter"),
    [
        ("mini-hs", 5, 3.3, True, True),
        ("mini-hs", 5, 3.5, True, False),
        ("mini-hs", 3.7, 3.3, True, False),
        ("side-a", 5, 3.3, True, False),
        ("side-a", 5.1, 3.3, True, True),
        ("side-a", 3.3, 3.3, False, False),
        ("side-a", 12, 5, False, True),
        ("side-a", 5, 5, True, False),
        ("side-a", 3.7, 5, True, True),
        ("mini-ka-hv", 12, 12, True, True),
        ("mini-rv", 5.5, 3.3, True, False),
        ("mini-ka-hv", 12, 3.3, True, False),
        ("mini-ka-hv", 5, 1.8, False, True),
    ],
)
def test_voltages(plan, part, supply, logic, in_range, shifter):
    answer = plan(part, 1, "--supply", supply, "--logic", logic)
    assert (answer["supply_in_range"], answer["level_shifter_needed"]) == (in_range, shifter)


@pytest.mark.parametrize("typed", ["6.2", "6,2m", "6.2 mΩ", "6.2mOhm", "0.0062ohm", "0.0062Ω"])
def test_a_resistance_as_typed(plan, typed):
    assert plan("side-a", 1, "--resistance", typed)["resistance_mohm"] == 6.2


@pytest.mark.parametrize("typed", ["16x16", "8 X 32", "16×16"])
def test_a_panel_as_a_count(plan, typed):
    assert plan("side-a", typed)["count"] == 256


def test_frame_rate(plan):
    assert plan("side-a", 1024)["max_fps"] == 32.2  # 24,576 bits of 1.25 us, and the reset.
    assert plan("side-a", 10, "--host", "pi4")["host"]["pin"]["max_fps"] == 1000  # Blinka's sleep.


@pytest.mark.parametrize(("host", "pin", "dma"), [("pi3", 24.3, 32.1), ("pi4", 24.9, 32.8)])
def test_a_pi_sends_32_bits_for_each_pixel_unless_they_are_packed(plan, words, host, pin, dma):
    # 12,312 bytes of DMA, at 2.4 MHz on a Pi 3 and 2.45 on a Pi 4. Packed, there are 9,240.
    answer = plan("side-a", 1024, "--host", host)["host"]
    assert (answer["pin"]["max_fps"], answer["dma"]["max_fps"]) == (pin, dma)
    assert f"SK6812_DMA on D18 gives {dma}" in words("side-a", 1024, "--host", host)
    assert "DMA" not in words("side-a", 300, "--host", host)


def test_a_long_strip_on_a_pi(plan, words):
    assert "second_pin. Add --strands 2" in words("side-a", 2048, "--host", "pi4")
    two = plan("side-a", 2048, "--host", "pi4", "--strands", 2)
    assert (two["host"]["use"], two["max_fps"]) == ("dma", 32.8)
    assert "at most 2728 pixels" in words("side-a", 2729, "--host", "pi4")
    assert "at most 2728 pixels" not in words("side-a", 2728, "--host", "pi4")
    assert "SK6812_DMA on D21" in words("side-a", 7278, "--host", "pi4")
    assert "cannot send" in words("side-a", 7279, "--host", "pi4")


def test_a_pi_5_has_both_background_classes(plan, words):
    # 24,576 bits of 1.28 us on each pin, and the reset.
    for count, strands, use in (2048, 2, "dma"), (8192, 8, "pio"):
        arguments = "side-a", count, "--host", "pi5", "--strands", strands
        assert (plan(*arguments)["host"]["use"], plan(*arguments)["max_fps"]) == (use, 31.4)
        assert f"use SK6812_{use.upper()}." in words(*arguments) and "sudo" not in words(*arguments)
    assert "SK6812_DMA on D18 gives 31.4" in words("side-a", 1024, "--host", "pi5")
    assert "DMA" not in words("side-a", 300, "--host", "pi5")
    assert "cannot" not in words("side-a", 3 * 2730, "--host", "pi5", "--strands", 3)
    assert "2730 in each strand" in words("side-a", 3 * 2731, "--host", "pi5", "--strands", 3)
    assert "21844 on each" in words("side-a", 2 * 21845, "--host", "pi5", "--strands", 2)


@pytest.mark.parametrize(
    ("host", "part", "problem"),
    [
        ("pico", "side-a", None),
        ("ESP32-S3", "side-a", None),
        ("Raspberry Pi 5", "side-a", None),
        ("samd51", "mini-hs", None),
        ("samd51", "side-a", "T1H is 688"),
        ("stm32", "mini-hs", "period is 1180"),
        ("i.MX RT", "mini-rv", "T0H is 440"),
        ("pi-zero", "mini-ka-hv", "T0H is 417"),
        ("rpi4", "mini-hs", "T0H is 407"),
    ],
)
def test_hosts(plan, host, part, problem):
    answer = plan(part, 30, "--host", host)["host"]
    assert answer["use"] == ("spi" if problem else "pin")
    assert answer["pin"]["problems"][0].startswith(problem) if problem else answer["pin"]["fits"]


@pytest.mark.parametrize("part", ["side-a", "mini-e"])
def test_a_miss_of_2_ns_is_a_note(plan, words, part):
    host = plan(part, 30, "--host", "samd21")["host"]
    assert (host["use"], host["pin"]["fits"], host["pin"]["near_miss"]) == ("pin", False, True)
    assert "Close enough: T0H is 248 ns" in words(part, 30, "--host", "samd21")
    assert host["spi"]["margin_ns"] == 66  # Rounded down.


@pytest.mark.parametrize(
    ("line", "fits"),
    [
        ("side-a 800", "yes"),
        ("rgbw 800", "some boards"),
        ("side-a 400 --budget 400", "some boards"),
        ("side-a 2000", "no"),
    ],
)
def test_a_samd21s_memory(plan, words, line, fits):
    arguments = *line.split(), "--host", "samd21"
    assert plan(*arguments)["host"]["memory"]["fits"] == fits
    assert words(*arguments).startswith("Strip" if fits == "yes" else "Memory")
    assert ("use SK6812." in words(*arguments)) == (fits != "no")


@pytest.mark.parametrize(
    ("phrase", "applies", "does_not"),
    [
        ("696 to 704", "mini-e 8 --host pico", "mini-hs 8 --host pico"),
        ("696 to 704", "side-a 8 --host pico", "side-a 8 --host pico --strands 2"),
        ("core_freq", "side-a 8 --host pi4", "side-a 6000 --host pi4"),
        ("at most 338 RGBW", "rgbw 338 --host pi4", "rgbw 339 --host pi4"),
        ("start a fire", "rgbw 220", "rgbw 56"),
        ("protects the wire", "side-a 30", "rgbw 300"),
        ("sold as 12 V", "rgbw 300 --supply 12", "mini-ka-hv 8 --supply 24"),
        ("DIN requires", "rgbw 300", "rgbw 300 --supply 12"),
        ("start a fire", "mini-hs 400", "mini-hs 400 --budget 3A"),
        ("USB", "mini-hs 60 --budget 400", "mini-ka-hv 8"),
        ("destroy the board", "mini-ka-hv 8", "mini-hs 8"),
        ("bright patch", "rgbw 300 --budget 3A", "rgbw 300 --budget 30A"),
        ("add_feed", "rgbw 150 --budget 2.4A", "rgbw 60 --budget 2A"),
        ("brightness_ceiling", "rgbw 150 --budget 2.4A --host samd21", "rgbw 150 --budget 2.4A"),
        ("pins below", "rgbw 9 rgbw 9 --host pi5", "rgbw 9 rgbw 9 --host pi5 --supply 12"),
        ("bare mains terminals", "rgbw 300", "rgbw 100"),
        ("a sealed, current-limited adapter", "rgbw 100", "rgbw 300"),
        ("Cut the strip's + track", "rgbw 60", "rgbw 60 --budget 2A"),
        ("Keep all grounds joined", "side-a 16 --strands 2", "side-a 16"),
        ("reach the farthest, plan again with --wire", "rgbw 300", "rgbw 300 --wire 10m"),
        ("113 of 255. Plain white is not dimmed", "rgbw 60 --budget 2A", "rgbw 60 --budget 1A"),
        ("type --supply 5", "rgbw 8 --supply usb --budget 2A", "rgbw 8 --supply usb"),
        ("USB will not do", "rgbw 300 --supply usb", "rgbw 60 --supply usb"),
        ("A USB port will do", "rgbw 60 --budget 400", "rgbw 300 --budget 400"),
        ("cannot send", "side-a 6000 --host ft232h", "side-a 60 --host ft232h"),
    ],
)
def test_a_note_appears_only_where_it_applies(words, phrase, applies, does_not):
    assert phrase in words(*applies.split()) and phrase not in words(*does_not.split())


@pytest.mark.parametrize("line", ["rgbw 300 --supply 12", "side-a 2000 --logic 12 --host samd21"])
def test_what_destroys_comes_first(words, line):
    assert re.match(r"DANGER [^:]{0,60} can destroy", words(*line.split()))


def test_a_plan_is_for_the_voltage_that_was_asked_for(plan, words):
    assert plan("mini-hs", 60, "--supply", 4.2)["buy_v"] == 4.2
    assert "buy 4.2 V" in words("mini-hs", 60, "--supply", 4.2)
    for volts in (3.3, 12):  # Nothing is advised that could be soldered.
        text = words("mini-hs", 300, "--supply", volts)
        assert "--supply 5" in text and "AWG" not in text and "A or more" not in text


def test_spi_on_a_pi(plan):
    short, stock, long = (plan("side-a", n, "--host", "pi4")["host"]["spi"] for n in (9, 300, 600))
    assert (short["margin_ns"], stock["margin_ns"]) == (70, 40)
    assert (stock["buffer_bytes"], long["buffer_bytes"]) == (None, 16384)


@pytest.mark.parametrize(
    ("host", "fits", "too_long"),
    [("pi4", 5400, 5500), ("ft232h", 5400, 5500), ("nrf52", 335, 336), ("stm32", 2000, 5500)],
)
def test_a_hosts_limit_on_one_transfer(plan, capsys, host, fits, too_long):
    short, long = (plan("mini-hs", n, "--host", host)["host"] for n in (fits, too_long))
    assert (short["spi_too_long"], long["spi_too_long"]) == (False, True)
    assert long["use"] == {"ft232h": "spi", "pi4": "dma"}.get(host, "pin")
    main(["plan", "mini-hs", str(too_long), "--host", host])
    assert "Too long" in capsys.readouterr().out


def test_four_byte_parts(plan):
    answer = plan("rgbw", 100, "--host", "pi5")
    assert answer["current_ma"] == 6100
    assert answer["max_fps"] == plan("rgbw", 100)["max_fps"] == 232.5  # 3200 bits, and the reset.
    assert plan("rgbw", 16384, "--host", "pi5")["host"]["pin"]["problems"] == [
        "a pin takes at most 16383 pixels"
    ]


def test_power_feeds(plan, words):
    # A pixel draws 44.1 mA at worst. Loaded to 80 %, a 3 A fuse carries 54, and a 5 A fuse 90.
    assert [plan("mini-hs", n)["feeds"] for n in (54, 55, 3500)] == [1, 2, 65]
    assert plan("mini-hs", 3500, "--feed", "5A", "--resistance", 1)["feeds"] == 39
    assert plan("mini-hs", 3500)["buy_a"] == 190
    suggested = plan("mini-hs", 3500)["suggested_budget"]
    followed = plan("mini-hs", 3500, "--budget", suggested["budget_ma"])
    assert suggested == {key: followed[key] for key in suggested}
    assert (
        followed["feeds"] == 19
    )  # At 11.7 mA each, 185 pixels lose 1.23 V, and their wire the rest.
    assert "feed" not in words("mini-hs", 54)
    for phrase in (
        "65, one for every 54 pixels",
        "for each feed",
        "may carry 3 A",
        "--budget 40.8A",
    ):
        assert phrase in words("mini-hs", 3500)
    assert "It would need 190 A and 65 feeds" in words("mini-hs", 3500, "--budget", "42A")


def test_strands(plan, capsys):
    eight = plan("side-a", 2048, "--strands", 8, "--host", "pico")
    assert (eight["max_fps"], eight["host"]["use"]) == (122.0, "pio")  # 6144 bits of 1.28 us.
    assert eight["current_ma"] == plan("side-a", 2048)["current_ma"]
    needed = [plan("side-a", n)["strands_for_30_fps"] for n in (1024, 1200, 2148, 2150, 9000)]
    assert needed == [1, 2, 2, 3, None]
    main(["plan", "side-a", "2048"])
    assert "takes 2 strands" in capsys.readouterr().out


def test_d10s_limit(capsys):
    main(["plan", "mini-hs", "9", "--host", "pi4"])
    assert "at most 339 RGB pixels" in " ".join(capsys.readouterr().out.split())


def test_a_pi_zero_needs_its_core_clock_fixed(plan):
    assert "Zero, put core_freq=250" in plan("side-a", 9, "--host", "pi zero 2 w")["host"]["note"]


@pytest.mark.parametrize("host", ["pi4", "stm32", "ft232h", "rp2040"])
def test_in_words(capsys, host):
    main(["plan", "side-a", "60", "--supply", "12", "--budget", "0.5A", "--host", host])
    text = " ".join(capsys.readouterr().out.split())
    for phrase in ("1544 mA typical", "max_current_ma=500", "OUT OF RANGE", "fuse"):
        assert phrase in text


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("plan mini 5", "MINI-HS"),
        ("plan rgbw 5m", "5 m of 60 is 300"),
        ("plan ws2812b 5", "nearest is rgb-5050"),
        ("plan sk6805 5", "--channel"),
        ("plan rgbw 5 --channel 0.008", "such as 8mA"),
        ("plan rgbw 5 --channel 8A", "such as 8mA"),
        ("plan side-a 65535 --host rp2040 --strands 8", "try 65528"),
        ("plan apa102 5", "clock wire"),
        ("plan rgbw 300x300", "65535"),
        ("plan rgbw 500 --supply usb", "500 mA when dark"),
        ("plan rgbw 300,300,144", "plan rgbw 300 rgbw 144"),
        ("plan rgbw 300 300 144", "plan rgbw 300 rgbw 144"),
        ("plan rgbw 300 rgbw", "plan rgbw 300 rgbw 144"),
        ("plan rgbw 9 mini 9", "MINI-HS"),
        ("plan rgbw 9 mini-ka-hv 9", "5 V and 12 V"),
        ("plan rgbw 8 rgbw 8 --strands 2", "splits one strip"),
        ("plan rgbw 9 rgbw 9 --host samd21", "Plan each strip alone"),
        ("plan rgbw 9 rgbw 9 --host ft232h", "Strip 2 is one too many"),
        ("plan side-a 9 side-a 9 --host samd51", "only over SPI"),
        ("plan" + " rgbw 9" * 5 + " --host pi4", "Strip 5 is one too many"),
        ("plan rgbw 4000 rgbw 4000 --host pi4", "Strip 1 is too long"),
        ("plan rgbw 300 rgbw 300 --budget 500", "600 mA when dark"),
        ("plan rgbw 5 --supply cell", "usb or lipo"),
        ("plan rgbw 5 --wire 2A", "not a length"),
        ("plan side-a 0", "above 0"),
        ("plan side-a 2.5", "whole number"),
        ("plan side-a 70000", "65535"),
        ("plan side-a 5 --supply 2A", "--budget 1660mA"),
        ("plan side-a 5 --supply nan", "not a voltage"),
        ("plan side-a 5 --logic 0", "not a voltage"),
        ("plan side-a 5 --budget 5V", "not a current"),
        ("plan side-a 5 --budget 1,500mA", "Write 1500 or 1.5."),
        ("plan side-a 1000 --budget 500", "600 mA when dark"),
        ("plan side-a 5 --host uno", "pi4"),
        ("plan side-a", "COUNT"),
        ("plan side-a 10 --feed 5", "For amps, add A"),
        ("plan side-a 10 --resistance 0.0062", "Write 0.0062ohm"),
        ("plan side-a 10 --resistance 5V", "not a resistance"),
        ("plan side-a 10 --strands 4", "try 12"),
        ("plan side-a 18 --strands 9", "limit of 8"),
        ("plan side-a 9 --strands 3 --host pi4", "Pi 5"),
        ("plan side-a 8 --strands 2 --host esp32", "RP2040"),
        ("run code.py --frames 0", "above 0"),
        ("run code.py --serpentine", "--width"),
        ("run code.py --part sk6812", "SIDE-A"),
    ],
)
def test_usage_errors_exit_2(capsys, line, cause):
    with pytest.raises(SystemExit, match="2"):
        main(line.split())
    assert cause in capsys.readouterr().err.splitlines()[-1]


def test_parts(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    main(["parts"])
    printed = capsys.readouterr().out.splitlines()
    assert max(map(len, printed)) <= 80
    lines = [" ".join(line.split()) for line in printed]
    assert "Byte order GRB GRB GRB GRBW" in lines and "White, mA none none none ?" in lines
    assert "One color, mA 10/12/14.5 ?/12/? ?/12/? ?/12/?" in lines
    assert "Supply, V 3.7/5/5.5 3.7/5.2/5.5 3.5/5.2/5.5 3.7/5.2/5.5" in lines
    assert "T1H, ns 700/900/1000 580/640/1000 580/640/1000 580/640/1000" in lines
    assert "Byte order GRB GRB GRB RGB" in lines
    assert "One color, mA 10/12/14.5 10/12/14.5 10.5/12/? ?/9/?" in lines
    assert "T1H, ns 600/670/1000 700/900/1000 650/750/1000 650/750/1000" in lines
    names = [line.split() for line in printed if "MINI" in line or "5050" in line][:2]
    assert all(hasattr(adafruit_sk6812, name) for name in names[0] + names[1])


def test_an_rp2040s_rate_while_its_limits_work(words):
    """The benchmark's 1024 capped pixels on eight strands get 235, and 50 to 70."""
    text = words("side-a", 1024, "--strands", 8, "--host", "pico")
    quick, slow = re.search(
        r"About (\d+) with CircuitPython 10.3.1 or later, and (\d+)", text
    ).groups()
    assert 230 <= int(quick) <= 235 and 50 <= int(slow) <= 70
    assert "While limited" not in words("mini-hs", 300, "--host", "pico")
    assert "While limited" not in words("side-a", 300, "--host", "pi5")
