# SPDX-License-Identifier: MIT
"""A Raspberry Pi 0-4, which sends with the rpi_ws281x C driver."""
