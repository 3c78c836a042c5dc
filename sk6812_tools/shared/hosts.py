# SPDX-License-Identifier: MIT
"""What each host puts on the wire, and how that suits a part.

The figures are computed from source, not measured: CircuitPython cd3da4a5, Blinka 10.0.0 and
rpi_ws281x 7fc0bf8b.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import floor, inf

from adafruit_sk6812 import Variant
from adafruit_sk6812._for_tools import (
    FTDI_MOST,
    PAUSES_AFTER,
    PI_MOST,
    REQUESTS,
    STM32_MOST,
    STOCK_BUFFER,
    best_within,
    buffer_for,
    ftdi_clocks,
    pi5_limits,
    pi_clocks,
    pin_limits,
    pio_machine,
    signals,
)

from .chain import Fault, judge
from .datasheets import BIT_NS

_RESET_S = 300e-6  # About what every host leaves between frames.
PIO_NS = (320, 960, 720, 560)  # SK6812_PIO's T0H, T0L, T1H and T1L
_PIO_RESET_S = pio_machine.frame_us(bits=0) / 1e6
NEAR_MISS_NS = 10  # Less than 1 % of a bit.


@dataclass(frozen=True)
class Host:
    name: str
    title: str
    aliases: tuple[str, ...] = ()
    pin_ns: tuple[int, int, int, int] | None = None  # neopixel_write's T0H, T0L, T1H and T1L
    spi_hz: tuple[float, ...] = ()  # The real clocks for our first request, where known.
    pi: str = ""  # "0-3", "4" or "5", for a Raspberry Pi
    spi_note: str = ""
    spi_most: int | None = None  # The longest SPI transfer, where no setting can raise it.
    is_ftdi: bool = False
    needs_root: bool = False  # To drive a pin.
    sends_words: bool = False  # Its C driver counts in words, for both lengths and times.
    pin_most: int | None = None  # The most bytes on a pin, where that is one plain limit.
    has_dma: bool = False  # SK6812_DMA sends in the background, on one pin or two.
    has_pio: bool = False  # SK6812_PIO does, on up to eight.

    @property
    def most_strands(self) -> int:
        return 8 if self.has_pio else 2 if self.has_dma else 1

    def spi_clocks(self, request: int) -> tuple[float, ...]:
        """Each rate that its bus may run at. Empty if that is not known."""
        if self.pi:
            return pi_clocks(self.pi, request)
        return ftdi_clocks(request) if self.is_ftdi else self.spi_hz


HOSTS = (
    Host(
        "rp2040",
        "RP2040, RP2350",
        ("rp2", "rp2350", "pico", "pico2", "picow"),
        (312, 938, 703, 547),
        spi_hz=(6_250_000,),
        has_pio=True,
    ),
    Host(
        "esp32",
        "ESP32 family",
        ("esp32s2", "esp32s3", "esp32c3", "esp32c6"),
        (325, 988, 725, 588),
        spi_hz=(80_000_000 / 13,),
        spi_most=PAUSES_AFTER["ESP32"],
    ),
    Host(
        "nrf52",
        "nRF52",
        ("nrf", "nrf52840"),
        (312, 938, 750, 500),
        spi_hz=(4_000_000,),
        spi_most=PAUSES_AFTER["NRF52840"],
    ),
    Host("samd21", "SAMD21", ("m0",), (248, 1020, 772, 496), spi_hz=(6_000_000,)),
    Host("samd51", "SAMD51", ("m4",), (300, 936, 688, 548), spi_hz=(6_000_000,)),
    Host("stm32", "STM32", (), (300, 880, 768, 412), spi_most=STM32_MOST),
    Host("imxrt", "i.MX RT", ("teensy4",), (440, 760, 840, 360)),
    Host(
        "pi3",
        "Raspberry Pi 0-3",
        ("pi0", "pi1", "pi2", "pi03", "pizero", "pizerow", "pizero2", "pizero2w"),
        (417, 833, 833, 417),
        pi="0-3",
        spi_note="For SPI on a Pi 3 or any Pi Zero, put core_freq=250 in config.txt.",
        spi_most=PI_MOST,
        needs_root=True,
        sends_words=True,
        has_dma=True,
    ),
    Host(
        "pi4",
        "Raspberry Pi 4",
        ("pi4b", "pi400"),
        (407, 815, 815, 407),
        pi="4",
        spi_note="For SPI, put core_freq=500 and core_freq_min=500 in config.txt.",
        spi_most=PI_MOST,
        needs_root=True,
        sends_words=True,
        has_dma=True,
    ),
    Host(
        "pi5",
        "Raspberry Pi 5",
        ("pi500",),
        (375, 875, 875, 375),
        pi="5",
        pin_most=pi5_limits.MOST_BYTES,
        has_dma=True,
        has_pio=True,
    ),
    Host("ft232h", "FT232H", spi_most=FTDI_MOST, is_ftdi=True),
)


def find_host(name: str) -> Host:
    typed = "".join(filter(str.isalnum, name.lower())).removeprefix("raspberry")
    for host in HOSTS:
        if typed.replace("rpi", "pi") in (host.name, *host.aliases):
            return host
    raise ValueError(f"Unknown host {name!r}. Choose one of {', '.join(h.name for h in HOSTS)}.")


def pin_faults(host: Host, part: Variant) -> list[Fault] | None:
    """Where the host's neopixel_write is outside the part's windows. None if it has none."""
    if not host.pin_ns:
        return None
    return waveform_faults(part, host.pin_ns)


def waveform_faults(part: Variant, ns: tuple[int, int, int, int]) -> list[Fault]:
    t0h, t0l, t1h, t1l = ns
    (_, in_a_zero), (_, in_a_one) = judge(part, t0h, t0l), judge(part, t1h, t1l)
    return list(dict.fromkeys(in_a_zero + in_a_one))


def _bit_s(host: Host | None) -> float:
    if not (host and host.pin_ns):
        return BIT_NS / 1e9
    t0h, t0l, t1h, t1l = host.pin_ns
    return max(t0h + t0l, t1h + t1l) / 1e9


def _transfer_s(words: int, bit_s: float) -> float:
    """How long a Pi 0-4's DMA is busy. It sends three bits for each of the LEDs'."""
    return pin_limits.transfer_bytes(words) * 8 / 3 * bit_s


def pin_frame_s(size: int, host: Host | None = None) -> float:
    """The least time that a frame of ``size`` bytes takes through neopixel_write."""
    if not (host and host.sends_words):
        return size * 8 * _bit_s(host) + _RESET_S
    # Three waits overlap: Blinka's sleep, the C driver's pause, and the DMA.
    sleep, pause = (size // 100 + 1) / 1000, pin_frame_s(size)
    return max(sleep, pause, _transfer_s(pin_limits.blinka_words(size), _bit_s(host)))


def dma_frame_s(size: int, host: Host) -> float:
    """The time that SK6812_DMA takes on a Pi, for ``size`` bytes on each pin."""
    if not host.sends_words:
        return pio_frame_s(size + -size % 4)
    return _transfer_s(pin_limits.packed_words(size), _bit_s(host)) + _RESET_S


def most_fps(frame_s: float) -> float:
    return floor(10 / frame_s) / 10


def d10_most_pixels(bpp: int) -> int:
    """The longest strip that D10 drives as a pin, on a Pi 0-4 with the stock SPI buffer."""
    most = pin_limits.words_within(STOCK_BUFFER)
    return max(n for n in range(most + 1) if pin_limits.blinka_words(bpp * n) <= most)


def pio_frame_s(size: int) -> float:
    """The time that SK6812_PIO takes for a frame with ``size`` bytes in each strand."""
    t0h, t0l, _, _ = PIO_NS
    return size * 8 * (t0h + t0l) / 1e9 + _PIO_RESET_S


@dataclass(frozen=True)
class SpiChoice:
    clocks: tuple[float, ...]
    margin_ns: int  # Rounded down.
    frame_s: float
    buffer: int | None  # What Linux's two buffer settings must be raised to, if at all.
    whole: bool  # Whether a frame can go out in one transfer.


def spi_choice(host: Host, part: Variant, count: int) -> SpiChoice | None:
    """What SK6812_SPI would do on this host. None if its clocks are not known."""
    if not any(host.spi_clocks(request) for request in REQUESTS):
        return None
    size = count * len(part.pixel_order)
    choices = signals(host.spi_clocks, [part], None, size)
    most = host.spi_most or inf
    possible = [each for each in choices if each.data_end <= most]
    on_a_stock_pi = best_within(possible, STOCK_BUFFER) if host.pi else None
    signal = on_a_stock_pi or (possible or choices)[0]
    buffer = buffer_for(signal.length) if host.pi and possible and not on_a_stock_pi else None
    frame_s = signal.length * 8 / min(signal.clocks)
    return SpiChoice(signal.clocks, floor(signal.margin_ns), frame_s, buffer, bool(possible))


def is_near_miss(faults: list[Fault]) -> bool:
    return bool(faults) and all(abs(fault.ns - fault.limit) <= NEAR_MISS_NS for fault in faults)


def best_output(host: Host, part: Variant) -> str:
    """``"pin"`` or ``"spi"``. The pin is simpler, unless it needs root or misses by much."""
    faults = pin_faults(host, part)
    if faults is None or host.needs_root:
        return "spi"
    return "pin" if not faults or is_near_miss(faults) else "spi"
