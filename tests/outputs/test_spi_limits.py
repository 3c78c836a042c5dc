"""Each host's limit on one SPI transfer gives a message before any frame."""

import sys
from types import SimpleNamespace
from unittest import mock

import pytest

from adafruit_sk6812 import MINI_HS, SK6812
from adafruit_sk6812._outputs.spi import SpiOutput
from adafruit_sk6812.spi import SK6812_SPI

from ..rig.bus import Bus, led_frame
from ..rig.pis import on_pi


class Adapter:
    """busio.SPI's part, over one of Blinka's real back ends."""

    def __init__(self, back_end):
        self._spi, self.configure, self.write = back_end, back_end.init, back_end.write

    def try_lock(self):
        return True

    def unlock(self):
        pass

    @property
    def frequency(self):
        return self._spi.frequency


def nova(version):
    from adafruit_blinka.microcontroller.nova import Connection, spi

    device = mock.Mock()
    device.getCommandVer.return_value = f"-CMDVER {version}"
    device.getClockSPI.return_value = "-SPI0 CLK 6000000"
    with mock.patch.object(Connection, "getInstance", return_value=device):
        return Adapter(spi.SPI(6_000_000)), device


def test_a_binho_nova():
    bus, device = nova(1)
    SK6812_SPI(bus, 33).fill(0x010203)
    first, *rest = (call.args[-1] for call in device.writeToReadFromSPI.call_args_list)
    assert not any(map(any, rest))
    assert led_frame([MINI_HS] * 33, bytes(first) + b"".join(rest), 6e6) == b"\2\1\3" * 33
    with pytest.raises(ValueError, match="Binho Nova sends at most 1024 bytes"):
        SK6812_SPI(bus, 34)
    with pytest.raises(ValueError, match="Binho Nova sends at most 64 bytes"):
        SK6812_SPI(nova(0)[0], 1)


def test_a_greatfet(monkeypatch):
    monkeypatch.setitem(sys.modules, "greatfet", mock.Mock())
    from adafruit_blinka.microcontroller.nxp_lpc4330.spi import SPI

    with pytest.raises(ValueError, match="GreatFET sends at most 255 bytes"):
        SK6812_SPI(Adapter(SPI()), 4)


def test_an_ft232h_halves_the_bytes_before_it_refuses():
    with mock.patch("pyftdi.spi.SpiController") as controller:
        from adafruit_blinka.microcontroller.ftdi_mpsse.mpsse.spi import SPI

        controller().PAYLOAD_MAX_LENGTH = 0xFF00
        bus = Adapter(SPI())
    SK6812_SPI(bus, 3000).show()
    assert controller().get_port().write.call_count == 1
    with pytest.raises(ValueError, match="at most 65280 bytes"):
        SK6812_SPI(bus, 5500)


def test_a_pi_4_whatever_its_buffer(tmp_path):
    body = f"""
        import os, pathlib, pytest
        from adafruit_sk6812.spi import SK6812_SPI
        from tests.rig import spidev
        os.environ["SPI_BUFSIZE"] = "200000"
        kernel = spidev.Kernel(pytest.MonkeyPatch(), pathlib.Path({str(tmp_path)!r}), 200000)
        SK6812_SPI(board.SPI(), 3000).show()
        print([(hz, len(data) <= 65532) for hz, data in kernel.transfers])
        try:
            SK6812_SPI(board.SPI(), 5500)
        except ValueError as error:
            print(error)
    """
    sent, error = on_pi(4, body).splitlines()
    assert sent == "[(3125000, True)]" and "at most 65532 bytes" in error


@pytest.fixture
def on_board(monkeypatch):
    """Makes a strip with the output that a board uses, on a board with this chip."""

    def make(chip, hz, n):
        monkeypatch.setattr("os.uname", lambda: SimpleNamespace(machine=f"A board with {chip}"))
        return SK6812(SpiOutput(Bus(lambda request: hz), None), n)

    return make


def test_an_stm32(on_board):
    on_board("STM32H743", 6e6, 2700)
    with pytest.raises(ValueError, match="STM32 sends at most 65535 bytes"):
        on_board("STM32H743", 6e6, 2720)


@pytest.mark.parametrize(("chip", "hz", "most"), [("nRF52840", 4e6, 335), ("ESP32S3", 6e6, 161)])
def test_a_board_that_pauses(on_board, capsys, chip, hz, most):
    on_board(chip, hz, most)
    on_board("rp2040", hz, most + 1)
    assert not capsys.readouterr().out
    on_board(chip, hz, most + 1)
    assert "use SK6812 on a pin" in capsys.readouterr().out
