# SPDX-License-Identifier: MIT
"""Show this controller's share of an sACN (E1.31) stream. It needs: pip install sacn"""

import argparse
import signal
import socket
import sys
import time

import board
from sacn import DataPacket

from adafruit_sk6812 import SK6812

PER_UNIVERSE = 170  # RGB pixels. They fill 510 of a universe's 512 channels.
STREAM_LOST_S = 2.5  # E1.31's own limit.
FRAME_LATE_S = 0.05  # How long to wait for the rest of a frame.

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--listen", default="127.0.0.1", help="this controller's IP address")
parser.add_argument("--port", type=int, default=5568)
parser.add_argument("--universe", type=int, default=1, help="the first of this share")
parser.add_argument("--pixels", type=int, default=340)
parser.add_argument("--part", default="side-a")
parser.add_argument("--budget", type=float, default=4000, help="for this controller, in mA")
args = parser.parse_args()

# The first pixel of each of our universes.
STARTS = dict(enumerate(range(0, args.pixels, PER_UNIVERSE), args.universe))


def receive(listener):
    """The next packet, if one comes soon and holds colors for us."""
    try:
        packet = DataPacket.make_data_packet(listener.recv(1144))
    except (socket.timeout, TypeError, ValueError):  # Nothing came, or it was not sACN data.
        return None
    is_colors = packet.dmxStartCode == 0 and not packet.option_PreviewData
    return packet if is_colors and packet.universe in STARTS else None


def play(listener, pixels):
    waiting = set()  # The universes that are written but not yet shown.
    heard = None  # When the last packet came, while the stream is alive.

    def show():
        pixels.show()
        waiting.clear()

    while True:
        packet = receive(listener)
        quiet = time.monotonic() - heard if heard else 0
        if packet and not packet.option_StreamTerminated:
            heard = time.monotonic()
            if packet.universe in waiting:  # A new frame has begun, so the last one is over.
                show()
            start = STARTS[packet.universe]
            count = min(PER_UNIVERSE, len(pixels) - start)
            # sacn pads a short packet with zeros, so the pixels that it leaves out go dark.
            pixels[start : start + count] = bytes(packet.dmxData[: 3 * count])
            waiting.add(packet.universe)
            if packet.universe == max(STARTS):
                show()
        elif heard and (packet or quiet > STREAM_LOST_S):  # The sender said goodbye, or vanished.
            heard = None
            pixels.fill(0)
            show()
        elif waiting and quiet > FRAME_LATE_S:
            show()


signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(0))
# sacn's own receiver is not used, as it hides a universe whose colors have not changed.
with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
    udp.bind((args.listen, args.port))
    udp.settimeout(FRAME_LATE_S)
    with SK6812(
        board.D18, args.pixels, variant=args.part, max_current_ma=args.budget, auto_write=False
    ) as strip:
        print("Listening on %s port %d" % udp.getsockname(), flush=True)
        play(udp, strip)
