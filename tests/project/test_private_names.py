"""Each private name of Blinka's and PixelBuf's that we use. Run this before raising a bound."""

import importlib.metadata
import re
from pathlib import Path

import adafruit_blinka
import adafruit_pixelbuf
import board
import pytest

from ..rig.pis import on_pi
from ..rig.process import ROOT
from ..rig.spidev import Kernel


def test_the_protected_members_of_pixelbuf_that_we_use():
    assert adafruit_pixelbuf.__version__.startswith("2.1.")
    for name in ("requirements.txt", "pyproject.toml"):
        assert "pixelbuf>=2.1.0,<2.2" in (ROOT / name).read_text()
    pixels = adafruit_pixelbuf.PixelBuf(2, byteorder="GRBW", brightness=0.5)
    pixels._set_item(1, *pixels._parse_color((2, 4, 6, 8)))
    assert (pixels._pixels, pixels._bpp, pixels._brightness) == (2, 4, 0.5)
    assert (pixels._byteorder, pixels._getitem(1)) == ((1, 0, 2, 3), [2, 4, 6, 8])
    assert pixels._pre_brightness_buffer[4:] == bytes((4, 2, 6, 8))
    assert pixels._post_brightness_buffer[4:] == bytes((2, 1, 3, 4))
    assert hasattr(pixels, "_transmit")


def test_blinka_is_held_to_the_major_version_that_is_tested():
    major = int(importlib.metadata.version("Adafruit-Blinka").partition(".")[0])
    for name in ("requirements.txt", "pyproject.toml"):
        assert f"Adafruit-Blinka>={major},<{major + 1}" in (ROOT / name).read_text()


@pytest.mark.parametrize(("model", "word"), [(4, "bcm283x"), ("waits", "pi5")])
def test_neopixel_write_looks_up_its_back_ends_write_at_each_call(model, word):
    body = """
        import digitalio, neopixel_write
        pin = digitalio.DigitalInOut(board.D18)
        neopixel_write._neopixel.neopixel_write = lambda pin, data: print(pin._pin.id)
        neopixel_write.neopixel_write(pin, b"")
        pin.deinit()
        print(pin._pin, neopixel_write._neopixel.__name__)
    """
    assert re.fullmatch(rf"18\nNone \S*{word}\S*\n", on_pi(model, body))


def test_the_driver_and_the_buffer_that_a_pi_4s_back_end_keeps():
    body = """
        import _rpi_ws281x as ws, digitalio
        from adafruit_blinka.microcontroller.bcm283x import neopixel as blinka
        assert blinka._led_strip is None
        frame, pin = bytearray(3), digitalio.DigitalInOut(board.D18)
        blinka.neopixel_write(pin, frame)
        channel = ws.ws2811_channel_get(blinka._led_strip, 0)
        print(blinka._buf is frame, ws.ws2811_channel_t_gpionum_get(channel))
        blinka.neopixel_cleanup()
        print(blinka._led_strip)
    """
    assert on_pi(4, body) == "True 18\nNone\n"


def test_what_is_beneath_an_spi_bus(monkeypatch, tmp_path):
    monkeypatch.delenv("SPI_BUFSIZE", raising=False)
    Kernel(monkeypatch, tmp_path)
    bus = board.SPI()
    assert "generic_linux" in type(bus._spi).__module__ and bus._spi._spi.chunk_size == 4096


@pytest.mark.parametrize(
    ("path", "name"),
    [
        ("nova/spi.py", "self._novaCMDVer ="),
        ("nxp_lpc4330/spi.py", "self.buffer_size ="),
        ("ftdi_mpsse/mpsse/spi.py", "class SPI"),
        ("rp2040_u2if/spi.py", "class SPI"),
        ("rp2040_u2if/neopixel.py", "def neopixel_write"),
        ("generic_agnostic_board/neopixel.py", "def neopixel_write"),
    ],
)
def test_the_back_ends_that_need_a_usb_adapter_to_load(path, name):
    folder = Path(adafruit_blinka.__file__).with_name("microcontroller")
    assert name in (folder / path).read_text(encoding="utf-8")


def test_a_blinka_that_hides_its_back_end_gets_a_warning():
    body = """
        import neopixel_write, pytest
        del neopixel_write._neopixel
        with pytest.warns(UserWarning, match="Blinka") as caught:
            SK6812(board.D18, 1)
        print(caught[0].message)
    """
    assert "Adafruit-Blinka==10.0.0" in on_pi(4, body)
