# SPDX-License-Identifier: MIT
"""Code for CPython alone. A board never imports it, and none of it is public API."""
