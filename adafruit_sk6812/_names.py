# SPDX-License-Identifier: MIT
"""Parts by name, as people type it."""

from ._parts import MINI_HS, MINI_KA_HV, MINI_RV, SIDE_A, Variant

PARTS = (("MINI-HS", MINI_HS), ("SIDE-A", SIDE_A), ("MINI-RV", MINI_RV), ("MINI-KA-HV", MINI_KA_HV))


def _squeeze(name: str) -> str:
    for separator in "-_\u00a0\u2010\u2011\u2013":  # The last four come with text from a PDF.
        name = name.replace(separator, "")
    return "".join(name.upper().split())


def match(name: str) -> "Variant | None":
    """The part with this short or full name. A near miss is none: a guess could drop a cap."""
    typed = _squeeze(name)
    for short, part in PARTS:
        family, serial = part.name.split(short)
        # MINI-KA-HV's datasheet also calls it SK6809.
        for prefix in ("", "SK6812", family, "SK6809" if part is MINI_KA_HV else ""):
            if typed in (_squeeze(prefix + short), _squeeze(prefix + short + serial)):
                return part
    return None


def why_no_match(name: str) -> str:
    """What is wrong with the name, and the choices. The caller ends the sentence."""
    typed = _squeeze(name)
    near = [part for _, part in PARTS if typed in _squeeze(part.name)]
    return "%s part name %r. Choose one of %s" % (
        "Ambiguous" if typed and len(near) > 1 else "Unknown",
        name,
        ", ".join("%s (%s)" % (short, part.name) for short, part in PARTS),
    )


def find(name: str) -> Variant:
    """As `match`, but no match is an error."""
    part = match(name)
    if not part:
        raise ValueError(why_no_match(name) + ", or describe your part with Variant().")
    return part
