"""Every shortcut on CPython gives the bytes of the plain code that a small board runs."""

import runpy
import sys
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import _cap, _cap_loop, _loops, _pixelbuf, _spi_loop
from adafruit_sk6812.host import cap, fast, pixelbuf, spi_encode

from . import oracle
from .cases import cases, channels, noise, send
from .rig.process import python

seeds, sizes = st.integers(), st.sampled_from((3, 4))

# numpy stands in for ulab here. tests/firmware runs the real one.
with mock.patch.dict(sys.modules, ulab=mock.Mock(numpy=np)):
    ULAB_CAP = runpy.run_path(_cap.__file__)["cap"]


def frame_of(seed, n, bpp):
    return bytearray(v for color in noise(seed, n, bpp) for v in color)


@given(seeds, st.integers(3, 300), sizes, st.integers(0, 254), st.booleans())
def test_cap(seed, n, bpp, top, uniform):
    frame = frame_of(seed, 1, bpp) * n if uniform else frame_of(seed, n, bpp)
    where = bpp, len(frame) - bpp, bpp, top
    plain, arrays, sliced, tabled = (frame[:] for _ in range(4))
    _cap_loop.cap(plain, *where)
    ULAB_CAP(arrays, *where)
    cap.for_run(*where, None)(sliced)
    cap.for_run(*where, np)(tabled)
    assert plain == arrays == sliced == tabled


@given(seeds, st.integers(1, 300), sizes, st.integers(0, 255))
def test_frame_operations(seed, n, bpp, level):
    frame, size = frame_of(seed, n, bpp), n * bpp
    tables = [bytes(frame_of(seed + i, 64, 4)) for i in range(bpp)]
    for name, arguments in (
        ("dim", (level,)),
        ("lookup", (tables,)),
        ("swap", (1, size, bpp, 1)),
        ("total", (0, size, 1)),
        ("total", (bpp - 1, size, bpp)),
    ):
        plain, quick = frame[:], frame[:]
        assert getattr(_loops, name)(plain, *arguments) == getattr(fast, name)(quick, *arguments)
        assert plain == quick


@given(
    seeds, st.integers(0, 300), st.sampled_from([(8, 2, 5), (8, 1, 3), (4, 1, 3)]), st.booleans()
)
def test_spi_encoding(seed, n, symbols, with_numpy):
    frame = frame_of(seed, n, 3)
    wires = [bytearray(7 + len(frame) * symbols[0] + 7) for _ in "ab"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(spi_encode, "numpy_for", lambda n: np if with_numpy else None)
        for module, wire in zip((_spi_loop, spi_encode), wires):
            module.encoder(wire, 7, len(frame), *symbols)(frame)
    assert wires[0] == wires[1]


@given(cases())
def test_a_whole_strip_without_numpy(strip, wire, case):
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "numpy", None)
        send(strip, case)
    oracle.check(case, wire.take()[-1])


numbers = channels | channels | st.integers(-2, 258) | st.floats(-2, 258) | st.booleans()
colors = st.one_of(
    st.integers(-1, 0x1000000),
    st.tuples(channels, channels, channels),
    st.lists(numbers, min_size=2, max_size=5).flatmap(lambda v: st.sampled_from((v, tuple(v)))),
)


@st.composite
def writes(draw, n):
    if draw(st.booleans()):
        return draw(st.integers(-n - 1, n)), draw(colors)
    where = draw(st.just(slice(None)) | st.slices(n))
    count = len(range(n)[where])
    item = draw(st.sampled_from((colors, st.integers(0, 0xFFFFFF), st.tuples(*[channels] * 3))))
    rows = np.array(noise(draw(seeds), count, draw(sizes)), draw(st.sampled_from("Bifd")))
    listed = st.lists(item, min_size=count, max_size=count)
    flat = rows.astype("B").tobytes()
    return where, draw(listed | colors | st.sampled_from((rows, rows.ravel(), rows + 1.5, flat)))


@given(st.sampled_from(("GRB", "WBRG")), st.floats(0, 1), st.lists(writes(7), max_size=6))
def test_pixel_writes(order, brightness, steps):
    seen = []
    for base in (_pixelbuf.PixelBuf, pixelbuf.PixelBuf):
        log = []
        kind = type("Logged", (base,), {"_transmit": lambda _, b, log=log: log.append(bytes(b))})
        pixels = kind(7, byteorder=order, brightness=brightness, auto_write=True)
        for index, value in steps:
            try:
                pixels[index] = value
            except (IndexError, TypeError, ValueError) as error:
                log.append(type(error))
        seen.append((log, pixels[:]))
    assert seen[0] == seen[1]


def test_numpy_is_imported_only_for_a_long_strip():
    source = """
        import sys
        from adafruit_sk6812.host.plan import Unwired
        for n in (60, 1024):
            Unwired(n, variant="side-a", max_current_ma=2000, gamma=2.2).fill(0xFFFFFF)
            print("numpy" in sys.modules)
    """
    assert python(source) == "False\nTrue\n"
