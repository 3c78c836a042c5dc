"""Blinka's traps, each in a process of its own."""

import sys

import pytest

from ..rig.process import python, run


def on_pi(model, body, working=True):
    setup = f"""
        from tests.rig import raspberry_pi
        log = raspberry_pi.pretend({model}, working={working})
        import board
        from adafruit_sk6812 import SK6812
    """
    return python(setup + body)


def test_like_neopixel_on_a_pi_4():
    done = run(
        sys.executable, "-m", "pytest", "-q", "tests/driver/test_like_neopixel.py", "--pi", "4"
    )
    assert done.returncode == 0, done.stdout


def test_one_driver_start_for_a_strips_whole_life():
    body = """
        with SK6812(board.D18, 200, variant="side-a") as p:
            p.fill(0xFFFFFF)
            p.brightness, p.gamma, p.max_current_ma, p.three_color_cap = 0.5, 2.2, 400, 1.0
            p.gamma, p.max_current_ma = 1, None
        print([event[0] for event in log if event[0] != "frame"], len(log) > 8)
    """
    assert on_pi(4, body) == "['init'] True\n"


def test_a_failed_start_is_one_error_and_no_segfault():
    body = """
        for attempt in range(3):
            try:
                with SK6812(board.D18, 6) as p:
                    p.fill(1)
            except RuntimeError as error:
                print(error.__context__ is None or error.__suppress_context__, error)
        p = SK6812(board.D18, 6)
        for attempt in range(2):
            try:
                p.show()
            except RuntimeError as error:
                print(True, error)
    """
    lines = on_pi(4, body, working=False).splitlines()
    assert len(lines) == 5
    assert all(line.startswith("True") and "root" in line and "SPI" in line for line in lines)


@pytest.mark.parametrize(
    ("code", "advice"), [(-5, "sudo"), (-9, "sudo"), (-11, "D12, D13"), (-13, "raspi-config")]
)
def test_each_start_failure_names_its_fix_and_the_next_start_works(code, advice):
    body = f"""
        import _rpi_ws281x as ws
        from unittest import mock
        p = SK6812(board.D18, 1)
        with mock.patch.object(ws, "ws2811_init", return_value={code}):
            try:
                p.show()
            except RuntimeError as error:
                print(error)
        p.fill(0x010203)
        print(log)
    """
    error, log = on_pi(4, body).splitlines()
    assert advice in error
    assert log == str([("init",), ("frame", b"\2\1\3")])


def test_a_pi_5_refuses_more_than_it_can_send(strip, wire):
    strip(21844).show()
    assert len(wire.last) == 65532
    with pytest.raises(ValueError, match="at most 65532 bytes"):
        strip(21845)


@pytest.mark.skipif(sys.version_info < (3, 11), reason="that back end needs Python 3.11")
def test_a_pi_5_without_its_back_end():
    body = """
        import sys
        del sys.modules["adafruit_raspberry_pi5_neopixel_write"]
        try:
            SK6812(board.D18, 1)
        except RuntimeError as error:
            print(error)
    """
    message = on_pi(5, body)
    assert "Pi5-Neopixel" in message and "SK6812_SPI" in message


def test_five_rgbw_pixels_on_the_os_agnostic_board():
    source = """
        import board, neopixel_write
        from unittest import mock
        from adafruit_sk6812 import SK6812
        real = neopixel_write._neopixel
        with mock.patch.object(real, "neopixel_write", wraps=real.neopixel_write) as write:
            SK6812(board.NEOPIXEL, 5, bpp=4).fill((1, 2, 3, 4))
        print(write.call_args[0][1].hex())
    """
    assert python(source, BLINKA_OS_AGNOSTIC="1") == "02010304" * 5 + "00\n"


def test_import_on_a_pc_is_silent_and_light():
    source = """
        import sys, adafruit_sk6812.spi
        print({"board", "microcontroller", "neopixel_write", "numpy", "rich"} & set(sys.modules))
    """
    done = run(sys.executable, "-W", "error", "-c", source.replace("        ", ""))
    assert (done.stdout, done.stderr) == ("set()\n", "")


def test_a_strip_on_a_pc_explains_the_choices():
    done = run(sys.executable, "-c", "from adafruit_sk6812 import *; SK6812(None, 6)")
    assert "sk6812 run" in done.stderr and "SK6812_SPI" in done.stderr
