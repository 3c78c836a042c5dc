"""Colors in the forms that real programs give and expect."""

import array
import collections
import copy
import itertools
import json
import pickle
import warnings

import numpy as np
import pytest
from PIL import Image

from adafruit_sk6812.rpi_ws281x import PixelStrip

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


@pytest.fixture
def rgb(strip):
    pixels = strip(3)
    pixels[:] = [RED, GREEN, BLUE]
    return pixels


def test_a_reading_is_still_a_tuple(rgb):
    for read, plain in ((rgb[0], RED), (rgb[1:], (GREEN, BLUE))):
        assert isinstance(read, tuple) and read == plain == read
        assert (repr(read), hash(read), json.dumps(read)) == (
            repr(plain),
            hash(plain),
            json.dumps(plain),
        )
        assert pickle.loads(pickle.dumps(read)) == copy.deepcopy(read) == plain
        assert isinstance(read + plain, tuple) and isinstance(plain + read, tuple)
    assert "%d %d %d" % rgb[0] == "255 0 0"
    assert list(rgb[0] * np.array((1, 2, 3)) + rgb[2]) == [255, 0, 255]


def test_it_compares_with_lists(rgb):
    assert rgb[0] == [255, 0, 0] == rgb[0] and rgb[1:] == [[0, 255, 0], [0, 0, 255]] == rgb[1:]
    assert not rgb[0] != [255, 0, 0] and rgb[0] != [255, 0, 1] != rgb[0] != "red"
    assert [0, 0, 0] < rgb[0] <= [255, 0, 0] and rgb[0][:2] == [255, 0]
    assert [0, 255, 0] in rgb and rgb[0] in [[255, 0, 0]]


def test_it_joins_with_lists(rgb):
    rgb[:] = rgb[1:] + [rgb[0]]
    assert list(rgb) == [GREEN, BLUE, RED]
    rgb[:] = [rgb[-1]] + rgb[:-1]
    assert list(rgb) == [RED, GREEN, BLUE]
    assert rgb[:1] * 2 + rgb[2:] + [GREEN] == [RED, RED, BLUE, GREEN]
    assert [9] + rgb[0] + [9] == [9, 255, 0, 0, 9]


def test_plus_equals_still_extends_the_same_list(rgb):
    def collect(into):
        for color in rgb:
            into += color

    for _ in range(50):  # Python specializes code that it runs often.
        values = []
        collect(values)
        assert values == [*RED, *GREEN, *BLUE]


FORMS = [list, tuple, np.array, lambda color: np.array(color, np.float32)]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("form", FORMS)
def test_a_fade_in_floats_does_not_flash(strip, wire, form):
    pixels = strip(6, bpp=4)
    for k in (3.0, 2.0, 1.0, 0.5):
        color = [c * k for c in (0, 0, 0, 1)]
        pixels.fill(form(color))
        pixels[0] = form(color)
        pixels[:] = form(color * 6)
        pixels[:] = [form(color)] * 6
        pixels[:] = form([color] * 6)
        assert set(wire.take()) == {bytes((0, 0, 0, int(k))) * 6}


@pytest.mark.filterwarnings("error")
def test_a_lone_float_for_white_is_a_fraction(strip):
    pixels = strip(2, bpp=4)
    pixels[:] = [(255, 0, 0, 0.5), (255, 0.0, 0, 0.5)]
    assert list(pixels) == [(255, 0, 0, 127), (255, 0, 0, 0)]


def test_a_lone_float_above_one_warns_once(strip):
    pixels = strip(6, bpp=4)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        strip(1).fill((0, 0, 0, 2.0))  # An RGB strip has no white.
        pixels[:] = [(0, 0, 0, 3.0)] * 6
        pixels.fill((0, 0, 0, 2.0))
    (warning,) = caught
    assert "int()" in str(warning.message) and warning.filename == __file__
    assert pixels[0] == (0, 0, 0, 2)


def test_a_tuple_for_a_slice(rgb):
    rgb[0:3] = (0x0000FF, 0xFF0000, 0)
    assert list(rgb) == [BLUE, RED, (0, 0, 0)]
    rgb[0:3] = (1, 2, 255)
    assert list(rgb) == [(1, 2, 255)] * 3
    with pytest.raises(ValueError, match="each channel.*got 300"):
        rgb[0:2] = (300, 0, 0)


@pytest.mark.parametrize("color", [0x40FF0000, np.uint32(0x40FF0000)])
def test_white_in_a_packed_color(strip, color):
    with pytest.raises(ValueError, match=r"0x40FF0000.*write \(255, 0, 0, 64\)"):
        strip(1, bpp=4)[0] = color
    with pytest.raises(ValueError, match=r"\(0x40FF0000\)$"):
        strip(1)[0] = color


WORKS = [list, collections.deque, lambda items: np.array(list(items))]
NEEDS_LIST = [
    iter,
    set,
    frozenset,
    itertools.cycle,
    lambda items: (each for each in items),
    lambda items: map(copy.copy, items),
    lambda items: dict(enumerate(items)).values(),
]


@pytest.mark.parametrize("form", [*WORKS, bytes, lambda items: array.array("H", items)])
def test_iterables_that_are_a_color(rgb, form):
    rgb[0] = form((1, 2, 3))
    rgb[1:] = [form((4, 5, 6))] * 2
    assert list(rgb) == [(1, 2, 3), (4, 5, 6), (4, 5, 6)]


@pytest.mark.parametrize("form", WORKS)
def test_iterables_that_are_colors(rgb, form):
    rgb[:] = form((BLUE, RED, GREEN))
    assert list(rgb) == [BLUE, RED, GREEN]


@pytest.mark.parametrize("form", NEEDS_LIST)
@pytest.mark.parametrize("n", [3, 6])
def test_other_iterables_are_told_what_to_write(strip, wire, form, n):
    pixels = strip(n)
    for index, value in (
        (0, form((1, 2, 3))),
        (slice(None), form([(i, 2, 3) for i in range(n)])),
        (slice(None), [form((1, 2, 3)) for _ in range(n)]),
    ):
        with pytest.raises(TypeError, match=r"wrap it in list\(\)"):
            pixels[index] = value
    assert (list(pixels), wire.take()) == ([(0, 0, 0)] * n, [])


def test_fancyled_with_gamma_applied_once(strip, wire):
    import adafruit_fancyled.adafruit_fancyled as fancy

    orange = fancy.CRGB(255, 128, 0)
    strip(1, gamma=2.6).fill(orange.pack())
    strip(1).fill(fancy.gamma_adjust(orange, 2.6).pack())
    strip(1, gamma=2.6).fill(fancy.gamma_adjust(orange, 2.6).pack())
    assert [green for green, _, _ in wire.take()] == [42, 42, 2]


@pytest.mark.parametrize(
    "kind", [set, dict.fromkeys, iter, lambda color: dict.fromkeys(color).keys()]
)
@pytest.mark.parametrize("n", [2, 8, 9, 200])
def test_a_color_with_no_order_is_refused_anywhere_in_a_slice(strip, wire, kind, n):
    pixels = strip(n)
    with pytest.raises(TypeError, match="color must be"):
        pixels[:] = [(1, 2, 3)] * (n - 1) + [kind((4, 5, 6))]
    assert not wire.take() and not any(map(any, pixels))


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.float64, np.longdouble])
@pytest.mark.parametrize("n", [1, 9])
def test_every_kind_of_float_is_a_fraction_as_a_lone_white(strip, kind, n):
    pixels = strip(n, bpp=4)
    pixels[:] = [(0, 0, 0, kind(0.5))] * n
    assert pixels[-1] == (0, 0, 0, 127)
    pixels[0] = (kind(1), kind(1), kind(1), kind(1))
    assert pixels[0] == (1, 1, 1, 1)


@pytest.mark.parametrize("kind", [np.uint8, np.int64, np.float32])
@pytest.mark.parametrize(("width", "bpp"), [(3, 4), (4, 3)])
def test_an_array_of_the_other_width_is_read_as_its_rows_are(strip, kind, width, bpp):
    rows = np.random.default_rng(1).choice([0, 7, 255], (60, width)).astype(kind)
    before, whole, singly = rows.copy(), strip(60, bpp=bpp), strip(60, bpp=bpp)
    whole[:] = rows
    for i, row in enumerate(rows.tolist()):
        singly[i] = row
    assert whole[:] == singly[:] and (rows == before).all()


@pytest.mark.parametrize("bpp", [3, 4])
def test_a_picture_gets_the_line_to_type(strip, bpp):
    pixels, image = strip(6, bpp=bpp), Image.new("RGBA", (3, 2), (1, 2, 3))
    names = {"pixels": pixels, "numpy": np, "image": image, "array": np.asarray(image)[..., :3]}
    for name in "image", "array":
        pixels.fill(0)
        with pytest.raises((TypeError, ValueError), match="Write") as error:
            pixels[:] = names[name]
        exec(str(error.value).partition("Write ")[2].rstrip("."), names)
        assert pixels[5][:3] == (1, 2, 3)


def test_an_array_is_no_index(rgb):
    old = PixelStrip(3, 18)
    for each in rgb, old:
        for index in np.array([0, 2]), np.array([True, False, True]):
            pytest.raises(TypeError, each.__setitem__, index, 5).match("array of your own")
            pytest.raises(TypeError, each.__getitem__, index).match("array of your own")


def test_a_pixel_strips_slice_takes_an_array_of_packed_colors():
    old = PixelStrip(4, 18)
    old[1:] = np.array([1, 0xFF000000, 3], np.uint32)
    for bad, words in ([1, 2], "row of 4"), ([1, 2, 3, -4], "got -4"), ([1.5] * 4, "whole number"):
        with pytest.raises((TypeError, ValueError), match=words):
            old[:] = np.array(bad)
    assert old[:] == [0, 1, 0xFF000000, 3]
