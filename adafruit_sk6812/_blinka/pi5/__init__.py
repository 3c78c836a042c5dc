# SPDX-License-Identifier: MIT
"""A Raspberry Pi 5, which sends with the PIO of its RP1 chip."""
