# SPDX-License-Identifier: MIT
"""Running the program: its start, its children, its signals and its end."""
