"""The sACN examples, by unicast on 127.0.0.1 alone, with a pretend Pi as the controller."""

import contextlib
import socket
import subprocess
import sys

import pytest
from sacn import DataPacket

from .. import oracle
from ..rig.process import ROOT, environment, run

LOOPBACK = "127.0.0.1"
CONTROLLER = """
import runpy, signal, sys
from tests.rig import raspberry_pi
signal.alarm(60)
raspberry_pi.pretend(5)
back_end = sys.modules["adafruit_raspberry_pi5_neopixel_write"]
back_end.neopixel_write = lambda pin, data: print(data.hex(), flush=True)
runpy.run_path("examples/sacn/sk6812_sacn_receiver.py", run_name="__main__")
"""


class Controller:
    def __init__(self, process, udp):
        self._process, self._udp = process, udp
        _, _, address, _, port = process.stdout.readline().split()
        assert address == LOOPBACK
        self._port = int(port)

    def send_raw(self, data):
        self._udp.sendto(bytes(data), (LOOPBACK, self._port))

    def send(self, universe, channels, cut=0, **options):
        packet = DataPacket((0,) * 16, "test", universe, tuple(channels), **options).getBytes()
        self.send_raw(packet[: len(packet) - cut])

    def frame(self):
        return bytes.fromhex(self._process.stdout.readline())


@contextlib.contextmanager
def controller(*arguments):
    command = [sys.executable, "-c", CONTROLLER, "--listen", LOOPBACK, *map(str, arguments)]
    options = dict(cwd=ROOT, env=environment(), stdout=subprocess.PIPE, text=True)
    with subprocess.Popen(command, **options) as process:
        try:
            with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
                udp.bind((LOOPBACK, 0))
                yield Controller(process, udp)
        finally:
            process.terminate()
            process.stdout.read()


@pytest.fixture
def pi():
    """The second controller of a wall: 200 pixels, in universes 3 and 4."""
    with controller("--port", 0, "--universe", 3, "--pixels", 200, "--budget", 3000) as running:
        yield running


def greys(*runs):
    return b"".join(bytes([level]) * 3 * pixels for level, pixels in runs)


def test_one_show_for_a_frame_that_spans_universes(pi):
    for level in (1, 2, 3):
        for universe in (1, 2, 3, 4, 5):
            pi.send(universe, [9 if universe == 4 else level] * 512)
    assert [pi.frame() for _ in "abc"] == [greys((level, 170), (9, 30)) for level in (1, 2, 3)]


def test_short_missing_and_foreign_packets(pi):
    pi.send(4, [5] * 512, cut=512 - 30)
    assert pi.frame() == greys((0, 170), (5, 10), (0, 20))
    pi.send_raw(b"not sACN")
    pi.send(4, [99] * 512, previewData=True)
    pi.send(4, [99] * 512, dmxStartCode=0xDD)
    pi.send(3, [6] * 512)
    pi.send(3, [7] * 512)
    for level in (6, 7):
        assert pi.frame() == greys((level, 170), (5, 10), (0, 20))


def test_its_own_cap_and_budget_then_dark_when_the_stream_stops(pi):
    for goodbye in (True, False):
        pi.send(3, [255] * 512)
        pi.send(4, [255] * 512)
        white = dict(colors=[(255, 255, 255)] * 200, variant="side-a", max_current_ma=3000)
        oracle.check(white, pi.frame())
        if goodbye:
            pi.send(3, [255] * 512, streamTerminated=True)
        assert pi.frame() == bytes(600)


def test_the_sender():
    sender = "examples/sacn/sk6812_sacn_sender.py"
    with controller("--part", "mini-hs", "--budget", 20000) as pi:  # sacn sends only to port 5568.
        done = run(sys.executable, sender, LOOPBACK, "--source", LOOPBACK, "--seconds", 0.5)
        assert done.returncode == 0, done.stderr
        frames = iter(pi.frame, b"")
        rainbow = next(frame for frame in frames if max(frame[:3]) == max(frame[-3:]) == 255)
        assert len(set(zip(rainbow[::3], rainbow[1::3], rainbow[2::3]))) > 100
        assert bytes(1020) in frames
