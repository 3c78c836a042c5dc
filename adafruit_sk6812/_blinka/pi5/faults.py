# SPDX-License-Identifier: MIT
"""What goes wrong on a Raspberry Pi 5, and what to do about it."""

from ..faults import USE_SPI

MOST_BYTES = 65532

TOO_LONG = (
    "A Raspberry Pi 5 sends at most %d bytes on a pin (%d RGB or %d RGBW pixels), and this strip "
    "has %%d. Split it across pins." % (MOST_BYTES, MOST_BYTES // 3, MOST_BYTES // 4)
)
FAILED = (
    "A Raspberry Pi 5 drives LEDs through /dev/pio0. Update the system if that is "
    f"missing and check that you may write to it, or {USE_SPI}."
)
