# SPDX-License-Identifier: MIT
"""What goes wrong on a Raspberry Pi 5, and what to do about it."""

from __future__ import annotations

from ..faults import USE_SPI
from .limits import MOST_BYTES, most_on_a_machine

TOO_LONG = (
    "A Raspberry Pi 5 sends at most %d bytes on a pin (%d RGB or %d RGBW pixels), and this strip "
    "has %%d. Split it across pins." % (MOST_BYTES, MOST_BYTES // 3, MOST_BYTES // 4)
)
NO_DEVICE = (
    "A Raspberry Pi 5 drives LEDs through /dev/pio0, which is missing. Update the system with "
    "'sudo apt update && sudo apt full-upgrade', and its bootloader with "
    "'sudo rpi-eeprom-update -a', and reboot. In a container, pass it in with "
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
STUCK = (
    "The Raspberry Pi 5's PIO has stopped taking frames. Reboot. If it happens again, start the "
    "program with SK6812_USE_BLINKA=1 in its environment."
)
NO_MACHINE = (
    "This strip needs one of a Raspberry Pi 5's four state machines. This program has %s, one is "
    "left for Blinka, and other programs or drivers have the rest, or their memory. Release a "
    "strip or stop a program, or join strips with SK6812_PIO's num_strands."
)
NO_LENDER = (
    "Blinka can change pin only in the thread that showed a strip first, and other programs have "
    "this Pi 5's other state machines. Show every strip from one thread, or stop a program."
)
BLINKA_HAS_THE_PIN = (
    "Blinka's state machine has driven GPIO %d, for an SK6812 or a neopixel strip, so SK6812_PIO "
    "cannot have it. Choose another first_pin."
)
PAST_THE_HEADER = (
    "%d strands from GPIO %d would pass GPIO 27, a Raspberry Pi's last. Choose a lower first_pin."
)


def strand_too_long(size: int, strands: int) -> ValueError:
    """The error for strands of ``size`` bytes, which do not fit one transfer."""
    most = most_on_a_machine(strands)
    return ValueError(
        f"On a Raspberry Pi 5, each of {strands} strands may have {most // 3} RGB or {most // 4} "
        + f"RGBW pixels, which is {most} bytes, and these have {size}. Use more strands or strips."
    )


def no_machine(running: list[range]) -> RuntimeError:
    """The error for a full PIO, which names the state machines that this program has."""
    names = ", ".join(f"one from GPIO {gpios[0]}" for gpios in running)
    return RuntimeError(NO_MACHINE % (names or "none"))
