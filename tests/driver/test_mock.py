"""MockPin gets what a real pin does."""

import pytest
from hypothesis import given

from adafruit_sk6812 import SK6812
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.mock import MockPin
from adafruit_sk6812.pio import SK6812_PIO
from adafruit_sk6812.spi import SK6812_SPI

from .. import oracle
from ..cases import cases, send
from ..rig.process import python


@given(cases(mixable=("mini-hs", "side-a", "mini-ka-hv")))
def test_the_same_frames_as_a_pin(strip, wire, case):
    pin = MockPin()
    send(lambda n, **keywords: SK6812(pin, n, **keywords), case)
    send(strip, case)
    assert pin.frames == wire.take() and pin.colors == oracle.decode(case, pin.frames[0])


def test_each_half_of_a_chain_on_two_pins():
    first, second = MockPin(), MockPin()
    chain = [("side-a", 3), ("mini-ka-hv", 1)]
    with SK6812_DMA(first, 4, second_pin=second, variant=chain) as pixels:
        assert first.colors == second.colors == [(0, 0, 0)] * 2 and not first.frames
        pixels[:] = [0xFFFFFF, 0x010203, 0x040506, 0x070809]
        pixels.wait()
        assert second.frames.pop().hex() == "050406070809"
        assert first.colors + second.colors == [(178,) * 3, (1, 2, 3), (4, 5, 6), (7, 8, 9)]
    assert first.colors == [(0, 0, 0)] * 2
    with pytest.raises(ValueError, match="same as the first"):
        SK6812_DMA(first, 4, second_pin=first)


def test_no_class_loads_a_hardware_module_for_it():
    source = """
        import sys
        from adafruit_sk6812 import SK6812
        from adafruit_sk6812.dma import SK6812_DMA
        from adafruit_sk6812.mock import MockPin
        from adafruit_sk6812.rpi_ws281x import Color, PixelStrip
        from adafruit_sk6812.supply import Supply
        pin = MockPin()
        strip = PixelStrip(1, pin, invert=True, variant="rgbw")
        strip.begin()
        strip[0] = Color(1, 2, 3, 4)
        strip.show()
        print(pin.colors)
        others = SK6812(MockPin(), 1), SK6812_DMA(MockPin(), 2, second_pin=MockPin())
        Supply(500, strip.sk6812, *others).deinit()
        print({"board", "digitalio", "microcontroller", "neopixel_write"} & set(sys.modules))
    """
    assert python(source) == "[(1, 2, 3, 4)]\nset()\n"


@pytest.mark.parametrize("kind", [SK6812_SPI, SK6812_PIO])
def test_it_takes_the_place_of_a_bus_or_a_first_pin(kind):
    pin = MockPin()
    with kind(pin, 2, variant="side-a") as pixels:
        pixels.fill(0xFFFFFF)
        assert pin.colors == [(178, 178, 178)] * 2
