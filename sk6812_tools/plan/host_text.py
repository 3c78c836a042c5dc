# SPDX-License-Identifier: MIT
"""What a plan says of its host, in words."""

from __future__ import annotations

from collections.abc import Iterator

from .figures import ByDma, HostPlan, Memory, OnAPin, Plan

CLASSES = {"pin": "SK6812", "spi": "SK6812_SPI", "pio": "SK6812_PIO", "dma": "SK6812_DMA"}
# What one limit takes for a pixel on an RP2040, by benchmarks/boards/on_board_time.py.
_MACHINE_CODE_US, _ULAB_US = 3, 16


def describe_memory(memory: Memory) -> Iterator[tuple[str, str]]:
    if memory.fits == "yes":
        return
    most = memory.most_pixels
    verdict = "does not fit in a" if memory.fits == "no" else "does not fit in every"
    yield (
        "Memory",
        f"This strip {verdict} SAMD21's memory. At full brightness, a QT Py or the like holds "
        f"about {most.any} such pixels, and a Trinkey up to {most.compiled}.",
    )


def _on_a_pin(pin: OnAPin | None) -> str:
    if not pin:
        return "This host cannot drive LEDs from a plain pin."
    problems = "; ".join(pin.problems)
    if pin.fits:
        text = "The signal meets the datasheet's timing."
    elif pin.near_miss:
        text = f"Close enough: {problems}."
    else:
        text = f"Not advised: {problems}."
    return text + (" It needs sudo, and SPI does not." if pin.needs_root else "")


def _over_spi(host: HostPlan) -> str:
    spi = host.spi
    if host.spi_too_long:
        return f"Too long: this host breaks off a transfer after {host.spi_most_bytes} bytes."
    if host.memory:
        return "It takes five times the memory, so it does not fit on a QT Py or Trinket."
    if not spi:
        return "That depends on the board's clock. SK6812_SPI tells you if it will not do."
    clocks = " or ".join(f"{hz / 1e6:.4g}" for hz in spi.clock_hz)
    text = f"It meets the timing at {clocks} MHz, with {spi.margin_ns} ns to spare."
    if spi.buffer_bytes:
        size = spi.buffer_bytes
        text += f" Add spidev.bufsiz={size} to cmdline.txt, and run with SPI_BUFSIZE={size}."
    return text


def _by_dma(dma: ByDma, plan: Plan, needs_root: bool) -> str:
    if plan.strands > 1:
        pins = "D18 and D13"
    else:
        pins = "D18" if plan.count <= dma.most_pixels else "D21"
    return (
        f"SK6812_DMA on {pins} gives {dma.max_fps:g} frames a second, and your program can draw "
        f"the next frame meanwhile.{' It needs sudo.' if needs_root else ''}"
    )


def _fps_with_work(plan: Plan, pixel_us: int) -> int:
    """The frame rate if each pixel takes that much work. PIO sends while the work is done."""
    wire_s, work_s = 1 / plan.max_fps, plan.count * pixel_us / 1e6
    in_background = plan.strips[0].use == "pio"
    return int(1 / (max(wire_s, work_s) if in_background else wire_s + work_s))


def describe_limits_time(plan: Plan) -> Iterator[tuple[str, str]]:
    """An RP2040's frame rate while the cap and the budget are at work, if there is either."""
    has_cap, has_budget = plan.three_color_cap < 1, bool(plan.budget_ma)
    limits = [has_cap, has_budget].count(True)
    if limits:
        quick = _fps_with_work(plan, limits * _MACHINE_CODE_US)
        slow = _fps_with_work(plan, limits * _ULAB_US)
        rates = f"About {quick} with CircuitPython 10.3.1 or later, and {slow} before that"
        yield "While limited", f"{rates}, by an emulated RP2040."


def _is_worth_dma(host: HostPlan, pin: OnAPin) -> bool:
    """It is if the wire leaves a program that waits for it under 10 ms to draw, at 30 frames/s."""
    return host.use == "dma" or (1 / 30 - 1 / pin.max_fps < 0.01)


def _most_by_dma(dma: ByDma, pin: str) -> int:
    return dma.d21_most_pixels if pin == "D21" else dma.most_pixels


def why_too_long(host: HostPlan, each: int, pin: str) -> str | None:
    """Why the host cannot send ``each`` pixels on a pin, if it cannot."""
    cannot, dma = f"{host.title} cannot send this many pixels.", host.dma
    if host.memory and host.memory.fits == "no":
        return f"Not a {host.title}: use a board with more memory, such as an RP2040."
    if host.use == "dma" and dma and each > _most_by_dma(dma, pin):
        most = f"{dma.most_pixels} on each of two pins"
        if dma.d21_most_pixels > dma.most_pixels:
            most += f", or {dma.d21_most_pixels} on D21"
        return f"{cannot} SK6812_DMA takes {most}."
    if host.strand_most_pixels and each > host.strand_most_pixels:
        return f"{cannot} SK6812_PIO takes {host.strand_most_pixels} in each strand."
    if host.use == "spi" and host.spi_too_long:
        return f"{cannot} {_over_spi(host)}"
    return None


def _describe_several(host: HostPlan, plan: Plan) -> Iterator[tuple[str, str]]:
    yield "Host", f"{host.title}: use the classes and pins below."
    rows = []
    for each in (strip.host for strip in plan.strips if strip.host):
        if each.use == "spi":
            rows.append(("Over SPI", _over_spi(each)))
        else:
            rows.append(("On a pin", _on_a_pin(each.pin)))
        if each.note:
            rows.append(("Note", each.note))
    yield from dict.fromkeys(rows)  # Each only once.


def describe_host(host: HostPlan, plan: Plan) -> Iterator[tuple[str, str]]:
    if plan.is_several:
        if plan.code:
            yield from _describe_several(host, plan)
        return
    problem = why_too_long(host, plan.count // plan.strands, plan.strips[0].pin)
    yield "Host", problem or f"{host.title}: use {CLASSES[host.use]}."
    if problem:
        return
    if host.dma and host.dma.fits and host.pin and _is_worth_dma(host, host.pin):
        yield "For speed", _by_dma(host.dma, plan, host.pin.needs_root)
    if plan.strands > 1:
        return
    yield "On a pin", _on_a_pin(host.pin)
    d10_most = host.pin and host.pin.d10_most_pixels
    if d10_most and plan.count <= d10_most:
        most = f"at most {d10_most} {'RGBW' if plan.has_white else 'RGB'} pixels"
        yield "On D10", f"It needs no sudo, and takes {most}. Reboot before you next use SPI."
    yield "Over SPI", _over_spi(host)
    if host.note:
        yield "Note", host.note
