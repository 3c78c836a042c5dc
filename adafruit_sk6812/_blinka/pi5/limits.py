# SPDX-License-Identifier: MIT
"""How much a Raspberry Pi 5 can send."""

MOST_BYTES = 65532  # In one transfer. Between two there can be a pause, and the strip would latch.
GPIOS = 28
MOST_STRANDS = 8


def most_on_a_machine(strands: int) -> int:
    """The most bytes in each strand, when we drive a state machine ourselves."""
    room = MOST_BYTES - 4  # One word gives the frame's length.
    return room if strands == 1 else room // 8  # With several strands, each bit takes a byte.
