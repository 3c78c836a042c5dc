# SPDX-License-Identifier: MIT
"""What a pixel or a slice reads back as. neopixel gives lists on a Pi, and tuples on a board."""

from __future__ import annotations

import dis
import operator
import sys
from collections.abc import Callable
from functools import lru_cache
from numbers import Integral
from types import CodeType
from typing import Any


def _comparison(compare: Callable[[tuple, tuple], bool]) -> Callable[[tuple, object], Any]:
    def method(self: tuple, other: object) -> Any:
        if isinstance(other, (list, tuple)):
            return compare(tuple(self), tuple(other))
        return NotImplemented

    return method


@lru_cache(maxsize=256)
def _is_plus_equals(code: CodeType, offset: int) -> bool:
    return any(
        each.offset == offset and (each.opname == "INPLACE_ADD" or each.argrepr == "+=")
        for each in dis.get_instructions(code)
    )


class Reading(tuple):
    """A tuple that also compares with lists, and joins with a list to give a list."""

    __slots__ = ()
    __hash__ = tuple.__hash__
    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __getitem__(self, index: Any) -> Any:
        found = tuple.__getitem__(self, index)
        return Reading(found) if isinstance(index, slice) else found

    def __add__(self, other: Any) -> Any:
        if isinstance(other, list):
            return list(self) + other
        return Reading(tuple.__add__(self, other)) if isinstance(other, tuple) else NotImplemented

    def __radd__(self, other: Any) -> Any:
        if isinstance(other, tuple):
            return Reading(tuple.__add__(other, self))
        # Python asks us first even in `a_list += pixels[0]`, which must extend that very list.
        caller = sys._getframe(1)
        if isinstance(other, list) and not _is_plus_equals(caller.f_code, caller.f_lasti):
            return other + list(self)
        return NotImplemented

    def __mul__(self, times: Any) -> Any:
        if isinstance(times, Integral):
            return Reading(tuple(self) * int(times))
        return NotImplemented

    __rmul__ = __mul__
