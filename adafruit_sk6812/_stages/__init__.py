# SPDX-License-Identifier: MIT
"""One file for each stage. A stage is a function that changes a frame's bytes in place.

Each file's plain loop defines the right bytes. A stage knows no strip and no hardware.
"""
