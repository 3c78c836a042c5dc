# SPDX-License-Identifier: MIT
"""What goes wrong on a Raspberry Pi 0-4, and what to do about it."""

import os
import shlex
import sys

from ..faults import SWITCH_AUDIO_OFF, SWITCH_SPI_ON, USE_SPI

D10_TOO_LONG = (
    "D10 sends a frame as one SPI transfer, and this strip is too long for that. Use "
    "adafruit_sk6812.spi.SK6812_SPI(board.SPI(), n) on the same wire, and raise the two settings "
    "that it names. To stay on D10, add spidev.bufsiz=%d to /boot/firmware/cmdline.txt and reboot."
)
PIN_TOO_LONG = (
    "On GPIO %d of a Raspberry Pi 0-4, this class can send at most %d %s pixels. Split the strip "
    "across two pins, with adafruit_sk6812.dma.SK6812_DMA(board.D18, n, second_pin=board.D13)."
)
NOT_A_PAIR = (
    "A Raspberry Pi 0-4 cannot send on GPIO %d and %d at once. One pin must be D12 or D18, and the "
    "other D13 or D19."
)
CHANNEL_TAKEN = (
    "GPIO %d shares its signal with GPIO %d, so one strip would show the other's colors. We cannot "
    "part them, as a lit neopixel strip or another program has one, or /dev/gpiochip0 is missing. "
    "Use D21, or make this strip before the other is first shown."
)
NO_DEVICES = (
    "Even as root, the LED driver cannot open /dev/vcio or /dev/mem, so sudo is no help. In a "
    "container, add --device /dev/vcio --device /dev/mem --cap-add SYS_RAWIO, or --privileged. "
    f"Or {USE_SPI}."
)
NO_ROOT = (
    "This pin needs root on a Raspberry Pi 0-4. Run the program as root (sudo), with this "
    f"Python's full path, as in `%s`. Or {USE_SPI}."
)
WRONG_PIN = "A Raspberry Pi 0-4 cannot drive LEDs on this pin. Use D12, D13, D18, D19, D21 or D10."
_GPU_MEMORY = (
    "A program that is killed does not give its share back, so this comes after many restarts. "
    f"Reboot, and have the program exit normally on SIGTERM. Or {USE_SPI}."
)
# By the return codes in rpi_ws281x's ws2811.h.
_WS281X_FAILURES = {
    -2: f"The LED driver is out of memory, which it takes from the GPU. {_GPU_MEMORY}",
    -3: f"The LED driver, rpi_ws281x, does not know this board. To do without it, {USE_SPI}.",
    -4: f"The LED driver could not lock the memory that it takes from the GPU. {_GPU_MEMORY}",
    -5: NO_ROOT,
    -6: "The kernel would not let the LED driver map the Pi's registers. Add iomem=relaxed to "
    f"/boot/firmware/cmdline.txt and reboot, or {USE_SPI}.",
    -7: WRONG_PIN,
    -8: f"The LED driver could not set up PWM, which the audio jack shares. {SWITCH_AUDIO_OFF}",
    -9: NO_ROOT,
    -10: "The LED driver's DMA channel, number 10, reported an error. Stop any other program that "
    f"drives LEDs or uses DMA, and reboot. Or {USE_SPI}.",
    -11: WRONG_PIN,
    -12: "The LED driver could not set up PCM, which D21 shares with I2S audio. Switch that off in "
    "/boot/firmware/config.txt and reboot, or use D18.",
    -13: f"D10 needs SPI. {SWITCH_SPI_ON} Your user must be in the groups spi and gpio.",
    -14: "Linux refused D10's SPI transfer, which happens when the strip is too long for one. Use "
    "adafruit_sk6812.spi.SK6812_SPI(board.SPI(), n) on the same wire.",
}
_WS281X_OTHER = f"The LED driver failed, and gave no cause. Reboot, or {USE_SPI}."


def with_sudo(*arguments: str) -> str:
    """The command that runs this Python as root. sudo alone would not find its environment."""
    return shlex.join(["sudo", sys.executable] + [word for word in arguments if word])


def ws281x_failure(step: str, code: int) -> RuntimeError:
    """The error for one of the C driver's return codes."""
    fix = _WS281X_FAILURES.get(code, _WS281X_OTHER)
    if fix == NO_ROOT:
        fix = NO_ROOT % with_sudo(*sys.argv) if os.geteuid() else NO_DEVICES
    return RuntimeError(f"{fix} [ws2811_{step} failed with code {code}]")
