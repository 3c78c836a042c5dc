# SPDX-License-Identifier: MIT
"""Colors for white light."""

from ._checks import number as _number


def kelvin(degrees: float, gamma: float = 1.0) -> "tuple[int, int, int]":
    """The red, green and blue of a color temperature, with the largest at 255.

    :param degrees: From 1700, a candle, to 10000, a blue sky. A warm white bulb is 2700.
    :param gamma: The strip's own, so that the color is right once that has been applied.

    .. code-block:: python

        import board
        from adafruit_sk6812 import SK6812
        from adafruit_sk6812.color import kelvin

        pixels = SK6812(board.D5, 8, variant="rgbw", gamma=2.6, auto_white=kelvin(3000))
        pixels.fill(kelvin(2700, gamma=pixels.gamma))
    """
    t, power = _number("degrees", degrees), 1 / _number("gamma", gamma)
    if not 1700 <= t <= 10000:
        hint = " If that is in mireds, pass 1000000 / %s." % t if t < 1000 else ""
        raise ValueError("degrees must be from 1700 to 10000 kelvin; got %s.%s" % (t, hint))
    # A black body's place on the CIE 1960 chart, by M. Krystek's approximation of 1985.
    u = (0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) / (
        1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t
    )
    v = (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) / (
        1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t
    )
    # From there to CIE XYZ, and on to linear sRGB. Below 1900 K, blue would be negative.
    x, y, z = 3 * u, 2 * v, 4 - u - 10 * v
    red = 3.2406 * x - 1.5372 * y - 0.4986 * z
    green = -0.9689 * x + 1.8758 * y + 0.0415 * z
    blue = max(0, 0.0557 * x - 0.2040 * y + 1.0570 * z)
    most = max(red, green, blue)
    r, g, b = [round(255 * (each / most) ** power) for each in (red, green, blue)]
    return r, g, b
