# SPDX-License-Identifier: MIT
"""What to tell the user when a pin cannot be driven under Blinka."""

PI5_MOST_BYTES = 65532

_USE_SPI = "wire DIN to MOSI and use adafruit_sk6812.spi.SK6812_SPI(board.SPI(), n)"

NO_PINS = (
    "This computer has no neopixel_write, so SK6812 cannot drive a pin here. You can:\n"
    "  - try the program on virtual LEDs: sk6812 run YOUR_PROGRAM.py\n"
    "  - in a test, pass adafruit_sk6812.mock.MockPin() as the pin\n"
    f"  - on a board or USB adapter with SPI, {_USE_SPI}\n"
    "  - run it on a Raspberry Pi or a CircuitPython board"
)
NO_BACK_END = f"%s\nOr, with no more to install, {_USE_SPI}."
NOT_A_PIN = (
    "pin must be a pin from the board module, such as board.D18; got %r. "
    "For an SPI bus, use adafruit_sk6812.spi.SK6812_SPI."
)
PI5_TOO_LONG = (
    "A Raspberry Pi 5 sends at most %d bytes on a pin (%d RGB or %d RGBW pixels), and this strip "
    "has %%d. Split it across pins." % (PI5_MOST_BYTES, PI5_MOST_BYTES // 3, PI5_MOST_BYTES // 4)
)
PI5_FAILED = (
    "A Raspberry Pi 5 drives LEDs through /dev/pio0. Update the system if that is "
    f"missing and check that you may write to it, or {_USE_SPI}."
)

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
    "GPIO %d shares its signal with GPIO %d, where a neopixel strip is already lit, so that strip "
    "would show this one's colors. Use D21, or make this strip before the other is first shown."
)
SAME_PIN = "second_pin is the same as the first pin. Give each its own, such as D18 and D13."
ODD_LENGTH = (
    "n is %d, which does not divide between two pins. n is the total: give twice the length of the "
    "longer half."
)
U2IF_ONE_PIN = (
    "A u2if adapter drives LEDs on only one pin in a program, so this frame would go to GPIO %d. "
    "Join the strips into one chain on that pin."
)

NO_SUCH_GPIO = "A Raspberry Pi has no GPIO %d on its header. Give the GPIO number, such as 18."
NO_ROOT = (
    f"This pin needs root on a Raspberry Pi 0-4. Run the program as root (sudo), or {_USE_SPI}."
)
WRONG_PIN = "A Raspberry Pi 0-4 cannot drive LEDs on this pin. Use D12, D13, D18, D19, D21 or D10."
_GPU_MEMORY = (
    "A program that is killed does not give its share back, so this comes after many restarts. "
    f"Reboot, and have the program exit normally on SIGTERM. Or {_USE_SPI}."
)
# By the return codes in rpi_ws281x's ws2811.h.
_WS281X_FAILURES = {
    -2: f"The LED driver is out of memory, which it takes from the GPU. {_GPU_MEMORY}",
    -3: f"The LED driver, rpi_ws281x, does not know this board. To do without it, {_USE_SPI}.",
    -4: f"The LED driver could not lock the memory that it takes from the GPU. {_GPU_MEMORY}",
    -5: NO_ROOT,
    -6: "The kernel would not let the LED driver map the Pi's registers. Add iomem=relaxed to "
    f"/boot/firmware/cmdline.txt and reboot, or {_USE_SPI}.",
    -7: WRONG_PIN,
    -8: "The LED driver could not set up PWM, which the audio jack shares. Put dtparam=audio=off "
    "in /boot/firmware/config.txt and reboot, or use D21.",
    -9: NO_ROOT,
    -10: "The LED driver's DMA channel, number 10, reported an error. Stop any other program that "
    f"drives LEDs or uses DMA, and reboot. Or {_USE_SPI}.",
    -11: WRONG_PIN,
    -12: "The LED driver could not set up PCM, which D21 shares with I2S audio. Switch that off in "
    "/boot/firmware/config.txt and reboot, or use D18.",
    -13: "D10 needs SPI. Switch it on with 'sudo raspi-config nonint do_spi 0' and reboot. "
    "Your user must be in the groups spi and gpio.",
    -14: "Linux refused D10's SPI transfer, which happens when the strip is too long for one. Use "
    "adafruit_sk6812.spi.SK6812_SPI(board.SPI(), n) on the same wire.",
}
_WS281X_OTHER = f"The LED driver failed, and gave no cause. Reboot, or {_USE_SPI}."


def ws281x_failure(step: str, code: int) -> RuntimeError:
    fix = _WS281X_FAILURES.get(code, _WS281X_OTHER)
    return RuntimeError(f"{fix} [ws2811_{step} failed with code {code}]")
