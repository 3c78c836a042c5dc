# SPDX-License-Identifier: MIT
"""Three animations from the LED_Animation library, four seconds each."""

import board
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.pulse import Pulse
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.color import PURPLE, WHITE
from adafruit_led_animation.sequence import AnimationSequence

from adafruit_sk6812 import SIDE_A, SK6812

pixels = SK6812(board.D5, 30, variant=SIDE_A, max_current_ma=400, auto_write=False)

animations = AnimationSequence(
    Comet(pixels, speed=0.04, color=PURPLE, tail_length=10, bounce=True),
    Rainbow(pixels, speed=0.04, period=2),
    Pulse(pixels, speed=0.04, color=WHITE, period=2),
    advance_interval=4,
    auto_clear=True,
)

while True:
    animations.animate()
