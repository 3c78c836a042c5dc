# SPDX-License-Identifier: MIT
"""The power wiring of a build: one supply, its strips, and their feeds."""

from ._edition import CPYTHON as _CPYTHON
from ._edition import SMALL as _SMALL

if _SMALL:
    raise ImportError("The small edition has no Supply. Give each strip its own max_current_ma.")
else:
    from ._pipeline.sharing import check as _check

    if _CPYTHON:
        from ._cpython.sharing import ThreadSafeSharing as _Sharing
    else:
        from ._pipeline.sharing import Sharing as _Sharing  # type: ignore[assignment]

if False:
    from . import SK6812


class Supply:
    """Dims several strips by one factor, whenever they would overload the supply or a feed.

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
        _check(strips)
        self._sharing = _Sharing(max_current_ma, strips)

    @property
    def max_current_ma(self) -> float:
        """The budget. A new one acts at once: ``supply.max_current_ma = 1500``."""
        return self._sharing.budget_ma

    @max_current_ma.setter
    def max_current_ma(self, value: float) -> None:
        self._sharing.change_budget(value)

    @property
    def brightness(self) -> float:
        """From 0 to 1: how much to show of the light that the limits allow.

        ``supply.brightness = 0.5`` acts evenly on every strip, and follows `auto_write`.
        """
        return self._sharing.brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._sharing.change_brightness(value)

    @property
    def auto_write(self) -> bool:
        """Whether a strip's ``show()``, or a new `brightness`, is sent at once.

        After ``supply.auto_write = False`` they wait for `show`, so that strips change together.
        A lowered limit and ``deinit()`` still act at once.
        """
        return self._sharing.auto_write

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._sharing.change_auto_write(value)

    def add_feed(
        self, strip: "SK6812", max_current_ma: float, start: int = 0, stop: "int | None" = None
    ) -> None:
        """Limit the pixels that one pair of power wires, and its fuse, must carry.

        After ``supply.add_feed(shelf, 800, 0, 15)``, pixels 0 to 14 draw at most 800 mA, idle
        current included. With no ``stop``, the feed runs to the strip's end. It acts at once, and
        feeds may overlap.
        """
        self._sharing.add_feed(strip, max_current_ma, start, stop)

    @property
    def brightness_ceiling(self) -> float:
        """The highest ``brightness`` that all its strips can have, with no limit ever acting.

        Give it to each, as in ``shelf.brightness = supply.brightness_ceiling``, for smooth fades.
        """
        return self._sharing.brightness_ceiling()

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
