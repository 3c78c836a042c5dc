# SPDX-License-Identifier: MIT
"""What goes wrong with PIO, and what to do about it."""

import sys

_DMA = 0x5000 << 16  # A long integer, which every chip with PIO has.
_FIRST_CONTROL = _DMA + 0x10  # CH0_AL1_CTRL, which starts no transfer when it is written.
_CHANNEL_SIZE = 0x40
_HAS_ERROR = 0x80  # AHB_ERROR, in the register's top byte.


def uneven(pixels: int, strands: int) -> Exception:
    return ValueError(
        "n is %d, which does not divide among %d strands. n is the total: give the longest "
        "strand's length times num_strands." % (pixels, strands)
    )


def explain(error: Exception, first_pin: object, strands: int) -> Exception:
    """The error to raise in place of one from rp2pio."""
    if isinstance(error, ImportError):
        return NotImplementedError(
            "SK6812_PIO needs an RP2040, an RP2350 or a Raspberry Pi 5. On another board or Pi, "
            "use SK6812. To try it on virtual LEDs: sk6812 run code.py"
        )
    if isinstance(error, TypeError):
        return TypeError(
            "first_pin must be one pin, such as board.GP8; got %r. The other strands go on the "
            "consecutive GPIO numbers after it." % (first_pin,)
        )
    if isinstance(error, ValueError):
        return ValueError(
            "SK6812_PIO needs %d free pin(s) with consecutive GPIO numbers, from %r. Release the "
            "one in use, or choose another first_pin. [%s]" % (strands, first_pin, error)
        )
    lacking = "DMA channel" if isinstance(error, OSError) else "PIO state machine"
    return RuntimeError(
        "SK6812_PIO found no free %s. Call deinit() on something that holds one, such as audio "
        "or another strip, or join your strips with num_strands. [%s]" % (lacking, error)
    )


def bad_clock(hz: int) -> Exception:
    return RuntimeError(
        "SK6812_PIO cannot keep the LEDs' timing with the CPU at %d Hz. Set "
        "microcontroller.cpu.frequency to 48 MHz or more." % hz
    )


def too_long_to_dither(size: int) -> Exception:
    return ValueError(
        "dither would flicker on a strand of %d bytes. Each may have 314 RGB or 236 RGBW pixels, "
        "so use more strands, with num_strands." % size
    )


def clear_dma_errors() -> None:
    """A DMA channel that has met a bus error stays halted, and rp2pio would hand it out again.

    That happens when flash is written while a frame is being read from PSRAM.
    """
    try:
        from memorymap import AddressRange
    except ImportError:
        return
    for channel in range(12 if sys.platform == "RP2040" else 16):
        control = AddressRange(start=_FIRST_CONTROL + channel * _CHANNEL_SIZE, length=4)
        value = control[0:4]
        _, _, _, top_byte = value
        if top_byte & _HAS_ERROR:
            control[0:4] = value  # Writing a one to an error's bit clears it.
