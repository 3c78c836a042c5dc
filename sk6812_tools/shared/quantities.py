# SPDX-License-Identifier: MIT
"""Numbers as people write them: 3.3, 3,3, 3.3V, 500mA, 2A."""

from __future__ import annotations

import re

SEVERAL_STRIPS = "For several strips, type them like this: sk6812 plan rgbw 300 rgbw 144"
_TIMES = {"": 1, "s": 1, "ms": 0.001, "min": 60}


def _quantity(text: str, units: dict[str, float], what: str, may_be_zero: bool = False) -> float:
    """A number above zero, in the unit whose factor is 1."""
    found = re.fullmatch(r"\+?(\d{1,9}[.,]?\d{0,9}|[.,]\d{1,9})\s*([a-zω]*)", text.strip().lower())
    if found and found[2] in units:
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", found[1]):
            whole, fraction = found[1].replace(",", ""), float(found[1].replace(",", "."))
            raise ValueError(f"{text!r} can be read two ways. Write {whole} or {fraction:g}.")
        value = round(float(found[1].replace(",", ".")) * units[found[2]], 9)
        if value or may_be_zero:
            return value
    raise ValueError(f"{text!r} is not {what}.")


def volts(text: str) -> float:
    text = re.sub(r"^(\d+)[vV](\d+)$", r"\1.\2", text.strip())  # 3V3, as printed on a board
    units = {"": 1, "v": 1, "vdc": 1, "volt": 1, "volts": 1, "mv": 0.001}
    return _quantity(text, units, "a voltage above 0, such as 5, 3.3 or 12V")


def milliamps(text: str) -> float:
    units: dict[str, float] = {"": 1, "ma": 1, "a": 1000, "amp": 1000, "amps": 1000}
    return _quantity(text, units, "a current above 0, such as 500mA or 2A")


def milliohms(text: str) -> float:
    units: dict[str, float] = dict.fromkeys(("", "m", "mω", "mohm", "mohms", "milliohms"), 1)
    units.update(dict.fromkeys(("ω", "ohm", "ohms"), 1000))
    value = _quantity(text, units, "a resistance, such as 6.2mohm", may_be_zero=True)
    if 0 < value < 0.1 and text.strip()[-1].isdigit():  # Too good for a strip: it may be ohms.
        raise ValueError(f"{text!r} can be read two ways. Write {value:g}ohm or {value:g}mohm.")
    return value


def meters(text: str) -> float:
    units = {"": 1, "m": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "feet": 0.3048, "in": 0.0254}
    return _quantity(text, units, "a length, such as 2m, 50cm or 6ft", may_be_zero=True)


def seconds(text: str) -> float:
    return _quantity(text, _TIMES, "a time above 0, such as 5 or 2.5s")


def press(text: str) -> tuple[str, float]:
    """A pin's name, and when to press it."""
    found = re.fullmatch(r"\s*(?:board\.)?([A-Za-z]\w*)\s*@(.+)", text, re.ASCII)
    if not found:
        raise ValueError(f"{text!r} is not a pin's name, @ and a time, such as D2@1.5.")
    return found[1], _quantity(found[2], _TIMES, "a time from 0, as in D2@1.5", may_be_zero=True)


def count(text: str, most: int = 10**12) -> int:
    digits = text.strip()
    if re.fullmatch(r"[1-9]\d{0,2}([,_ ]\d{3})+", digits):
        digits = re.sub(r"\D", "", digits)
    if not (digits.isdecimal() and len(digits) < 20 and int(digits)):
        raise ValueError(f"{text!r} is not a whole number above 0.")
    if int(digits) > most:
        raise ValueError(f"{text!r} is more than the limit of {most}.")
    return int(digits)


def pixels(text: str, most: int) -> int:
    """A count, or a panel's two sides, as in 16x16."""
    sides = re.fullmatch(r"\s*(\d{1,9})\s*[x×*]\s*(\d{1,9})\s*", text.lower())
    if sides:
        return count(str(int(sides[1]) * int(sides[2])), most)
    if re.fullmatch(r"[\d.,]+\s*(m|cm|ft|feet|meters?|metres?)", text.strip().lower()):
        raise ValueError(
            f"{text!r} is a length, so type the number of LEDs. A strip has 30, 60 or 144 to a "
            "meter, as its seller says: 5 m of 60 is 300."
        )
    try:
        return count(text, most)
    except ValueError:
        if re.fullmatch(r"\d+(\s*[,+]\s*\d+)+", text.strip()):
            raise ValueError(f"{text!r} is not a count of up to {most}. {SEVERAL_STRIPS}") from None
        raise


def plural(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
