# SPDX-License-Identifier: MIT
"""The virtual LEDs and buttons, and the rules that frames must keep.

Timing is checked on SPI, where the bus runs at exactly the clock asked for, and on PIO, where each
strand is a strip of its own. A dithered cycle counts as one frame: each frame of it is checked, and
its mean is drawn. LEDs past the end of a short write keep their color. A DotStar or another device
on SPI is left out. What a program sends as it exits counts only if it breaks a rule.
"""
