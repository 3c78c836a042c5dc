# SPDX-License-Identifier: MIT
"""The program's folder, which stands for a CIRCUITPY drive."""
