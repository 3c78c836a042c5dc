# SPDX-License-Identifier: MIT
"""What to tell the user when a pin cannot be driven under Blinka. Each Pi has more of its own."""

USE_SPI = "wire DIN to MOSI and use adafruit_sk6812.spi.SK6812_SPI(board.SPI(), n)"

NO_PINS = (
    "This computer has no neopixel_write, so SK6812 cannot drive a pin here. You can:\n"
    "  - try the program on virtual LEDs: sk6812 run YOUR_PROGRAM.py\n"
    "  - in a test, pass adafruit_sk6812.mock.MockPin() as the pin\n"
    f"  - on a board or USB adapter with SPI, {USE_SPI}\n"
    "  - run it on a Raspberry Pi or a CircuitPython board"
)
NO_BACK_END = f"%s\nOr, with no more to install, {USE_SPI}."
UNKNOWN_BLINKA = (
    "This version of Blinka does not say how it drives LEDs, so a Raspberry Pi's frames cannot be "
    "kept apart. Update this library, or type: pip install Adafruit-Blinka==10.0.0"
)
NOT_A_PIN = (
    "pin must be a pin from the board module, such as board.D18; got %r. "
    "For an SPI bus, use adafruit_sk6812.spi.SK6812_SPI."
)
PIN_IN_USE = (
    "GPIO %d is in use by another program, or by another part of this one. Stop that first. A web "
    "server's reloader starts a second copy of your program, so switch it off: in Flask, that is "
    "app.run(use_reloader=False)."
)
NO_GPIO_CHIP = "%s. In a container, pass it in with --device /dev/gpiochip0."
ONLY_SPI = (
    "This board is no Raspberry Pi, so it can drive LEDs only over SPI. Wire DIN to MOSI, and give "
    "PixelStrip 10 as its pin, or a bus such as board.SPI()."
)
NO_SUCH_GPIO = "A Raspberry Pi has no GPIO %d on its header. Give the GPIO number, such as 18."
CANNOT_INVERT = (
    "invert=True works only on GPIO 12, 13, 18 or 19 of a Raspberry Pi 0-4. Elsewhere, "
    "use a level shifter that does not invert, such as a 74AHCT125."
)
CLOCK_MOVES = (
    "This Pi's core clock drops from %d to %d MHz when it is idle, and SPI slows with it. The LEDs "
    "may then turn full white whatever they are sent, so no current budget holds until it is fixed."
)
HOLD_THE_CLOCK = "Put %s at the end of /boot/firmware/config.txt, and reboot."
SWITCH_SPI_ON = "Switch SPI on with 'sudo raspi-config nonint do_spi 0', and reboot."
NO_ANSWER = "vcgencmd gave no answer. It needs the group video, and a container may not have it."
AUDIO_IS_ON = "The audio jack is on. It uses the same PWM as this pin, which garbles the colors."
SWITCH_AUDIO_OFF = (
    "Put dtparam=audio=off in /boot/firmware/config.txt, in place of dtparam=audio=on, and reboot. "
    "To keep the sound, use D21."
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
