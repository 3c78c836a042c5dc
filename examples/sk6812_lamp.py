# SPDX-License-Identifier: MIT
"""A bedside lamp for a Pico. A press lights it, and it then fades to dark over ten minutes."""

import time

import board
import keypad

from adafruit_sk6812 import RGBW_5050
from adafruit_sk6812.pio import SK6812_PIO

FADE_S = 600
STEPS_A_SECOND = 20
STEPS = FADE_S * STEPS_A_SECOND
WARM = (255, 122, 39)  # The color of the strip's white LED.

button = keypad.Keys((board.GP15,), value_when_pressed=False)
lamp = SK6812_PIO(
    board.GP5,
    8,
    variant=RGBW_5050,
    auto_white=WARM,
    max_current_ma=400,
    dither=True,
    auto_write=False,
)
lamp.fill(WARM)
steps_left = STEPS

while True:
    event = button.events.get()
    if event and event.pressed:
        steps_left = STEPS
    # The eye sees a steady fade if the light falls quickly at first, and slowly at the end.
    lamp.brightness = lamp.brightness_ceiling * (steps_left / STEPS) ** 2.6
    lamp.show()
    steps_left = max(steps_left - 1, 0)
    time.sleep(1 / STEPS_A_SECOND)
