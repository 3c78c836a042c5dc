"""SK6812_SPI through Blinka's and PureIO's real code, down to the ioctl."""

import re
from unittest import mock

import board
import neopixel_spi
import pytest

from adafruit_sk6812 import SIDE_A
from adafruit_sk6812.rpi_ws281x import PixelStrip
from adafruit_sk6812.spi import SK6812_SPI

from ..rig.bus import led_frame
from ..rig.process import python
from ..rig.spidev import Kernel


@pytest.fixture
def linux(monkeypatch, tmp_path):
    def boot(bufsiz=4096, variable=None):
        monkeypatch.delenv("SPI_BUFSIZE", raising=False)
        if variable:
            monkeypatch.setenv("SPI_BUFSIZE", str(variable))
        return Kernel(monkeypatch, tmp_path, bufsiz)

    return boot


def all_light(kernel, n):
    SK6812_SPI(board.SPI(), n, variant=SIDE_A).fill(0xFFFFFF)
    ((hz, data),) = kernel.transfers
    assert led_frame([SIDE_A] * n, data, hz, idle_high=True) == bytes([178] * 3 * n)
    return hz


@pytest.mark.parametrize(
    ("n", "hz"), [(1, 6_250_000), (151, 6_250_000), (152, 3_125_000), (300, 3_125_000)]
)
def test_a_stock_pi_sends_one_transfer(linux, n, hz):
    assert all_light(linux(), n) == hz


def test_the_rig_shows_the_split_that_darkens_neopixel_spi(linux):
    kernel = linux()
    neopixel_spi.NeoPixel_SPI(board.SPI(), 300).fill(0xFFFFFF)
    assert kernel.transfers[0][1].count(0xF0) // 24 == 168


@pytest.mark.parametrize("settings", [(4096, None), (65536, None), (4096, 65536)])
def test_a_longer_strip_is_refused_until_both_settings_are_raised(linux, settings):
    kernel, spi = linux(*settings), board.SPI()
    with pytest.raises(ValueError) as refusal:
        SK6812_SPI(spi, 600, variant=SIDE_A)
    assert spi.try_lock() and not kernel.transfers
    sizes = re.search(r"spidev.bufsiz=(\d+).*SPI_BUFSIZE=(\d+)", str(refusal.value)).groups()
    all_light(linux(*map(int, sizes)), 600)


def test_the_variable_counts_only_if_set_before_the_bus_is_opened(linux, monkeypatch):
    linux(65536)
    spi = board.SPI()
    monkeypatch.setenv("SPI_BUFSIZE", "65536")
    with pytest.raises(ValueError, match="SPI_BUFSIZE is 4096"):
        SK6812_SPI(spi, 600)


def test_emsgsize_is_explained_where_the_kernels_setting_cannot_be_read(linux):
    linux(4096, 65536).setting.unlink()
    with pytest.raises(OSError, match="spidev.bufsiz=16384"):
        SK6812_SPI(board.SPI(), 600).show()


def test_it_goes_by_the_real_clock_and_not_blinkas_echo(linux):
    linux()
    with pytest.raises(ValueError, match="runs at 4.54545 MHz for a request of 4700000"):
        SK6812_SPI(board.SPI(), 1, variant=SIDE_A, frequency=4_700_000)  # A Pi 5: 200 MHz / 44.


def test_a_pi_4(tmp_path):
    source = f"""
        import pathlib, pytest
        from tests.rig import raspberry_pi, spidev
        raspberry_pi.pretend(4)
        from tests.outputs.test_spi_linux import all_light
        print(all_light(spidev.Kernel(pytest.MonkeyPatch(), pathlib.Path({str(tmp_path)!r})), 300))
    """
    assert python(source) == "3125000\n"


def test_a_usb_adapter_has_no_such_limit():
    with mock.patch("pyftdi.spi.SpiController") as controller:
        from adafruit_blinka.microcontroller.ftdi_mpsse.mpsse.spi import SPI

        controller().PAYLOAD_MAX_LENGTH = 0xFF00
        adapter = SPI()
    bus = mock.Mock(_spi=adapter, configure=adapter.init, write=adapter.write)
    SK6812_SPI(bus, 600, variant=SIDE_A).fill(0x010203)
    ((data,),) = (call.args for call in controller().get_port().write.call_args_list)
    assert led_frame([SIDE_A] * 600, data, 6e6) == b"\2\1\3" * 600


def test_a_pixel_strip_takes_a_bus(linux):
    kernel, strip = linux(), PixelStrip(30, board.SPI(), variant=SIDE_A)
    strip.begin()
    strip[:] = 0xFFFFFF
    strip.show()
    ((hz, data),) = kernel.transfers
    assert led_frame([SIDE_A] * 30, data, hz, idle_high=True) == bytes([178] * 90)
    with pytest.raises(ValueError, match="invert"):
        PixelStrip(30, board.SPI(), invert=True)


@pytest.mark.parametrize(("chip", "name"), [("SUN8I", "ORANGE_PI_PC"), ("RK3399", "ROCK_PI_4")])
def test_on_a_linux_board_that_is_no_pi_pin_10_is_spi(tmp_path, chip, name):
    source = f"""
        import os, pathlib, sys, pytest
        from unittest import mock
        os.environ.update(BLINKA_FORCECHIP="{chip}", BLINKA_FORCEBOARD="{name}")
        sys.modules["gpiod"] = mock.MagicMock(__version__="2.5.0")
        from adafruit_sk6812 import MINI_HS
        from adafruit_sk6812.rpi_ws281x import PixelStrip
        from tests.rig import bus, spidev
        kernel = spidev.Kernel(pytest.MonkeyPatch(), pathlib.Path({str(tmp_path)!r}))
        pytest.raises(RuntimeError, PixelStrip(2, 18).begin).match("give PixelStrip 10")
        strip = PixelStrip(2, 10)
        strip.begin()
        strip[1] = 0x010203
        strip.show()
        ((hz, data),) = kernel.transfers
        print(bus.led_frame([MINI_HS] * 2, data, hz).hex())
    """
    assert python(source) == "000000020103\n"
