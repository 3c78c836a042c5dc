# SPDX-License-Identifier: MIT
"""What a Raspberry Pi 5's state machine runs, and a frame in the form that it takes.

The loop is the RP2's, in _outputs/pio_machine.py, and keeps each frame's reset by itself. Here the
DMA moves whole words, so the lines before the loop differ::

        mov pins, null          ; Once, as the last user may have left a pin high.
    .wrap_target
    length:
        out y, 32               ; A frame starts with the bits in one strand, less one.
        jmp !y length           ; A zero here sends nothing.
"""

from __future__ import annotations

from array import array

from ..._outputs import pio_machine

_START = [0xA003, 0x6040, 0x0061]
WRAP_TARGET = 1
NOTHING = array("I", [0])
_BIT_OF = [bytes(value >> 7 - bit & 1 for value in range(256)) for bit in range(8)]


def program(strands: int) -> list[int]:
    first = pio_machine.WRAP_TARGET + 1  # The line that sends a bit.
    loop = pio_machine.program(strands, loops=False)[first:]
    moved_by = len(_START) - first
    return _START + [line + moved_by if _is_a_jump(line) else line for line in loop]


def _is_a_jump(line: int) -> bool:
    return line >> 13 == 0


def _interleave(frame: bytes, strands: int) -> bytes:
    """Each byte gets one bit of every strand, with the first strand's in its lowest bit."""
    bits = bytearray(8 * len(frame))
    for bit, table in enumerate(_BIT_OF):
        bits[bit::8] = frame.translate(table)
    size, combined = len(bits) // strands, 0
    for strand in range(strands):
        combined |= int.from_bytes(bits[strand * size : (strand + 1) * size], "big") << strand
    return combined.to_bytes(size, "big")


def arrange(frame: bytes, strands: int) -> tuple[array, int]:
    """The words to send, and how many bits that puts on each pin."""
    if strands > 1:
        data = _interleave(frame, strands)
        bits = len(data)
    else:
        data = frame + bytes(-len(frame) % 4)  # The spare bytes fall off the strip's end.
        bits = 8 * len(data)
    words = array("I", (bits - 1).to_bytes(4, "big") + data)
    words.byteswap()  # A word goes out from its top, and a Pi stores that last.
    return words, bits
