# SPDX-License-Identifier: MIT
"""One half of a split keyboard under KMK: MINI-E below the keys, and SIDE-A underglow."""

import board
from kmk.extensions.rgb import RGB, AnimationModes
from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.scanners import DiodeOrientation

from adafruit_sk6812 import MINI_E, SIDE_A, SK6812

# USB gives 500 mA. Two controllers take 100 of them, which leaves 200 for each half's LEDs.
keys = SK6812(board.GP0, 21, variant=MINI_E, max_current_ma=150)
glow = SK6812(board.GP1, 6, variant=SIDE_A, max_current_ma=50)

# KMK's full range of values now fits inside the budget, so every step of it shows.
for strip in (keys, glow):
    strip.brightness = strip.brightness_ceiling

keyboard = KMKKeyboard()
keyboard.row_pins = (board.GP2, board.GP3, board.GP4)
keyboard.col_pins = (board.GP5, board.GP6, board.GP7, board.GP8, board.GP9, board.GP10, board.GP11)
keyboard.diode_orientation = DiodeOrientation.COL2ROW

rgb = RGB(pixel_pin=None, pixels=(keys, glow), animation_mode=AnimationModes.BREATHING)
keyboard.extensions.append(rgb)

# fmt: off
keyboard.keymap = [[
    KC.RGB_VAI,        KC.Q, KC.W, KC.E, KC.R, KC.T, KC.TAB,
    KC.RGB_VAD,        KC.A, KC.S, KC.D, KC.F, KC.G, KC.ENTER,
    KC.RGB_MODE_PLAIN, KC.Z, KC.X, KC.C, KC.V, KC.B, KC.SPACE,
]]
# fmt: on

if __name__ == "__main__":
    keyboard.go()
