"""The sACN examples, by unicast on 127.0.0.1 alone, with a pretend Pi as the controller."""

import contextlib
import os
import signal
import socket
import subprocess
import sys
from collections import Counter

import pytest
from sacn import DataPacket

from .. import oracle
from ..rig.process import ROOT, environment, run

LOOPBACK = "127.0.0.1"
# Its 200 pixels are in universes 3 and 4.
SECOND_OF_A_WALL = "--port", 0, "--universe", 3, "--pixels", 200, "--budget", 3000
CONTROLLER = """
import os, runpy, signal, sys
from tests.rig import raspberry_pi
signal.alarm(60)
raspberry_pi.any_host()
back_end = sys.modules["adafruit_raspberry_pi5_neopixel_write"]
def write(pin, data):
    print(data.hex(), flush=True)
    if os.environ.pop("SLOW_FIRST_FRAME", ""):  # It takes until the test says that it is over.
        sys.stdin.readline()
back_end.neopixel_write = write
runpy.run_path("examples/sacn/sk6812_sacn_receiver.py", run_name="__main__")
"""


class Controller:
    def __init__(self, process, udp):
        self._process, self._udp, self._sent = process, udp, Counter()
        _, _, address, _, port = process.stdout.readline().split()
        assert address == LOOPBACK
        self._port = int(port)

    def send_raw(self, data):
        self._udp.sendto(bytes(data), (LOOPBACK, self._port))

    def send(self, universe, channels, cut=0, **options):
        self._sent[universe] += 1
        options.setdefault("sequence", self._sent[universe] % 256)
        packet = DataPacket((0,) * 16, "test", universe, tuple(channels), **options).getBytes()
        self.send_raw(packet[: len(packet) - cut])

    @contextlib.contextmanager
    def burst(self):
        """The controller finds these packets all waiting, however busy this computer is."""
        self._process.send_signal(signal.SIGSTOP)
        os.waitpid(self._process.pid, os.WUNTRACED)
        yield
        self._process.send_signal(signal.SIGCONT)

    def send_all(self, universes):
        with self.burst():
            for universe, channels in universes.items():
                self.send(universe, channels)

    def end_the_slow_frame(self):
        print(file=self._process.stdin, flush=True)

    def frame(self):
        return bytes.fromhex(self._process.stdout.readline())


@contextlib.contextmanager
def controller(*arguments, **variables):
    command = [sys.executable, "-c", CONTROLLER, "--listen", LOOPBACK, *map(str, arguments)]
    options = dict(cwd=ROOT, env=environment(**variables), text=True)
    options.update(stdin=subprocess.PIPE, stdout=subprocess.PIPE)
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
    with controller(*SECOND_OF_A_WALL) as running:
        yield running


def greys(*runs):
    return b"".join(bytes([level]) * 3 * pixels for level, pixels in runs)


def test_one_show_for_a_frame_that_spans_universes(pi):
    for level in (1, 2, 3):
        pi.send_all({universe: [9 if universe == 4 else level] * 512 for universe in range(1, 6)})
        assert pi.frame() == greys((level, 170), (9, 30))


def test_after_a_slow_frame_comes_the_newest_whole_one():
    with controller(*SECOND_OF_A_WALL, SLOW_FIRST_FRAME="yes") as pi:
        pi.send_all({3: [9] * 512, 4: [9] * 512})
        assert pi.frame() == greys((9, 200))
        for level in (1, 2, 3):
            pi.send_all({3: [level] * 512, 4: [level] * 512})
        pi.send(3, [4] * 512)
        pi.end_the_slow_frame()
        assert pi.frame() == greys((3, 200))


@pytest.mark.parametrize("orders", [[(4, 3)], [(3, 4), (4, 3)]], ids=["falling", "changing"])
def test_universes_in_any_order(pi, orders):
    pi.send(3, [0] * 512)  # The receiver starts in the middle of a frame.
    pi.frame()
    for level, order in enumerate(orders * 4, 1):
        pi.send_all({universe: [level] * 512 for universe in order})
        assert pi.frame() == greys((level, 200))


def test_a_still_universe_that_is_seldom_sent_costs_no_frame(pi):
    for level in range(12):
        pi.send_all({3: [level] * 512, **({} if level % 4 else {4: [9] * 512})})
        assert pi.frame() == greys((level, 170), (9, 30))


def test_rgb_input_for_an_rgbw_strip():
    with controller("--port", 0, "--pixels", 171, "--part", "rgbw", "--rgb") as pi:
        pi.send_all({1: [5, 3, 2] * 170, 2: [7, 7, 7]})
        assert pi.frame() == bytes([1, 3, 0, 2] * 170 + [0, 0, 0, 7])


@pytest.mark.parametrize(
    ("part", "color"),
    [("side-a", (255, 255, 255)), ("side-a", (255, 0, 0)), ("rgbw-5050", (0, 0, 0, 255))],
)
def test_a_bright_half_keeps_to_its_own_feeds_share(part, color):
    channels, each = list(color) * 170, 512 // len(color) * len(color)
    with controller("--port", 0, "--part", part) as pi:
        pi.send_all({1: channels[:each], 2: channels[each:] or [0]})
        half, sent = dict(variant=part, colors=[0] * 170), pi.frame()[: len(channels)]
    assert 1900 < oracle.current(half, oracle.decode(half, sent), worst=True) <= 2000


def test_sequence_numbers():
    with controller("--port", 0, "--pixels", 1) as pi:
        for sequence, late in (250, 231), (255, 255), (11, 10), (247, 246), (3, 255):
            pi.send(1, [sequence // 2] * 3, sequence=sequence)
            pi.send(1, [99] * 3, sequence=late)
            assert pi.frame() == greys((sequence // 2, 1))


def test_rgbw():
    with controller("--port", 0, "--pixels", 129, "--part", "rgbw", "--pin", "D21") as pi:
        pi.send_all({1: [1, 2, 3, 4] * 128, 2: [5, 6, 7, 8]})
        assert pi.frame() == bytes([2, 1, 3, 4] * 128 + [6, 5, 7, 8])


def test_short_missing_and_foreign_packets(pi):
    pi.send(4, [5] * 512, cut=512 - 30)
    assert pi.frame() == greys((0, 170), (5, 10), (0, 20))
    pi.send_raw(b"not sACN")
    pi.send(4, [99] * 512, previewData=True)
    pi.send(4, [99] * 512, dmxStartCode=0xDD)
    pi.send(3, [6] * 512)
    assert pi.frame() == greys((6, 170), (5, 10), (0, 20))


def test_its_own_cap_and_budget(pi):
    pi.send_all({3: [255] * 512, 4: [255] * 512})
    white = dict(colors=[(255, 255, 255)] * 200, variant="side-a", max_current_ma=3000)
    oracle.check(white, pi.frame())


def test_one_universe_ends_and_then_the_other_falls_silent(pi):
    pi.send_all({3: [1] * 512, 4: [2] * 512})
    assert pi.frame() == greys((1, 170), (2, 30))
    pi.send(3, [9] * 512, streamTerminated=True)
    assert pi.frame() == greys((0, 170), (2, 30))
    assert pi.frame() == bytes(600)


def test_one_universe_falls_silent_while_the_other_goes_on(pi):
    pi.send(4, [2] * 512)
    assert pi.frame() == greys((0, 170), (2, 30))
    while pi.send(3, [1] * 512) or (frame := pi.frame())[-1]:
        assert frame == greys((1, 170), (2, 30))
    assert frame == greys((1, 170), (0, 30))


def test_the_sender():
    sender = "examples/sacn/sk6812_sacn_sender.py"
    with controller("--part", "mini-hs", "--budget", 20000) as pi:  # sacn sends only to port 5568.
        done = run(sys.executable, sender, LOOPBACK, "--source", LOOPBACK, "--seconds", 0.5)
        assert done.returncode == 0, done.stderr
        frames = iter(pi.frame, b"")
        rainbow = next(frame for frame in frames if max(frame[:3]) == max(frame[-3:]) == 255)
        assert len(set(zip(rainbow[::3], rainbow[1::3], rainbow[2::3]))) > 100
        assert bytes(1020) in frames
