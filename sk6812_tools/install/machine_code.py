# SPDX-License-Identifier: MIT
"""The twins in machine code. `sk6812 install` compiles this into a board's _twins folder.

It is kept here because Adafruit's bundle builder, which compiles all of the library, cannot
compile it. Each twin is a plain function around one in *viper*, a dialect of Python whose integers
are the chip's own 32 bits. In viper:

- No index is checked, so a wrong one would crash the board. Each twin therefore takes its bounds
  from the length of its buffer. Viper only indexes, and does no arithmetic on pointers, so that the
  tests can run this same source on CPython.
- The first two arguments are kept in registers, so they are the bytes and the index.
- Division is slow. Up to 255 * 255, ``x * 0x8081 >> 23`` is the same as ``x // 255``.
"""

import micropython

if False:  # For type checkers. In viper, a ptr8 is the bytes of any buffer.
    from collections.abc import Callable

    ptr8 = bytearray | memoryview

# Viper's annotations cannot say None, so a function with no result is marked `object`.
# mypy: disable-error-code="attr-defined, return"


@micropython.viper
def _cap(data: ptr8, i: int, bpp: int, top: int) -> object:
    """Cap the pixels before byte ``i``. Each takes one division, for a reciprocal."""
    d = 0
    while i:
        i -= bpp
        a = data[i]
        b = data[i + 1]
        c = data[i + 2]
        largest = a if a > b else b
        if c > largest:
            largest = c
        lit = a * b * c  # It is not 0 if three channels are lit.
        if bpp == 4:
            d = data[i + 3]
            lit += d * (a * b + b * c + c * a)
            if d > largest:
                largest = d
        if lit and largest > top:
            reciprocal = 0xFFFFFF // largest + 1
            factor = top * reciprocal
            half = (largest >> 1) * reciprocal
            data[i] = a * factor + half >> 24
            data[i + 1] = b * factor + half >> 24
            data[i + 2] = c * factor + half >> 24
            if d:
                data[i + 3] = d * factor + half >> 24


def cap(pixels: memoryview, bpp: int, top: int) -> None:
    """The twin of cap.cap."""
    _cap(pixels, len(pixels) // bpp * bpp, bpp, top)


@micropython.viper
def _dim(data: ptr8, i: int, factor: int) -> object:
    """Scale the bytes before ``i``."""
    while i:
        i -= 1
        data[i] = data[i] * factor >> 23


def dim(pixels: memoryview, bpp: int, level: int) -> None:
    """The twin of dim.dim."""
    _dim(pixels, len(pixels), level * 0x8081)


@micropython.viper
def _look_up(data: ptr8, i: int, stop: int, step: int, table: ptr8) -> object:
    """Put ``data[i:stop:step]`` through a table of 256 bytes."""
    while i < stop:
        data[i] = table[data[i]]
        i += step


def lookup(tables: list) -> "Callable":
    """The twin of gamma.lookup. With no balance, one pass does every channel."""
    step = len(tables) if len(set(tables)) > 1 else 1

    def look_up(pixels: memoryview, bpp: int, _: None) -> None:
        for i in range(step):
            _look_up(pixels, i, len(pixels), step, tables[i])

    return look_up


@micropython.viper
def _white(data: ptr8, i: int, red: int, green: int, blue: int, white: int) -> object:
    """Move what the colors have in common to white, in the pixels before byte ``i``."""
    while i:
        i -= 4
        r = data[i + red]
        g = data[i + green]
        b = data[i + blue]
        w = data[i + white]
        common = 255 - w
        if r < common:
            common = r
        if g < common:
            common = g
        if b < common:
            common = b
        data[i + red] = r - common
        data[i + green] = g - common
        data[i + blue] = b - common
        data[i + white] = w + common


def white(pixels: memoryview, bpp: int, places: tuple) -> None:
    """The twin of white.white."""
    _white(pixels, len(pixels) // 4 * 4, *places)


@micropython.viper
def _tint(data: ptr8, i: int, places: ptr8, die: ptr8) -> object:
    """Give a tinted white what it can show, in the pixels before byte ``i``."""
    while i:
        i -= 4
        neutral = data[i + places[3]]
        level = 255
        for color in range(3):
            wanted = data[i + places[color]] + neutral
            if wanted * 255 < level * die[color]:
                level = wanted * 255 // die[color]
        for color in range(3):
            at = i + places[color]
            rest = data[at] + neutral - (level * die[color] * 0x8081 >> 23)
            data[at] = rest if rest < 255 else 255
        data[i + places[3]] = level


def tint(pixels: memoryview, bpp: int, setting: tuple) -> None:
    """The twin of white.tint."""
    places, die = setting
    _tint(pixels, len(pixels) // 4 * 4, bytearray(places), bytearray(die))


@micropython.viper
def _total(data: ptr8, i: int, stop: int, step: int) -> int:
    """The sum of ``data[i:stop:step]``."""
    result = 0
    while i < stop:
        result += data[i]
        i += step
    return result


def total(frame: bytearray, start: int, stop: int, step: int) -> int:
    """The twin of current.total."""
    return _total(frame, start, min(stop, len(frame)), step)


@micropython.viper
def _is_under(data: ptr8, i: int, top: int) -> bool:
    """Whether no byte before ``i`` is above ``top``."""
    while i:
        i -= 1
        if data[i] > top:
            return False
    return True


def is_under(pixels: bytearray, top: int) -> bool:
    """The twin of renderer.is_under."""
    return _is_under(pixels, len(pixels), top)


@micropython.viper
def _swap(data: ptr8, i: int, bpp: int, here: int, there: int) -> object:
    """Exchange two channels of the pixels before byte ``i``."""
    while i:
        i -= bpp
        level = data[i + here]
        data[i + here] = data[i + there]
        data[i + there] = level


def swap(pixels: memoryview, bpp: int, places: tuple) -> None:
    """The twin of reorder.swap."""
    _swap(pixels, len(pixels) // bpp * bpp, bpp, *places)


@micropython.viper
def _encode(wire: ptr8, at: int, data: ptr8, stop: int, bits: int, table: ptr8) -> object:
    """Write ``data[:stop]`` into ``wire`` from ``at``, as a byte of ``table`` for each ``bits``."""
    mask = (1 << bits) - 1
    for i in range(stop):
        level = data[i]
        shift = 8
        while shift:
            shift -= bits
            wire[at] = table[level >> shift & mask]
            at += 1


def encoder(width: int, zero: int, one: int) -> "Callable":
    """The twin of spi_symbols.encoder."""
    table = bytearray((zero, one))
    if width == 4:  # Two symbols to a byte.
        table = bytearray([first << 4 | second for first in table for second in table])

    def encode(frame: bytearray, wire: bytearray, start: int) -> None:
        if start + len(frame) * width > len(wire):
            raise IndexError("The frame is too long")
        _encode(wire, start, frame, len(frame), 8 // width, table)

    return encode
