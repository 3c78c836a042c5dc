"""Blinka's traps, each in a process of its own."""

import sys

import pytest

from ..rig.pis import on_pi
from ..rig.process import python, run

both_classes = pytest.mark.parametrize("kind", ["SK6812", "SK6812_DMA"])


def test_like_neopixel_on_a_pi_4():
    done = run(sys.executable, "-m", "pytest", "-q", "tests/driver/test_like_neopixel.py", "--pi4")
    assert done.returncode == 0, done.stdout


def test_one_driver_start_for_a_strips_whole_life():
    body = """
        with SK6812(board.D18, 200, variant="side-a") as p:
            p.fill(0xFFFFFF)
            p.brightness, p.gamma, p.max_current_ma, p.three_color_cap = 0.5, 2.2, 400, 1.0
            p.gamma, p.max_current_ma = 1, None
        print(chip.starts, len(sent()), chip.faults(), chip.blocks_held)
    """
    assert on_pi(4, body) == "1 9 [] 0\n"


@both_classes
def test_a_failed_start_is_one_error_and_no_segfault(kind):
    body = f"""
        from adafruit_sk6812.dma import SK6812_DMA
        for attempt in range(3):
            try:
                with {kind}(board.D18, 6) as p:
                    p.fill(1)
            except RuntimeError as error:
                print(error.__context__ is None or error.__suppress_context__, error)
        p = {kind}(board.D18, 6)
        for attempt in range(2):
            try:
                p.show()
            except RuntimeError as error:
                print(True, error)
    """
    lines = on_pi(4, body, root=False).splitlines()
    assert len(lines) == 5
    assert all(line.startswith("True") and "root" in line and "SPI" in line for line in lines)


START_FAILURES = {  # From ws2811.h, and the place in ws2811.c that returns each.
    -1: "no cause",
    -2: "out of memory",
    -3: "does not know this board",
    -4: "lock",
    -5: "/dev/mem",
    -6: "iomem=relaxed",
    -7: "D12, D13",
    -8: "dtparam=audio=off",
    -9: "/dev/vcio",
    -10: "DMA",
    -11: "D12, D13",
    -12: "I2S",
    -13: "raspi-config",
    -14: "SK6812_SPI",
    -99: "no cause",
}


@both_classes
def test_each_start_failure_names_its_fix_and_the_next_start_works(kind):
    body = f"""
        import _rpi_ws281x as ws
        from unittest import mock
        from adafruit_sk6812.dma import SK6812_DMA
        for code in {list(START_FAILURES)}:
            with {kind}(board.D18, 4) as p:
                with mock.patch.object(ws, "ws2811_init", return_value=code):
                    try:
                        p.show()
                    except RuntimeError as error:
                        print(error)
                p.fill(0x010203)
        assert sent() == [bytes((2, 1, 3)) * 4, bytes(12), bytes(12)] * {len(START_FAILURES)}
    """
    errors = on_pi(4, body).splitlines()
    assert len(errors) == len(START_FAILURES)
    for error, (code, advice) in zip(errors, START_FAILURES.items()):
        assert advice in error and "upgrade" not in error  # 5.0.0 is the last rpi_ws281x.
        assert ("as root" in error) == (code in (-5, -9))


@both_classes
@pytest.mark.parametrize("code", [-10, -14])
def test_each_render_failure_names_its_fix_and_the_strip_still_goes_dark(kind, code):
    body = f"""
        import _rpi_ws281x as ws
        from unittest import mock
        from adafruit_sk6812.dma import SK6812_DMA
        with {kind}(board.D18, 4) as p:
            try:
                with mock.patch.object(ws, "ws2811_render", return_value={code}):
                    p.fill(0xFFFFFF)
            except RuntimeError as error:
                print(error)
        print(chip.starts, sent()[-1])
    """
    error, last = on_pi(4, body).splitlines()
    assert START_FAILURES[code] in error and "as root" not in error
    assert last == f"1 {bytes(12)}"


# From ws2811.c: a channel takes ((96 * words + 132) // 8 & ~7) + 8 bytes, and PWM has two. A DMA
# transfer holds 65,535 bytes.
@pytest.mark.parametrize(
    ("kind", "gpio", "bpp", "bufsiz", "most", "advice"),
    [
        ("SK6812", 10, 3, 4096, 339, "SK6812_SPI"),
        ("SK6812", 10, 4, 4096, 338, "SK6812_SPI"),
        ("SK6812", 10, 3, 8192, 681, "SK6812_SPI"),
        ("SK6812", 18, 3, 4096, 2728, "at most 2728 RGB pixels"),
        ("SK6812", 13, 4, 4096, 2728, "at most 2728 RGBW pixels"),
        ("SK6812", 21, 3, 4096, 5459, "at most 5459 RGB pixels"),
        ("SK6812_DMA", 10, 3, 4096, 452, "SK6812_SPI"),
        ("SK6812_DMA", 18, 3, 4096, 3637, "at most 3637 RGB pixels"),
        ("SK6812_DMA", 19, 4, 4096, 2728, "at most 2728 RGBW pixels"),
        ("SK6812_DMA", 21, 3, 4096, 7278, "at most 7278 RGB pixels"),
    ],
)
def test_the_longest_strip_lights_and_a_longer_is_refused(
    tmp_path, kind, gpio, bpp, bufsiz, most, advice
):
    (tmp_path / "bufsiz").write_text(str(bufsiz))
    body = f"""
        from adafruit_sk6812._blinka import spi as blinka_spi
        from adafruit_sk6812.dma import SK6812_DMA
        blinka_spi._KERNEL_SETTING, chip.spi_most = {str(tmp_path / "bufsiz")!r}, {bufsiz}
        for n in range({most - 2}, {most + 1}):  # Blinka reads every third RGBW length as RGB.
            with {kind}(board.D{gpio}, n, pixel_order={"RGBW"[:bpp]!r}) as p:
                p.fill((1, 2, 3, 4))
            assert sent()[-3].rstrip(bytes(1)) == bytes((1, 2, 3, 4))[:{bpp}] * n
        assert chip.starts == 3 and not chip.faults()
        try:
            {kind}(board.D{gpio}, {most + 1}, bpp={bpp})
        except ValueError as error:
            print(error)
    """
    assert advice in on_pi(4, body)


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
    assert all(way in done.stderr for way in ("sk6812 run", "SK6812_SPI", "MockPin"))
