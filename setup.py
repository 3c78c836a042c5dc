# SPDX-License-Identifier: MIT
"""For tools that still call setup.py. The settings are in pyproject.toml."""

from setuptools import setup

setup()
