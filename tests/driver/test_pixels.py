"""Reading and writing pixels on a Pi does what it does on a board."""

import array

import numpy as np
import pytest

RED, GREEN, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 0)
ALL, TWO = slice(None), slice(0, 2)


@pytest.mark.parametrize(
    ("index", "value", "first_three"),
    [
        (0, (80, 0, 0), [(80, 0, 0), DARK, DARK]),
        (0, [80, 0, 0], [(80, 0, 0), DARK, DARK]),
        (0, (255, 0, 0, 255), [RED, DARK, DARK]),
        (0, (127.5, 0, 0), [(127, 0, 0), DARK, DARK]),
        (-5, 0x00FF00, [DARK, GREEN, DARK]),
        (TWO, bytes((1, 2, 3, 4, 5, 6)), [(1, 2, 3), (4, 5, 6), DARK]),
        (TWO, [1, 2, 3, 4, 5, 6], [(1, 2, 3), (4, 5, 6), DARK]),
        (TWO, array.array("B", (1, 2, 3, 4, 5, 6)), [(1, 2, 3), (4, 5, 6), DARK]),
        (TWO, memoryview(bytes((1, 2, 3, 4, 5, 6))), [(1, 2, 3), (4, 5, 6), DARK]),
        (slice(None, None, 2), RED, [RED, DARK, RED]),
        (slice(1, None, -1), [RED, GREEN], [GREEN, RED, DARK]),
        (np.int64(1), np.array(RED), [DARK, RED, DARK]),
        (np.uint8(0), np.uint32(0xFF0000), [RED, DARK, DARK]),
        (0, tuple(np.array(RED, np.uint8)), [RED, DARK, DARK]),
        (TWO, np.array([RED, GREEN], np.uint8), [RED, GREEN, DARK]),
        (TWO, np.array([RED, GREEN], float), [RED, GREEN, DARK]),
        (TWO, np.array([0xFF0000, 0x00FF00]), [RED, GREEN, DARK]),
        (slice(np.int8(0), np.int8(2)), np.array([RED, GREEN])[::-1], [GREEN, RED, DARK]),
    ],
)
def test_writes(strip, wire, index, value, first_three):
    pixels = strip(brightness=0.5, pixel_order="RGB")
    pixels[index] = value
    assert [pixels[i] for i in range(3)] == list(pixels[:3]) == first_three
    assert wire.last[:9] == bytes(v // 2 for color in first_three for v in color)


@pytest.mark.parametrize(
    ("index", "value", "error", "message"),
    [
        (slice(0, 3), [RED, GREEN], ValueError, "3 pixels but got 2"),
        (slice(0, 1), [RED, GREEN], ValueError, "1 pixels but got 2"),
        (0, (10, 256, 0), ValueError, "got 256"),
        (0, (10, -1, 0), ValueError, "got -1"),
        (0, (10, float("nan"), 0), ValueError, "got nan"),
        (0, (10, "1", 0), TypeError, "got '1'"),
        (0, (1, 2), ValueError, r"got \(1, 2\)"),
        (0, 0x1000000, ValueError, "got 16777216"),
        (0, "red", TypeError, "got 'red'"),
        (0, None, TypeError, "got None"),
        (ALL, [RED] * 5 + [(0, 0, 300)], ValueError, "got 300"),
        (ALL, [1] * 5 + [-1], ValueError, "got -1"),
        (ALL, np.full((6, 3), 256), ValueError, "got 256"),
        (ALL, np.full((6, 3), np.nan), ValueError, "got nan"),
        (ALL, np.zeros((5, 3), np.uint8), ValueError, "6 pixels but got 5"),
        (6, RED, IndexError, "6 is out of range"),
        (-7, RED, IndexError, "-7 is out of range"),
        (1.0, RED, TypeError, "index must be"),
    ],
)
def test_a_bad_write_changes_nothing(strip, wire, index, value, error, message):
    pixels = strip()
    pixels.fill((1, 2, 3))
    with pytest.raises(error, match=message):
        pixels[index] = value
    assert list(pixels) == [(1, 2, 3)] * 6
    assert len(wire.take()) == 1


def test_numpy_integers_as_arguments(strip):
    pixels = strip(np.int64(4), brightness=np.float32(0.5), max_current_ma=np.int32(100))
    assert (pixels.n, pixels.brightness, pixels[np.int16(-1)]) == (4, 0.5, DARK)
    pixels.color_balance = np.array((255, 176, 240))
    assert pixels.color_balance == (255, 176, 240)


def test_release(strip, wire):
    with strip(1) as pixels:
        pixels.fill(RED)
    pixels.deinit()
    with pytest.raises(ValueError, match="strip was released"):
        pixels.show()
    assert wire.take()[-1] == bytes(3)


def test_repr_n_and_pin(strip):
    import digitalio

    pixels = strip(2)
    pixels[0] = RED
    assert (repr(pixels), pixels.n, pixels.bpp) == ("[(255, 0, 0), (0, 0, 0)]", 2, 3)
    assert isinstance(pixels.pin, digitalio.DigitalInOut)
