# SPDX-License-Identifier: MIT
"""A word scrolls across a 16 x 16 panel whose rows snake back and forth."""

import time

import board

from adafruit_sk6812 import SK6812

SIZE = 16
pixels = SK6812(board.D5, SIZE * SIZE, max_current_ma=1500, auto_write=False)

BANNER = (
    "#..#.####.#....#.....##.......",
    "#..#.#....#....#....#..#......",
    "####.###..#....#....#..#......",
    "#..#.#....#....#....#..#......",
    "#..#.####.####.####..##.......",
)
# Draw it once. It is there twice, so that its end runs into its start.
rows = [[0x200800 if dot == "#" else 0 for dot in line * 2] for line in BANNER]


def draw(step):
    left = step % len(BANNER[0])
    for y, row in enumerate(rows, 5):
        colors = row[left : left + SIZE]
        pixels[y * SIZE : (y + 1) * SIZE] = colors[::-1] if y % 2 else colors


while True:
    for step in range(len(BANNER[0])):
        draw(step)
        pixels.show()
        time.sleep(0.08)
