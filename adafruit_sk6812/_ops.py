# SPDX-License-Identifier: MIT
"""The quickest version that this host has of each operation in _loops."""

from ._checks import CPYTHON

if CPYTHON:
    from .host.fast import dim, lookup, swap, total
else:
    from ._loops import dim, lookup, swap, total

    try:
        from ulab import numpy  # Fails before _ulab is compiled, which saves heap.

        from ._ulab import dim
    except ImportError:
        pass
