"""sk6812 run: a verdict that can be trusted."""

import pytest

from ..rig.process import sk6812


@pytest.mark.parametrize(
    ("source", "status"),
    [
        ("1 / 0", 1),
        ("import no_such_module", 1),
        ("raise SystemExit('no config')", 1),
        ("raise SystemExit(3)", 3),
        ("import threading\nthreading.Thread(target=lambda: 1 / 0).start()", 1),
        ("raise SystemExit(0)", 0),
    ],
)
def test_a_program_that_fails_is_not_ok(program, summary, source, status):
    report = summary(program("SK6812(board.D5, 1).fill(1)\n" + source), status=status)
    assert report["ok"] is (status == 0)


def test_the_board_admits_only_to_usual_pins_but_has_any(program, summary):
    path = program("""
        assert not hasattr(board, "APA102_SCK") and "DISPLAY" not in dir(board)
        assert getattr(board, "DOTSTAR_CLOCK", 5) == 5
        assert hasattr(board, "NEOPIXEL") and "D5" in dir(board) and hasattr(board, "BUTTON_UP")
        assert hasattr(time, "sleep") and getattr(time, "nap", 5) == 5
        assert getattr(board, "GPIO70", None) is board.GPIO70
        from board import ONE
        for pin in ONE, board.APA102_SCK, getattr(board, "THREE"):
            SK6812(pin, 1).fill(1)
        assert hasattr(board, "THREE")
    """)
    strips = summary(path, "--press=BUTTON_UP@1")["strips"]
    assert [strip["pin"] for strip in strips] == ["ONE", "APA102_SCK", "THREE"]


OTHER_SPI_DEVICES = {
    "dotstar": "from adafruit_dotstar import DotStar\nDotStar(board.SCK, board.MOSI, 30).fill(9)",
    "by hand": "board.SPI().write(bytes(4) + b'\\xe1\\x10\\x73\\xff' * 30)",
    "screen": "import busdisplay, fourwire\n"
    "bus = fourwire.FourWire(board.SPI(), command=board.D9, chip_select=board.D10)\n"
    "busdisplay.BusDisplay(bus, b'\\x2c\\x40' + b'\\xf8\\0' * 32, width=8, height=8)",
}


@pytest.mark.parametrize("device", OTHER_SPI_DEVICES)
def test_other_devices_on_spi_are_left_out(program, summary, device):
    path = program(OTHER_SPI_DEVICES[device] + "\nSK6812(board.D5, 1).fill(1)\n1 / 0")
    report = summary(path, "--frames=1", "--strict")
    assert report["ok"] and [strip["pin"] for strip in report["strips"]] == ["D5"]
    assert "busio.SPI" in report["stand_ins"]


def test_a_waveform_made_by_hand_is_still_judged(program, summary):
    path = program("""
        board.SPI().configure(baudrate=2_400_000)
        board.SPI().write(b"\\xf0" * 24 + bytes(99))
    """)
    report = summary(path)
    assert not report["ok"] and report["strips"][0]["timing"]["frames"] == 1


def test_the_total_current_is_at_one_moment(program, summary):
    path = program("""
        a, b = SK6812(board.D5, 10), SK6812(board.D6, 20)
        a.fill(0xFFFFFF)
        a.fill(0)
        b.fill(0xFF0000)
    """)
    report = summary(path)
    # MINI-HS: 12 mA a color and 14.5 at worst, and 0.6 mA for each pixel, lit or not.
    assert report["peak_total_current_ma"] == 10 * 36 + 30 * 0.6
    assert report["peak_total_worst_case_current_ma"] == 10 * 43.5 + 30 * 0.6
    assert "All strips at one moment\n  Peak current  378 mA" in sk6812("run", path).stdout


@pytest.mark.parametrize(
    ("source", "device"),
    [
        (
            "import adafruit_lis3dh\nadafruit_lis3dh.LIS3DH_I2C(board.I2C())",
            "adafruit_lis3dh.LIS3DH_I2C at I2C address 0x18",
        ),
        (
            "import adafruit_lis3dh, digitalio\n"
            "adafruit_lis3dh.LIS3DH_SPI(board.SPI(), digitalio.DigitalInOut(board.D5))",
            "adafruit_lis3dh.LIS3DH_SPI on SPI",
        ),
        ("board.I2C().writeto(0x68, b'')", "a device at I2C address 0x68"),
        ("board.I2C().scan()[0]", "a device on I2C"),
        (
            "class GPS:\n __module__ = 'adafruit_gps'\n def update(self): board.UART().readline()\n"
            "GPS().update()",
            "adafruit_gps.GPS on a UART",
        ),
        (
            "import microcontroller\nmicrocontroller.cpu.temperature",
            "the chip's temperature sensor",
        ),
        ("import sdcardio\nsdcardio.SDCard(board.SPI(), board.D5)", "an SD card"),
    ],
)
def test_a_real_device_is_named_and_never_imitated(program, summary, source, device):
    report = summary(program(source), status=1)
    assert report["missing_devices"] == [device] and device in report["printed"].splitlines()[-1]


def test_a_program_may_do_without_a_device(program):
    path = program("""
        import adafruit_lis3dh
        try:
            adafruit_lis3dh.LIS3DH_I2C(board.I2C())
        except ValueError:
            SK6812(board.D5, 1).fill(1)
    """)
    done = sk6812("run", path)
    assert done.returncode == 0 and "not here: adafruit_lis3dh.LIS3DH_I2C" in done.stdout


BY_HAND = """
    board.SPI().configure(baudrate={hz})
    def wave(levels):
        bits = "".join("{one}" if v >> 7 - i & 1 else "{zero}" for v in levels for i in range(8))
        return int(bits, 2).to_bytes(len(bits) // 8, "big") + bytes(200)
    board.SPI().write({data})
"""


@pytest.mark.parametrize(
    ("hz", "zero", "one"),
    [(3_125_000, "1000", "1110"), (2_500_000, "100", "110"), (6_250_000, "11000000", "11111000")],
)
def test_pixels_are_counted_from_the_pulses(program, summary, hz, zero, one):
    path = program(BY_HAND.format(hz=hz, zero=zero, one=one, data="wave([0] * 120 + [255] * 60)"))
    (strip,) = summary(path, "--part", "side-a", "--strict", status=1)["strips"]
    assert strip["last_frame"] == ["000000"] * 40 + ["ffffff"] * 20
    assert strip["three_color"]["first"]["pixel"] == 40


def test_every_latch_in_a_write_is_checked(program, summary):
    data = "wave([255] * 6) + wave([0] * 6)"
    path = program(BY_HAND.format(hz=3_125_000, zero="1000", one="1110", data=data))
    report = summary(path, "--part", "side-a", "--strict", status=1)
    assert report["strips"][0]["last_frame"] == ["000000"] * 2
    assert report["peak_total_current_ma"] == 2 * 36.6


@pytest.mark.parametrize("make", ["SK6812(board.D5, {})", "SK6812_SPI(board.SPI(), {})"])
def test_leds_past_a_short_write_keep_their_color(program, summary, make):
    source = f"{make.format(100)}.fill(0xFFFFFF)\n{make.format(10)}.fill(0)"
    (strip,) = summary(program("from adafruit_sk6812.spi import *\n" + source))["strips"]
    assert strip["last_frame"] == ["000000"] * 10 + ["ffffff"] * 90


@pytest.mark.parametrize(
    ("rest", "status"),
    [
        ("asyncio.create_task(crash())\n await asyncio.sleep(1)", 1),
        ("kept = asyncio.create_task(crash())\n await asyncio.sleep(99)", 1),
        ("asyncio.get_running_loop().call_soon(lambda: 1 / 0)\n await asyncio.sleep(1)", 1),
        ("await asyncio.gather(crash(), return_exceptions=True)", 0),
        ("await asyncio.gather(asyncio.sleep(99), asyncio.sleep(99))", 0),
    ],
)
def test_a_crash_in_a_task(program, summary, rest, status):
    source = "import asyncio\nasync def crash(): 1 / 0\nasync def main():\n {}\nasyncio.run(main())"
    report = summary(program(source.format(rest)), "--seconds", 5, status=status)
    assert report["ok"] == (status == 0)
    assert report["printed"].count("ZeroDivisionError") == status == bool(report["printed"])


@pytest.mark.parametrize(("bpp", "part"), [(4, "rgb-5050"), (3, "rgbw")])
def test_the_wrong_bytes_per_pixel(program, bpp, part):
    path = program(f"import neopixel\nneopixel.NeoPixel(board.D5, 12, bpp={bpp}).fill(1)")
    done = sk6812("run", path, "--part", part, "--strict")
    assert done.returncode == 1 and f"{bpp} bytes for each pixel went to {7 - bpp}-" in done.stdout


def test_the_wrong_order_is_named(program):
    done = sk6812("run", program("SK6812(board.D5, 1).fill(1)"), "--part=mini-ka-hv", "--strict")
    assert done.returncode == 0 and "sends GRB, and SK6812MINI-KA-HV-000 takes RGB" in done.stdout


def test_a_strip_that_was_never_shown(program, summary):
    path = program("""
        import neopixel
        main, status = neopixel.NeoPixel(board.D6, 30), SK6812(board.NEOPIXEL, 1)
        while True:
            status.fill(1)
    """)
    assert summary(path, "--frames", 20)["not_checked"] == [{"pin": "D6", "pixels": 30}]
    assert "D6: 30 pixels, NOT CHECKED" in sk6812("run", path, "--frames", 20).stdout


def test_every_frame_of_a_dithered_cycle_is_checked_and_its_mean_shown(program, summary):
    path = program("""
        from adafruit_sk6812.pio import SK6812_PIO
        p = SK6812_PIO(board.GP8, 2, num_strands=2, brightness=178.125 / 255, dither=True)
        p.fill(0xFFFFFF)
    """)
    for strip in summary(path, "--part", "side-a", "--strict", status=1)["strips"]:
        assert (strip["frames"], strip["last_frame"]) == (1, ["b2b2b2"])
        assert "(179, 179, 179)" in strip["three_color"]["first"]["problem"]


THREE_STRIPS = """
    from adafruit_sk6812.supply import Supply
    strips = [SK6812(pin, 60, max_current_ma=1900) for pin in (board.D5, board.D6, board.D9)]
    {}
    for strip in strips:
        strip.fill(0xFFFFFF)
"""


def test_a_budget_is_a_rule_on_all_the_strips_together(program, summary):
    path = program(THREE_STRIPS.format(""))
    assert summary(path, "--strict")["budget"]["checked"] is False
    report = summary(path, "--strict", "--budget=2A", status=1)
    budget = report["budget"]
    assert (report["ok"], budget["limit_ma"], budget["frames"]) == (False, 2000, 2)
    assert "on D6" in budget["first"]["problem"]
    assert "2000 mA BROKEN in 2 frames" in sk6812("run", path, "--budget=2A").stdout


@pytest.mark.parametrize("ending", ["", "    for strip in strips: atexit.register(strip.deinit)"])
def test_a_supply_of_that_size_passes(program, summary, ending):
    path = program(THREE_STRIPS.format("import atexit; Supply(2000, *strips)") + ending)
    report = summary(path, "--strict", "--budget=2A")
    assert report["budget"]["checked"] and 1980 < report["peak_total_worst_case_current_ma"] <= 2000
    summary(path, "--strict", "--budget=1950mA", status=1)


@pytest.mark.parametrize("stop", ["--frames=2", "--seconds=1"])
@pytest.mark.parametrize("rule", ["--part=side-a", "--budget=100mA"])
def test_what_a_finally_sends_as_the_run_is_stopped_is_checked(program, summary, stop, rule):
    body = """
        pixels = SK6812(board.D5, 8)
        try:
            while True:
                pixels.fill(1)
                time.sleep(0.1)
        finally:
            pixels.fill(0xFFFFFF)
    """
    assert not summary(program(body), stop, rule, "--strict", status=1)["ok"]


def test_the_mean_current_is_weighted_by_time_and_counts_dark_leds(program, summary):
    body = """
        first, late = SK6812(board.D5, 10), SK6812(board.D6, 20)
        first.fill(0xFFFFFF)
        time.sleep(1)
        first.fill(0)
        time.sleep(7)
        late.fill(0xFF0000)
        time.sleep(60)
    """
    path, expected = program(body), 30 * 0.6 + (10 * 36 * 1 + 20 * 12 * 2) / 10
    mean = summary(path, "--seconds", 10)["mean_total_current_ma"]
    assert mean == pytest.approx(expected, abs=0.3)
    assert "Mean current  102 mA" in sk6812("run", path, "--seconds", 10).stdout


@pytest.mark.parametrize(
    ("bpp", "write", "sent"),
    [  # By pixelbuf_parse_color and its subscript, in CircuitPython's adafruit_pixelbuf.
        (3, "p.fill((255, 255, 255, 0))", ["ffffff"] * 2),
        (3, "p[:] = [[255, 200, 1, 9], (1, 2, 3, 4)]", ["ffc801", "010203"]),
        (3, "p[:] = bytes((255, 255, 255, 1, 2, 3))", ["ffffff", "010203"]),
        (3, "p[1:] = [255, 255, 255]", ["000000", "ffffff"]),
        (4, "p.fill((9, 9, 0, 1.0))", ["090900ff"] * 2),
    ],
)
def test_neopixel_is_judged_as_a_board_sends_it(program, summary, bpp, write, sent):
    path = program(f"import neopixel\np = neopixel.NeoPixel(board.GP15, 2, bpp={bpp})\n{write}")
    flags = ("--part", "side-a") if bpp == 3 else ("--budget", 40)
    (strip,) = summary(path, *flags, "--strict", status=1)["strips"]
    assert strip["last_frame"] == sent
