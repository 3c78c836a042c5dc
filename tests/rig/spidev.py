"""The kernel's side of /dev/spidev, under PureIO's real code."""

import ctypes
import errno
import struct
import types

from Adafruit_PureIO import spi as pureio

from adafruit_sk6812._blinka import spi as blinka_spi


class Kernel:
    """Keeps each transfer as (requested Hz, bytes), and refuses one above spidev.bufsiz."""

    def __init__(self, monkeypatch, folder, bufsiz=4096):
        self.transfers, self._bufsiz, self._hz = [], bufsiz, None
        self.setting = folder / "bufsiz"
        self.setting.write_text(f"{bufsiz}\n")
        monkeypatch.setattr(blinka_spi, "_KERNEL_SETTING", str(self.setting))
        monkeypatch.setattr(pureio, "ioctl", self._ioctl)
        device = types.SimpleNamespace(**vars(pureio.os))
        device.open = lambda path, flags: -1
        device.path = types.SimpleNamespace(exists=lambda path: True)
        monkeypatch.setattr(pureio, "os", device)

    def _ioctl(self, handle, request, argument, mutate=False):
        if request == pureio.SPI._IOC_WR_MAX_SPEED_HZ[1]:
            (self._hz,) = struct.unpack("=I", argument)
        elif request == pureio.SPI._IOC_MESSAGE:
            address, _, length, *_ = struct.unpack(pureio.SPI._IOC_TRANSFER_FORMAT, argument)
            if length + -length % 128 > self._bufsiz:  # spidev aligns a transfer for DMA.
                raise OSError(errno.EMSGSIZE, "Message too long")
            self.transfers.append((self._hz, ctypes.string_at(address, length)))
