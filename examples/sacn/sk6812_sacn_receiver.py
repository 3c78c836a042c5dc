# SPDX-License-Identifier: MIT
"""Show this controller's share of an sACN (E1.31) stream. It needs: pip install sacn"""

import argparse
import math
import select
import signal
import socket
import sys
import time

import board
from sacn import DataPacket

from adafruit_sk6812 import SK6812
from adafruit_sk6812.spi import SK6812_SPI

STREAM_LOST_S = 2.5  # E1.31's own limit.
FRAME_GAP_S = 0.012  # A frame's packets come in a burst, so a silence this long ends the frame.

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--listen", default="127.0.0.1", help="this controller's IP address")
parser.add_argument("--port", type=int, default=5568)
parser.add_argument("--universe", type=int, default=1, help="the first of this share")
parser.add_argument("--pixels", type=int, default=340)
parser.add_argument("--part", default="side-a")
parser.add_argument("--budget", type=float, default=4000, help="for this controller, in mA")
parser.add_argument("--feeds", type=int, default=2, help="how many share that budget equally")
parser.add_argument("--rgb", action="store_true", help="take three channels for an RGBW pixel")
output = parser.add_mutually_exclusive_group()
output.add_argument("--pin", default="D18", help="its name in the board module")
output.add_argument("--spi", action="store_true", help="send on MOSI, which needs no root")
args = parser.parse_args()
if not args.spi and not hasattr(board, args.pin):
    parser.error(f"this board has no pin {args.pin}. Name one such as D18.")
if args.feeds < 1:
    parser.error("--feeds must be 1 or more.")


class Share:
    """Puts packets together into frames. Universes may come in any order, or be left out."""

    def __init__(self, pixels, bpp):
        self.channels = bytearray(pixels * bpp)
        self.each = 512 // bpp * bpp  # A universe holds 170 RGB pixels, or 128 RGBW.
        self.starts = dict(enumerate(range(0, pixels * bpp, self.each), args.universe))
        self.live = {}  # For each universe that is being sent: its last packet, and when that came.
        self.ended = set()
        self.arrived = set()  # The universes of the frame that is coming in.
        self.newest = None  # The frame to show next.

    def write(self, universe, data):
        start = self.starts[universe]
        size = min(self.each, len(self.channels) - start)
        self.channels[start : start + size] = data[:size]

    def finish(self):
        self.newest = bytes(self.channels)
        self.arrived.clear()

    def take(self, packet):
        universe = packet.universe
        last, _ = self.live.get(universe, (None, 0))
        if last and last.cid == packet.cid and (last.sequence - packet.sequence) % 256 < 20:
            return  # A repeat, or overtaken by a newer one.
        if packet.option_StreamTerminated:
            self.end(universe)
        elif packet.dmxStartCode == 0:
            if universe in self.arrived:  # So the last frame is over, without its still parts.
                self.finish()
            self.live[universe] = packet, time.monotonic()
            self.ended.discard(universe)
            self.write(universe, packet.dmxData)  # sacn pads a short packet with zeros.
            self.arrived.add(universe)
            if self.arrived | self.ended == self.starts.keys():
                self.finish()

    def end(self, universe):
        """Its pixels go dark, and the other universes carry on."""
        if self.live.pop(universe, None):
            self.ended.add(universe)
            self.write(universe, bytes(self.each))
            self.finish()

    def end_the_lost(self):
        for universe, (_, came_at) in list(self.live.items()):
            if time.monotonic() - came_at > STREAM_LOST_S:
                self.end(universe)


def read(udp, share):
    """Take all that came while the last frame went out. Return whether the sender then paused."""
    for _ in range(500):  # A flood must not keep the strip from being shown.
        is_complete = share.newest and not share.arrived
        readable, _, _ = select.select([udp], [], [], 0 if is_complete else FRAME_GAP_S)
        if not readable:
            return True
        try:
            packet = DataPacket.make_data_packet(udp.recv(1144))
        except (TypeError, ValueError):  # It was not sACN data.
            continue
        if packet.universe in share.starts and not packet.option_PreviewData:
            share.take(packet)
    return False


def show(pixels, frame, channels):
    """Dim the frame if one feed would get more than its share of the budget."""
    length = math.ceil(len(pixels) / args.feeds) * channels
    stretches = [frame[start : start + length] for start in range(0, len(frame), length)]
    # A white LED draws as much as two colors, so it counts twice.
    most = max(sum(each) + sum(each[3::4] if channels == 4 else ()) for each in stretches)
    full_white = 255 * length // channels * (5 if pixels.bpp == 4 else 3)
    # At the ceiling, a stretch of full white gets just its share.
    ceiling = int(255 * pixels.brightness_ceiling) / 255
    pixels.brightness = ceiling * full_white / max(most, 1)
    pixels[:] = frame if channels == pixels.bpp else list(zip(frame[::3], frame[1::3], frame[2::3]))
    pixels.show()


def play(udp, pixels):
    channels = 3 if args.rgb else pixels.bpp
    pixels.auto_white = channels < pixels.bpp
    share = Share(len(pixels), channels)
    while True:
        has_paused = read(udp, share)
        share.end_the_lost()
        if share.newest:
            show(pixels, share.newest, channels)
            share.newest = None
        if has_paused and share.arrived:
            share.finish()


signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(0))
kind, wire = (SK6812_SPI, board.SPI()) if args.spi else (SK6812, getattr(board, args.pin))
# sacn's own receiver is not used, as it hides a universe whose colors have not changed.
with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
    udp.bind((args.listen, args.port))
    with kind(
        wire, args.pixels, variant=args.part, max_current_ma=args.budget, auto_write=False
    ) as strip:
        print("Listening on %s port %d" % udp.getsockname(), flush=True)
        play(udp, strip)
