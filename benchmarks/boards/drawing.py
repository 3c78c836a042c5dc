"""The time to draw one frame of each example in examples/drawing, and of the usual way."""

from __future__ import annotations

from tests.rig.process import ROOT

# Each follows its example's own lines, and draws the same picture.
USUAL_WAYS = {
    "scroll": """
from adafruit_pixel_framebuf import PixelFramebuffer
screen = PixelFramebuffer(pixels, SIZE, SIZE)
screen._grid.show = lambda: None
def usual(step):
    screen.fill(0)
    for y, row in enumerate(rows, 5):
        for x in range(SIZE):
            if row[step + x]:
                screen.pixel(x, y, row[step + x])
    screen.display()
""",
    "fade": """
def usual(step):
    for i in range(len(pixels)):
        pixels[i] = [level // 8 * 7 for level in pixels[i]]
""",
    "serpentine": """
def place(x, y):
    return y * SIZE + (SIZE - 1 - x if y % 2 else x)
def usual(step):
    for y in range(SIZE):
        for x in range(SIZE):
            pixels[place(x, y)] = picture[(SIZE - step + y) * SIZE + x]
""",
}
TIME = """
def milliseconds(work):
    start = time.monotonic_ns()
    for step in range(4):
        work(step)
    return (time.monotonic_ns() - start) / 4e6
figures = NAME, milliseconds(draw), milliseconds(usual)
print("  %-12s%6.1f ms, and%6.1f ms the usual way" % figures)
"""


def scripts() -> list[str]:
    """A program for the board, for each example."""
    found = []
    for name, usual in USUAL_WAYS.items():
        example = (ROOT / f"examples/drawing/{name}.py").read_text(encoding="utf-8")
        start = example.partition("while True:")[0].replace("board.D5", "board.GP2")
        found.append(f"NAME = {name!r}\n{start}{usual}{TIME}")
    return found
