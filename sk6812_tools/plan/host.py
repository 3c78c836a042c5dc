# SPDX-License-Identifier: MIT
"""A plan's advice for one host: which output to use, and whether the strip fits its memory."""

from __future__ import annotations

import math
from typing import NamedTuple

from adafruit_sk6812 import Variant
from adafruit_sk6812._for_tools import pi5_limits, pin_limits

from ..shared.hosts import (
    Host,
    best_output,
    d10_most_pixels,
    dma_frame_s,
    is_near_miss,
    most_fps,
    pin_faults,
    pin_frame_s,
    spi_choice,
)
from .figures import ByDma, HostPlan, Memory, MostPixels, OnAPin, OverSpi


class _Longest(NamedTuple):
    """The most RGB pixels that benchmarks/boards/samd21.py fits into each SAMD21 board."""

    qt_py: int  # On both CircuitPython 9 and 10.
    playground: int  # Likewise.
    trinkey: int  # On the better of the two, and so the most that any board held.


# By whether the part has a cap, and whether there is a budget.
SAMD21_PIXELS = {
    (False, False): _Longest(qt_py=800, playground=1300, trinkey=1560),
    (True, False): _Longest(qt_py=800, playground=1260, trinkey=1500),
    (False, True): _Longest(qt_py=450, playground=1040, trinkey=1300),
    (True, True): _Longest(qt_py=370, playground=930, trinkey=1210),
}
_RP2040_SHORTEST_ONE_NS, _RP2040_LONGEST_ONE_NS = 696, 704
_PWM_WORDS, _PCM_WORDS = pin_limits.most_words(18), pin_limits.most_words(21)


def _samd21_memory(part: Variant, count: int, has_budget: bool) -> Memory:
    rgb_pixels = SAMD21_PIXELS[part.three_color_cap < 1, has_budget]
    qt_py, playground, trinkey = (3 * pixels // len(part.pixel_order) for pixels in rgb_pixels)
    if count <= qt_py:
        fits = "yes"
    elif count <= trinkey:
        fits = "some boards"
    else:
        fits = "no"
    return Memory(fits, MostPixels(any=qt_py, built_in_pixelbuf=playground, compiled=trinkey))


def _pin(host: Host, part: Variant, count: int, use: str | None) -> OnAPin | None:
    faults, bpp = pin_faults(host, part), len(part.pixel_order)
    if faults is None:
        return None
    too_long = []
    if host.pin_most and _too_long_for_a_pin(host, count * bpp):
        too_long.append(f"a pin takes at most {host.pin_most // bpp} pixels")
    if host.sends_words and count > _PWM_WORDS and use != "dma":
        too_long.append(f"a pin takes at most {_PWM_WORDS} pixels, or {_PCM_WORDS} on D21")
    problems = [str(fault) for fault in faults] + too_long
    return OnAPin(
        fits=not problems,
        near_miss=is_near_miss(faults) and not too_long,
        problems=problems,
        needs_root=host.needs_root,
        d10_most_pixels=d10_most_pixels(bpp) if host.sends_words else None,
        max_fps=most_fps(pin_frame_s(count * bpp, host)),
    )


def _too_long_for_a_pin(host: Host, size: int) -> bool:
    return size > (host.pin_most or math.inf)


def _dma(host: Host, part: Variant, count: int, strands: int) -> ByDma:
    bpp, each = len(part.pixel_order), count // strands
    on_pwm, on_d21 = (
        host.pin_most // bpp if host.pin_most else pin_limits.most_packed_pixels(gpio, bpp)
        for gpio in (18, 21)
    )
    fits = each <= (on_d21 if strands == 1 else on_pwm)
    return ByDma(fits, on_pwm, on_d21, most_fps(dma_frame_s(each * bpp, host)))


def _note(host: Host, part: Variant, use: str) -> str:
    _, _, t1h_min, _, _, _ = part.timing_ns
    if host.name == "rp2040" and use != "pio" and t1h_min > _RP2040_SHORTEST_ONE_NS:
        span = f"from {_RP2040_SHORTEST_ONE_NS} to {_RP2040_LONGEST_ONE_NS} ns"
        return f"At 125 MHz, T1H varies {span}, on the edge of this part's window."
    return host.spi_note if use == "spi" else ""


def plan_host(
    host: Host, part: Variant, count: int, has_budget: bool, strands: int, chosen: str | None = None
) -> HostPlan:
    """``chosen`` is the output, if the other strips have decided that."""
    size = count * len(part.pixel_order)
    pin, spi = _pin(host, part, count, chosen), spi_choice(host, part, count)
    # With no known clock, take the shortest symbols: four SPI bytes for each of the frame's.
    spi_is_whole = spi.whole if spi else 4 * size <= (host.spi_most or math.inf)
    use = "spi" if _too_long_for_a_pin(host, size) else best_output(host, part)
    if pin and not spi_is_whole:
        use = "dma" if host.sends_words and count > _PCM_WORDS else "pin"
    if strands > 1:
        use = "dma" if host.has_dma and strands == 2 else "pio"
    use = chosen or use
    strand_most = pi5_limits.most_on_a_machine(strands) if use == "pio" and host.pi else None
    over_spi = None
    if spi:
        clocks = [round(hz) for hz in spi.clocks]
        over_spi = OverSpi(clocks, spi.margin_ns, spi.buffer, most_fps(spi.frame_s))
    return HostPlan(
        name=host.name,
        title=host.title,
        use=use,
        pin=pin,
        spi=over_spi,
        dma=_dma(host, part, count, strands) if host.has_dma and strands <= 2 else None,
        strand_most_pixels=strand_most // len(part.pixel_order) if strand_most else None,
        spi_too_long=not spi_is_whole,
        spi_most_bytes=host.spi_most,
        memory=_samd21_memory(part, count, has_budget) if host.name == "samd21" else None,
        note=_note(host, part, use),
    )
