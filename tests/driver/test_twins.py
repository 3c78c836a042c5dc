"""Every shortcut on CPython gives the bytes of the plain code that a small board runs."""

import re
import runpy
import sys
from types import SimpleNamespace
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from adafruit_sk6812 import _stages
from adafruit_sk6812 import _twins as chooser
from adafruit_sk6812._cpython import pixelbuf
from adafruit_sk6812._pipeline import pixelbuf as _pixelbuf
from adafruit_sk6812._stages import cap, current, dim, gamma, reorder, spi_symbols, white
from adafruit_sk6812._twins import cpython_loops as loops
from adafruit_sk6812._twins import numpy_loops

from .. import oracle
from ..cases import cases, channels, noise, send
from ..rig.process import ROOT, python

seeds, sizes = st.integers(), st.sampled_from((3, 4))

# numpy stands in for ulab here. tests/firmware runs the real one.
with mock.patch.dict(sys.modules, ulab=mock.Mock(numpy=np)):
    ULAB_CAP = runpy.run_path(str(ROOT / "adafruit_sk6812/_twins/ulab_cap.py"))["cap"]
    ULAB_WHITE = runpy.run_path(str(ROOT / "adafruit_sk6812/_twins/ulab_loops.py"))["white"]


def frame_of(seed, n, bpp):
    return bytearray(v for color in noise(seed, n, bpp) for v in color)


@given(seeds, st.integers(3, 300), sizes, st.integers(0, 254), st.booleans())
def test_cap(seed, n, bpp, top, uniform):
    frame = frame_of(seed, 1, bpp) * n if uniform else frame_of(seed, n, bpp)
    where = bpp, top
    plain, arrays, sliced, tabled = (frame[:] for _ in range(4))
    cap.cap(plain, *where)
    ULAB_CAP(arrays, *where)
    loops.cap(sliced, *where)
    numpy_loops.cap(tabled, *where)
    assert plain == arrays == sliced == tabled


@given(seeds, st.integers(1, 300), sizes, st.integers(0, 255))
def test_frame_operations(seed, n, bpp, level):
    frame, size = frame_of(seed, n, bpp), n * bpp
    tables = [bytes(frame_of(seed + i, 64, 4)) for i in range(bpp)]
    for loop, twin, arguments in (
        (dim.dim, loops.dim, (bpp, level)),
        (gamma.lookup(tables), loops.lookup(tables), (bpp, None)),
        (reorder.swap, loops.swap, (bpp, (1, 2))),
        (current.total, loops.total, (0, size, 1)),
        (current.total, loops.total, (bpp - 1, size, bpp)),
    ):
        plain, quick = frame[:], frame[:]
        assert loop(plain, *arguments) == twin(quick, *arguments)
        assert plain == quick


@given(seeds, st.integers(0, 400), st.permutations(range(4)))
def test_white(seed, n, places):
    plain, *quick = (frame_of(seed, n, 4) for _ in range(4))
    white.white(plain, 4, places)
    for twin, frame in zip((loops.white, numpy_loops.white, ULAB_WHITE), quick):
        twin(frame, 4, places)
        assert frame == plain


@pytest.mark.parametrize("as_on_a_board", [False, True])
@given(seeds, st.integers(1, 70), sizes, st.none() | st.integers(0, 69))
def test_a_run_of_one_color_is_worked_out_once(as_on_a_board, seed, n, bpp, odd_one):
    colors = [(255, *noise(seed, 1, bpp - 1)[0])] * n
    if odd_one is not None and odd_one < n:
        colors[odd_one] = (254, *colors[0][1:])
    frame, lengths = bytearray(b"\xff" + bytes(sum(colors, ())) + b"\xff"), []

    def loop(pixels, bpp, top):
        lengths.append(len(pixels))
        cap.cap(pixels, bpp, top)

    with mock.patch.object(_stages, "CPYTHON", not as_on_a_board):
        _stages.run(frame, [(loop, None, 1, len(frame) - 1, bpp, 178)])
    assert list(frame) == [255, *(v for color in colors for v in oracle.capped(color, 0.7)), 255]
    assert lengths == [bpp * (n if len(set(colors)) > 1 else 1)]


SYMBOLS = [(8, 0xC0, 0xF8), (8, 0x80, 0xE0), (4, 0x8, 0xE)]


@given(seeds, st.integers(0, 300), st.sampled_from(SYMBOLS), st.sampled_from((loops, numpy_loops)))
def test_spi_encoding(seed, n, symbols, twins):
    frame = frame_of(seed, n, 3)
    wires = [bytearray(7 + len(frame) * symbols[0] + 7) for _ in "ab"]
    for module, wire in zip((spi_symbols, twins), wires):
        module.encoder(*symbols)(frame, wire, 7)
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
        kind._sk6812 = SimpleNamespace(show=lambda transmit: transmit(), warn_once=str)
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
        from adafruit_sk6812 import SK6812, mock
        for n in (60, 1024):
            p = SK6812(mock.MockPin(), n, variant="side-a", max_current_ma=2000, gamma=2.2)
            p.fill(0xFFFFFF)
            print("numpy" in sys.modules)
    """
    assert python(source) == "False\nTrue\n"


def test_a_misspelled_twin_is_an_error():
    with pytest.raises(KeyError):
        chooser.fastest("cpa", cap.cap, 300)


def test_the_chooser_finds_every_twin_that_there_is(monkeypatch):
    def chosen():
        found = {name: chooser.fastest(name, None, 300) for name in chooser._IN_ULAB}
        return {(twin.__module__, name) for name, twin in found.items() if twin}

    def written(*files):
        return {
            ("adafruit_sk6812." + ".".join(path.with_suffix("").parts[-2:]), name)
            for path in files
            for name in re.findall(r"^def ([a-z]\w*)", path.read_text(encoding="utf-8"), re.M)
        }

    package, helpers = ROOT / "adafruit_sk6812", {"cap_rows", "symbol_table"}
    on_cpython = chosen()
    with mock.patch.dict(sys.modules, numpy=None):
        on_cpython |= chosen()
    assert {
        name for _, name in written(*package.glob("_twins/[cn]*_loops.py")) ^ on_cpython
    } == helpers
    monkeypatch.setattr(chooser, "CPYTHON", False)
    with mock.patch.dict(sys.modules, {"ulab": mock.Mock(numpy=np), "ulab.numpy": np}):
        assert chosen() == written(*package.glob("_twins/ulab_*.py"))
