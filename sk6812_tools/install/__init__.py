# SPDX-License-Identifier: MIT
"""``sk6812 install``: the library, compiled, onto a board.

scripts/circuitpy.py uses compiler.py and folder.py with nothing installed, so those two, and this
file, import only the standard library.
"""

PASSWORD_VARIABLE = "CIRCUP_WEBWORKFLOW_PASSWORD"  # The one that circup reads.


class InstallError(Exception):
    """Its text is one line, with the cause and the fix."""
