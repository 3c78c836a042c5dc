"""Run a program as on a Raspberry Pi 5, against a model of /dev/pio0 and the PIO behind it.

Blinka and its Pi 5 back end are real, and so is any code that calls the device itself. The program
runs in a process of its own, whose calls on /dev/pio0 come here, so no device file is opened. A
call that blocks keeps the GIL or not, as its caller does. Time is real, and the CPU is this PC's.

``kernel`` is "waits", whose transfers return when the DMA ends, as in raspberrypi/linux f467963b,
or "queues", whose transfers return once they have a buffer, as in 02ac2f2f. ``faults`` names
whatever works here but goes wrong on a real Pi.

Not modelled: the firmware's delay, a DMA that falls behind, signals during a transfer, a 32-bit
system, and the instructions that read a pin, wait, push or interrupt. The firmware is closed, so
its error codes and where it puts a program are guesses.
"""

import atexit
import ctypes
import errno
import fcntl
import functools
import os
import pickle
import select
import shutil
import socket
import struct
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path

import numpy

from . import process, raspberry_pi

KERNELS = "waits", "queues"
# Each request's number, with its name and the layout of its arguments on a 64-bit system.
REQUESTS = {
    0: ("config_xfer", "4H"), 1: ("xfer", "3H10x"), 2: ("xfer", "2HI8x"),
    3: ("config_xfer", "2H2I"), 11: ("add_program", "34H"), 12: ("remove_program", "2H"),
    20: ("claim", "H"), 21: ("unclaim", "H"), 30: ("init", "2H4I"), 32: ("exec", "2HBx"),
    33: ("clear_fifos", "H"), 35: ("set_pins", "H2x2I"), 36: ("set_pindirs", "H2x2I"),
    37: ("set_enabled", "HBx"), 41: ("put", "HBxI"), 44: ("fifo_state", "HBx4x"),
    51: ("set_function", "2H"),
}  # fmt: skip
PIO, PLAIN = 7, 5  # Two of a pin's functions.
LATCH_NS, ROOM = 80_000, 1 << 16
RESET_S = 200e-6  # The longest that any datasheet asks for.
FRAMES_SO_FAR = -1  # A request of the rig's own.


class Registers(ctypes.Structure):
    NAMES = "clkdiv execctrl shiftctrl pinctrl pc x y osr isr shifted pins dirs taken bad".split()
    _fields_ = [(name, ctypes.c_uint32) for name in NAMES] + [("ns", ctypes.c_double)]


@dataclass
class Frame:
    """What a pin sent between two pauses of 80 microseconds."""

    pin: int
    data: bytes
    spare_bits: int  # After the last whole byte.
    start: float
    end: float
    highs_ns: set  # How long its pulses were.


@dataclass
class Machine:
    owner: int = 0
    dma_owner: int = 0
    is_on: bool = False
    registers: Registers = field(default_factory=lambda: Registers(clkdiv=1 << 16, shifted=32))
    words: bytes = b""  # In the FIFO, and then in the DMA's buffers.
    fed: int = 0  # How many words it has ever been given.
    ends: list = field(default_factory=list)  # What `fed` was after each buffer that is in use.
    buffer: tuple = (0, 0)  # Size and count.

    @property
    def pins(self):
        """Those that it drives, by side-set or by `out`."""
        control = self.registers.pinctrl
        sides, side_base, outs, out_base = control >> 29, control >> 10, control >> 20, control
        first, count = (side_base, sides) if sides else (out_base, outs & 63)
        return range(first & 31, (first & 31) + count) if self.is_on else ()

    @property
    def fifo_words(self):
        return 16 if self.registers.shiftctrl >> 30 & 1 else 8


@functools.cache
def compiled(name):
    folder = tempfile.mkdtemp(prefix="rp1-")
    atexit.register(shutil.rmtree, folder)
    source, library = Path(__file__).with_name(name), f"{folder}/it.so"
    flags = "-w", "-std=gnu11", "-O2", "-shared", "-fPIC"
    subprocess.run(["cc", *flags, "-o", library, source], check=True)
    return library


def address(array):
    return ctypes.c_void_p(array.ctypes.data)


class Device:
    """The kernel's driver and the chip. Each request's method returns what the ioctl does."""

    def __init__(self, kernel, open_error, records):
        self.records = records
        self.waits, self.open_error = {"waits": True, "queues": False}[kernel], open_error
        self.code = ctypes.CDLL(compiled("rp1_machine.c"))
        self.lock = threading.Lock()
        self.machines = [Machine() for _ in range(4)]
        self.memory, self.users = (ctypes.c_uint16 * 32)(), [[] for _ in range(32)]
        self.levels = self.outputs = self.with_pio = 0  # A bit for each GPIO.
        self.edges, self.calls, self.faults = [], [], []
        self.files = {}  # Each client's line, which stays open for as long as its file.

    def catch_up(self):
        now = ctypes.c_double(time.monotonic_ns())
        for sm in self.machines:
            state = sm.registers
            while sm.is_on and state.ns < now.value:
                times, levels = numpy.empty(ROOM), numpy.empty(ROOM, numpy.uint32)
                state.taken, state.pins = 0, self.levels
                count = self.code.run(
                    ctypes.byref(state), self.memory, sm.words, len(sm.words) // 4, -1, now,
                    address(times), address(levels), ROOM,
                )  # fmt: skip
                if count and self.records:
                    edges = times[:count].copy(), levels[:count].copy()
                    self.edges.append((*edges, self.levels, self.live))
                sm.words, self.levels = sm.words[4 * state.taken :], state.pins
            state.ns = max(state.ns, now.value)

    @property
    def live(self):
        return self.outputs & self.with_pio

    def wait_for_dma(self, sm, fed):
        """Sleep until the DMA has put that many words in the FIFO, for at most a second."""
        ahead = Registers.from_buffer_copy(sm.registers)
        enough = fed - (sm.fed - len(sm.words) // 4) - sm.fifo_words
        ahead.taken, limit = 0, ctypes.c_double(ahead.ns + 1e9)
        if enough <= 0:
            return True
        if not sm.is_on and not self.waits:
            self.faults.append("a transfer would wait for ever")
        if sm.is_on:
            self.code.run(
                ctypes.byref(ahead),
                self.memory,
                sm.words,
                len(sm.words) // 4,
                enough,
                limit,
                None,
                None,
                0,
            )
        self.lock.release()
        time.sleep(max(0, (ahead.ns if sm.is_on else limit.value) - time.monotonic_ns()) / 1e9)
        self.lock.acquire()  # To catch up here would make the answer late.
        return ahead.taken >= enough

    def stop_dma(self, sm):
        sm.words, sm.ends = sm.words[: 4 * sm.fifo_words], []

    def config_xfer(self, client, number, direction, size, count):
        sm = self.machines[number]
        if direction or not size or size % 4 or not 1 <= count <= 4:
            return -errno.EINVAL
        if sm.dma_owner == client:
            self.faults.append("reconfigured")  # This can hang the kernel.
        elif sm.dma_owner and not self.waits:  # The older kernel takes it from its owner.
            return -errno.EBUSY
        self.stop_dma(sm)
        sm.dma_owner, sm.buffer = client, (size, count)
        return 0

    def xfer(self, client, number, direction, size, data):
        sm = self.machines[number]
        if direction or not size or (sm.dma_owner != client and not self.waits):
            return -errno.EINVAL
        if size % 4 or sm.dma_owner != client:  # The kernel lets these through to the DMA.
            self.faults.append("a transfer that the DMA is not set up for")
            return -errno.EIO
        room, count = sm.buffer
        if size > room:
            self.faults.append("a transfer spans buffers")  # The gap can latch the strip.
        if sm.fifo_words < 16:
            self.faults.append("the FIFO is not joined")  # A burst may overflow it.
        for at in range(0, size, room):
            if len(sm.ends) == count and not self.wait_for_dma(sm, sm.ends.pop(0)):
                return -errno.ETIMEDOUT
            sm.words += data[at : at + room]
            sm.fed += len(data[at : at + room]) // 4
            sm.ends.append(sm.fed)
        while self.waits and sm.ends:
            if not self.wait_for_dma(sm, sm.ends.pop(0)):
                return -errno.ETIMEDOUT
        return 0

    def add_program(self, client, length, origin, *program):
        places = range(32 - length, -1, -1) if origin == 0xFFFF else [origin]
        for at in places:
            moved = [op + at if op >> 13 == 0 else op for op in program[:length]]  # Jumps move.
            if all(self.users[at : at + length]) and self.memory[at : at + length] == moved:
                break
        else:
            at = next((at for at in places if not any(self.users[at : at + length])), None)
            if at is None:
                return -errno.EPERM
        if client in self.users[at]:
            self.faults.append("one file added a program twice")  # It stays until a reboot.
        for i, op in enumerate(program[:length], at):
            self.memory[i] = op + at if op >> 13 == 0 else op
            self.users[i].append(client)
        return at

    def remove_program(self, client, length, origin):
        if not all(client in users for users in self.users[origin : origin + length]):
            return -errno.ENODEV
        for users in self.users[origin : origin + length]:
            users.remove(client)
        return 0

    def claim(self, client, mask):
        free = [i for i, sm in enumerate(self.machines) if not sm.owner]
        wanted = [i for i in range(4) if mask >> i & 1] if mask else free[:1]
        if not wanted or set(wanted) - set(free):
            return -errno.EPERM
        for i in wanted:
            self.machines[i].owner = client
        return 0 if mask else wanted[0]

    def unclaim(self, client, mask):
        for i in range(4):
            if mask >> i & 1:
                self.machines[i].owner = 0
        return 0

    def init(self, client, number, pc, *config):
        sm = self.machines[number]
        if sm.is_on and sm.words:
            self.faults.append("a state machine was restarted during a frame")
        state = sm.registers
        state.clkdiv, state.execctrl, state.shiftctrl, state.pinctrl = config
        sm.is_on, state.pc, state.shifted = False, pc, 32
        return self.clear_fifos(client, number)

    def clear_fifos(self, client, number):
        sm = self.machines[number]
        sm.words = sm.words[4 * sm.fifo_words :]  # The DMA goes on, and fills it again.
        return 0

    def exec(self, client, number, op, blocking):
        sm = self.machines[number]
        state = sm.registers
        state.taken, state.pins, state.dirs = 0, self.levels, self.outputs
        self.code.do_one(ctypes.byref(state), op, sm.words, len(sm.words) // 4, 1)
        sm.words, self.outputs = sm.words[4 * state.taken :], state.dirs
        return self.set_pins(client, number, state.pins, 0xFFFFFFFF)

    def set_pins(self, client, number, values, mask):
        before, self.levels = self.levels, self.levels & ~mask | values & mask
        now = numpy.array([time.monotonic_ns()], float)
        self.edges.append((now, numpy.array([self.levels], numpy.uint32), before, self.live))
        return 0

    def set_pindirs(self, client, number, values, mask):
        self.outputs = self.outputs & ~mask | values & mask
        return 0

    def set_enabled(self, client, mask, is_on):
        for i in range(4):
            if mask >> i & 1:
                self.machines[i].is_on = bool(is_on)
        return 0

    def put(self, client, number, blocking, word):
        sm = self.machines[number]
        if len(sm.words) // 4 >= sm.fifo_words:
            self.faults.append("put into a full FIFO")
        sm.words, sm.fed = sm.words + struct.pack("<I", word), sm.fed + 1
        return 0

    def fifo_state(self, client, number, is_tx):
        sm = self.machines[number]
        level = min(len(sm.words) // 4, sm.fifo_words) if is_tx else 0
        return struct.pack("HBxH2B", number, is_tx, level, not level, level == sm.fifo_words)

    def set_function(self, client, gpio, function):
        if gpio > 27:
            return -errno.EINVAL
        if function != PIO and any(sm.words and gpio in sm.pins for sm in self.machines):
            self.faults.append("a pin was taken away during a frame")
        self.with_pio = self.with_pio & ~(1 << gpio) | (function == PIO) << gpio
        return 0

    def release(self, client):
        for sm in self.machines:
            if sm.owner == client:
                sm.owner, sm.is_on = 0, False
            if sm.dma_owner == client:
                if sm.words:  # The frame is cut, and the channel can stay busy for good.
                    self.faults.append("closed during a frame")
                self.stop_dma(sm)
                sm.dma_owner = 0
        self.users = [[each for each in users if each != client] for users in self.users]

    def release_closed_files(self):
        """Linux does this before close() returns, so it must come before any later request."""
        for client, line in list(self.files.items()):
            hang_up = select.poll()
            hang_up.register(line, select.POLLHUP)
            if hang_up.poll(0):
                del self.files[client]
                self.release(client)

    def request(self, client, request, arguments, data):
        name, layout = REQUESTS.get(request & 255, (None, None))
        if not name:
            self.faults.append(f"request {request & 255} is not modelled")
            return -errno.EOPNOTSUPP
        if self.waits and request & 255 in (2, 3):  # These came later.
            return -errno.EOPNOTSUPP
        if struct.calcsize(layout) != len(arguments):
            return -errno.EINVAL
        values = struct.unpack(layout, arguments)
        self.calls.append((name, *values))
        with self.lock:
            self.catch_up()
            self.release_closed_files()
            return getattr(self, name)(client, *values, *[data] * (name == "xfer"))

    def serve(self, line):
        with line, line.makefile("rb") as stream:
            client, request, size, more = struct.unpack("4q", stream.read(32))
            if request == FRAMES_SO_FAR:
                return line.sendall(pickle.dumps(self.frames_once_idle()))
            arguments, data = stream.read(size), stream.read(more)
            if not request:
                self.files[client] = line
            answer = self.request(client, request, arguments, data) if request else -self.open_error
            if isinstance(answer, bytes):
                answer, arguments = len(answer), answer
            try:
                line.sendall(struct.pack("i", answer) + arguments)
                if not request:
                    stream.read()  # Until the last copy of the file is closed.
            except OSError:
                pass
            if not request:
                with self.lock:
                    self.catch_up()
                    self.release_closed_files()

    def frames_once_idle(self):
        while True:
            with self.lock:
                was_idle = not any(sm.is_on and sm.words for sm in self.machines)
                time.sleep(0.001)  # For the last word.
                self.catch_up()
                if was_idle:
                    return self.frames()

    def frames(self):
        found, ever_live = [], functools.reduce(int.__or__, (each[3] for each in self.edges), 0)
        for pin in (pin for pin in range(28) if ever_live >> pin & 1):
            rises, falls = [], []
            for times, levels, before, live in self.edges:
                if live >> pin & 1 and len(times):
                    change = numpy.diff((levels >> pin & 1).astype(int), prepend=before >> pin & 1)
                    rises.append(times[change > 0])
                    falls.append(times[change < 0])
            rises, falls = (numpy.sort(numpy.concatenate([[], *each])) for each in (rises, falls))
            ends = numpy.append(falls, numpy.inf)[numpy.searchsorted(falls, rises)]
            pauses = numpy.flatnonzero(rises[1:] - ends[:-1] >= LATCH_NS) + 1
            for up, down in zip(numpy.split(rises, pauses), numpy.split(ends, pauses)):
                if len(up):
                    data = numpy.packbits(down - up > 550)[: len(up) // 8].tobytes()
                    highs = set(numpy.unique(numpy.round(down - up)).tolist())
                    found.append(Frame(pin, data, len(up) % 8, up[0] / 1e9, down[-1] / 1e9, highs))
        return sorted(found, key=lambda frame: frame.start)


def frames():
    """In the program's own process: all that has reached a pin, once nothing is going out."""
    with socket.socket(socket.AF_UNIX) as line:
        line.connect(os.environ["RP1_SOCKET"])
        line.sendall(struct.pack("4q", 0, FRAMES_SO_FAR, 0, 0))
        return pickle.load(line.makefile("rb"))


def pretend():
    """Make Blinka a Pi 5, in the program's own process.

    gpiod takes a pin away from PIO. Linux gives a line to one open file, which a child of fork
    shares, and so it is with a lock on a file.
    """
    raspberry_pi.pretend(5)

    def take_from_pio(gpio):
        try:
            device = os.open("/dev/pio0", os.O_RDWR)
        except OSError:
            return
        fcntl.ioctl(device, 0x40046600 | 51, struct.pack("2H", gpio, PLAIN))
        os.close(device)

    def hold(gpio):
        lock = os.open(f"{os.environ['RP1_SOCKET']}-{gpio}", os.O_CREAT)
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            os.close(lock)
            raise OSError(errno.EBUSY, os.strerror(errno.EBUSY)) from None
        return lambda: os.close(lock)

    raspberry_pi.model_the_lines(hold, take_from_pio)


def _faults_on_the_wire(frames):
    ends = {}
    for frame in frames:
        if frame.spare_bits or max(frame.highs_ns) > 1000:
            yield f"a frame on GPIO {frame.pin} was cut"
        if frame.start - ends.get(frame.pin, 0) <= RESET_S:
            yield f"a frame on GPIO {frame.pin} had no reset before it"
        ends[frame.pin] = frame.end


def run(source, *, kernel="waits", open_error=0, records=True, timeout=120, **environment):
    """Return the finished process, with its ``frames``, its ``calls`` on the device and ``faults``.

    ``open_error`` is an errno with which opening the device fails.
    """
    device, servers = Device(kernel, open_error, records), []

    def accept(listener):
        while True:
            try:
                line, _ = listener.accept()
            except OSError:
                return
            servers.append(threading.Thread(target=device.serve, args=(line,), daemon=True))
            servers[-1].start()

    with tempfile.TemporaryDirectory() as folder, socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"{folder}/pio0")
        listener.listen(64)
        threading.Thread(target=accept, args=(listener,), daemon=True).start()
        node = folder + "/none" * (open_error == errno.ENOENT)
        environment.update(LD_PRELOAD=compiled("rp1_relay.c"), RP1_NODE=node)
        environment.update(RP1_SOCKET=f"{folder}/pio0")
        source = "from tests.rig import rp1; rp1.pretend()\n" + source
        seen = process.run(sys.executable, "-c", source, timeout=timeout, **environment)
        listener.shutdown(socket.SHUT_RDWR)
    for server in servers:
        server.join(2)
    if any(sm.registers.bad for sm in device.machines):
        device.faults.append("an instruction is not modelled")
    seen.frames, seen.calls = device.frames(), device.calls
    seen.faults = [*device.faults, *_faults_on_the_wire(seen.frames)]
    return seen
