# SPDX-License-Identifier: MIT
"""Tests for meter.py and night_light.py. They need no LEDs, and no Raspberry Pi."""

import importlib
import sys
from types import SimpleNamespace

import pytest
from meter import Meter

from adafruit_sk6812.mock import MockPin


def test_the_meter_lights_one_led_for_each_level():
    pin = MockPin()
    Meter(pin).show_level(1)
    assert pin.colors == [(178, 178, 178), (0, 0, 0), (0, 0, 0), (0, 0, 0)]
    assert len(pin.frames) == 1


@pytest.fixture
def pin():
    return MockPin()


@pytest.fixture
def night_light(pin, monkeypatch):
    """The program, imported afresh for each test, with a board module of our own."""
    monkeypatch.setitem(sys.modules, "board", SimpleNamespace(D18=pin))
    sys.modules.pop("night_light", None)
    return importlib.import_module("night_light")


def test_the_night_light_comes_on(night_light, pin):
    night_light.switch_on()
    assert pin.colors == [(40, 10, 0), (40, 10, 0)]


def test_the_night_light_starts_dark(night_light, pin):
    assert pin.colors == [(0, 0, 0), (0, 0, 0)]
