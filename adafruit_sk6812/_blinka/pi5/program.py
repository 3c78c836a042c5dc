# SPDX-License-Identifier: MIT
"""What a Raspberry Pi 5's state machine runs, and a frame in the form that it takes.

The bit's timing is the RP2's, in _outputs/pio_machine.py, and so is each frame's reset. Here the
DMA moves whole words, so the lines before those differ::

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
    """The instructions for that many strands."""
    first = pio_machine.WRAP_TARGET + 1  # The line that sends a bit.
    shared = pio_machine.program(strands, repeats=False)[first:]
    moved_by = len(_START) - first
    return _START + [line + moved_by if _is_a_jump(line) else line for line in shared]


def _is_a_jump(line: int) -> bool:
    """True for a jump, whose address moves with the program."""
    return line >> 13 == 0


def _interleave(frame: bytes, strands: int) -> bytes:
    """The frame with one bit of every strand in each byte, the first strand's lowest."""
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
