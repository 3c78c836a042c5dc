# SPDX-License-Identifier: MIT
"""``sk6812 run``: a virtual board, its LEDs, and the ways to look at them.

Each of these imports only from those after it: runner and patches, views, process, stand_ins, leds,
clock, drive, and patcher and errors.

A stand-in goes in its family in stand_ins/, with the names and arguments in circuitpython-stubs,
and says in base.AT_REST what it does. It must invent no reading, and whatever a program can wait on
must move the clock. A patch is made with the Patcher that patches.py hands out, which undoes them
all before the summary.
"""
