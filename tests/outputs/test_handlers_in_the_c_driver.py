"""A signal handler may come at any line that starts, uses or stops a Pi 0-4's C driver."""

import pytest

from ..rig.pis import on_pi

PROGRAM = """
import faulthandler, itertools
import _rpi_ws281x, neopixel
from adafruit_sk6812._blinka.pi0_4.driver import DRIVER
from adafruit_sk6812.rpi_ws281x import PixelStrip
from tests.rig.handlers import handler_at_line

DRIVERS = "pi0_4/driver.py", "bcm283x/neopixel.py"
faulthandler.enable()
# With its memory never reused, a driver that is used after it stops always fails.
_rpi_ws281x.delete_ws2811_t = lambda driver: driver.disown()

for line in itertools.count(1):
    chip.transfers.clear()
    ours = SK6812_DMA(board.D13, 1)
    {before}
    with handler_at_line(line, lambda: {handler}, DRIVERS) as came:
        {interrupted}
    if not came:
        break
    ours.deinit()
    (other.sk6812 if isinstance(other, PixelStrip) else other).deinit()
    SK6812_DMA(board.D21, 1).deinit()  # This stops a driver that neopixel left running.
    showing = dict((frame.pin, any(frame.data)) for frame in chip.frames())
    assert not (showing[13] or showing[18] or chip.blocks_held), (line, showing, chip.blocks_held)
print(line)
"""
# What comes before, and what the handler interrupts.
CASES = {
    "a first frame": ("other = SK6812_DMA(board.D18, 1)", "other.fill(1)"),
    "a later frame": ("other = SK6812_DMA(board.D18, 1); other.fill(1)", "other.fill(2)"),
    "deinit": ("other = SK6812_DMA(board.D18, 1); other.fill(1)", "other.deinit()"),
    "exit": ("other = neopixel.NeoPixel(board.D18, 1); other.fill(1)", "DRIVER.finish()"),
    "begin": ("other = PixelStrip(1, 18); ours.fill(1)", "other.begin()"),
    "neopixel": ("other = neopixel.NeoPixel(board.D18, 1); other.fill(1)", "other.fill(2)"),
}


@pytest.mark.parametrize("handler", ["ours.fill(3)", "ours.deinit()"])
@pytest.mark.parametrize("case", CASES)
def test_no_driver_is_used_after_it_stops_or_left_running(case, handler):
    before, interrupted = CASES[case]
    lines = on_pi(4, PROGRAM.format(before=before, interrupted=interrupted, handler=handler))
    assert int(lines) > 10


def test_a_handler_that_comes_during_a_wait_may_restart_the_driver():
    body = """
        import os
        from adafruit_sk6812._blinka.pi0_4.driver import DRIVER
        first, second = SK6812_DMA(board.D12, 1), SK6812_DMA(board.D18, 1)
        first.fill(1), second.fill(1)
        def handler(_):
            del DRIVER.sleep_until
            first.deinit()
            print(*[frame.data.hex() for frame in chip.frames() if frame.pin == 12], flush=True)
            os._exit(0)
        DRIVER.free_at += 60
        DRIVER.sleep_until = handler
        second.fill(2)
    """
    lit, *_, last = on_pi(4, body).split()
    assert (lit, last) == ("00000100", "00000000")
