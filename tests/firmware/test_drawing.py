"""The examples in examples/drawing, on real firmware."""

import pytest

from ..rig.process import ROOT

# Each picture, row by row from left to right, as a serpentine panel would show it.
PRINT_FRAMES = """
for step in range(3):
    draw(step)
    print([pixels[y * 16 + (15 - x if y % 2 else x)] for y in range(16) for x in range(16)])
"""


@pytest.fixture
def pictures(boot):
    def run(name):
        example = (ROOT / f"examples/drawing/{name}.py").read_text(encoding="utf-8")
        start = example.partition("while True:")[0].replace("board.D5", "pin.GPIO2")
        seen = boot("from microcontroller import pin\n" + start + PRINT_FRAMES)
        assert seen["stderr"] == ""
        return [eval(line) for line in seen["stdout"].splitlines()]

    return run


def test_the_word_moves_left(pictures):
    lit = [
        {divmod(i, 16) for i, color in enumerate(each) if any(color)} for each in pictures("scroll")
    ]
    assert {(y, 0) for y in range(5, 10)} <= lit[0]  # The H's first stroke.
    assert {(y, x - 1) for y, x in lit[0] if x} == {(y, x) for y, x in lit[1] if x < 15}


def test_each_spark_loses_an_eighth(pictures):
    blues = [sorted(blue for _, _, blue in each if blue) for each in pictures("fade")]
    assert blues == [[255], [217, 255], [189, 217, 255]]


def test_the_rainbow_is_diagonal_and_moves_down(pictures):
    first, second, _ = pictures("serpentine")
    assert first[1] == first[16] != first[0] and second[16:] == first[:-16]
