"""Seeded mixes of part, options and writes, and a digest of all that each one sends.

released.txt holds the digests that release b1f0514 gives, one line for each seed. To make them
again, copy this file and rig/raspberry_pi.py into a checkout of that release, and run:
python -m tests.released
"""

import hashlib
import random

from .rig import raspberry_pi
from .rig.bus import Bus

SEEDS = range(400)
FIVE_VOLT = ("mini-hs", "side-a", "mini-rv")
EDGES = (0, 0, 1, 127, 177, 178, 179, 254, 255, 255)


def _settings(dice, n):
    return {
        "brightness": dice.choice((1.0, 0.7, dice.random())),
        "three_color_cap": dice.choice((None, 1.0, round(dice.uniform(0.05, 1), 3))),
        "max_current_ma": dice.choice((None, round(n * dice.uniform(1.2, 40), 1))),
        "gamma": dice.choice((1.0, 2.6, round(dice.uniform(0.3, 3), 2))),
        "color_balance": dice.choice((None, tuple(dice.randrange(256) for _ in "RGB"))),
        "auto_write": dice.random() < 0.5,
    }


def _keywords(dice, n):
    from adafruit_sk6812 import Variant

    own = Variant("own", pixel_order="WBGR", white_ma=13.5, idle_ma=1.1, three_color_cap=0.8)
    other_order = Variant("other order", pixel_order="BRG", channel_ma=7)
    first = dice.randrange(1, n)
    chain = [(dice.choice((*FIVE_VOLT, other_order)), count) for count in (first, n - first)]
    keywords = {
        "variant": dice.choice((*FIVE_VOLT, "mini-ka-hv", own, chain, chain)),
        "bpp": dice.choice((3, 3, 4)),
        "pixel_order": dice.choice((None, None, "BGR", "RGBW", (1, 0, 2))),
        **_settings(dice, n),
    }
    return {name: value for name, value in keywords.items() if dice.random() < 0.7}


def _color(dice, bpp):
    channels = [dice.choice((dice.choice(EDGES), dice.randrange(256))) for _ in range(bpp)]
    grey = (channels[0],) * 3
    return dice.choice((tuple(channels), channels, grey, dice.randrange(0x1000000)))


def _write(dice, pixels):
    n, bpp = len(pixels), pixels.bpp
    where = slice(dice.choice((None, dice.randrange(n))), None, dice.choice((1, 1, 2, -1)))
    count = len(range(n)[where])
    way = dice.choice(("fill", "index", "colors", "colors", "bytes", "setting"))
    if way == "fill":
        pixels.fill(_color(dice, bpp))
    elif way == "index":
        pixels[dice.randrange(-n, n)] = _color(dice, bpp)
    elif way == "colors":
        pixels[where] = [_color(dice, bpp) for _ in range(count)]
    elif way == "bytes":
        pixels[where] = bytes(dice.randrange(256) for _ in range(count * bpp))
    else:
        setattr(pixels, *dice.choice(list(_settings(dice, n).items())))


def digest(seed, frames):
    """Even seeds use a pin, and odd ones SPI."""
    import board

    from adafruit_sk6812 import SK6812
    from adafruit_sk6812.spi import SK6812_SPI

    dice = random.Random(seed)
    n = dice.choice((dice.randrange(2, 12), dice.randrange(100, 400)))
    hz = dice.choice((6_250_000, 6_000_000, 4_000_000, 3_125_000))
    bus = Bus(lambda request: hz)
    kind, output = (SK6812_SPI, bus) if seed % 2 else (SK6812, board.D18)
    frames.clear()
    seen = []
    with kind(output, n, **_keywords(dice, n)) as pixels:
        for _ in range(8):
            _write(dice, pixels)
            pixels.show()
            seen.append((repr(pixels), pixels.current_ma, pixels.worst_case_current_ma))
    seen += bus.writes + frames
    return hashlib.sha256(repr(seen).encode()).hexdigest()[:16]


if __name__ == "__main__":
    sent = raspberry_pi.any_host()
    for each in SEEDS:
        print(digest(each, sent))
