# SPDX-License-Identifier: MIT
"""The virtual LEDs and buttons, and the rules that frames must keep."""
