# SPDX-License-Identifier: MIT
"""Send a moving rainbow to several controllers, two universes each."""

import argparse
import colorsys
import time

import sacn

PER_UNIVERSE = 170

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("controllers", nargs="*", default=["127.0.0.1"], help="their IP addresses")
parser.add_argument("--source", default="127.0.0.1", help="this computer's IP address")
parser.add_argument("--seconds", type=float, default=60)
args = parser.parse_args()

sender = sacn.sACNsender(bind_address=args.source, bind_port=0, universeDiscovery=False)
universes = range(1, 2 * len(args.controllers) + 1)
for universe in universes:
    sender.activate_output(universe)
    sender[universe].destination = args.controllers[(universe - 1) // 2]

sender.start()
try:
    end = time.monotonic() + args.seconds
    while time.monotonic() < end:
        for universe in universes:
            channels = []
            for pixel in range((universe - 1) * PER_UNIVERSE, universe * PER_UNIVERSE):
                hue = (pixel / 200 + time.monotonic() / 5) % 1
                channels += [int(255 * level) for level in colorsys.hsv_to_rgb(hue, 1, 1)]
            sender[universe].dmx_data = channels
        time.sleep(1 / 30)
finally:
    for universe in universes:
        sender.deactivate_output(universe)  # Tells the controller that the stream is over.
    sender.stop()
