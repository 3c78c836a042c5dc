"""Run rpi_ws281x's real C driver on a PC, against a model of a Pi 0-4's PWM, PCM, SPI and DMA.

Call pretend() once in a process, before anything imports board or _rpi_ws281x. Blinka, the
rpi_ws281x package and the driver are all real. The driver's calls for memory, devices and time come
here, so no device file is opened. Time is real, and the CPU is this computer's.

The model has no audio and no DMA errors, and the GPU's memory never runs out. A transfer whose
clock is stopped counts as cut, where a real one would never end.
"""

import ctypes
import errno
import importlib.util
import mmap
import os
import re
import signal
import struct
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from . import raspberry_pi

# Each of these stands in for the function of its name, and passes three arguments to Chip.
RELAYED = """rpi_hw_detect mbox_open mbox_close mem_alloc mem_lock mem_unlock mem_free mapmem
unmapmem open ioctl usleep clock_gettime""".split()
RELAY = "long (*relay)(int, long, long, long);\n" + "".join(
    f"long {name}(long a, long b, long c) {{ return relay({number}, a, b, c); }}\n"
    for number, name in enumerate(RELAYED)
)

MODELS = {3: (2, 0xA02082, 19_200_000), 4: (3, 0xC03111, 54_000_000)}  # Family, revision, crystal.
RAM_SIZE, PERIPHERALS = 0x2000000, 0x2000000
DMA, GPIO, PCM, PWM = (PERIPHERALS + at for at in (0x7000, 0x200000, 0x203000, 0x20C000))
CLOCKS = {"pcm": PERIPHERALS + 0x101098, "pwm": PERIPHERALS + 0x1010A0}
ACTIVE, ENABLED, BUSY, PCM_EMPTY = 1, 1 << 4, 1 << 7, 1 << 21
ALT0, ALT5 = 4, 2
# For each block, the pins that each of its channels can reach, and the function that joins them.
ROUTES = {"pwm": ({12: ALT0, 18: ALT5}, {13: ALT0, 19: ALT5}), "pcm": ({21: ALT0},)}
FIFO_WORDS = 16  # DMA ends this far ahead of the wire. The depth is an assumption.
SPI_MESSAGE, SPI_SPEED = 0x40206B00, 0x40046B04
RESET_S = 200e-6  # The longest that any datasheet asks for.


@dataclass
class Frame:
    pin: int
    data: bytes
    start: float
    end: float  # Of its last bit.
    torn: bool  # The driver rewrote bytes that had not yet gone out.
    cut: bool  # Before its end, it lost its clock, its DMA or its pin, or another transfer began.
    inverted: bool


@dataclass
class Transfer:
    block: str
    source: int
    words: bytearray
    pins: list  # For each channel.
    bit_hz: float
    start: float
    inverted: list
    torn: bool = False
    stopped: float = float("inf")

    def sent(self, now):
        """How many bytes have left memory."""
        return int((now - self.start) * self.bit_hz / 32) * 4 * len(self.pins) + 4 * FIFO_WORDS


class Chip:
    def __init__(self, model, root):
        family, revision, self.crystal_hz = MODELS[model]
        self.root, self.starts, self.blocks_held = root, 0, 0
        self.spi_most = 4096  # The kernel's spidev.bufsiz.
        self.memory = mmap.mmap(-1, PERIPHERALS + 0x1000000)
        self.address = ctypes.addressof(ctypes.c_char.from_buffer(self.memory))
        self.hardware = ctypes.create_string_buffer(
            struct.pack("IIIIP", family, revision, PERIPHERALS, 0xC0000000, 0)
        )
        self.next_free, self.spi_hz, self.running, self.transfers = 0x1000, 0, {}, []

    def _get(self, at):
        return struct.unpack_from("I", self.memory, at)[0]

    def _set(self, at, value):
        struct.pack_into("I", self.memory, at, value)

    def function_of(self, pin):
        return self._get(GPIO + pin // 10 * 4) >> pin % 10 * 3 & 7

    def make_plain(self, pin):
        at = GPIO + pin // 10 * 4
        self._set(at, self._get(at) & ~(7 << pin % 10 * 3))
        for transfer in self.transfers[-4:]:
            if any(pin in pins for pins in transfer.pins):
                transfer.stopped = min(transfer.stopped, time.monotonic())

    def _begin(self, channel, now):
        control = self._get(DMA + 0x100 * channel + 4)
        _, source, target, size = struct.unpack_from("4I", self.memory, control)
        size &= 0xFFFF if channel >= 7 else 0x3FFFFFFF  # Channels from 7 up count in 16 bits.
        block = "pwm" if target & 0xFFF000 == PWM & 0xFFF000 else "pcm"
        pins = [
            [pin for pin in route if self.function_of(pin) == route[pin]] for route in ROUTES[block]
        ]
        inverted = [block == "pwm" and bool(self._get(PWM) >> bit & 1) for bit in (4, 12)]
        bit_hz = self.crystal_hz / (self._get(CLOCKS[block] + 4) >> 12 & 0xFFF)
        words = bytearray(self.memory[source : source + size])
        self._stop(block, now)
        self.running[channel] = Transfer(block, source, words, pins, bit_hz, now, inverted)
        self.transfers.append(self.running[channel])

    def _stop(self, block, now):
        for transfer in self.transfers[-4:]:
            if transfer.block == block:
                transfer.stopped = min(transfer.stopped, now)

    def step(self):
        now = time.monotonic()
        self._set(PCM, self._get(PCM) | PCM_EMPTY)
        for block, clock in CLOCKS.items():
            if self._get(clock) & ENABLED:
                self._set(clock, self._get(clock) | BUSY)
            else:
                self._stop(block, now)
        for channel in range(15):
            status, transfer = DMA + 0x100 * channel, self.running.get(channel)
            if not self._get(status) & ACTIVE:
                if self.running.pop(channel, None) and transfer.sent(now) < len(transfer.words):
                    transfer.stopped = min(transfer.stopped, now)
            elif not transfer:
                self._begin(channel, now)
            elif (sent := transfer.sent(now)) >= len(transfer.words):
                self._set(status, self._get(status) & ~ACTIVE)
                del self.running[channel]
            else:
                rest = self.memory[transfer.source + sent : transfer.source + len(transfer.words)]
                if rest != transfer.words[sent:]:
                    transfer.words[sent:], transfer.torn = rest, True

    def frames(self):
        """All that reached a pin, in order."""
        found = []
        for each in self.transfers:
            for channel, pins in enumerate(each.pins):
                words = memoryview(each.words).cast("I")[channel :: len(each.pins)]
                bits = "".join(f"{word:032b}" for word in words)
                inverted = each.inverted[channel] or bits[:3] in ("001", "011")
                if inverted and not each.inverted[channel]:
                    bits = bits.translate(str.maketrans("01", "10"))
                count = re.match("(?:1[01]0)*", bits).end() // 24
                if count:
                    data = int(bits[1 : 24 * count : 3], 2).to_bytes(count, "big")
                    end = each.start + 24 * count / each.bit_hz
                    rest = each.start, end, each.torn, each.stopped < end, inverted
                    found += [Frame(pin, data, *rest) for pin in pins]
        return found

    def faults(self):
        """The frames that were torn, cut, or sent with no reset since the last on their pin."""
        found, ends = [], {}
        for frame in self.frames():
            if frame.torn or frame.cut or frame.start - ends.get(frame.pin, 0) <= RESET_S:
                found.append(frame)
            ends[frame.pin] = frame.end
        return found

    # What the driver calls.

    def rpi_hw_detect(self, *_):
        self.starts += 1
        return ctypes.addressof(self.hardware)

    def mbox_open(self, *_):
        return 1000 if self.root else -1

    def mem_alloc(self, _, size, __):
        if self.next_free + size % 2**32 > RAM_SIZE:
            self.next_free = 0x1000
        handle, self.next_free = self.next_free, self.next_free + size % 2**32
        self.blocks_held += 1
        return handle

    def mem_lock(self, _, handle, __):
        return handle % 2**32

    def mem_free(self, *_):
        self.blocks_held -= 1
        return 0

    def mapmem(self, at, *_):
        return self.address + at % 2**32

    def open(self, *_):
        """Only SPI's device comes this way."""
        return os.open(os.devnull, os.O_RDWR)

    def ioctl(self, _, request, argument):
        if request % 2**32 == SPI_SPEED:
            self.spi_hz = ctypes.c_uint32.from_address(argument).value
        if request % 2**32 != SPI_MESSAGE:
            return 0
        source, _, size = struct.unpack("QQI", ctypes.string_at(argument, 20))
        if size > self.spi_most:
            return -1
        data = ctypes.string_at(source, size)
        words = bytearray(struct.pack(f"{size // 4}I", *struct.unpack(f">{size // 4}I", data)))
        self.transfers.append(
            Transfer("spi", 0, words, [[10]], self.spi_hz, time.monotonic(), [False])
        )
        self.usleep(int(8e6 * size / self.spi_hz))
        return size

    def usleep(self, microseconds, *_):
        self.step()
        ctypes.PyDLL(None).usleep(microseconds % 2**32)  # As the driver does, it keeps the GIL.
        self.step()
        return 0

    def clock_gettime(self, _, answer, __):
        self.step()
        ctypes.memmove(answer, struct.pack("ll", *divmod(time.monotonic_ns(), 10**9)), 16)
        return 0

    def _nothing(self, *_):
        return 0

    mbox_close = mem_unlock = unmapmem = _nothing


def _load_the_driver(chip):
    """Load it beneath the relay, so that its calls, and no others, come to ``chip``."""
    driver = importlib.util.find_spec("_rpi_ws281x").origin
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "relay.c").write_text(RELAY)
        command = [
            "cc",
            "-shared",
            "-fPIC",
            "-w",
            "relay.c",
            "-Wl,--no-as-needed",
            driver,
            "-o",
            "relay.so",
        ]
        subprocess.run(command, cwd=folder, check=True)
        library = ctypes.CDLL(f"{folder}/relay.so", os.RTLD_NOW | os.RTLD_DEEPBIND)
    calls = [getattr(chip, name) for name in RELAYED]
    kind = ctypes.CFUNCTYPE(ctypes.c_long, ctypes.c_int, *[ctypes.c_long] * 3)
    chip.relay = kind(lambda number, *arguments: calls[number](*arguments))
    ctypes.c_void_p.in_dll(library, "relay").value = ctypes.cast(chip.relay, ctypes.c_void_p).value
    ws = importlib.import_module("_rpi_ws281x")
    for name in "ws2811_init", "ws2811_render", "ws2811_wait", "ws2811_fini":
        setattr(ws, name, _with_signals_held(getattr(ws, name)))


def _with_signals_held(call):
    """On a Pi, Python handles a signal once the driver's call has returned.

    Here the handler would run inside the model, and ctypes would drop its SystemExit.
    """

    def held(*arguments):
        if threading.current_thread() is not threading.main_thread() or sys.is_finalizing():
            return call(*arguments)  # Only the main thread runs handlers, and not to the very end.
        came = []
        handlers = {
            number: signal.signal(number, lambda number, _: came.append(number))
            for number in (signal.SIGINT, signal.SIGTERM)
        }
        try:
            return call(*arguments)
        finally:
            for number, handler in handlers.items():
                signal.signal(number, handler)
            for number in came:
                signal.raise_signal(number)

    return held


def _model_the_lines(chip):
    """The kernel gives a line to one holder at a time."""
    held = set()

    def hold(gpio):
        if gpio in held:
            raise OSError(errno.EBUSY, os.strerror(errno.EBUSY))
        held.add(gpio)
        return lambda: held.remove(gpio)

    raspberry_pi.model_the_lines(hold, chip.make_plain)


def pretend(model=4, *, root=True):
    chip = Chip(model, root)
    _load_the_driver(chip)
    raspberry_pi.pretend(model)
    _model_the_lines(chip)
    os.geteuid = lambda: 0 if root else 1000
    return chip
