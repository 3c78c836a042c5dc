# SPDX-License-Identifier: MIT
"""What to tell the user when a pin cannot be driven under Blinka."""

PI5_MOST_BYTES = 65532

_USE_SPI = "wire DIN to MOSI and use adafruit_sk6812.spi.SK6812_SPI(board.SPI(), n)"

NO_PINS = (
    "This computer has no neopixel_write, so SK6812 cannot drive a pin here. You can:\n"
    "  - try the program on virtual LEDs: sk6812 run YOUR_PROGRAM.py\n"
    f"  - on a board or USB adapter with SPI, {_USE_SPI}\n"
    "  - run it on a Raspberry Pi or a CircuitPython board"
)
NO_BACK_END = f"%s\nOr, with no more to install, {_USE_SPI}."
NOT_A_PIN = (
    "pin must be a pin from the board module, such as board.D18; got %r. "
    "For an SPI bus, use adafruit_sk6812.spi.SK6812_SPI."
)
PI5_TOO_LONG = (
    f"A Raspberry Pi 5 sends at most {PI5_MOST_BYTES} bytes on a pin "
    f"({PI5_MOST_BYTES // 3} RGB or {PI5_MOST_BYTES // 4} RGBW pixels), and this strip "
    "has %d. Split it across pins."
)
PI5_FAILED = (
    "A Raspberry Pi 5 drives LEDs through /dev/pio0. Update the system if that is "
    f"missing and check that you may write to it, or {_USE_SPI}."
)

_NO_ROOT = (
    f"This pin needs root on a Raspberry Pi 0-4. Run the program with sudo, or {_USE_SPI}, "
    "as SPI needs no root."
)
WS281X_FAILURES = {
    -3: "rpi_ws281x does not know this board. Upgrade it and run the program as root (sudo), "
    f"or {_USE_SPI}, as SPI needs no root.",
    -5: _NO_ROOT,
    -9: _NO_ROOT,
    -11: "A Raspberry Pi 0-4 cannot drive LEDs on this pin. "
    "Use D12, D13, D18, D19 or D21 as root, or D10 (SPI's MOSI) without.",
    -13: "D10 needs SPI. Switch it on with 'sudo raspi-config nonint do_spi 0' and reboot.",
}
WS281X_OTHER = f"The LED driver did not start. Run the program as root, or {_USE_SPI}."
