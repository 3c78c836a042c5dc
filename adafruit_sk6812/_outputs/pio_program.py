# SPDX-License-Identifier: MIT
"""The PIO program, assembled, so that a board needs no assembler. This is its source::

        set y, 2                ; Once: three bytes give the bits in a strand's frame, less one.
    length:
        out x, 8
        in x, 8
        jmp y-- length
    .wrap_target
        mov y, isr
    bit:
        out x, WIDTH            ; One bit for each strand. With no data, it waits here, low.
        mov pins, ~null [3]     ; 4 cycles high,
        mov pins, x [4]         ; 5 more for a one,
        mov pins, null [4]      ; and low for the rest of 16.
        jmp y-- bit
        set y, 31               ; The reset, so that no frame can follow another too soon.
    reset:
        set x, 2 [31]
    pause:
        jmp x-- pause [31]
        jmp y-- reset
    .wrap

WIDTH is 1 for one strand. For more it is 8, as each byte then holds a bit of every strand.
"""

from array import array

FREQUENCY = 12500000  # A cycle is 80 ns. This divides 125, 150 and 200 MHz exactly.
WRAP_TARGET = 4
_BEFORE = (0xE042, 0x6028, 0x4028, 0x0081, 0xA046)
_OUT_X = 0x6020
_AFTER = (0xA30B, 0xA401, 0xA403, 0x0085, 0xE05F, 0xFF22, 0x1F4C, 0x008B)

# State machines share instruction memory only if they are given the very same array.
ONE_STRAND = array("H", _BEFORE + (_OUT_X | 1,) + _AFTER)
MANY_STRANDS = array("H", _BEFORE + (_OUT_X | 8,) + _AFTER)
