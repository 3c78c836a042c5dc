"""Two outputs that cannot send at once."""

from adafruit_sk6812._outputs import Output
from adafruit_sk6812.dma import SK6812_DMA


class Logged(Output):
    def __init__(self, name, log):
        self.send = lambda frame: log.append(f"send {name}")
        self.wait = lambda: log.append(f"wait {name}")


def test_the_first_half_is_over_before_the_second_starts_and_wait_covers_both():
    log = []
    pixels = SK6812_DMA(Logged(1, log), 2, second_pin=Logged(2, log))
    pixels.show()
    assert log[-4:] == ["send 1", "wait 1", "wait 2", "send 2"]
    log.clear()
    pixels.wait()
    assert sorted(log) == ["wait 1", "wait 2"]
