# SPDX-License-Identifier: MIT
"""The ``sk6812`` command, for any computer. None of this package is public API."""
