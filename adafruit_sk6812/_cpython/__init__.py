# SPDX-License-Identifier: MIT
"""Code for CPython alone. A board never loads it.

Adafruit's bundle builder compiles it all the same, so it keeps to syntax that mpy-cross takes.
"""
