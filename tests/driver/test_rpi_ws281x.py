"""Our PixelStrip against the real package, which lacks only the C code that talks to the Pi."""

import inspect
import json
import shutil

import pytest
import rpi_ws281x as real
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import rpi_ws281x as ours
from adafruit_sk6812.rpi_ws281x import Color, PixelStrip, ws

from .. import oracle
from ..rig.pis import on_pi
from ..rig.process import ROOT, python, sk6812
from ..rig.ws281x import original

CONSTANTS = [name for name in dir(real) if "_STRIP" in name]
colors = st.integers(0, 0xFFFFFFFF) | st.sampled_from([0, 0x808080, 0xFFFFFF, 0xFFFFFFFF])
tables = st.just(list(range(256))) | st.binary(min_size=256, max_size=256).map(list)


def rendered(strip):
    """The arithmetic of ws2811_render, on the real strip's own state."""
    kind = real.ws2811_channel_t_strip_type_get(strip._channel)
    gamma = real.ws2811_channel_t_gamma_get(strip._channel)
    shifts = [kind // 256**place % 256 for place in (2, 1, 0, 3)][: 4 if kind >= 2**28 else 3]
    scale = strip.getBrightness() + 1
    return bytes(
        gamma[word // 2**by % 256 * scale // 256] for word in strip.memory for by in shifts
    )


def begun(*arguments, **keywords):
    strip = PixelStrip(*arguments, **keywords)
    strip.begin()
    return strip


def test_the_same_names_and_arguments():
    plain = {name: value for name, value in vars(real).items() if isinstance(value, int)}
    assert len(plain) > 30 and {name: getattr(ws, name) for name in plain} == plain
    assert set(plain) <= set(ours.__all__) and ours.__version__ == real.__version__
    for name, method in vars(real.PixelStrip).items():
        if callable(method):
            wanted = inspect.signature(method).parameters.values()
            have = inspect.signature(getattr(ours.Adafruit_NeoPixel, name)).parameters.values()
            assert [(p.name, p.default) for p in have if p.kind != p.KEYWORD_ONLY] == [
                (p.name, p.default) for p in wanted
            ]


channels = st.integers(0, 255)
calls = st.one_of(
    st.tuples(st.just("setPixelColor"), st.integers(0, 9), colors),
    st.tuples(st.just("setPixelColorRGB"), st.integers(0, 9), *[channels] * 4),
    st.tuples(st.just("__setitem__"), st.slices(7), colors),
    st.tuples(st.just("setBrightness"), channels),
    st.tuples(st.just("setGamma"), tables | st.just([1, 2])),
)


@given(st.sampled_from([None, *CONSTANTS]), channels, st.none() | tables, st.lists(calls))
def test_the_same_bytes_and_readings(wire, kind, brightness, gamma, steps):
    strip_type = getattr(real, kind) if kind else None
    arguments = 7, 18, 800000, 5, False, brightness, 1
    arguments += (strip_type, gamma) if kind else (gamma,)
    theirs, strip = original(*arguments), begun(*arguments)
    for name, *values in steps:
        getattr(theirs, name)(*values)
        getattr(strip, name)(*values)
    assert not wire.take()
    strip.show()
    assert wire.take() == [rendered(theirs)]

    def readings(each):
        color = each.getPixelColorRGBW(2)
        whole = each.getPixels(), each[5:1:-2], each.numPixels(), each.size, each.getBrightness()
        return whole, each.getPixelColor(9), each.getPixelColorRGB(1), color.r, color.g, color.w

    assert readings(strip) == readings(theirs)


def test_the_cap_and_the_budget_come_last(wire):
    strip = begun(30, 18, variant="side-a", max_current_ma=500)
    strip[:] = Color(255, 255, 255)
    strip.show()
    oracle.check(dict(colors=[(255,) * 3] * 30, variant="side-a", max_current_ma=500), wire.last)
    assert 480 < strip.sk6812.worst_case_current_ma <= 500


@pytest.mark.parametrize(
    ("keywords", "sent"),
    [
        ({"variant": "mini-ka-hv"}, "010203"),
        ({"variant": "rgbw"}, "02010304"),
        ({"strip_type": 0}, "010203"),
        ({"variant": "rgbw", "strip_type": ws.WS2811_STRIP_BGR}, "030201"),
    ],
)
def test_a_part_gives_the_order_unless_strip_type_does(wire, keywords, sent):
    strip = begun(1, 18, **keywords)
    strip[0], strip[-1] = Color(1, 2, 3, 4), 0xFF
    strip.show()
    assert wire.last.hex() == sent


@pytest.mark.parametrize(
    ("attempt", "error", "words"),
    [
        (lambda: PixelStrip(1, 18, invert=True), ValueError, "74AHCT125"),
        (lambda: begun(2, 18)._led_data.__setitem__(slice(2), [1]), IndexError, "2 colors"),
        (lambda: PixelStrip(1, 18, 400000), ValueError, "freq_hz=800000"),
        (lambda: PixelStrip(1, "D18"), TypeError, "18, for GPIO 18"),
        (lambda: PixelStrip(1, 18, strip_type=0x101010), ValueError, "WS2811_STRIP_GRB"),
        (lambda: PixelStrip(1, 18, gamma=2.2), ValueError, "list of 256"),
        (lambda: PixelStrip(1, 18, brightness=0.5), TypeError, "whole number"),
        (lambda: PixelStrip(1, 18).show(), RuntimeError, "Call begin"),
        (lambda: begun(1, 40), RuntimeError, "no GPIO 40"),
        (lambda: begun(9, 18, max_current_ma=1), RuntimeError, "when dark"),
        (lambda: begun(1, 18).setPixelColor(0, (1, 2, 3)), TypeError, "Color(255"),
        (lambda: begun(1, 18).setPixelColor(0, Color(-1, 0, 0)), ValueError, "Color(255"),
        (lambda: begun(1, 18).setPixelColor(0.5, 0), TypeError, "use int()"),
        (lambda: begun(1, 18).__setitem__(slice(None), [1]), TypeError, "Color(255"),
        (lambda: Color(0.5, 0, 0), TypeError, "use int()"),
        (lambda: ws.new_ws2811_t(), AttributeError, "use PixelStrip"),
    ],
)
def test_one_line_with_the_fix(wire, attempt, error, words):
    with pytest.raises(error) as raised:
        attempt()
    assert words in str(raised.value) and "\n" not in str(raised.value) and not wire.take()


@pytest.mark.parametrize("model", [4, "waits", "queues"])
def test_two_strips_and_a_subclass_on_each_pi_stay_lit(model):
    body = """
        import atexit, sys
        atexit.register(lambda: print(*sorted(frame.rstrip(bytes(1)).hex() for frame in sent())))
        sys.modules["rpi_ws281x"] = None
        from adafruit_sk6812.rpi_ws281x import *
        class Mine(Adafruit_NeoPixel):
            def __init__(self, pin):
                super().__init__(1, pin, strip_type=SK6812W_STRIP)
                self._colors = self.pin = self.gamma = self.brightness = self._led_data = None
        strips = PixelStrip(1, 18), Mine(21)
        for strip in strips:
            strip.begin()
        for strip in strips * 2:
            strip[0] += Color(1, 2, 3, 4)
            strip.show()
    """
    assert on_pi(model, body).split() == ["020103", "02010304", "040206", "04020608"]


@pytest.mark.parametrize(("gpio", "root", "fix"), [(17, True, "Use D12"), (18, False, "`sudo ")])
def test_begin_fails_on_a_pi_4_with_no_crash_and_holds_no_pin(gpio, root, fix):
    body = f"""
        import digitalio
        from adafruit_sk6812.rpi_ws281x import PixelStrip
        for _ in range(2):
            try:
                PixelStrip(1, {gpio}).begin()
            except RuntimeError as error:
                digitalio.DigitalInOut(board.D{gpio}).deinit()
                print(error)
    """
    assert on_pi(4, body, root).count(fix) == 2


def test_version_4s_led_data_writes_the_pixels(wire):
    strip = begun(4, 18, strip_type=ws.WS2811_STRIP_RGB)
    strip._led_data[3] = 0x040404
    strip._led_data[0:2] = [0x010101, 0x020202]
    strip.show()
    assert wire.last.hex() == "010101020202000000040404"
    assert (strip._led_data[1:3], len(strip._led_data)) == ([0x020202, 0], 4)


@pytest.mark.parametrize("factor", [0, 0.45, 1, 2.0, 2.2, 2.8, 10])
def test_a_gamma_factor_gives_the_c_drivers_levels(wire, factor):
    theirs, strip = original(256, 18), begun(256, 18)
    for module, each in (real.ws, theirs), (ws, strip):
        module.ws2811_set_custom_gamma_factor(each._leds, factor)
        for level in range(256):
            each[level] = level
    strip.show()
    assert wire.last == rendered(theirs)
    ws.delete_ws2811_t(strip._leds)
    strip._leds = None


def test_begin_keeps_its_strip_unless_that_was_released(wire):
    strip = begun(1, 18, three_color_cap=0.5)
    first = strip.sk6812
    strip.begin()
    assert strip.sk6812 is first
    first.deinit()
    strip.begin()
    strip[0] = 0xFFFFFF
    strip.show()
    assert wire.last == bytes([127] * 3)


def test_invert_works_on_the_pwm_pins_of_a_pi_4():
    body = """
        from adafruit_sk6812.rpi_ws281x import PixelStrip
        for gpio, invert in (18, True), (13, False):
            strip = PixelStrip(4, gpio, invert=invert)
            strip.begin()
            strip[:] = gpio
            strip.show()
        print({(frame.pin, frame.data[2], frame.inverted) for frame in chip.frames()}
              == {(18, 18, True), (13, 13, False)})
        for gpio in (10, 21):
            try:
                PixelStrip(4, gpio, invert=True)
            except ValueError as error:
                print("74AHCT125" in str(error))
    """
    assert on_pi(4, body).split() == ["True"] * 3


def test_run_takes_invert_and_a_second_strip_on_a_pin(program, summary):
    body = """
        from rpi_ws281x import PixelStrip
        for _ in range(2):
            strip = PixelStrip(1, 18, invert=True)
            strip.begin()
            strip.show()
    """
    report = summary(program(body))
    assert (report["strips"][0]["frames"], report["warnings"]) == (2, [])


@pytest.mark.parametrize(
    "source",
    [
        "from neopixel import *\nAdafruit_NeoPixel(1, 18)",
        "from neopixel import Adafruit_NeoPixel",
        "import neopixel\nneopixel.Adafruit_NeoPixel(1, 18)",
    ],
)
def test_run_explains_the_packages_first_name(program, source):
    done = sk6812("run", program(source))
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1 and "strip_type=ws.WS2811_STRIP_RGB" in line


def test_the_recipe_adds_the_part_and_the_budget_to_an_unchanged_program(tmp_path, summary):
    source = "from rpi_ws281x import *\nfrom rpi_ws281x import __version__\n"
    source += "s = Adafruit_NeoPixel(90, 18)\ns.begin()\n"
    (tmp_path / "app.py").write_text(source + "s[:] = Color(255, 255, 255)\ns.show()")
    shutil.copy(ROOT / "examples/capped/rpi_ws281x.py", tmp_path)
    (strip,) = summary(tmp_path / "app.py", "--strict")["strips"]
    assert "SIDE-A" in strip["part"] and 1450 < strip["peak_worst_case_current_ma"] <= 1500
    body = f"import sys\nsys.path.insert(0, {str(tmp_path)!r})\nimport app\nprint(sent()[0][0])"
    assert f"{int(on_pi(4, body)):02x}" * 3 == strip["last_frame"][0]


def test_begin_on_a_computer_says_what_to_do():
    source = """
        from adafruit_sk6812.rpi_ws281x import PixelStrip
        try:
            PixelStrip(1, 18).begin()
        except RuntimeError as error:
            print(error)
    """
    assert "sk6812 run" in python(source)


def test_run_checks_an_unchanged_program(tmp_path):
    (tmp_path / "lights.py").write_text(
        "from rpi_ws281x import *\ns = PixelStrip(4, 18)\ns.begin()\ns[:] = 0xFFFFFF\ns.show()"
    )
    done = sk6812("run", tmp_path / "lights.py", "--part=side-a", "--strict", "--json")
    (strip,) = json.loads(done.stdout)["strips"]
    assert (done.returncode, strip["pin"], strip["three_color"]["frames"]) == (1, "D18", 1)


def test_run_says_that_the_c_module_needs_a_pi(tmp_path):
    (tmp_path / "low.py").write_text("import _rpi_ws281x as ws\nws.ws2811_fini(ws.new_ws2811_t())")
    done = sk6812("run", tmp_path / "low.py")
    assert done.returncode == 1 and "needs a real Raspberry Pi" in done.stderr
