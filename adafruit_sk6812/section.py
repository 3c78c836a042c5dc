# SPDX-License-Identifier: MIT
"""A part of a strip, as a light of its own."""

from ._edition import CPYTHON as _CPYTHON
from ._edition import SMALL as _SMALL

if _SMALL:
    raise ImportError("The small edition has no Section. Assign to a slice of the strip.")
else:
    from . import SK6812
    from ._pipeline.section import SectionOutput

if False:
    from typing import Any


def _output_of(section: SK6812) -> SectionOutput:
    """The output that a section was made with."""
    return section._sk6812.output  # type: ignore[return-value]


class Section(SK6812):
    """Some neighboring pixels of a strip, with their own colors, brightness and limits.

    :param strip: A strip of any class, or a ``PixelStrip``'s ``sk6812``.
    :param start: The number of the first pixel, from 0.
    :param stop: One more than the number of the last. ``None`` is the strip's end.

    The parts and ``bpp`` are the strip's. The other keywords, the properties and the methods are
    those of `SK6812`. A section's `show` draws on its strip and shows that, so the strip's own
    settings and its supply act last. Where sections overlap, the last to be shown wins. Its
    `deinit` turns its pixels off, and leaves the strip in use.

    .. code-block:: python

        import board
        from adafruit_sk6812 import SK6812
        from adafruit_sk6812.section import Section

        shelf = SK6812(board.D5, 30)
        left, right = Section(shelf, 0, 15), Section(shelf, 15, brightness=0.2)
        left.fill((255, 0, 0))
        right.fill((0, 0, 255))
    """

    def __init__(
        self, strip: SK6812, start: int = 0, stop: "int | None" = None, **keywords: "Any"
    ) -> None:
        output = SectionOutput(strip, start, stop)
        super().__init__(output, output.stop - output.start, **output.with_layout(keywords))

    @property
    def dimmer(self) -> float:
        """From 0 to 1: how much to show of the light that the section's own limits allow.

        After ``kitchen.dimmer = 0.5`` it gives half its light, even while its budget dims it.
        """
        return _output_of(self).dimmer

    @dimmer.setter
    def dimmer(self, value: float) -> None:
        _output_of(self).change_dimmer(value)
        if self.auto_write:
            self.show()

    def deinit(self) -> None:
        if _output_of(self).pipeline.is_open:  # A released strip is dark already.
            super().deinit()


if _CPYTHON:
    from ._cpython import show_every_keyword

    show_every_keyword(Section, SK6812, but=("variant", "bpp", "pixel_order", "dither"))
