# SPDX-License-Identifier: MIT
"""How much a Raspberry Pi 5 can send."""

MOST_BYTES = 65532  # In one transfer. Between two there can be a pause, and the strip would latch.
GPIOS = 28
