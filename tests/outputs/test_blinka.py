"""Blinka's traps, each in a process of its own."""

import sys

import pytest

from ..rig.process import on_pi, python, run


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


START_FAILURES = {  # From ws2811.h, and the place in ws2811.c that returns each.
    -1: "no cause",
    -2: "out of memory",
    -3: "does not know this board",
    -4: "lock",
    -5: "sudo",
    -6: "iomem=relaxed",
    -7: "D12, D13",
    -8: "dtparam=audio=off",
    -9: "sudo",
    -10: "DMA",
    -11: "D12, D13",
    -12: "I2S",
    -13: "raspi-config",
    -14: "SK6812_SPI",
    -99: "no cause",
}


@pytest.mark.parametrize(("code", "advice"), START_FAILURES.items())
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
    assert ("as root" in error) == (code in (-5, -9))
    assert log == str([("init",), ("frame", b"\2\1\3")])


@pytest.mark.parametrize("code", [-10, -14])
def test_each_render_failure_names_its_fix_and_the_strip_still_goes_dark(code):
    body = f"""
        import _rpi_ws281x as ws
        from unittest import mock
        with SK6812(board.D18, 1) as p:
            try:
                with mock.patch.object(ws, "ws2811_render", return_value={code}):
                    p.fill(0xFFFFFF)
            except RuntimeError as error:
                print(error)
        print([event[0] for event in log], log[-1][1][-3:])
    """
    error, log = on_pi(4, body).splitlines()
    assert START_FAILURES[code] in error and "as root" not in error
    assert log == f"['init', 'frame', 'frame'] {bytes(3)}"


@pytest.mark.parametrize(("bufsiz", "most"), [(4096, 339), (8192, 681)])
def test_d10_is_refused_a_strip_that_it_cannot_send(tmp_path, bufsiz, most):
    # ws2811.c sends (((96 * n + 132) // 8) & ~7) + 8 bytes: 4088 for 339 pixels, and 4104 for 340.
    (tmp_path / "bufsiz").write_text(str(bufsiz))
    body = f"""
        from adafruit_sk6812._cpython import spi as blinka_spi
        blinka_spi._KERNEL_SETTING = {str(tmp_path / "bufsiz")!r}
        SK6812(board.D18, {most + 1}).show()
        SK6812(board.D10, {most}).show()
        try:
            SK6812(board.D10, {most + 1})
        except ValueError as error:
            print(error)
    """
    assert "SK6812_SPI" in on_pi(4, body)


def test_d10_takes_every_length_up_to_its_limit():
    body = """
        import _rpi_ws281x as ws, neopixel_write, time
        time.sleep = lambda seconds: None
        for bpp, most in (3, 339), (4, 338):
            for n in range(1, most + 1):
                p = SK6812(board.D10, n, bpp=bpp, pixel_order="RGBW"[:bpp])
                p.fill((1, 2, 3, 4))
                p.show()
                assert log[-1][1].rstrip(bytes(1)) == bytes((1, 2, 3, 4))[:bpp] * n
                assert log[-2][0] == "frame"  # The driver was not restarted in between.
                channel = ws.ws2811_channel_get(neopixel_write._neopixel._led_strip, 0)
                assert ws.ws2811_channel_t_count_get(channel) <= 339
        print("done")
    """
    assert on_pi(4, body) == "done\n"


def test_u2if_drives_one_pin_only():
    source = """
        import os, sys
        from unittest import mock
        hid = sys.modules["hid"] = mock.MagicMock()
        hid.device().read.side_effect = lambda size: [0xA2, 1] + [0] * 62
        os.environ.update(BLINKA_FORCECHIP="RP2040_U2IF", BLINKA_FORCEBOARD="PICO_U2IF")
        import board
        from adafruit_blinka.microcontroller.rp2040_u2if.rp2040_u2if import rp2040_u2if
        from adafruit_sk6812 import SK6812
        port = rp2040_u2if._serial = mock.Mock()
        first, second, again = (SK6812(pin, 1) for pin in (board.GP2, board.GP3, board.GP2))
        for strip in (first, second, again):
            try:
                strip.fill(1)
            except RuntimeError as error:
                print(error)
        print(port.write.call_count)
    """
    error, writes = python(source, BLINKA_SKIP_DEPENDENCY_CHECK="1").splitlines()
    assert "only one pin" in error and writes == "2"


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
