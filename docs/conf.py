# SPDX-License-Identifier: MIT
"""Sphinx settings. The build needs no network."""

import sys
from pathlib import Path

sys.path[:0] = [str(Path(__file__).parents[1]), str(Path(__file__).parent / "_ext")]

from adafruit_sk6812 import __version__  # noqa: E402

project = "adafruit_sk6812"
copyright = "2026 The adafruit_sk6812 contributors. Not made or endorsed by Adafruit or OPSCO"
release = __version__

extensions = ["sphinx.ext.autodoc", "generate"]
exclude_patterns = ["_build", "_generated"]
default_role = "py:obj"
autodoc_member_order = "bysource"
autodoc_typehints = "none"

html_theme = "sphinx_rtd_theme"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_show_sourcelink = False
