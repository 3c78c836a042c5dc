# SPDX-License-Identifier: MIT
"""What goes wrong on a Raspberry Pi 5, and what to do about it."""

from ..faults import USE_SPI
from .limits import MOST_BYTES

TOO_LONG = (
    "A Raspberry Pi 5 sends at most %d bytes on a pin (%d RGB or %d RGBW pixels), and this strip "
    "has %%d. Split it across pins." % (MOST_BYTES, MOST_BYTES // 3, MOST_BYTES // 4)
)
NO_DEVICE = (
    "A Raspberry Pi 5 drives LEDs through /dev/pio0, which is missing. Update the system with "
    "'sudo apt update && sudo apt full-upgrade' and reboot. In a container, pass it in with "
    f"--device /dev/pio0. Or {USE_SPI}."
)
NO_PERMISSION = (
    "This user may not write to /dev/pio0. Join the group gpio, put the line "
    'SUBSYSTEM=="*-pio", GROUP="gpio", MODE="0660" in /etc/udev/rules.d/99-pio.rules, and reboot.'
)
FAILED = f"/dev/pio0 reported an error. Update the system and reboot, or {USE_SPI}. [%s]"
NO_ROOM = (
    "A Raspberry Pi 5 drives LEDs with one of its PIO's four state machines, and other programs or "
    f"drivers have them all, or all of their memory. Stop one of those, or {USE_SPI}."
)
