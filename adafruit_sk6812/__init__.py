# SPDX-License-Identifier: MIT
"""Drive SK6812 LEDs, each part with its own byte order and limits.

To learn how it works, follow the path of one frame in docs/contributing.rst.
"""

from . import _edition
from ._parts import (
    MINI_3535,
    MINI_E,
    MINI_HS,
    MINI_KA_HV,
    MINI_RV,
    RGB_5050,
    RGBW_5050,
    SIDE_A,
    Variant,
)

if not _edition.SMALL:
    from ._full import SK6812
else:
    from ._small import SK6812  # type: ignore[assignment]

__version__ = "0.3.0"

RGB = "RGB"
GRB = "GRB"
BGR = "BGR"
RGBW = "RGBW"
GRBW = "GRBW"
