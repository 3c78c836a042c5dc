# SPDX-License-Identifier: MIT
"""One current budget for several strips that share a power supply."""

from ._edition import SMALL as _SMALL

if _SMALL:
    raise ImportError("The small edition has no Supply. Give each strip its own max_current_ma.")
else:
    from ._full.sharing import Sharing as _Sharing

if False:
    from . import SK6812


class Supply:
    """Dims several strips by one factor, whenever together they would draw too much.

    :param max_current_ma: The most that all the strips may draw, in mA, idle current included.
    :param strips: Strips of any part, length and class, or a ``PixelStrip``'s ``sk6812``. They
        must all take the same voltage, and none may have ``dither`` on.

    .. code-block:: python

        import board
        from adafruit_sk6812 import SK6812
        from adafruit_sk6812.supply import Supply

        shelf, stairs = SK6812(board.D5, 30), SK6812(board.D6, 30)
        supply = Supply(500, shelf, stairs)
        shelf.fill((255, 0, 0))  # This fits, so it goes out as it is.
        stairs.fill((255, 0, 0))  # Now both are dimmed.
    """

    def __init__(self, max_current_ma: float, *strips: "SK6812") -> None:
        self._sharing = _Sharing(max_current_ma, strips)

    @property
    def max_current_ma(self) -> float:
        """The budget. A new one acts at once: ``supply.max_current_ma = 1500``."""
        return self._sharing.budget_ma

    @max_current_ma.setter
    def max_current_ma(self, value: float) -> None:
        self._sharing.change(value)

    @property
    def current_ma(self) -> float:
        """Typical current of all that the LEDs are showing: ``supply.current_ma``."""
        return self._sharing.current_ma(False)

    @property
    def worst_case_current_ma(self) -> float:
        """The most that they may draw: ``supply.worst_case_current_ma``."""
        return self._sharing.current_ma(True)

    def show(self) -> None:
        """``supply.show()`` shows every strip, and sends to each only once."""
        self._sharing.show()

    def deinit(self) -> None:
        """``supply.deinit()`` turns every strip off and releases it, as ``with`` does."""
        self._sharing.release()

    def __enter__(self) -> "Supply":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()
