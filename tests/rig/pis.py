"""A program on a fresh Pi: a model number, or for a Pi 5 the kind of its kernel."""

import sys
import textwrap

import pytest

from . import rp1
from .process import python

IMPORTS = """
import board
from adafruit_sk6812 import SK6812
from adafruit_sk6812.dma import SK6812_DMA
from adafruit_sk6812.pio import SK6812_PIO
sent = lambda: [frame.data for frame in chip.frames()]
"""


def on_pi_5(kernel, body, status=0, **options):
    """What the rig saw. It must have no fault to report."""
    if sys.version_info < (3, 11):
        pytest.skip("Blinka's back end for a Pi 5 needs Python 3.11")
    seen = rp1.run("chip = rp1" + IMPORTS + textwrap.dedent(body), kernel=kernel, **options)
    assert seen.returncode == status, f"exit {seen.returncode}\n{seen.stdout}{seen.stderr}"
    assert not seen.faults, seen.faults
    return seen


def on_pi(model, body, root=True):
    """What ``body`` prints. ``chip.frames()`` is what reached a pin, and ``sent()`` its bytes."""
    if model in rp1.KERNELS:
        return on_pi_5(model, body).stdout
    rig = f"from tests.rig import bcm283x\nchip = bcm283x.pretend({model}, root={root})"
    return python(rig + IMPORTS + textwrap.dedent(body))


def shown(seen, gpio):
    """Each frame on a pin, without the zeros at its end."""
    return [frame.data.rstrip(bytes(1)) for frame in seen.frames if frame.pin == gpio]
