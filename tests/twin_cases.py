"""A program that compares each twin in machine code with its plain loop, on any host.

It needs ``twins``, the module, and prints nothing unless they differ.
"""

COMPARE = """
import random
from adafruit_sk6812._pipeline.renderer import is_under
from adafruit_sk6812._stages import cap, current, dim, gamma, reorder, spi_symbols, white

GUARD = bytes((165,)) * 16

def noise(size):
    return bytes(random.choice((0, 0, 1, 255, random.randrange(256), random.randrange(256)))
                 for _ in range(size))

def shuffled(count):
    left = list(range(count))
    return tuple(left.pop(random.randrange(len(left))) for _ in range(count))

def calls(bpp, size):
    "Each plain loop, its twin, and the arguments after the bytes."
    level, places = random.randrange(255), shuffled(bpp)
    tables = [noise(256) for _ in range(bpp)] if level % 2 else [noise(256)] * bpp
    yield cap.cap, twins.cap, (bpp, level)
    yield dim.dim, twins.dim, (bpp, level)
    yield gamma.lookup(tables), twins.lookup(tables), (bpp, None)
    yield reorder.swap, twins.swap, (bpp, places[:2])
    yield is_under, twins.is_under, (random.choice((level, 254, 255)),)
    yield current.total, twins.total, (0, size, 1)
    yield current.total, twins.total, (places[0], size, bpp)
    if bpp == 4:
        yield white.white, twins.white, (4, places)
        yield white.tint, twins.tint, (4, (places, tuple(noise(3))))

def compare(seed, pixels, bpp, spare=0):
    "With ``spare`` bytes, the frame is not as its strip expects. The twin must stay inside it."
    random.seed(seed)
    frame = noise(pixels * bpp + spare)
    for loop, twin, arguments in calls(bpp, (pixels + 2 * bool(spare)) * bpp):
        plain, guarded = bytearray(frame), bytearray(GUARD + frame + GUARD)
        result = twin(memoryview(guarded)[16 : 16 + len(frame)], *arguments)
        assert guarded[:16] == guarded[-16:] == GUARD, (twin, seed)
        if twin is twins.total:
            start, _, step = arguments
            assert result == sum(frame[i] for i in range(start, len(frame), step)), seed
        if frame and not spare:
            assert (loop(plain, *arguments), plain) == (result, guarded[16:-16]), (loop, seed)
    for width, zero, one in (8, 0xC0, 0xF8), (4, 0x8, 0xE):
        plain, guarded = (bytearray(GUARD + bytes(width * len(frame)) + GUARD) for _ in "ab")
        spi_symbols.encoder(width, zero, one)(frame, plain, 16)
        encode = twins.encoder(width, zero, one)
        encode(bytearray(frame), guarded, 16)
        try:
            encode(bytearray(len(frame) + 1), memoryview(guarded)[:-16], 16)
            assert False, "It wrote past the wire's end."
        except IndexError:
            assert plain == guarded, (width, seed)
"""
