# SPDX-License-Identifier: MIT
"""The program's time, real or virtual."""
